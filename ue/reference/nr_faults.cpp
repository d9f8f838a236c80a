#include "nas/values_5gs.hpp"
#include "reference/faults.hpp"

namespace fakeims::ue {
namespace {

constexpr const char* kSessionRequest = "PDU SESSION ESTABLISHMENT REQUEST";
constexpr const char* kServiceRequest = "5GMM SERVICE REQUEST";
constexpr const char* kRegistrationRequest = "REGISTRATION REQUEST";

bool asks_for_emergency_session(const nas::Pdu& pdu) {
  return pdu.byte("request-type") == nas::kInitialEmergencyRequest;
}

void replace_element(nas::Pdu& pdu, const char* id, nas::Bytes value) {
  set_element(pdu, pdu.name.c_str(), id, 0);
  pdu.add(id, std::move(value));
}

void change_service_type(nas::Pdu& pdu, unsigned from, unsigned to) {
  if (pdu.byte("type") >> 4 == from)
    set_element(pdu, kServiceRequest, "type", to << 4 | nas::kNoKey);
}

}  // namespace

void add_nr_faults(std::vector<Fault>& all) {
  using nas::Pdu;
  const auto add = [&](const char* id, const char* description,
                       void (*tamper)(Pdu&, unsigned&) = nullptr) {
    all.push_back({.id = id, .description = description, .tamper = tamper});
  };
  add("no-registration-complete", "Never completes its registration on NR",
      [](Pdu& pdu, unsigned&) { suppress_pdu(pdu, "REGISTRATION COMPLETE"); });
  add("emergency-session-with-dnn", "Names a DNN in its request for an emergency PDU session",
      [](Pdu& pdu, unsigned&) {
        if (asks_for_emergency_session(pdu)) pdu.add("dnn", nas::apn_bytes("sos"));
      });
  add("emergency-session-with-s-nssai", "Names a network slice in that request",
      [](Pdu& pdu, unsigned&) {
        if (asks_for_emergency_session(pdu)) pdu.add("s-nssai", nas::Slice{}.bytes());
      });
  add("emergency-session-as-initial", "Asks for the DNN sos with an ordinary request type",
      [](Pdu& pdu, unsigned&) {
        if (!asks_for_emergency_session(pdu)) return;
        set_element(pdu, kSessionRequest, "request-type", nas::kInitialRequest);
        pdu.add("dnn", nas::apn_bytes("sos"));
      });
  add("emergency-session-ssc-mode-2", "Asks for SSC mode 2 for its emergency PDU session",
      [](Pdu& pdu, unsigned&) {
        if (asks_for_emergency_session(pdu)) set_element(pdu, kSessionRequest, "ssc-mode", 2);
      });
  add("service-request-not-emergency", "Asks for signalling where it needs emergency services",
      [](Pdu& pdu, unsigned&) {
        change_service_type(pdu, nas::kEmergencyServices, nas::kSignallingService);
      });
  add("rrc-cause-not-emergency", "Sets up the RRC connection for an emergency as one for data",
      [](Pdu& pdu, unsigned&) {
        if (pdu.get("rrc-cause") == "emergency") replace_element(pdu, "rrc-cause", "mo-Data");
      });
  add("ignores-voice-flow", "Never accepts a call's voice flow");
  add("ignores-voice-flow-release", "Never accepts the end of a voice flow");
  add("ignores-session-release", "Never completes the release of a PDU session");
  add("registration-not-emergency", "Marks its emergency registration on NR as an initial one",
      [](Pdu& pdu, unsigned&) {
        if ((pdu.byte("type") & 7) == nas::kEmergencyRegistration)
          set_element(pdu, kRegistrationRequest, "type",
                      (pdu.byte("type") & 0xf8) | nas::kInitialRegistration);
      });
  add("invents-suci", "Registers with a SUCI although it has no USIM", [](Pdu& pdu, unsigned&) {
    const nas::MobileIdentity suci{nas::MobileIdentity::Type::suci, "001010000000000", "00101"};
    if (pdu.name == kRegistrationRequest) replace_element(pdu, "identity", suci.bytes());
  });
  add("no-emergency-fallback",
      "Asks for emergency services on NR where the network has them only by fallback");
  add("ignores-redirect", "Stays on NR when it is sent to E-UTRA");
  add("no-update-complete", "Never completes a tracking area update",
      [](Pdu& pdu, unsigned&) { suppress_pdu(pdu, "TRACKING AREA UPDATE COMPLETE"); });
  add("keeps-nr-cell", "Names its NR cell in P-Access-Network-Info after it has moved to E-UTRA");
}

}  // namespace fakeims::ue
