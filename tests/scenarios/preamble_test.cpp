// A stack that is half written, slow or restless still gets its test body judged.

#include <set>

#include "fakeims/fakeims.hpp"
#include "reference/reference_ue.hpp"
#include "rig/phone.hpp"

namespace fakeims::test {
namespace {

using testing::AllOf;
using testing::StartsWith;

/// The reference UE's wire in one scenario, to be judged again with messages left out.
class Replayed {
 public:
  explicit Replayed(const std::string& id) : scenario(Library(plugins()).select(id).at(0)) {
    auto& network = rig_.network();
    const auto ue =
        ue::make_reference_ue(rig_.runtime(), {rig_.pcscf(), *network.address("nas")},
                              rig_.config(), {ue::reference_profile({}, {}), Carrier::udp, "", 1});
    const JudgeListener listener{.matched = [&](const Step& step, const Event& event) {
      if (step.in_preamble) taken.emplace_back(&step, event.index);
    }};
    const Director director(
        network, scenario, {}, [&](const std::string& action) { ue->act(action); }, listener);
    rig_.runtime().run_until([&] { return director.finished(); });
  }

  Judgement without(std::uint64_t left_out, JudgeOptions options) {
    Judge judge(scenario, std::move(options), {}, {});
    for (const auto& event : rig_.network().trace().events()) {
      if (event.index != left_out) judge.see(event);
    }
    for (auto due = judge.deadline(); due; due = judge.deadline()) judge.advance(*due);
    return judge.judgement();
  }

  Scenario scenario;
  std::vector<std::pair<const Step*, std::uint64_t>> taken;

 private:
  Rig rig_;
};

TEST(Preamble, EachStepIsWaivedByItsOwnIdAndThenDoesNotStopTheRun) {
  Replayed run("19.4.6");
  ASSERT_EQ(run.taken.size(), 11U);
  std::set<std::string> ids;
  for (const auto& [step, event] : run.taken) {
    SCOPED_TRACE(step->own_id);
    EXPECT_TRUE(ids.insert(step->own_id).second);
    // In a recording, the messages of the test body would stand in for these.
    if (step->pattern.name.ends_with("REGISTER")) continue;
    const auto lacking = run.without(event, {});
    EXPECT_EQ(lacking.verdict, Verdict::inconclusive) << lacking.reason;
    EXPECT_THAT(checks_with(lacking),
                ElementsAre(step->id == kExpectedCheck ? step->own_id : step->id));
    if (!step->overlaps) continue;
    EXPECT_THAT(lacking.reason,
                AllOf(HasSubstr("the test body passed"), HasSubstr("waive " + step->own_id)));
    const auto waived = run.without(event, {.waived = {step->own_id}});
    EXPECT_EQ(waived.verdict, Verdict::pass) << waived.reason;
  }
}

TEST(Preamble, AJudgeThatWaitsForEverStillGoesOnWithTheUe) {
  Replayed run("19.4.6");
  for (const bool inferred : {false, true}) {
    const auto judgement =
        run.without(run.taken.at(7).second, {.patient = true, .inferred = inferred});
    EXPECT_THAT(judgement.reason,
                AllOf(HasSubstr("preamble.subscribe"), HasSubstr("the test body passed")));
  }
}

TEST(Preamble, WithoutASubscriptionTheBodyFailsOnlyForItsOwnFaults) {
  const auto body = [](const std::string& check) {
    return "preamble: [{ue: power-on}, {run: C.2}]\nsteps: [{ue: dial-emergency}, " + check + "]";
  };
  EXPECT_EQ(play(body("{expect: MESSAGE}"), {.fault = "no-subscribe"}).verdict(), Verdict::fail);
  // The network cannot send the NOTIFY of step 3.
  for (const Strings& waived : {Strings{}, Strings{"preamble.subscribe"}}) {
    const auto judgement = play("19.5.9", {.fault = "no-subscribe", .waived = waived}).judgement;
    EXPECT_EQ(judgement.verdict, Verdict::inconclusive);
    EXPECT_THAT(judgement.reason,
                HasSubstr("without the preamble's SUBSCRIBE, the network cannot play its part"));
  }
}

TEST(Preamble, AStepsOwnIdWaivesItsRowsThereAndNotInTheBody) {
  const Strings waived{"preamble.subscribe", "sequence.expected"};
  EXPECT_EQ(play("19.4.6", {.fault = "subscribe-short-expiry", .waived = {waived[0]}}).verdict(),
            Verdict::pass);
  EXPECT_EQ(play("19.4.6", {.fault = "no-subscribe", .waived = {waived[1]}}).verdict(),
            Verdict::pass);
  EXPECT_EQ(
      play("19.4.6", {.fault = "register-short-expiry", .waived = {"preamble.register"}}).verdict(),
      Verdict::fail);
}

TEST(Preamble, ARefusedRegistrationStopsTheRunUnlessItIsWaived) {
  const std::string scenario = R"(
network: {pcscf: [{receives: REGISTER, respond: {status: 403}}]}
preamble: [{ue: power-on}, {run: C.2}]
steps: [{ue: dial-emergency}, {expect: INVITE, conforms: {A.2.1: [A6]}}])";
  EXPECT_THAT(play(scenario).judgement.reason,
              AllOf(HasSubstr("the answer was 403"), Not(HasSubstr("test body"))));
  const auto waived = play(scenario, {.waived = {"preamble.401-register"}}).judgement;
  EXPECT_EQ(waived.verdict, Verdict::pass) << waived.reason;
}

TEST(Preamble, AUeThatIsRegisteredWithoutAChallengeGoesOn) {
  const auto judgement =
      play("preamble: [{ue: power-on}, {run: C.2}]\nsteps: [{ue: dial-emergency}, {expect: ACK}]",
           {.config = "subscribers: [{imsi: 001010000000001, auth: giba}]"})
          .judgement;
  EXPECT_THAT(judgement.reason,
              AllOf(StartsWith("the preamble failed"), HasSubstr("the test body passed")));
}

class Restless : public Phone {
 protected:
  void begin(const std::string& config = {}) {
    start(R"(
network: {pcscf: [{receives: REGISTER, where: {emergency: true}, respond: {status: 403}}]}
preamble: [{ue: power-on}, {run: registration}]
steps:
  - ue: dial-emergency
  - step: "1"
    expect: REGISTER
    where: [{emergency: true}, {protected: false, initial: true}]
    conforms: {A.1.1: [A1, A7]}
  - {expect: 403 REGISTER, answers: "1"})",
          config);
    ASSERT_EQ(register_with({}), 200);
  }

