#include "rig/test_ue.hpp"

namespace fakeims::test {
namespace {

const auto kAnswered = ElementsAre("100 INVITE", "180 INVITE", "200 INVITE");

std::string rule(const std::string& element, const std::string& text) {
  return "network: {" + element + ": [{" + text + "}]}";
}

TEST(Behaviours, RespondGivesAnyStatusAndHeadersAtAnyElement) {
  for (const char* element : {"pcscf", "psap"}) {
    Rig rig(rule(element,
                 "receives: INVITE, respond: {status: 499, reason: Odd, headers: {X-A: [b, c]}}"));
    TestUe ue(rig);
    EXPECT_THAT(ue.send(ue.invite()), ElementsAre("499 INVITE"));
    EXPECT_EQ(ue.last().reason(), "Odd");
    EXPECT_THAT(ue.last().lines("X-A"), ElementsAre("b", "c"));
    EXPECT_THAT(ue.wait(2s), ElementsAre("499 INVITE"));
    ue.send(ue.in_dialog("ACK", ue.last()));
    EXPECT_THAT(ue.wait(200s), IsEmpty());
    EXPECT_THAT(rig.metrics(),
                HasSubstr(std::string(R"(behaviours_total{behaviour="respond",element=")") +
                          element + "\"} 1"));
  }
}

TEST(Behaviours, TimesCountsTransactionsForEachUe) {
  Rig rig(rule("psap", "receives: INVITE, times: 2, respond: {status: 486}"));
  TestUe first(rig);
  TestUe second(rig, "softphone", 7000);
  const auto invite = first.invite();
  for (int copy = 0; copy < 3; ++copy) EXPECT_THAT(first.send(invite), ElementsAre("486 INVITE"));
  EXPECT_THAT(first.send(first.invite()), ElementsAre("486 INVITE"));
  EXPECT_THAT(first.send(first.invite()), kAnswered);
  EXPECT_THAT(second.send(second.invite()), ElementsAre("486 INVITE"));
}

TEST(Behaviours, TheFirstRuleThatMatchesAndHasUsesLeftApplies) {
  Rig rig(
      R"(network: {psap: [{receives: INVITE, where: {request-uri: "*.fire"}, respond: {status: 603}},
                              {receives: INVITE, times: 1},
                              {receives: INVITE, respond: {status: 600}}]})");
  TestUe ue(rig);
  EXPECT_THAT(ue.send(ue.invite("urn:service:sos.fire")), ElementsAre("603 INVITE"));
  EXPECT_THAT(ue.send(ue.invite()), kAnswered);
  EXPECT_THAT(ue.send(ue.invite()), ElementsAre("600 INVITE"));
}

TEST(Behaviours, DropTakesEveryRetransmission) {
  Rig rig(rule("psap", "sends: 200 INVITE, times: 1, drop: true"));
  TestUe ue(rig);
  EXPECT_THAT(ue.send(ue.invite()), ElementsAre("100 INVITE", "180 INVITE"));
  EXPECT_THAT(ue.wait(100s), IsEmpty());
  EXPECT_THAT(rig.notes(), HasSubstr("psap: dropped 200 INVITE"));
}

TEST(Behaviours, LoseTakesOnlyTheFirstPackets) {
  for (const auto& scenario :
       {rule("pcscf", "receives: REGISTER, lose: 2"), rule("scscf", "receives: REGISTER, lose: 2"),
        rule("scscf", "sends: 401 REGISTER, lose: 2"),
        rule("pcscf", "sends: 4xx REGISTER, lose: 2")}) {
    Rig rig(scenario);
    TestUe ue(rig);
    const auto request = ue.initial_register();
    EXPECT_THAT(ue.send(request), IsEmpty()) << scenario;
    EXPECT_THAT(ue.send(request), IsEmpty()) << scenario;
    ASSERT_THAT(ue.send(request), ElementsAre("401 REGISTER")) << scenario;
    const auto second = ue.answer(ue.last());
    for (int copy = 0; copy < 3; ++copy) ue.send_protected(second);
    EXPECT_EQ(ue.last().status(), 200) << scenario;
  }
}

TEST(Behaviours, DelayMovesAMessageAndItsTimersAndSeesTheRequestsFields) {
  Rig rig(
      rule("psap", R"(sends: 200 INVITE, where: {request-uri: "urn:service:sos*"}, delay: 3s)"));
  TestUe ue(rig);
  EXPECT_THAT(ue.send(ue.invite("tel:112")), kAnswered);
  ue.send(ue.in_dialog("ACK", ue.last()));
  ue.send(ue.invite());
  EXPECT_THAT(ue.wait(2999ms), IsEmpty());
  EXPECT_THAT(ue.wait(1ms), ElementsAre("200 INVITE"));
  EXPECT_THAT(ue.wait(1999ms), IsEmpty());
  EXPECT_THAT(ue.wait(1ms), ElementsAre("200 INVITE"));
}

TEST(Behaviours, ADelayedRingingIsNotOvertaken) {
  Rig rig(rule("psap", "sends: 180 INVITE, delay: 1s"));
  TestUe ue(rig);
  EXPECT_THAT(ue.send(ue.invite()), ElementsAre("100 INVITE"));
  EXPECT_THAT(ue.wait(1s), ElementsAre("180 INVITE", "200 INVITE"));
}

TEST(Behaviours, DuplicateSendsTheSameBytesAgain) {
  for (const char* element : {"scscf", "pcscf"}) {
    Rig rig(rule(element, "sends: 401 REGISTER, duplicate: true"));
    TestUe ue(rig);
    ASSERT_THAT(ue.send(ue.initial_register()), ElementsAre("401 REGISTER", "401 REGISTER"));
    EXPECT_EQ(ue.received[0].message.serialize(), ue.last().serialize());
  }
}

TEST(Behaviours, HoldLastsUntilItsStepIsDone) {
  Rig rig(rule("psap", "sends: 200 INVITE, hold: {until: ping}") +
          "\nsteps: [{step: ping, expect: OPTIONS}, {expect: 200 INVITE}]");
  TestUe ue(rig);
  ue.send(ue.invite());
  EXPECT_THAT(ue.wait(20s), IsEmpty());
  EXPECT_THAT(ue.send(ue.request("OPTIONS", "sip:x")), ElementsAre("200 OPTIONS", "200 INVITE"));
  EXPECT_EQ(rig.verdict(), "PASS");
}

TEST(Behaviours, AfterArmsARuleOnlyOnceItsStepIsDone) {
  Rig rig(rule("pcscf", "receives: OPTIONS, after: call, drop: true") +
          "\nsteps: [{step: call, expect: 200 INVITE}, {expect: BYE}]");
  TestUe ue(rig);
  EXPECT_THAT(ue.send(ue.request("OPTIONS", "sip:x")), ElementsAre("200 OPTIONS"));
  ue.send(ue.invite());
  EXPECT_THAT(ue.send(ue.request("OPTIONS", "sip:x")), IsEmpty());
}

TEST(Behaviours, HeadersAreSetAndRemoved) {
  for (const char* element : {"psap", "pcscf"}) {
    Rig rig(rule(element, "sends: 200 INVITE, headers: {X-A: b, P-Asserted-Identity: }"));
    TestUe ue(rig);
    ue.send(ue.invite());
    EXPECT_EQ(ue.last().header("X-A"), "b");
    EXPECT_FALSE(ue.last().has("P-Asserted-Identity"));
  }
}

}  // namespace
}  // namespace fakeims::test
