#include "rig/nas_ue.hpp"
#include "rig/test_ue.hpp"

namespace fakeims::test {
namespace {

const std::string kEmergencyPdn = "0202d014";
const std::string kActivate = "ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST";
const std::string kDeactivate = "DEACTIVATE EPS BEARER CONTEXT REQUEST";

class Epc : public testing::Test {
 protected:
  Rig rig;
  NasUe ue{rig};
};

TEST_F(Epc, GivesEachPdnAnAddressOfItsPoolAndThePcscf) {
  ASSERT_THAT(ue.eps(kAttach), ElementsAre("ATTACH ACCEPT"));
  EXPECT_EQ(ue.addresses(), "127.45.0.2");
  EXPECT_EQ(ue.last.byte("features"), 3U);
  EXPECT_EQ(to_hex(ue.last.get("emergency-numbers")), "031f11f2031f19f1");
  ue.eps("0743 0003 5200c2");
  ASSERT_THAT(ue.eps(kEmergencyPdn), ElementsAre(kActivate));
  EXPECT_EQ(ue.addresses(), "127.46.0.2");
  EXPECT_EQ(ue.last.pti, 2);
  EXPECT_EQ(nas::pcscfs_of(ue.last.get("pco")).at(0).text(), "127.0.0.1");
}

TEST_F(Epc, AnAttachThatFailsForItsPdnSaysWhy) {
  ASSERT_THAT(ue.eps("0741 72" + kImsi + "02e0e0 0004 0205d071"), ElementsAre("ATTACH REJECT"));
  EXPECT_EQ(nas::cause_of(ue.last), 19U);
  EXPECT_EQ(to_hex(nas::encode(ue.last, false)), "0744137800040205d11c");
}

TEST_F(Epc, AStatusHasTheStateOfItsCall) {
  ue.cs("030e");
  for (const unsigned state : {28, 10}) {
    for (const char* asking : {"033f", "0334"}) {
      ASSERT_THAT(ue.cs(asking), ElementsAre("STATUS"));
      EXPECT_EQ(ue.last.byte("state") & 0x3f, state) << asking;
    }
    ue.cs("030f");
  }
  ue.cs("133f");
  EXPECT_EQ(ue.last.byte("state") & 0x3f, 0U);
  EXPECT_THAT(ue.cs("0325"), ElementsAre("RELEASE"));
}

TEST_F(Epc, KeepsUesApartAndTakesOneWithoutUsimOnlyForEmergency) {
  ue.attach();
  NasUe other(rig);
  EXPECT_THAT(other.eps(kEmergencyPdn), ElementsAre("SERVICE REJECT"));
  EXPECT_THAT(other.eps("0741 71 08 0910101032547699 02e0e0 0004 0201d011"),
              ElementsAre("ATTACH REJECT"));
  EXPECT_THAT(other.eps("0741 76 08 4b09512430325781 02e0e0 0004 0201d014"),
              ElementsAre("ATTACH ACCEPT"));
  EXPECT_EQ(other.addresses(), "127.46.0.2");
  ue.eps(kEmergencyPdn);
  EXPECT_EQ(ue.addresses(), "127.46.0.3");
}

TEST_F(Epc, RepeatsARequestFourTimesAndThenGivesUp) {
  ue.eps(kAttach);
  EXPECT_THAT(ue.wait(5999ms), IsEmpty());
  EXPECT_THAT(ue.wait(1min), testing::SizeIs(4));
  EXPECT_THAT(ue.eps(kEmergencyPdn), ElementsAre("SERVICE REJECT"));
  ue.attach();
  ue.eps(kEmergencyPdn);
  EXPECT_THAT(ue.wait(8s), ElementsAre(kActivate));
  ue.eps("6200c2");
  EXPECT_THAT(ue.wait(1min), IsEmpty());
}

TEST_F(Epc, AsksForTheApnThatAUeHoldsBack) {
  ASSERT_THAT(ue.eps("0741 71" + kImsi + "02e0e0 0005 0201d011d1"),
              ElementsAre("ESM INFORMATION REQUEST"));
  ASSERT_THAT(ue.eps("0201da 2804 03776562"), ElementsAre("ATTACH ACCEPT"));
  EXPECT_EQ(nas::apn_of(nas::session_part(ue.last, false).get("apn")), "web");
}

TEST_F(Epc, GivesACallItsBearerForAsLongAsItLasts) {
  ue.attach();
  ue.eps(kEmergencyPdn);
  ue.eps("6200c2");
  TestUe sip(rig, "001010123456789", 6000, Address::parse("127.46.0.2"));
  sip.send(sip.invite());
  ASSERT_THAT(ue.wait({}), ElementsAre("ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST"));
  EXPECT_EQ(ue.last.byte("linked"), 6U);
  ue.eps("7200c6");
  sip.send(sip.in_dialog("BYE", sip.last()));
  ASSERT_THAT(ue.wait({}), ElementsAre(kDeactivate));
  EXPECT_EQ(ue.last.identity, 7);
}

TEST_F(Epc, DisconnectsAndDetaches) {
  ue.attach();
  EXPECT_THAT(ue.eps("0203d206"), ElementsAre("PDN DISCONNECT REJECT"));
  ASSERT_THAT(ue.eps("0204d205"), ElementsAre(kDeactivate));
  EXPECT_EQ(ue.last.pti, 4);
  EXPECT_THAT(ue.eps("0745 73" + kImsi), ElementsAre("DETACH ACCEPT"));
  ue.attach();
  EXPECT_THAT(ue.eps("0745 7b" + kImsi), IsEmpty());
  ue.attach();
  EXPECT_TRUE(rig.network().order("epc", {"detach"}));
  EXPECT_THAT(ue.wait({}), ElementsAre("DETACH REQUEST"));
}

TEST_F(Epc, AnUnsuitableCellSaysSoAndTakesNoAttach) {
  ue.send("f0", "");
  EXPECT_TRUE(nas::CellInformation::from(ue.last).cells.at(0).suitable);
  rig.network().order("epc", {"cell", "unsuitable"});
  ASSERT_THAT(ue.wait({}), ElementsAre("CELL INFORMATION"));
  EXPECT_FALSE(nas::CellInformation::from(ue.last).cells.at(0).suitable);
  EXPECT_THAT(ue.eps(kAttach), ElementsAre("ATTACH REJECT"));
}

TEST_F(Epc, ABadMessageIsTracedAndAnsweredWhereTheStandardSaysSo) {
  const std::vector<std::tuple<std::string, std::string, Strings, unsigned>> cases{
      {"12", "0741 72 08 09", {"ATTACH REJECT"}, 96},
      {"12", "0799", {"EMM STATUS"}, 97},
      {"12", "0205d0", {"PDN CONNECTIVITY REJECT"}, 96},
      {"12", "020599", {"ESM STATUS"}, 97},
      {"12", "074c02", {"SERVICE REJECT"}, 96},
      {"02", "0524 72", {"CM SERVICE REJECT"}, 96},
      {"02", "053f", {"MM STATUS"}, 97},
      {"02", "030e 2e05", {"RELEASE COMPLETE"}, 96},
      {"02", "033f", {"STATUS"}, 97},
      {"12", "0760", {}, 97},
      {"12", "07", {}, 97},
      {"55", "0000", {}, 97}};
  for (const auto& [type, hex, answers, cause] : cases) {
    EXPECT_EQ(ue.send(type, hex), answers) << hex;
    EXPECT_EQ(nas::cause_of(ue.last), cause) << hex;
  }
  EXPECT_EQ(rig.network().trace().events().front().message->malformed,
            "ATTACH REQUEST is cut off in its identity");
  EXPECT_THAT(rig.metrics(), HasSubstr("malformed_total 12"));
  EXPECT_THAT(ue.eps(kAttach), ElementsAre("ATTACH ACCEPT"));
}

const std::string kOldGuti = "0b f600f110800101c0000001";
const std::string kOldRai = "00f110 0001 01";
const std::string kRadioCapability = "05 1a53432b25";

TEST_F(Epc, AcceptsATrackingAreaUpdateOfAnAttachedUe) {
  EXPECT_THAT(ue.eps("0748 70" + kOldGuti), ElementsAre("TRACKING AREA UPDATE REJECT"));
  ue.attach();
  ASSERT_THAT(ue.eps("0748 79" + kOldGuti + "5500000001 5200f1100001 57022000 1300f1100001 e0"),
              ElementsAre("TRACKING AREA UPDATE ACCEPT"));
  EXPECT_EQ(ue.last.byte("result"), 1U);
  EXPECT_EQ(to_hex(ue.last.get("bearers")), "2000");
  EXPECT_EQ(ue.last.byte("features"), 3U);
  EXPECT_TRUE(ue.last.has("emergency-numbers"));
  EXPECT_THAT(ue.eps("074a"), IsEmpty());
  ue.eps("0748 73" + kOldGuti);
  EXPECT_FALSE(ue.last.has("lai"));
  EXPECT_THAT(ue.eps(kEmergencyPdn), ElementsAre(kActivate));
  EXPECT_THAT(rig.metrics(), HasSubstr("malformed_total 0"));
}

TEST_F(Epc, TakesWhatAUeSendsOnTheCsCell) {
  ue.attach();
  const std::vector<std::pair<std::string, Strings>> cases{
      {"0616 035758a6 2002 6014", {}},
      {"0660 02 4000", {}},
      {"0634 c0000001" + kOldRai + "00 0101", {}},
      {"0808 71" + kOldRai + kRadioCapability + "19aabbcc 270a00 1805f4c0000001",
       {"ROUTING AREA UPDATE ACCEPT"}},
      {"080a", {}},
      {"0801 02e5e0 71 0a00" + kImsi + kOldRai + kRadioCapability, {"GMM ATTACH ACCEPT"}},
      {"0803", {}},
      {"080c 17 05f4c0000001", {"GMM SERVICE ACCEPT"}},
      {"0805 01", {"GMM DETACH ACCEPT"}},
      {"0805 09", {}}};
  for (const auto& [hex, answers] : cases) EXPECT_EQ(ue.cs(hex), answers) << hex;
  EXPECT_THAT(rig.metrics(), HasSubstr("malformed_total 0"));
  EXPECT_THAT(ue.cs("0808 71 00"), ElementsAre("ROUTING AREA UPDATE REJECT"));
  EXPECT_THAT(ue.cs("08ff"), ElementsAre("GMM STATUS"));
  EXPECT_THAT(ue.cs("0616"), ElementsAre("RR STATUS"));
  EXPECT_THAT(ue.eps(kEmergencyPdn), ElementsAre(kActivate));
}

TEST(EpcBehaviours, RejectAnAreaUpdate) {
  Rig rig(
      "network: {epc: [{receives: [TRACKING AREA UPDATE REQUEST, ROUTING AREA UPDATE REQUEST], "
      "reject: 17}]}");
  NasUe ue(rig);
  ue.attach();
  EXPECT_THAT(ue.eps("0748 70" + kOldGuti), ElementsAre("TRACKING AREA UPDATE REJECT"));
  EXPECT_THAT(ue.cs("0808 70" + kOldRai + kRadioCapability),
              ElementsAre("ROUTING AREA UPDATE REJECT"));
  EXPECT_EQ(nas::cause_of(ue.last), 17U);
}

TEST(EpcPools, AShareThatIsUsedUpIsNoFaultOfTheUe) {
  const auto result =
      play("19.4.6", {.config = "epc: {emergency-pool: 127.9.0.0/30, pool-share: 3/3}"});
  EXPECT_EQ(result.verdict(), Verdict::inconclusive);
  EXPECT_THAT(result.judgement.reason,
              HasSubstr("share of epc.emergency-pool has no address left"));
  EXPECT_THAT(error_of([] { const Rig bad("", "epc: {pool-share: 4/3}"); }), HasSubstr("I/N"));
}

TEST(EpcBehaviours, RejectRoamLackEmergencyBearersAndChangeTheAddress) {
  Rig rig(R"(network: {epc: [{receives: ATTACH REQUEST, times: 1, reject: 5},
                             {receives: PDN CONNECTIVITY REQUEST, new-address: true},
                             {sends: CELL INFORMATION, ecall: false},
                             {sends: ATTACH ACCEPT, plmn: visited, emergency-bearers: false}]})");
  NasUe ue(rig);
  ue.send("f0", "");
  EXPECT_FALSE(nas::CellInformation::from(ue.last).cells.at(0).ecall);
  ue.eps(kAttach);
  EXPECT_EQ(nas::cause_of(ue.last), 5U);
  ue.eps(kAttach);
  EXPECT_EQ(nas::plmn_of(ue.last.get("lai")), "00201");
  EXPECT_EQ(ue.last.byte("features"), 1U);
  EXPECT_THAT(ue.eps(kEmergencyPdn), ElementsAre("PDN CONNECTIVITY REJECT"));
  ue.eps("0203d011");
  EXPECT_EQ(ue.addresses(), "127.45.0.3");
}

