#pragma once

#include <optional>

#include "fakeims/base/recent.hpp"
#include "fakeims/core/decoder.hpp"
#include "sip/message.hpp"

namespace fakeims::pcscf {

/// Learns from a capture's SIP which ports are the ends of Gm, between a UE and its P-CSCF. Every
/// flow is seen from its receiver.
class GmEndpoints {
 public:
  /// `chosen` is the identity or the address that the user has named; it may be empty.
  explicit GmEndpoints(std::string chosen);

  /// Who sent a message on a UE's wire; nullopt for one on any other leg.
  std::optional<Side> learn(const Payload& payload, const sip::Message& message, Time now);
  /// The same from what is known already.
  std::optional<Side> sender(const Flow& flow, Time now);
  /// Whether SIP has named or used both ports, so that nothing else belongs between them.
  bool carries_sip(const Flow& flow, Time now);
  bool has_ue_at(const Address& address, Time now);
  bool is_in_core(const Flow& flow, Time now);
  /// It grows with each UE that is found.
  std::uint64_t discoveries() const { return discoveries_; }

 private:
  static constexpr std::size_t kMaxEntries = 1'000'000;
  static constexpr std::size_t kMaxHints = 20'000;

  struct Role {
    Side side = Side::ue;
    /// A registration or a security association showed it, and not just a likely request.
    bool firm = false;
    /// Of an address: both sides have ports at it, as on loopback.
    bool shared = false;
  };

  void learn_from_request(const Payload& payload, const sip::Message& request, Time now);
  /// Who sent a message of a UE that has begun nothing itself.
  std::optional<Side> infer(const Payload& payload, const sip::Message& message, Time now);
  std::optional<Side> infer_from_request(const Payload& payload, const sip::Message& request,
                                         Time now);
  std::optional<Side> infer_from_response(const Payload& payload, const sip::Message& response,
                                          Time now);
  void note_other_hop(const Flow& flow, const sip::Message& request, Time now);
  std::optional<Side> chosen_sender(const Flow& flow) const;
  void learn_direction(const Payload::Tunnel& tunnel, Side sender, Time now);
  std::optional<Side> direction_of(const Payload::Tunnel& tunnel, Time now);
  bool is_of_network(const Flow& flow, const Endpoint& end, Time now);

  std::optional<Role> role_of(const Endpoint& end, Time now);
  void settle(const Flow& uplink, bool firm, Time now);
  void assign(const Endpoint& end, Role role, Time now);
  void learn_named_ports(const Flow& flow, const sip::Message& message, Side sender, Time now);

  std::string chosen_;
  /// With the port 0 it is the whole address.
  std::optional<Endpoint> chosen_end_;
  std::uint64_t discoveries_ = 0;
  /// The proxies and servers of the core.
  Recent<bool> nodes_{kMaxHints, Duration::max()};
  /// The transactions whose request has reached its target, which may turn out to be a UE.
  Recent<bool> at_target_{kMaxHints, Duration::max()};
  /// Who sends between a tunnel's two addresses; nullopt where both sides do.
  Recent<std::optional<Side>> directions_{kMaxHints, Duration::max()};
  Recent<Role> ends_{kMaxEntries, Duration::max()};
  Recent<Role> addresses_{kMaxEntries, Duration::max()};
};

}  // namespace fakeims::pcscf
