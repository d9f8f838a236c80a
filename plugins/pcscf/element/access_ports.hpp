#pragma once

#include <element_only.hpp>

#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "fakeims/core/plugin.hpp"
#include "sip/framer.hpp"

namespace fakeims::pcscf {

/// The P-CSCF's ports, with framing and keep-alives. All UEs share the protected ones.
class AccessPorts {
 public:
  static constexpr std::size_t kClientPorts = 4;
  using OnMessage = std::function<void(const Flow&, std::string bytes)>;
  using OnUndelivered = decltype(PortOptions::on_undelivered);

  /// Throws StartError.
  AccessPorts(Host& host, OnMessage on_message, OnUndelivered on_undelivered);

  const Endpoint& unprotected() const { return unprotected_; }
  std::uint16_t server_port() const { return server_port_; }
  const std::vector<std::uint16_t>& client_ports() const { return client_ports_; }

  bool has(std::uint16_t port) const { return ports_.contains(port); }

  /// From the port that `flow.local` names.
  void send(const Flow& flow, std::string_view bytes);
  bool is_open(const Flow& flow) const;
  void close(const Flow& flow);

 private:
  Endpoint open(const Endpoint& local);
  void on_data(const Flow& flow, std::string_view bytes);
  void on_closed(const Flow& flow);

  Host& host_;
  OnMessage on_message_;
  OnUndelivered on_undelivered_;
  sip::Streams streams_;
  std::map<std::uint16_t, std::unique_ptr<Port>> ports_;
  Endpoint unprotected_;
  std::uint16_t server_port_ = 0;
  std::vector<std::uint16_t> client_ports_;
};

}  // namespace fakeims::pcscf