TEST(EpcBehaviours, TakeTheCsCellAway) {
  Rig rig("network: {epc: [{sends: CELL INFORMATION, times: 1, cs-cell: false}]}");
  NasUe ue(rig);
  for (const std::size_t cells : {1U, 2U}) {
    ue.send("f0", "");
    EXPECT_EQ(nas::CellInformation::from(ue.last).cells.size(), cells);
  }
}

TEST(EpcPools, GiveBothIpVersionsUntilTheyAreEmpty) {
  Rig rig("network: {epc: [{receives: ATTACH REQUEST, new-address: true}]}",
          "epc: {ims-pool: [10.1.0.0/30, 'fd00:45::/64'], emergency-pool: 'fd00:46::/64'}");
  NasUe ue(rig);
  ue.eps(kAttach);
  EXPECT_EQ(ue.addresses(), "::2, 10.1.0.2");
  ue.eps(kAttach);
  EXPECT_THAT(ue.eps(kAttach), ElementsAre("ATTACH REJECT"));
  EXPECT_THAT(error_of([] { const Rig bad("", "epc: {ims-pool: 127.0.0.0/8}"); }),
              HasSubstr("overlap"));
}

const std::string kServiceRequest = "0524 72 035758a6" + kImsi;
const auto kConnected = ElementsAre("CALL PROCEEDING", "ALERTING", "CONNECT");