  int register_for_emergency(bool with_sos = true) {
    ue->emergency = with_sos;
    ue->rekey();
    const auto identity = "<" + ue->identity.associated.at(0) + ">";
    return status_of(first_register().set("From", identity + ";tag=sos").set("To", identity));
  }

  void deregister() {
    auto request = first_register().set("Contact", "*").set("Expires", "0");
    ASSERT_EQ(protected_status_of(request), 200);
    ue->rekey();
  }
};

TEST_F(Restless, AUeThatRegistersAgainStartsOverAndIsToldAgainOnlyIfItWaits) {
  for (const bool waits : {false, true}) {
    begin();
    deregister();
    ASSERT_EQ(register_with({}), 200);
    if (waits) rig->advance(3s);
    EXPECT_EQ(register_for_emergency(), 403);
    EXPECT_EQ(verdict(), "PASS");
    EXPECT_EQ(std::ranges::count(rig->actions, "dial-emergency"), waits ? 2 : 1);
    EXPECT_EQ(std::ranges::count(rig->actions, "power-on"), 1);
  }
}

TEST_F(Restless, SoDoesOneThatGivesUpItsFirstChallenge) {
  start("preamble: [{run: registration}]\nsteps: [{never: INVITE, for: 1s}]");
  ASSERT_EQ(status_of(first_register().set("Call-ID", "abandoned")), 401);
  ue->rekey();
  ASSERT_EQ(register_with({}), 200);
  rig->advance(2s);
  EXPECT_EQ(verdict(), "PASS");
}

TEST_F(Restless, SoDoesOneThatRestartsWithoutDeregistering) {
  begin();
  ue->rekey();
  ASSERT_EQ(register_with([](sip::Message& request) { request.set("Call-ID", "restarted"); }), 200);
  EXPECT_EQ(register_for_emergency(), 403);
  EXPECT_EQ(verdict(), "PASS");
}

TEST_F(Restless, SoDoesOneThatMovesToANewAddress) {
  begin();
  ue = std::make_unique<TestUe>(*rig, "001010123456789", 7000, Address::parse("127.0.0.9"));
  ASSERT_EQ(register_with({}), 200);
  EXPECT_EQ(register_for_emergency(), 403);
  EXPECT_EQ(verdict(), "PASS");
}

