#include "logged_nas.hpp"

#include <utility>

#include "link_reader.hpp"
#include "n2_interface.hpp"
#include "nas/link.hpp"
#include "protected_nas.hpp"

namespace fakeims::five_gc {

std::vector<LoggedNas::Entry> LoggedNas::read(std::string_view message, Tap& tap) {
  auto nas = packet_core::ProtectedNas::of(message);
  if (!nas.ciphered) ciphers_ = kN2Interface.ciphers(nas.body).value_or(ciphers_);
  if (nas.ciphered && (ciphers_ || !nas.looks_plain())) {
    tap.passed_over("5GS NAS messages that are ciphered");
    return {};
  }
  // Each type goes one way only, but for a status, which is taken for the network's.
  const auto downlink = nas::decode_5gs(nas.body, false);
  const bool uplink = downlink.pdu.name.empty();
  const auto decoded = uplink ? nas::decode_5gs(nas.body, true) : downlink;
  // A modem logs a 5GSM message by itself too, and only its transport has the request type.
  if (!nas.of_5gs || !decoded.error.empty()) {
    tap.passed_over(packet_core::kNoKnownNas);
    return {};
  }
  if (held_.size() == kMaxHeld) held_.erase(held_.begin());
  held_.push_back(
      {nas::wrap_5gs(nas.body, uplink, 0), uplink ? Side::ue : Side::network, tap.frame()});
  in_the_clear_ = in_the_clear_ || kN2Interface.follows_security(decoded.pdu);
  if (!in_the_clear_) return {};
  return std::exchange(held_, {});
}

}  // namespace fakeims::five_gc
