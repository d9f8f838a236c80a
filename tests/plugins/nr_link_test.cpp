// The 5GC, as a UE with its own NAS sees it.

#include <fmt/core.h>

#include "nas/qos.hpp"
#include "nas/values_5gs.hpp"
#include "rig/nas_ue.hpp"
#include "rig/test_ue.hpp"

namespace fakeims::test {
namespace {

const std::string kSuci = "000d 0100f110f0ff00001032547698";
const std::string kPei = "0008 4b09512430325781";
const std::string kSecurity = "2e02e0e0";
const std::string kInitialRegistration = "7e0041 79" + kSuci + kSecurity;
const std::string kEstablished = "PDU SESSION ESTABLISHMENT ACCEPT";
const std::string kSessionReject = "PDU SESSION ESTABLISHMENT REJECT";
const std::string kFlowCommand = "PDU SESSION MODIFICATION COMMAND";
const std::string kImsDnn = "81 2504 03696d73";
const std::string kMappedUpdate = "0748 71 0b f600f110ca0041c0000001";

/// A 5GSM message, from its type on, in an UL NAS TRANSPORT that ends with `more`.
std::string uplink(unsigned session, unsigned pti, const std::string& body,
                   const std::string& more = {}) {
  return fmt::format("7e0067 01 {:04x} 2e{:02x}{:02x} {} 12{:02x} {}", bytes_of(body).size() + 3,
                     session, pti, body, session, more);
}

std::string session_request(unsigned session, const std::string& more,
                            const std::string& elements = "91 a1") {
  return uplink(session, 1, "c1 ffff" + elements, more);
}

void register_on_nr(NasUe& ue) {
  ASSERT_THAT(ue.nr(kInitialRegistration), ElementsAre("REGISTRATION ACCEPT"));
  ue.nr("7e0043");
}

std::string service_request(const NasUe& ue, unsigned type) {
  return fmt::format("7e004c {:x}7 0007 f4{}", type, to_hex(ue.last.get("guti").substr(5)));
}

class FiveGc : public testing::Test {
 protected:
  Rig rig{"", "access: nr"};
  NasUe ue{rig};
};

TEST_F(FiveGc, RegistersAndGivesEachSessionAnAddressOfItsPoolAndThePcscf) {
  register_on_nr(ue);
  EXPECT_EQ(to_hex(ue.last.get("features")), "0500");
  EXPECT_EQ(ue.last.byte("result"), 1U);
  ASSERT_THAT(ue.nr(session_request(5, kImsDnn)), ElementsAre(kEstablished));
  EXPECT_EQ(ue.addresses(), "127.45.0.2");
  EXPECT_EQ(nas::apn_of(ue.last.get("dnn")), "ims");
  ASSERT_THAT(ue.nr(session_request(15, "83")), ElementsAre(kEstablished));
  EXPECT_EQ(ue.addresses(), "127.46.0.2");
  EXPECT_EQ(ue.last.identity, 15);
  EXPECT_FALSE(ue.last.has("dnn") || ue.last.has("s-nssai"));
  EXPECT_EQ(nas::pcscfs_of(ue.last.get("pco")).at(0).text(), "127.0.0.1");
  EXPECT_THAT(ue.wait(5min), IsEmpty());
}

TEST_F(FiveGc, NeverGivesOutAnAddressTwice) {
  register_on_nr(ue);
  ue.nr(session_request(1, "81"));
  ue.nr(session_request(2, kImsDnn));
  EXPECT_EQ(ue.addresses(), "127.45.0.3");
  NasUe on_lte(rig);
  on_lte.eps("0741 72 0b f600f110800101c0000001 02e0e0 0004 0201d011");
  EXPECT_EQ(on_lte.addresses(), "127.45.0.4");
}

TEST_F(FiveGc, TakesAUeWithoutUsimOnlyForEmergency) {
  EXPECT_THAT(ue.nr("7e0041 79" + kPei + kSecurity), ElementsAre("REGISTRATION REJECT"));
  EXPECT_THAT(ue.nr("7e0041 79 000d 0100f110f0ff00001032547699"),
              ElementsAre("REGISTRATION REJECT"));
  ASSERT_THAT(ue.nr("7e0041 7c" + kPei + kSecurity), ElementsAre("REGISTRATION ACCEPT"));
  EXPECT_EQ(ue.last.byte("result"), 0x21U);
  EXPECT_THAT(ue.nr(session_request(1, kImsDnn)), ElementsAre(kSessionReject));
  EXPECT_THAT(ue.nr(session_request(1, "83")), ElementsAre(kEstablished));
}

TEST(FiveGcCell, IsThereOnlyWhereItIsSelected) {
  for (const auto& [scenario, config, answer] : std::vector<std::array<const char*, 3>>{
           {"", "", "REGISTRATION REJECT"},
           {"network: {epc: [{sends: CELL INFORMATION, access: nr}]}", "", "REGISTRATION ACCEPT"},
           {"network: {epc: [{sends: CELL INFORMATION, access: e-utran}]}", "access: nr",
            "REGISTRATION REJECT"}}) {
    Rig rig(scenario, config);
    EXPECT_THAT(NasUe(rig).nr(kInitialRegistration), ElementsAre(answer)) << scenario;
  }
}

TEST_F(FiveGc, RepeatsARequestFourTimesAndThenGivesUp) {
  ue.nr(kInitialRegistration);
  EXPECT_THAT(ue.wait(5999ms), IsEmpty());
  EXPECT_THAT(ue.wait(1min), testing::SizeIs(4));
  EXPECT_THAT(rig.notes(), HasSubstr("never answered REGISTRATION ACCEPT"));
}

TEST_F(FiveGc, GivesACallItsVoiceFlowForAsLongAsItLasts) {
  register_on_nr(ue);
  ue.nr(session_request(3, "83"));
  TestUe sip(rig, "001010123456789", 6000, Address::parse("127.46.0.2"));
  sip.send(sip.invite());
  ASSERT_THAT(ue.wait({}), ElementsAre(kFlowCommand));
  const auto added = nas::qos_flows_of(ue.last.get("qos-flows"))->at(0);
  EXPECT_EQ(added.five_qi, 1U);
  ue.nr(uplink(3, 0, "cc"));
  sip.send(sip.in_dialog("BYE", sip.last()));
  ASSERT_THAT(ue.wait({}), ElementsAre(kFlowCommand));
  EXPECT_THAT(*nas::qos_flows_of(ue.last.get("qos-flows")),
              ElementsAre(nas::QosFlow{added.qfi, nas::QosFlow::Operation::remove}));
  ue.nr(uplink(3, 0, "cc"));
  EXPECT_THAT(ue.wait(2min), IsEmpty());
}

TEST_F(FiveGc, ReleasesAndDeregisters) {
  register_on_nr(ue);
  ue.nr(session_request(3, "83"));
  EXPECT_THAT(ue.nr(uplink(4, 2, "d1")), ElementsAre("PDU SESSION RELEASE REJECT"));
  ASSERT_THAT(ue.nr(uplink(3, 2, "d1")), ElementsAre("PDU SESSION RELEASE COMMAND"));
  EXPECT_EQ(ue.last.pti, 2);
  ue.nr(uplink(3, 2, "d4"));
  EXPECT_FALSE(rig.network().order("5gc", {"release", "emergency"}));
  EXPECT_THAT(ue.nr("7e0045 71" + kSuci), ElementsAre("DEREGISTRATION ACCEPT"));
  EXPECT_THAT(ue.nr(session_request(3, "83")), ElementsAre("5GMM STATUS"));
  register_on_nr(ue);
  EXPECT_THAT(ue.nr("7e0045 79" + kSuci), IsEmpty());
}

TEST_F(FiveGc, ABadMessageIsTracedAndAnsweredWhereTheStandardSaysSo) {
  register_on_nr(ue);
  const std::vector<std::tuple<std::string, Strings, unsigned, std::string>> cases{
      {"7e0041 79 000d 0100", {"REGISTRATION REJECT"}, 96, "cut off in its identity"},
      {"7e004c 37", {"5GMM SERVICE REJECT"}, 96, "cut off in its identity"},
      {"7e0099", {"5GMM STATUS"}, 97, "unknown message type 0x99"},
      {"7e0067 01 0020 2e", {"5GMM STATUS"}, 96, "cut off in its payload"},
      {uplink(1, 1, "c1 ff"), {kSessionReject}, 96, "cut off in its integrity-rate"},
      {uplink(1, 1, "99"), {"5GSM STATUS"}, 97, "unknown message type 0x99"},
      {"2e0101c1ffff", {"5GMM STATUS"}, 111, "has to be in an UL NAS TRANSPORT"},
      {"7e0064", {}, 111, "cut off in its cause"},
      {"7e", {}, 111, "too short"}};
  for (const auto& [hex, answers, cause, reason] : cases) {
    const auto before = rig.network().trace().events().size();
    EXPECT_EQ(ue.nr(hex), answers) << hex;
    EXPECT_EQ(nas::cause_of(ue.last), cause) << hex;
    const auto& event = rig.network().trace().events().at(before);
    EXPECT_EQ(event.to, "5gc") << hex;
    EXPECT_THAT(event.message->malformed, HasSubstr(reason)) << hex;
  }
  EXPECT_THAT(ue.nr(session_request(1, "83")), ElementsAre(kEstablished));
}

TEST_F(FiveGc, RefusesASessionThatCannotBe) {
  register_on_nr(ue);
  for (const auto& [hex, cause] :
       std::map<std::string, unsigned>{{session_request(0, "83"), 43},
                                       {session_request(1, "83", "95"), 28},
                                       {session_request(1, "83", "92"), 50}}) {
    EXPECT_THAT(ue.nr(hex), ElementsAre(kSessionReject)) << hex;
    EXPECT_EQ(nas::cause_of(ue.last), cause) << hex;
  }
}

TEST_F(FiveGc, AnswersARequestWithNoTransactionByAStatusAndIgnoresAReservedOne) {
  register_on_nr(ue);
  for (const char* request : {"c1 ffff", "c9", "d1"}) {
    EXPECT_THAT(ue.nr(uplink(1, 0, request, "83")), ElementsAre("5GSM STATUS")) << request;
    EXPECT_EQ(nas::cause_of(ue.last), 81U) << request;
    EXPECT_THAT(ue.nr(uplink(1, 255, request, "83")), IsEmpty()) << request;
  }
}

TEST(FiveGcBehaviours, RejectRoamAndChangeTheAddress) {
  Rig rig(R"(network:
  epc: [{sends: CELL INFORMATION, access: nr, plmn: visited, emergency-bearers: false}]
  5gc:
    - {receives: REGISTRATION REQUEST, times: 1, reject: 22}
    - {receives: PDU SESSION ESTABLISHMENT REQUEST, new-address: true})");
  NasUe ue(rig);
  EXPECT_THAT(ue.nr(kInitialRegistration), ElementsAre("REGISTRATION REJECT"));
  EXPECT_EQ(nas::cause_of(ue.last), 22U);
  register_on_nr(ue);
  EXPECT_EQ(nas::tai_list_of(ue.last.get("tai-list")).at(0).plmn, "00201");
  EXPECT_EQ(to_hex(ue.last.get("features")), "0100");
  EXPECT_THAT(ue.nr(session_request(2, "83")), ElementsAre(kSessionReject));
  ue.nr(session_request(1, kImsDnn));
  ue.nr(session_request(1, kImsDnn));
  EXPECT_EQ(ue.addresses(), "127.45.0.3");
}

TEST(FiveGcFallback, SessionsGoToEpsAndComeBack) {
  Rig rig("network: {5gc: [{sends: REGISTRATION ACCEPT, emergency-services: fallback}]}",
          "access: nr");
  NasUe ue(rig);
  register_on_nr(ue);
  EXPECT_EQ(to_hex(ue.last.get("features")), "1100");
  const auto fallback = service_request(ue, 4);
  ue.nr(session_request(7, kImsDnn));
  EXPECT_EQ(to_hex(ue.last.get("eps-bearers")), "50000451010105");
  ASSERT_THAT(ue.nr(fallback), ElementsAre("RRC RELEASE"));
  EXPECT_EQ(ue.last.get("redirect"), "e-utran");
  ASSERT_THAT(ue.eps(kMappedUpdate + "5702 2000"), ElementsAre("TRACKING AREA UPDATE ACCEPT"));
  EXPECT_EQ(to_hex(ue.last.get("bearers")), "2000");
  ue.eps("074a");
  EXPECT_THAT(ue.eps("0202d014"), ElementsAre("ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST"));
  ue.eps("6200c2");
  EXPECT_THAT(ue.wait(2min), IsEmpty());
  ASSERT_THAT(ue.nr("7e0041 72 000b f200f110800101c0000001" + kSecurity + "5002 8000"),
              ElementsAre("REGISTRATION ACCEPT"));
  EXPECT_THAT(nas::session_status_of(ue.last.get("sessions")), ElementsAre(7));
}

/// Plays the way to an emergency session, with `between` as what the UE sends when the user dials.
Judgement session_judgement(const std::string& registration,
                            const std::function<void(NasUe&, Rig&)>& between,
                            const std::string& request) {
  Rig rig("steps: [{run: 5gs-registration}, {run: 5gs-emergency-session}, {wait: 1s}]",
          "access: nr\nepc: {ims-pool: 'fd00:45::/64', emergency-pool: 'fd00:46::/64'}");
  NasUe ue(rig);
  ue.nr(registration);
  ue.nr("7e0043");
  between(ue, rig);
  ue.nr(request);
  rig.advance(1min);
  return rig.judgement();
}

TEST(FiveGcJudging, OtherLegalUesPassWithoutAWarning) {
  const auto connected = [](NasUe&, Rig&) {};
  const auto paged = [](NasUe& ue, Rig&) { ue.nr(service_request(ue, 2)); };
  const auto for_data = [](NasUe& ue, Rig& rig) {
    const auto request = service_request(ue, 1);
    ue.nr(session_request(1, kImsDnn));
    ue.nr(request + "4002 0200");
    TestUe sip(rig, "001010123456789", 6000, Address::parse("127.45.0.2"));
    sip.send(sip.initial_register());
  };
  const auto contained = fmt::format("7e0041 79 {} {} 71{:04x} {}", kSuci, kSecurity,
                                     bytes_of(kInitialRegistration).size(), kInitialRegistration);
  for (const auto& judgement :
       {session_judgement(kInitialRegistration, connected, session_request(9, "83", "93")),
        session_judgement(contained, paged, session_request(1, "83", "")),
        session_judgement("7e01 00000000 00" + kInitialRegistration + "b1 5303010203 740002aabb",
                          for_data, session_request(2, "83 a1", "91 a1 280100 550200 b1"))}) {
    EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
    EXPECT_THAT(checks_with(judgement, Outcome::warn), IsEmpty());
  }
}

TEST(FiveGcJudging, AServiceRequestForDataDoesNotLeadToAnEmergencySession) {
  const auto for_data = [](NasUe& ue, Rig&) { ue.nr(service_request(ue, 1)); };
  EXPECT_THAT(
      checks_with(session_judgement(kInitialRegistration, for_data, session_request(2, "83"))),
      ElementsAre("5gs.service-type"));
}

TEST(FiveGcJudging, ElementsThatCannotBeRightWarn) {
  const auto connected = [](NasUe&, Rig&) {};
  for (const auto& judgement :
       {session_judgement("7e0041 79" + kSuci, connected, session_request(2, "83")),
        session_judgement(kInitialRegistration, connected, "7e0067 01 0006 2e0201c1ffff 1203 83"),
        session_judgement(kInitialRegistration, connected,
                          session_request(2, "83", "7b0002 8000"))}) {
    EXPECT_THAT(checks_with(judgement, Outcome::warn), ElementsAre("nas.elements"));
  }
}

}  // namespace
}  // namespace fakeims::test