TEST(CsCall, SurvivesADetachFromGprsAloneAndNoOther) {
  for (const std::string type : {"01", "02", "03", "0b"}) {
    Rig rig("steps: [{run: cs-call}]");
    NasUe ue(rig);
    for (const auto& hex : Strings{kServiceRequest, "134e", "138f", "0805" + type}) ue.cs(hex);
    ue.wait(2s);
    EXPECT_EQ(contains(checks_with(rig.judgement()), "cs.call-held"), type != "01") << type;
  }
}

using Msc = Epc;

TEST_F(Msc, ConnectsHoldsAndIsClearedByTheUe) {
  EXPECT_THAT(ue.cs("0508 70 00f110fffe 57" + kImsi), ElementsAre("LOCATION UPDATING ACCEPT"));
  EXPECT_THAT(ue.cs(kServiceRequest), ElementsAre("CM SERVICE ACCEPT"));
  EXPECT_THAT(ue.cs("134e 2e0120"), kConnected);
  EXPECT_EQ(ue.last.identity, 9);
  ue.cs("138f");
  EXPECT_THAT(ue.wait(5min), IsEmpty());
  EXPECT_THAT(ue.cs("1318"), ElementsAre("HOLD ACKNOWLEDGE"));
  EXPECT_THAT(ue.cs("1335 2c35"), ElementsAre("START DTMF ACKNOWLEDGE"));
  EXPECT_EQ(ue.last.get("key"), "5");
  EXPECT_THAT(ue.cs("1331"), ElementsAre("STOP DTMF ACKNOWLEDGE"));
  EXPECT_THAT(ue.cs("1334"), ElementsAre("STATUS"));
  EXPECT_EQ(ue.last.byte("state"), 0xcaU);
  EXPECT_THAT(ue.cs("1325 02e090"), ElementsAre("RELEASE"));
  ue.cs("132a");
  EXPECT_THAT(rig.metrics(), HasSubstr("calls{kind=\"cs\"} 0"));
}

TEST_F(Msc, ClearsACallThatIsNotAcknowledged) {
  ue.cs("030e");
  EXPECT_THAT(ue.wait(29s), IsEmpty());
  EXPECT_THAT(ue.wait(1s), ElementsAre("DISCONNECT"));
  EXPECT_THAT(ue.cs("032d"), ElementsAre("RELEASE COMPLETE"));
}

TEST(MscBehaviours, RejectAndLeaveUnanswered) {
  Rig rig(R"(network: {cs-msc: [{receives: CM SERVICE REQUEST, reject: 17},
                                {receives: EMERGENCY SETUP, times: 1, reject: 34},
                                {receives: EMERGENCY SETUP, answer: false}]})");
  NasUe ue(rig);
  EXPECT_THAT(ue.cs(kServiceRequest), ElementsAre("CM SERVICE REJECT"));
  EXPECT_THAT(ue.cs("030e"), ElementsAre("RELEASE COMPLETE"));
  EXPECT_EQ(nas::cause_of(ue.last), 34U);
  EXPECT_THAT(ue.cs("030e"), ElementsAre("CALL PROCEEDING", "ALERTING"));
}

}  // namespace
}  // namespace fakeims::test
