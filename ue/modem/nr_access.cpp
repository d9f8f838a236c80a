// The modem's side of the NR cell: 5GMM and 5GSM (TS 24.501).

#include "modem/modem.hpp"
#include "nas/qos.hpp"
#include "nas/values_5gs.hpp"

namespace fakeims::ue {
namespace {

using IdentityType = nas::MobileIdentity::Type;

constexpr const char* kEstablishmentAccept = "PDU SESSION ESTABLISHMENT ACCEPT";
constexpr std::uint8_t kImsSession = 1;
constexpr std::uint8_t kEmergencySession = 2;
/// 9.11.3.1: S1 mode.
constexpr unsigned kMobilityCapability = 0x01;

std::uint8_t session_for(bool emergency) { return emergency ? kEmergencySession : kImsSession; }

std::vector<nas::QosFlow> flows_in(const nas::Pdu& pdu) {
  return nas::qos_flows_of(pdu.get("qos-flows")).value_or(std::vector<nas::QosFlow>{});
}

}  // namespace

nas::Pdu Modem::transported(const nas::Pdu& pdu) {
  if (nas::layer_of(pdu.name) != nas::Layer::sm5g) return pdu;
  auto transport = nas::in_transport(pdu, true);
  for (const char* id : {"request-type", "s-nssai", "dnn"}) {
    if (pdu.has(id)) transport.add(id, pdu.get(id));
  }
  return transport;
}

/// 5.5.1.2.2. Simplified: it keeps no 5G-GUTI from one registration to the next.
void Modem::register_on_nr(bool emergency, const Done& done) {
  nas::MobileIdentity own{IdentityType::imei, kImei};
  // A USIM tells the length of its MNC. This one has that of the cell.
  if (!imsi_.empty())
    own = {IdentityType::suci, imsi_, imsi_.substr(0, cells_.cells[0].plmn.size())};
  const unsigned type = emergency ? nas::kEmergencyRegistration : nas::kInitialRegistration;
  ask(
      {"REGISTRATION REQUEST",
       {{"type", nas::octet(kNoKey | nas::kFollowOnRequest | type)},
        {"identity", own.bytes()},
        {"capability", nas::octet(kMobilityCapability)},
        {"security", "\xe0\xe0\xe0\xe0"},
        {"s1-capability", "\xe0\xe0"},
        {"rrc-cause", emergency ? "emergency" : "mo-Signalling"}}},
      {"REGISTRATION ACCEPT"}, [done](const nas::Pdu&) { done(0); }, done);
}

void Modem::accept_registration(const nas::Pdu& accept) {
  const auto features = nas::FeatureSupport::from(accept.get("features"));
  const auto areas = nas::tai_list_of(accept.get("tai-list"));
  if (!on_nr_ || areas.empty()) return;
  // The network repeats its accept where our answer was lost.
  if (!std::exchange(attached_, true)) connected_ = true;
  emergency_bearers_ = (features.emergency & nas::FeatureSupport::kOnNr) != 0;
  emergency_fallback_ = (features.fallback & nas::FeatureSupport::kOnNr) != 0;
  plmn_ = areas[0].plmn;
  guti_ = accept.get("guti");
  if ((accept.byte("result") & nas::kRegisteredForEmergency) == 0) limited_service_ = false;
  send({"REGISTRATION COMPLETE"});
}

void Modem::request_service(unsigned type, Strings answers, const Callback& then,
                            const Done& failed) {
  auto own = nas::MobileIdentity::from(guti_).value_or(nas::MobileIdentity{});
  own.type = IdentityType::s_tmsi;
  ask(
      {"5GMM SERVICE REQUEST",
       {{"type", nas::octet(type << 4 | nas::kNoKey)},
        {"identity", own.bytes()},
        {"rrc-cause", type == nas::kSignallingService ? "mo-Signalling" : "emergency"}}},
      std::move(answers), [then](const nas::Pdu&) { then(); }, failed);
}

/// 6.4.1.2 and 5.6.1.2.1. Simplified: it is idle unless it has just registered, or has a call.
void Modem::establish_session(bool emergency, const Done& done) {
  if (emergency && !emergency_bearers_ && emergency_fallback_ && !does("no-emergency-fallback")) {
    const auto in_eps = [this, done] {
      if (!on_nr_) connect(true, done);
    };
    return request_service(nas::kEmergencyServicesFallback, {nas::kNrRrcRelease}, in_eps, done);
  }
  const auto establish = [this, emergency, done] {
    const unsigned type = emergency ? nas::kInitialEmergencyRequest : nas::kInitialRequest;
    nas::Pdu request{"PDU SESSION ESTABLISHMENT REQUEST",
                     {{"integrity-rate", "\xff\xff"},
                      {"type", nas::octet(v6_ ? nas::kIpv6 : nas::kIpv4)},
                      {"ssc-mode", nas::octet(1)},
                      {"pco", nas::pcscf_request()},
                      {"request-type", nas::octet(type)}},
                     session_for(emergency),
                     next_pti()};
    if (!emergency) request.add("s-nssai", nas::Slice{}.bytes()).add("dnn", nas::apn_bytes("ims"));
    ask(
        std::move(request), {kEstablishmentAccept}, [done](const nas::Pdu&) { done(0); }, done);
  };
  if (std::exchange(connected_, false) || !dedicated_.empty()) return establish();
  request_service(emergency ? nas::kEmergencyServices : nas::kSignallingService,
                  {"5GMM SERVICE ACCEPT"}, establish, done);
}

void Modem::on_nr_session(const nas::Pdu& pdu) {
  const bool emergency = pdu.identity == kEmergencySession;
  const auto flows = flows_in(pdu);
  if (pdu.name == kEstablishmentAccept && !flows.empty())
    add_pdn(emergency, flows[0].eps_bearer, pdu);
  if (pdu.name == "PDU SESSION RELEASE COMMAND") {
    if (!does("ignores-session-release"))
      send({"PDU SESSION RELEASE COMPLETE", {}, pdu.identity, pdu.pti});
    release(emergency);
  }
  if (pdu.name != "PDU SESSION MODIFICATION COMMAND" || pdn(emergency) == nullptr) return;
  const bool adds = !flows.empty() && flows[0].operation == nas::QosFlow::Operation::create;
  if (!does(adds ? "ignores-voice-flow" : "ignores-voice-flow-release"))
    send({"PDU SESSION MODIFICATION COMPLETE", {}, pdu.identity, pdu.pti});
  // This network gives a flow the number of its EPS bearer.
  const unsigned linked = pdn(emergency)->bearer;
  for (const auto& flow : flows)
    adds ? add_dedicated(flow.qfi, {linked, flow.five_qi}) : drop_dedicated(flow.qfi);
}

/// TS 24.301 5.5.3.2.2 and TS 23.003 2.10.2.1: the mapped GUTI has the bytes of the 5G-GUTI.
void Modem::fall_back() {
  if (!on_nr_ || !attached_ || guti_.empty() || does("ignores-redirect")) return;
  const bool for_emergency =
      !procedures_.empty() && contains(procedures_.front().answers, nas::kNrRrcRelease);
  on_nr_ = false;
  emergency_fallback_ = false;
  emergency_bearers_ = true;
  guti_[0] = '\xf6';
  update_tracking_area(for_emergency ? "emergency" : "mo-VoiceCall");
  if (on_fallback) on_fallback();
}

nas::Pdu Modem::release_request(bool emergency) {
  return {"PDU SESSION RELEASE REQUEST", {}, session_for(emergency), next_pti()};
}

nas::Pdu Modem::deregistration_request() const {
  return {"DEREGISTRATION REQUEST",
          {{"type", nas::octet(kNoKey | nas::kSwitchOff | nas::k3gppAccess)}, {"identity", guti_}}};
}

}  // namespace fakeims::ue
