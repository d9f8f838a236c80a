#include "smf.hpp"

#include "emergency_request.hpp"
#include "fakeims/base/packet.hpp"
#include "nas/qos.hpp"
#include "nas/values_5gs.hpp"

namespace fakeims::five_gc {
namespace {

using nas::octet;
using packet_core::Context;
using packet_core::Gateway;

constexpr const char* kModification = "PDU SESSION MODIFICATION COMMAND";
/// Half of T3591 and T3592. The link can lose a message, and a step waits for only 30 s.
constexpr Duration kSessionTimer = std::chrono::seconds(8);
/// It stands for the radio's own repeats.
constexpr Duration kRedirectTimer = std::chrono::seconds(6);
constexpr unsigned kDefaultQfi = 1;
constexpr nas::BitRates kVoiceRate{64, 64};
constexpr nas::BitRates kSessionRate{1000, 1000};
/// 9.11.4.2.
constexpr unsigned kWrongSessionState = 98;

nas::Pdu answer_with(const std::string& name, const nas::Pdu& request, std::uint64_t cause) {
  return {name, {{"cause", octet(static_cast<unsigned>(cause))}}, request.identity, request.pti};
}

/// The default bearer of a PDU session; 0 if the UE has none such.
std::uint8_t bearer_of(const Context& ue, unsigned session) {
  for (const auto& [identity, bearer] : ue.bearers) {
    if (bearer.session == session) return bearer.linked;
  }
  return 0;
}

/// The voice flow whose command has waited longest for its answer; 0 if none waits.
std::uint8_t longest_asked(const Context& ue, unsigned session) {
  std::uint8_t found = 0;
  for (const auto& [identity, bearer] : ue.bearers) {
    if (bearer.session != session || bearer.asked == 0) continue;
    if (found == 0 || bearer.asked < ue.bearers.at(found).asked) found = identity;
  }
  return found;
}

/// 9.11.4.8: with an EPS QoS it creates the mapped bearer, and without one deletes it.
nas::Bytes mapped_bearer(unsigned identity, const nas::Bytes& qos = {},
                         const nas::Bytes& tft = {}) {
  auto content = octet(qos.empty() ? 0x80 : 0x51 + (tft.empty() ? 0 : 1));
  if (!qos.empty()) content += octet(1) + packet::big_endian(qos.size(), 1) + qos;
  if (!tft.empty()) content += octet(3) + packet::big_endian(tft.size(), 1) + tft;
  return octet(identity << 4) + packet::big_endian(content.size(), 2) + content;
}

/// 9.11.4.11: as a set of IP versions, or 4 or 5 for a session that is not IP.
unsigned session_type(const nas::Pdu& request) {
  const unsigned type = request.byte("type") & 7;
  return type == 0 || type == 6 ? nas::kIpv4 | nas::kIpv6 : type;
}

}  // namespace

void Smf::receive(Context& ue, const nas::Pdu& transport, const Node& rule) {
  const auto pdu = nas::session_part(transport, true);
  const auto answer = [&](const nas::Pdu& session) {
    downlink_.send(ue, nas::in_transport(session, false));
  };
  // 7.3.1.
  if (pdu.pti == 255) return host_.note("discards a message whose transaction is reserved");
  if (pdu.name.ends_with(" REQUEST") && pdu.pti == 0)
    return answer(answer_with("5GSM STATUS", pdu, Gateway::kInvalidPti));
  if (pdu.name == "PDU SESSION ESTABLISHMENT REQUEST")
    return answer(establish(ue, transport, pdu, rule));
  const auto identity = bearer_of(ue, pdu.identity);
  if (pdu.name.ends_with(" REQUEST")) {
    const auto reject = pdu.name.substr(0, pdu.name.rfind(' ')) + " REJECT";
    if (const auto* cause = rule.find("reject"))
      return answer(answer_with(reject, pdu, cause->number(1, 127)));
    // 7.3.2.
    if (identity == 0) return answer(answer_with(reject, pdu, Gateway::kInvalidIdentity));
    if (pdu.name == "PDU SESSION RELEASE REQUEST") return deactivate(ue, identity, pdu.pti);
    return answer(answer_with(reject, pdu, Gateway::kOptionNotSupported));
  }
  if (identity == 0) return;
  if (pdu.name == "PDU SESSION RELEASE COMPLETE" && ue.bearers.at(identity).releasing)
    return ue.erase(identity);
  if (!pdu.name.starts_with("PDU SESSION MODIFICATION COM"))
    return answer(answer_with("5GSM STATUS", pdu, kWrongSessionState));
  const auto flow = longest_asked(ue, pdu.identity);
  if (flow == 0) return;
  auto& bearer = ue.bearers.at(flow);
  if (bearer.releasing || pdu.name.ends_with("REJECT")) return ue.erase(flow);
  bearer.asked = 0;
  bearer.procedure.cancel();
}

/// 6.4.1.3 and 6.4.1.4.
nas::Pdu Smf::establish(Context& ue, const nas::Pdu& transport, const nas::Pdu& request,
                        const Node& rule) {
  const auto reject = [&](std::uint64_t cause) {
    return answer_with("PDU SESSION ESTABLISHMENT REJECT", request, cause);
  };
  const bool emergency = is_for_emergency(transport);
  if (const auto* cause = rule.find("reject")) return reject(cause->number(1, 127));
  if (request.identity == 0 || request.identity > 15) return reject(Gateway::kInvalidIdentity);
  if (emergency ? !ue.emergency_bearers : ue.emergency_only)
    return reject(Gateway::kOptionNotSupported);
  // 6.4.1.7: a request with the identity of a session replaces that.
  if (const auto old = bearer_of(ue, request.identity)) ue.erase(old);
  const auto [identity, cause, pcscf] =
      gateway_.connect(ue, {emergency, transport.get("dnn"), session_type(request),
                            rule["new-address"].flag_or(false), request.identity});
  if (identity == 0) return reject(cause);

  const auto& bearer = ue.bearers.at(identity);
  const auto address = nas::pdn_address_bytes(bearer.addresses);
  const unsigned asked_mode = request.byte("ssc-mode") & 7;
  const unsigned mode = !emergency && (asked_mode == 2 || asked_mode == 3) ? asked_mode : 1;
  const nas::QosRule any{.is_default = true,
                         .filters = {nas::PacketFilter::match_all()},
                         .precedence = 255,
                         .qfi = kDefaultQfi};
  const nas::QosFlow flow{
      .qfi = kDefaultQfi, .five_qi = nas::kImsSignalling5qi, .eps_bearer = identity};
  nas::Pdu accept{"PDU SESSION ESTABLISHMENT ACCEPT",
                  {{"type", octet(mode << 4 | packet::number_at(address, 0, 1))},
                   {"qos-rules", nas::qos_rules_bytes({any})},
                   {"ambr", nas::ambr_bytes(kSessionRate)},
                   {"address", address},
                   {"eps-bearers", mapped_bearer(identity, octet(nas::kImsSignalling5qi))},
                   {"qos-flows", nas::qos_flows_bytes({flow})},
                   {"pco", nas::pcscf_options(pcscf)}},
                  request.identity,
                  request.pti};
  if (cause != 0 && request.has("type")) accept.add("cause", octet(cause));
  // 8.3.2.5 and 8.3.2.11: an emergency session has neither.
  if (emergency) return accept;
  const auto slice = nas::Slice::from(transport.get("s-nssai")).value_or(nas::Slice{});
  return accept.add("s-nssai", slice.bytes()).add("dnn", nas::apn_bytes(bearer.apn));
}

void Smf::redirect(Context& ue) {
  downlink_.insist(ue, nas::nr_rrc_release(ue.cell), ue.procedure, kRedirectTimer, [] {});
}

void Smf::activate(Context& ue, std::uint8_t identity) {
  auto& bearer = ue.bearers.at(identity);
  const nas::QosRule voice{.id = identity,
                           .filters = {nas::PacketFilter::media(bearer.media_port)},
                           .precedence = identity,
                           .qfi = identity};
  const nas::QosFlow flow{.qfi = identity,
                          .five_qi = nas::kVoice5qi,
                          .guaranteed = kVoiceRate,
                          .maximum = kVoiceRate,
                          .eps_bearer = identity};
  const auto tft = packet_core::voice_template(identity, bearer);
  const nas::Pdu modification{
      kModification,
      {{"qos-rules", nas::qos_rules_bytes({voice})},
       {"eps-bearers", mapped_bearer(identity, packet_core::kVoiceQos, tft)},
       {"qos-flows", nas::qos_flows_bytes({flow})}},
      bearer.session};
  const auto message = downlink_.draft(ue, nas::in_transport(modification, false));
  const auto& rule = host_.rule_for_sending(*message);
  bearer.linger = rule["linger"].duration_or({});
  // TS 23.502 4.13.6.1: the cell refuses the flow, and it is set up as a bearer after the move.
  bearer.deferred = rule["eps-fallback"].flag_or(false);
  if (bearer.deferred) return redirect(ue);
  bearer.asked = ++commands_;
  command(ue, identity, message);
}

void Smf::deactivate(Context& ue, std::uint8_t identity, std::uint8_t pti) {
  auto& bearer = ue.bearers.at(identity);
  bearer.releasing = true;
  nas::Pdu pdu{"PDU SESSION RELEASE COMMAND", {}, bearer.session, pti};
  if (bearer.linked == identity) {
    pdu.add("cause", octet(Gateway::kRegularDeactivation));
    // 6.3.2.5: its voice flows go with it, and their procedures end.
    std::erase_if(ue.bearers, [&](const auto& each) {
      return each.first != identity && each.second.linked == identity;
    });
  } else {
    pdu.name = kModification;
    pdu.add("qos-rules", nas::qos_rules_bytes({{identity, nas::QosRule::Operation::remove}}))
        .add("eps-bearers", mapped_bearer(identity))
        .add("qos-flows", nas::qos_flows_bytes({{identity, nas::QosFlow::Operation::remove}}));
    bearer.asked = ++commands_;
  }
  command(ue, identity, downlink_.draft(ue, nas::in_transport(pdu, false)));
}

void Smf::command(Context& ue, std::uint8_t identity, const support::NasMessagePtr& message) {
  downlink_.insist(ue, message, ue.bearers.at(identity).procedure, kSessionTimer,
                   [&ue, identity] { ue.erase(identity); });
}

}  // namespace fakeims::five_gc
