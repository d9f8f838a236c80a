#pragma once

#include <optional>

#include "fakeims/base/recent.hpp"
#include "fakeims/core/message.hpp"
#include "sip/message.hpp"

namespace fakeims::pcscf {

/// Learns from a capture's SIP which ports are the ends of Gm, between a UE and its P-CSCF. Every
/// flow is seen from its receiver.
class GmEndpoints {
 public:
  /// Who sent a message on a UE's wire; nullopt for one on any other leg.
  std::optional<Side> learn(const Flow& flow, const sip::Message& message, Time now);
  /// The same from what is known already.
  std::optional<Side> sender(const Flow& flow, Time now);
  /// Whether SIP has named or used both ports, so that nothing else belongs between them.
  bool carries_sip(const Flow& flow, Time now);
  bool has_ue_at(const Address& address, Time now);

 private:
  static constexpr std::size_t kMaxEntries = 1'000'000;

  struct Role {
    Side side = Side::ue;
    /// A registration or a security association showed it, and not just a likely request.
    bool firm = false;
    /// Of an address: both sides have ports at it, as on loopback.
    bool shared = false;
  };

  std::optional<Role> role_of(const Endpoint& end, Time now);
  void settle(const Flow& uplink, bool firm, Time now);
  void assign(const Endpoint& end, Role role, Time now);
  void learn_named_ports(const Flow& flow, const sip::Message& message, Side sender, Time now);

  Recent<Role> ends_{kMaxEntries, Duration::max()};
  Recent<Role> addresses_{kMaxEntries, Duration::max()};
};

}  // namespace fakeims::pcscf
