// The modem's side of the CS cell: MM, CC and GMM (TS 24.008).

#include "modem/modem.hpp"
#include "nas/values.hpp"

namespace fakeims::ue {
namespace {

/// 10.5.4.5: full-rate speech.
constexpr unsigned kSpeechBearer = 0xa0;
/// 10.5.5.18: of the routing area and the location area.
constexpr unsigned kCombinedAreaUpdate = 1;
/// 10.5.5.12a: GPRS and EGPRS in the E-GSM band.
constexpr const char* kRadioCapability = "1a53432b2596620060800000";
/// 10.5.1.3.
constexpr const char* kDeletedArea = "\xff\xfe";

}  // namespace

nas::Pdu Modem::fallback_request(const CsCall& wanted) const {
  const auto type = wanted.number.empty() ? nas::kEmergencyFallback : nas::kNormalFallback;
  return {"EXTENDED SERVICE REQUEST",
          {{"type", nas::octet(kNoKey | type)}, {"identity", nas::octet(0xf4) + tmsi_}}};
}

void Modem::call(const CsCall& wanted, bool fallback, const Done& done) {
  const auto place = [this, wanted, done](const nas::Pdu& /*answer*/) { place_call(wanted, done); };
  // An emergency call needs no registration, so it goes on whatever the answer (TS 24.301 5.6.1.5).
  const auto refused = wanted.number.empty() ? Done([place](unsigned) { place({}); }) : done;
  // 5GS has no CS fallback.
  if (fallback && attached_ && !on_nr_)
    return ask(fallback_request(wanted), {nas::kRrcRelease}, place, refused);
  const auto update = [this, place, refused](const nas::Pdu& /*cells*/) {
    if (imsi_.empty() || cells_.cells.empty()) return refused(kNoAnswer);
    ask({"LOCATION UPDATING REQUEST",
         {{"type", nas::octet(kNoKey)},
          {"lai", nas::plmn_bytes(cells_.cells.back().plmn) + kDeletedArea},
          {"classmark", nas::octet(0x57)},
          {"identity", identity(2)}}},
        {"LOCATION UPDATING ACCEPT"}, place, refused);
  };
  ask({nas::kCellSearch}, {nas::kCellInformation}, update, done);
}

void Modem::place_call(const CsCall& wanted, const Done& done) {
  const bool emergency = wanted.number.empty();
  nas::Pdu setup{emergency ? "EMERGENCY SETUP" : "SETUP", {{"bearer", nas::octet(kSpeechBearer)}}};
  if (!emergency) setup.add("number", nas::called_party_bytes(wanted.number));
  if (wanted.category != 0) setup.add("category", nas::octet(wanted.category));
  const auto set_up = [this, setup, done](const nas::Pdu& /*accept*/) {
    ask(
        setup, {"CONNECT"}, [done](const nas::Pdu&) { done(0); }, done);
  };
  const auto service = emergency ? nas::kEmergencyService : nas::kNormalService;
  ask({"CM SERVICE REQUEST",
       {{"type", nas::octet(kNoKey | service)},
        {"classmark", "\x57\x58\xa6"},
        {"identity", identity(2)}}},
      {"CM SERVICE ACCEPT"}, set_up, done);
}

void Modem::on_call_control(const nas::Pdu& pdu) {
  if (pdu.name == "CONNECT") {
    in_call_ = true;
    send({"CONNECT ACKNOWLEDGE"});
  }
  if (pdu.name == "DISCONNECT") send({"RELEASE"});
  if (pdu.name == "RELEASE") send({"RELEASE COMPLETE"});
  if (!pdu.name.starts_with("RELEASE") || !std::exchange(in_call_, false)) return;
  update_routing_area();
  if (on_cleared) on_cleared();
}

/// GERAN has no room for it beside the call. Simplified: it is sent once, and only by a UE that
/// has no E-UTRA cell to return to.
void Modem::update_routing_area() {
  if (cs_cell_ != nas::kGeranCell || !attached_ || cells_.cells.empty() || cells_.cells[0].suitable)
    return;
  send({"ROUTING AREA UPDATE REQUEST",
        {{"type", nas::octet(kNoKey | kCombinedAreaUpdate)},
         {"rai", nas::plmn_bytes(plmn_) + kDeletedArea + nas::octet(0xff)},
         {"radio", from_hex(kRadioCapability).value_or("")}}});
}

void Modem::hang_up() {
  const bool ringing = !procedures_.empty() && procedures_.front().request.name.ends_with("SETUP");
  if (in_call_ || ringing)
    send({"DISCONNECT", {{"cause", nas::call_cause(nas::kNormalClearing, false)}}});
}

}  // namespace fakeims::ue
