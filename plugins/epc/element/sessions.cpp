#include "sessions.hpp"

#include "nas/values.hpp"

namespace fakeims::epc {
namespace {

using nas::octet;
using packet_core::Gateway;

/// T3485 and T3495.
constexpr Duration kBearerTimer = std::chrono::seconds(8);

nas::Pdu refusal(const char* name, const nas::Pdu& request, std::uint64_t cause) {
  return {name, {{"cause", octet(static_cast<unsigned>(cause))}}, 0, request.pti};
}

}  // namespace

nas::Pdu Sessions::connect(Context& ue, const nas::Pdu& request, const Node& rule) {
  constexpr const char* kReject = "PDN CONNECTIVITY REJECT";
  const unsigned kind = request.byte("type") & 7;
  const bool emergency = kind == nas::kEmergencyRequest || kind == 6;
  if (const auto* cause = rule.find("reject"))
    return refusal(kReject, request, cause->number(1, 127));
  if (emergency && !ue.emergency_bearers)
    return refusal(kReject, request, Gateway::kOptionNotSupported);
  if (request.pti == 0) return refusal(kReject, request, Gateway::kInvalidPti);
  const auto [identity, cause, pcscf] =
      gateway_.connect(ue, {emergency, request.get("apn"), request.byte("type") >> 4 & 7,
                            rule["new-address"].flag_or(false)});
  if (identity == 0) return refusal(kReject, request, cause);
  const auto& bearer = ue.bearers.at(identity);
  nas::Pdu activation{"ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST",
                      {{"qos", octet(5)},
                       {"apn", nas::apn_bytes(bearer.apn)},
                       {"address", nas::pdn_address_bytes(bearer.addresses)}},
                      identity,
                      request.pti};
  if (cause != 0) activation.add("cause", octet(cause));
  return activation.add("pco", nas::pcscf_options(pcscf));
}

void Sessions::answer(Context& ue, nas::Pdu pdu) {
  if (pdu.identity == 0) return downlink_.send(ue, std::move(pdu));
  request(ue, std::move(pdu));
}

void Sessions::request(Context& ue, nas::Pdu pdu) {
  const auto identity = pdu.identity;
  downlink_.insist(ue, std::move(pdu), ue.bearers.at(identity).procedure, kBearerTimer,
                   [&ue, identity] { ue.erase(identity); });
}

void Sessions::receive(Context& ue, const nas::Pdu& pdu, const Node& rule) {
  if (pdu.name == "PDN DISCONNECT REQUEST") {
    const auto linked = static_cast<std::uint8_t>(pdu.byte("linked") & 0x0f);
    const bool known = ue.bearers.contains(linked) && ue.bearers.at(linked).linked == linked;
    const auto* cause = rule.find("reject");
    if (known && cause == nullptr) return deactivate(ue, linked, pdu.pti);
    return downlink_.send(ue, refusal("PDN DISCONNECT REJECT", pdu,
                                      cause != nullptr ? cause->number(1, 127)
                                                       : std::uint64_t{Gateway::kInvalidIdentity}));
  }
  const auto bearer = ue.bearers.find(pdu.identity);
  // 7.3.2: an answer for no bearer is ignored.
  if (bearer == ue.bearers.end() || pdu.name == "ESM STATUS") return;
  const bool deactivated = pdu.name.starts_with("DEACTIVATE");
  if (deactivated != bearer->second.releasing) return;
  if (deactivated || pdu.name.ends_with("REJECT")) return ue.erase(pdu.identity);
  bearer->second.procedure.cancel();
}

void Sessions::activate(Context& ue, std::uint8_t identity) {
  auto& bearer = ue.bearers.at(identity);
  const auto activation = downlink_.draft(ue, "ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST");
  bearer.linger = host_.rule_for_sending(*activation)["linger"].duration_or({});
  activation->pdu = {activation->name,
                     {{"linked", octet(bearer.linked)},
                      {"qos", packet_core::kVoiceQos},
                      {"tft", packet_core::voice_template(identity, bearer)}},
                     identity};
  downlink_.insist(ue, activation, bearer.procedure, kBearerTimer,
                   [&ue, identity] { ue.erase(identity); });
}

void Sessions::deactivate(Context& ue, std::uint8_t identity, std::uint8_t pti) {
  ue.bearers.at(identity).releasing = true;
  request(ue, {"DEACTIVATE EPS BEARER CONTEXT REQUEST",
               {{"cause", octet(Gateway::kRegularDeactivation)}},
               identity,
               pti});
}

}  // namespace fakeims::epc
