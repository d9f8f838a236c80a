#pragma once

#include <element_only.hpp>

#include "downlink.hpp"
#include "gateway.hpp"

namespace fakeims::five_gc {

/// Session management: PDU sessions and their voice flows (TS 24.501 6). A flow and its QoS rule
/// have the number of the EPS bearer that they map to.
class Smf final : public packet_core::ServingCore {
 public:
  using Context = packet_core::Context;

  Smf(Host& host, packet_core::Downlink& downlink, packet_core::Gateway& gateway)
      : host_(host), downlink_(downlink), gateway_(gateway) {}

  /// An UL NAS TRANSPORT with a 5GSM message.
  void receive(Context& ue, const nas::Pdu& transport, const Node& rule);
  /// Sends the UE to the E-UTRA cell, where the EPC takes its sessions over.
  void redirect(Context& ue);

  void activate(Context& ue, std::uint8_t identity) override;
  void deactivate(Context& ue, std::uint8_t identity, std::uint8_t pti) override;

 private:
  /// The accept or the reject.
  nas::Pdu establish(Context& ue, const nas::Pdu& transport, const nas::Pdu& request,
                     const Node& rule);
  void command(Context& ue, std::uint8_t identity, const support::NasMessagePtr& message);

  Host& host_;
  packet_core::Downlink& downlink_;
  packet_core::Gateway& gateway_;
  std::uint64_t commands_ = 0;
};

}  // namespace fakeims::five_gc
