#include "aka/aka.hpp"
#include "ims/directory.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

class BuiltInModem : public testing::Test {
 protected:
  BuiltInModem() { start(""); }

  void start(const std::string& scenario, const std::string& config = {}) {
    testbed.emplace(scenario, Options{.config = config});
    testbed->on_modem([this](const std::string& line) { lines.push_back(line); });
  }
  Strings settle() {
    testbed->advance();
    return std::exchange(lines, {});
  }
  Strings order(const std::string& text) {
    testbed->modem(text);
    return settle();
  }
  Strings authenticate(const aka::Challenge& challenge) {
    return order("auth " + to_hex(challenge.rand) + " " + upper(to_hex(challenge.autn)));
  }
  Strings call(const std::string& id) {
    testbed->send(
        {endpoint("127.46.0.2:5070"), testbed->pcscf(),
         "INVITE urn:service:sos SIP/2.0\r\nVia: SIP/2.0/UDP 127.46.0.2:5070;branch=z9hG4bK" + id +
             "\r\nFrom: <sip:a@b>;tag=1\r\nTo: <urn:service:sos>\r\nCall-ID: " + id +
             "\r\nCSeq: 1 INVITE\r\nContact: <sip:127.46.0.2:5070>\r\n\r\n"});
    return settle();
  }

  std::optional<Testbed> testbed;
  Strings lines;
};

TEST_F(BuiltInModem, AuthenticatesAsTheFirstSubscribersUsim) {
  // TS 35.208 set 1.
  const aka::Challenge challenge{bytes_of("23553cbe9637a89d218ae64dae47bf35"),
                                 bytes_of("55f328b43577b9b94a9ffac354dfafb3")};
  auto forged = challenge;
  forged.autn.back() ^= 1;
  EXPECT_THAT(authenticate(forged), ElementsAre("auth mac-failure"));
  EXPECT_THAT(authenticate(challenge),
              ElementsAre("auth res=a54211d5e3ba50bf ck=b40ba9a3c58b2a05bbf0d987b21bf8cb "
                          "ik=f769bcd751044604127672711c6d3441"));
  const auto replayed = authenticate(challenge).at(0);
  ASSERT_THAT(replayed, testing::StartsWith("auth auts="));
  EXPECT_EQ(aka::open_auts(ims::Directory({}).first().keys, challenge.rand,
                           bytes_of(replayed.substr(10))),
            0xff9bb4d0b607U);
  for (const char* bad : {"auth", "auth 00 11", "auth zz zz", "cell 5", "events off"})
    EXPECT_THAT(order(bad), ElementsAre("rejected cause=96")) << bad;
  start("", "subscribers: [{user: a, password: b}]");
  EXPECT_THAT(authenticate(challenge), ElementsAre("auth mac-failure"));
}

TEST_F(BuiltInModem, TellsTheCellAlsoWhereItRoams) {
  EXPECT_THAT(order("cell"), ElementsAre("cell access=e-utran plmn=00101 tac=0001 id=0000101"));
  start("19.4.6", "epc: {visited-plmn: '310260'}");
  EXPECT_THAT(order("cell"), ElementsAre(HasSubstr("plmn=310260")));
  order("attach");
  EXPECT_THAT(order("cell"), ElementsAre(HasSubstr("plmn=310260")));
}

TEST_F(BuiltInModem, UpdatesItsTrackingAreaWithoutAWord) {
  order("attach");
  testbed->order("epc", "cell other-area");
  EXPECT_THAT(settle(), IsEmpty());
  EXPECT_EQ(testbed->result().events.back().message->name, "TRACKING AREA UPDATE ACCEPT");
  EXPECT_THAT(order("cell"), ElementsAre("cell access=e-utran plmn=00101 tac=0002 id=0000102"));
  EXPECT_THAT(order("service"), ElementsAre("service attached"));
}

TEST_F(BuiltInModem, HasLimitedServiceFromARejectedUpdateUntilANormalAttach) {
  start("network: {epc: [{receives: TRACKING AREA UPDATE REQUEST, reject: 15}]}");
  EXPECT_THAT(order("service"), ElementsAre("service none"));
  order("attach");
  testbed->order("epc", "cell other-area");
  EXPECT_THAT(settle(), ElementsAre("released ims"));
  EXPECT_THAT(order("service"), ElementsAre("service limited"));
  EXPECT_THAT(order("pdn emergency"), ElementsAre(testing::StartsWith("pdn emergency")));
  EXPECT_THAT(order("service"), ElementsAre("service limited"));
  order("attach");
  EXPECT_THAT(order("service"), ElementsAre("service attached"));
}

