#pragma once

#include <element_only.hpp>

#include "downlink.hpp"
#include "gateway.hpp"

namespace fakeims::epc {

/// Session management: PDNs and their bearers (TS 24.301 6).
class Sessions final : public packet_core::ServingCore {
 public:
  using Context = packet_core::Context;

  Sessions(Host& host, packet_core::Downlink& downlink, packet_core::Gateway& gateway)
      : host_(host), downlink_(downlink), gateway_(gateway) {}

  /// Makes the default bearer for a PDN CONNECTIVITY REQUEST, and returns the message that
  /// activates it or the reject. It sends neither.
  nas::Pdu connect(Context& ue, const nas::Pdu& request, const Node& rule);
  /// Sends what `connect` returned.
  void answer(Context& ue, nas::Pdu pdu);
  /// Any other ESM message of the UE.
  void receive(Context& ue, const nas::Pdu& pdu, const Node& rule);

  void activate(Context& ue, std::uint8_t identity) override;
  void deactivate(Context& ue, std::uint8_t identity, std::uint8_t pti) override;

 private:
  void request(Context& ue, nas::Pdu pdu);

  Host& host_;
  packet_core::Downlink& downlink_;
  packet_core::Gateway& gateway_;
};

}  // namespace fakeims::epc