TEST_F(Restless, ARegisterThatLacksSosIsNoFreshStartAndStillGetsTheRefusal) {
  begin();
  EXPECT_EQ(register_for_emergency(false), 403);
  EXPECT_THAT(checks_with(rig->judgement()), ElementsAre("register.contact-sos"));
}

TEST_F(Restless, ARefreshWithoutSecurityAssociationsIsNotTakenForTheEmergencyRegister) {
  start("steps: [{expect: 200 REGISTER}, {run: C.20}]",
        "subscribers: [{imsi: 001010123456789, auth: giba}]");
  for (const char* expiry : {"600", "600", "0"})
    ASSERT_EQ(status_of(ue->initial_register().set("Expires", expiry)), 200);
  EXPECT_THAT(checks_with(rig->judgement()), IsEmpty());
}

TEST(Preamble, StartsOverForAUeThatAttachesAgain) {
  Testbed bed(
      "preamble: [{run: attach}]\nsteps: [{expect: PDN CONNECTIVITY REQUEST, where: {pdn: "
      "emergency}}]");
  for (const char* order : {"attach", "detach", "attach", "pdn emergency"}) {
    bed.modem(order);
    bed.advance(1s);
  }
  const auto judgement = bed.run().judgement;
  EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
  ASSERT_THAT(judgement.findings, Not(IsEmpty()));
  EXPECT_GE(judgement.findings.front().time, Time{2s});
}

TEST(Preamble, AUeThatCannotRegisterYetIsJudgedOnceThatIsWaived) {
  const std::string scenario =
      "preamble: [{ue: power-on}, {run: C.2}]\nsteps: [{ue: dial-emergency}, {run: C.22, with: "
      "{invite: A6}}]";
  const std::string silent = "ue: {usim: false, nas: false}";
  EXPECT_THAT(play(scenario, {.config = silent}).judgement.reason, StartsWith("no UE came"));
  const auto waived = play(scenario, {.config = silent, .waived = {"preamble.register"}}).judgement;
  EXPECT_EQ(waived.verdict, Verdict::pass) << waived.reason;
}

TEST(Preamble, AStepThatIsMissingLeavesTheMessagesOfTheBodyAlone) {
  const auto judgement =
      play("preamble: [{ue: power-on}, {expect: OPTIONS}]\nsteps: [{expect: 200 REGISTER}]",
           {.waived = {"preamble.options"}})
          .judgement;
  EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
}

/// The seconds from the last message of this name to the first order after it.
double pause_between(const RunResult& result, const std::string& message,
                     const std::string& order) {
  Time last{};
  for (const auto& event : result.events) {
    if (event.kind == Event::Kind::wire && event.message->name == message) last = event.time;
    if (event.kind == Event::Kind::order && event.text.starts_with(order))
      return std::chrono::duration<double>(event.time - last).count();
  }
  return -1;
}

TEST(Pace, NothingNewIsOrderedRightAfterACall) {
  EXPECT_EQ(pause_between(play("19.3.4"), "200 BYE", "dial +"), 2);
  EXPECT_EQ(pause_between(play("19.3.3"), "200 NOTIFY", "dial +"), 0);
  EXPECT_EQ(pause_between(play("19.4.6"), "200 BYE", "release"), 2);
  EXPECT_EQ(pause_between(play("psap-callback"), "200 BYE", "callback"), 2);
  EXPECT_EQ(pause_between(play("19.3.4", {.config = "pace: 0s"}), "200 BYE", "dial +"), 0);
  EXPECT_EQ(pause_between(play("19.3.4", {.config = "pace: 1min"}), "200 BYE", "dial +"), 60);
}

TEST(Pace, NorRightAfterAPdnHasEnded) {
  std::vector<Time> dialled;
  for (const auto& event : play("call-from-new-address").events) {
    if (event.kind == Event::Kind::order && event.text == "dial-emergency")
      dialled.push_back(event.time);
  }
  EXPECT_THAT(dialled, ElementsAre(0s, 4s));
}

TEST_F(Phone, AUeThatRunsAheadIsNotKeptWaitingByThePace) {
  start("steps: [{expect: 200 BYE}, {ue: dial-emergency}, {expect: INVITE}]");
  ue->send(anonymous_invite());
  const auto accepted = ue->last();
  ue->send(in_call("ACK", accepted));
  ue->send(in_call("BYE", accepted));
  EXPECT_THAT(rig->actions, IsEmpty());
  ue->send(anonymous_invite());
  EXPECT_EQ(verdict(), "PASS");
}

}  // namespace
}  // namespace fakeims::test
