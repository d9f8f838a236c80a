#pragma once

// What holds for the messages of the NAS targets and the DTAP target.

#include "fuzz.hpp"
#include "nas/link.hpp"
#include "nas/values.hpp"

namespace fakeims::fuzz {

inline void survives_the_link(const nas::Pdu& pdu, bool uplink) {
  const auto [again, cell] = nas::unwrap(nas::wrap(pdu, uplink, nas::kUtranCell), uplink);
  require(again.error.empty() && cell == nas::kUtranCell, "what is written can be read");
  require(again.pdu.name == pdu.name && again.pdu.elements.size() == pdu.elements.size(),
          "the message survives being written");
  for (const auto& [id, value] : pdu.elements) {
    require(again.pdu.get(id) == value, "each element survives being written");
  }
  const auto layer = nas::layer_of(pdu.name);
  if (layer != nas::Layer::esm && layer != nas::Layer::sm5g && layer != nas::Layer::cc) return;
  require(again.pdu.identity == pdu.identity && again.pdu.pti == pdu.pti, "the header survives");
}

/// Any element may reach any reader, since its sender chooses its content.
inline void read_values(std::string_view value) {
  nas::from_bcd(value);
  nas::imsi_of(value);
  nas::plmn_of(value);
  nas::apn_bytes(nas::apn_of(value));
  nas::pcscfs_of(value);
  const auto addresses = nas::pdn_addresses_of(value);
  require(nas::pdn_addresses_of(nas::pdn_address_bytes(addresses)) == addresses,
          "addresses survive being written");
}

inline void check_decoded(const nas::Decoded& decoded, bool uplink) {
  if (!decoded.error.empty()) {
    require(is_printable(decoded.error), "the reason is printable");
    // Only the network answers what it cannot read.
    if (uplink && !decoded.answer.name.empty()) survives_the_link(decoded.answer, false);
    return;
  }
  survives_the_link(decoded.pdu, uplink);
  nas::cause_of(decoded.pdu);
  for (const auto& element : decoded.pdu.elements) read_values(element.value);
}

}  // namespace fakeims::fuzz
