#include "rig/test_ue.hpp"

namespace fakeims::test {
namespace {

const std::string kUntilSubscribed = R"(steps:
  - {expect: 401 REGISTER}
  - {expect: REGISTER}
  - {expect: 200 REGISTER}
  - {expect: SUBSCRIBE}
  - {expect: NOTIFY}
  - {expect: 200 NOTIFY})";

class Reachability : public testing::Test {
 protected:
  std::string reason_after_waiting() {
    rig.advance(1min);
    return rig.judgement().reason;
  }

  Rig rig{kUntilSubscribed};
  TestUe ue{rig};
};

TEST_F(Reachability, NothingListensOnPortS) {
  ue.offer.port_s = 7777;
  ue.register_now();
  EXPECT_THAT(reason_after_waiting(),
              HasSubstr("does not reach the UE's port-s 127.0.0.1:7777: nothing listens there"));
}

TEST_F(Reachability, NoConnectionCanBeOpenedToPortS) {
  ue.carrier = Carrier::tcp;
  ue.offer.port_s = 7777;
  ASSERT_EQ(ue.register_now().status(), 200);
  ue.send_protected(ue.request("SUBSCRIBE", ue.identity.associated[0]).add("Event", "reg"));
  EXPECT_THAT(reason_after_waiting(),
              HasSubstr("could not open a TCP connection to the UE's port-s 127.0.0.1:7777"));
}

TEST_F(Reachability, ARequestThatIsRepeatedAfterItsAnswerWasNotHeard) {
  ue.send(ue.initial_register());
  const auto second = ue.answer(ue.last());
  ue.send_protected(second);
  ue.send_protected(second);
  EXPECT_THAT(rig.notes(), Not(HasSubstr("repeats"))) << "this copy crossed the answer";
  rig.advance(500ms);
  ue.send_protected(second);
  EXPECT_THAT(reason_after_waiting(),
              HasSubstr("repeats its REGISTER, although the 200 went to the UE's port-s"));
}

TEST_F(Reachability, AnUnansweredChallengeNamesTheAmf) {
  ue.send(ue.initial_register());
  EXPECT_THAT(reason_after_waiting(),
              HasSubstr("set the UE's AMF to 8000, or the subscriber's 'amf' to the UE's"));
}

TEST_F(Reachability, ADiscardedAnswerIsTheCauseAndNotTheAmf) {
  ue.send(ue.initial_register());
  const auto second = ue.answer(ue.last());
  ue.send(second.serialize(), ue.port, ue.agreed.network.port_s);
  EXPECT_THAT(reason_after_waiting(), HasSubstr("discards REGISTER"));
  EXPECT_THAT(rig.notes(), Not(HasSubstr("AMF")));
}

TEST(ReachabilityOfAHealthyUe, NeedsNoExplanation) {
  for (const char* id : {"19.4.6", "register-lost-200", "call-lost-200", "call-lost-ack"}) {
    for (const auto& event : play(id).events) EXPECT_FALSE(event.explains) << id << event.text;
  }
}

}  // namespace
}  // namespace fakeims::test