TEST_F(BuiltInModem, AttachesAgainOnlyWhereTheDetachAsksForIt) {
  for (const std::string how : {"detach", "detach re-attach"}) {
    start("");
    order("attach");
    testbed->order("epc", how);
    EXPECT_THAT(settle(), ElementsAre("released ims"));
    EXPECT_THAT(order("service"),
                ElementsAre(how == "detach" ? "service none" : "service attached"));
  }
}

TEST_F(BuiltInModem, TellsItsServiceOnlyOnceItHasAttachedAgain) {
  start("network: {epc: [{receives: ATTACH REQUEST, delay: 1s}]}");
  order("attach");
  testbed->advance(std::chrono::seconds(1));
  EXPECT_THAT(settle(), ElementsAre(testing::StartsWith("attached")));
  testbed->order("epc", "detach re-attach");
  EXPECT_THAT(settle(), ElementsAre("released ims"));
  EXPECT_THAT(order("service"), IsEmpty());
  testbed->advance(std::chrono::seconds(1));
  EXPECT_THAT(settle(), ElementsAre("service attached"));
}

TEST_F(BuiltInModem, SpeaksNoNasForAuthCellAndEvents) {
  order("cell");
  EXPECT_THAT(order("events"), IsEmpty());
  authenticate({std::string(16, 'r'), std::string(16, 'a')});
  EXPECT_THAT(testbed->result().events, IsEmpty());
  EXPECT_THAT(testbed->result().checks(Outcome::not_observed), IsEmpty());
}

TEST_F(BuiltInModem, TellsOfBearersOnlyOnceAsked) {
  order("pdn emergency");
  EXPECT_THAT(call("1"), IsEmpty());
  EXPECT_THAT(order("release emergency"), ElementsAre("released emergency"));
  order("events");
  EXPECT_THAT(order("pdn emergency"), testing::SizeIs(1));
  EXPECT_THAT(call("2"), ElementsAre("bearer up qci=1"));
  testbed->order("psap", "hangup");
  EXPECT_THAT(settle(), ElementsAre("bearer down qci=1"));
  call("3");
  EXPECT_THAT(order("release emergency"), ElementsAre("bearer down qci=1", "released emergency"));
  order("pdn emergency");
  call("4");
  EXPECT_THAT(order("detach"), ElementsAre("bearer down qci=1", "detached"));
}

TEST_F(BuiltInModem, TakesTheSameOrdersOnAnNrCell) {
  start("", "access: nr");
  const auto* const cell = "cell access=nr plmn=00101 tac=000001 id=000004001";
  EXPECT_THAT(order("cell"), ElementsAre(cell));
  EXPECT_THAT(order("attach"), ElementsAre("attached plmn=00101 emergency-bearers=yes ecall=yes"));
  EXPECT_THAT(order("pdn ims"), ElementsAre("pdn ims address=127.45.0.2 pcscf=127.0.0.1:5060"));
  EXPECT_THAT(order("pdn emergency"), ElementsAre(HasSubstr("address=127.46.0.2")));
  EXPECT_THAT(order("cell"), ElementsAre(cell));
  order("events");
  EXPECT_THAT(call("a"), ElementsAre("bearer up qci=1"));
  EXPECT_THAT(order("release emergency"), ElementsAre("bearer down qci=1", "released emergency"));
  testbed->order("5gc", "deregister re-register");
  EXPECT_THAT(settle(), ElementsAre("released ims"));
  EXPECT_THAT(order("service"), ElementsAre("service attached"));
  EXPECT_THAT(order("detach"), ElementsAre("detached"));
  EXPECT_FALSE(testbed->order("5gc", "deregister"));
}

TEST_F(BuiltInModem, FallsBackToEpsByItselfAndSaysSoIfAsked) {
  start("network: {5gc: [{sends: REGISTRATION ACCEPT, emergency-services: fallback}]}",
        "access: nr");
  order("events");
  order("pdn ims");
  EXPECT_THAT(order("pdn emergency"),
              ElementsAre("cell access=e-utran plmn=00101 tac=0001 id=0000101",
                          HasSubstr("pdn emergency address=127.46.0.2")));
  EXPECT_THAT(order("pdn ims"), ElementsAre(HasSubstr("address=127.45.0.2")));
  EXPECT_THAT(order("release ims"), ElementsAre("released ims"));
}

}  // namespace
}  // namespace fakeims::test
