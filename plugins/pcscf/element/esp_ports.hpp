#pragma once

#include <element_only.hpp>

#include <map>

#include "fakeims/base/recent.hpp"
#include "reachability.hpp"
#include "security_associations.hpp"

namespace fakeims::pcscf {

/// The protected ports in ESP: UDP in user space, and TCP through a segment port. A packet that
/// cannot be opened goes into the trace with the reason.
class EspPorts {
 public:
  using OnMessage = std::function<void(const Flow&, std::string bytes, std::uint32_t spi)>;

  /// Without the privilege it takes nothing, and says so; where ESP is required, it throws
  /// StartError.
  EspPorts(Host& host, const AccessPorts& plain, Security& security, Reachability& reachability,
           OnMessage on_message);

  /// Only on a set that has carried ESP.
  void send(const SaSetPtr& set, const Flow& flow, std::string_view bytes);
  bool is_open(const Flow& flow) const { return tcp_ && tcp_->is_open(flow); }
  /// Only a connection that is open.
  void close(const Flow& flow);

 private:
  void on_packet(const Flow& path, std::string_view bytes);
  void on_unknown_spi(const Flow& path, std::string_view bytes);
  void on_data(const Flow& flow, std::string_view bytes, const SaSetPtr& set, std::uint32_t spi);
  void on_stream(const Flow& flow, std::string_view bytes, bool closed);
  void refuse(const Flow& path, std::string_view bytes, std::string reason);
  void transmit(SaSet& set, const Flow& flow, std::string_view bytes);
  /// Makes the set's keys when they are first needed, since many UEs never send ESP.
  Result<esp::Associations*> associations(SaSet& set);
  /// Null if TCP cannot be carried here, which ends the run.
  SegmentPort* tcp_for(const SaSetPtr& set, const Flow& flow);
  SaSetPtr set_of_connection(const Flow& flow);

  Host& host_;
  const AccessPorts& plain_;
  Security& security_;
  Reachability& reachability_;
  OnMessage on_message_;
  sip::Streams streams_;
  /// The ICVs of the latest packets. Where a UE has our address, those that we sent come back.
  Recent<bool> sent_;
  Recent<bool> opened_;
  Recent<std::weak_ptr<SaSet>> connections_;
  /// By whether they are IPv6.
  std::map<bool, std::unique_ptr<Port>> raw_;
  std::unique_ptr<SegmentPort> tcp_;
};

}  // namespace fakeims::pcscf
