#include <future>
#include <thread>

#include "../../examples/threads/socket_ue.h"
#include "fakeims/fakeims.h"
#include "fakeims/gtest.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

const char* const kSocketCall =
    "steps: [{ue: dial-emergency}, {expect: INVITE, conforms: {A.2.1: [A4, A6]}}, {expect: ACK}]";
const char* const kWithoutEnd = "steps: [{expect: INVITE, within: 1h}]";

using SocketUe = std::unique_ptr<socket_ue, decltype(&socket_ue_stop)>;

SocketUe socket_ue_at(const std::string& pcscf, const char* name = "Anonymous") {
  return {socket_ue_start(pcscf.c_str(), name), socket_ue_stop};
}

TEST(RealTime, GivesActionsOnTheThreadOfRunAndAnswersWhileTheyBlock) {
  Testbed testbed(kSocketCall, {.real_time = true});
  const auto ue = socket_ue_at(testbed.pcscf().text());
  std::vector<std::thread::id> threads;
  testbed.on_action([&](const std::string&) {
    threads.push_back(std::this_thread::get_id());
    EXPECT_TRUE(socket_ue_dial_emergency(ue.get()));
    EXPECT_THROW(testbed.advance(), UsageError);
  });
  const auto result = testbed.run();
  EXPECT_THAT(result, Passes());
  EXPECT_THAT(threads, ElementsAre(std::this_thread::get_id()));
  EXPECT_GT(result.start, 24h);
}

TEST(RealTime, JudgesSeveralAtOnceAndWithoutRun) {
  std::vector<std::future<RunResult>> results;
  for (const char* name : {"Anonymous", "Alice", "Anonymous", "Alice"}) {
    results.push_back(std::async(std::launch::async, [name] {
      auto testbed = std::make_unique<Testbed>(kSocketCall, Options{.real_time = true});
      const auto ue = socket_ue_at(testbed->pcscf().text(), name);
      EXPECT_TRUE(socket_ue_dial_emergency(ue.get()));
      while (!testbed->finished()) std::this_thread::yield();
      auto result = testbed->result();
      // The network goes before the stack.
      testbed.reset();
      return result;
    }));
  }
  for (std::size_t i = 0; i < results.size(); i += 2) {
    EXPECT_THAT(results[i].get(), Passes());
    EXPECT_THAT(results[i + 1].get(), FailsOnly("invite.from-anonymous"));
  }
}

TEST(RealTime, BeginsItsStepsOnlyWithTheRunAndDoesNotPointToItself) {
  Testbed testbed(kSocketCall, {.config = "timeout: 10ms", .real_time = true});
  std::this_thread::sleep_for(50ms);
  EXPECT_FALSE(testbed.finished());
  EXPECT_THAT(testbed.run().judgement.reason,
              testing::AllOf(HasSubstr("no UE came"), Not(HasSubstr("real_time"))));
}

TEST(RealTime, BansTheVeryPacketThatBeginsTheSteps) {
  Testbed testbed("steps: [{never: INVITE, for: 100ms, id: silent}]", {.real_time = true});
  socket_ue_dial_emergency(socket_ue_at(testbed.pcscf().text()).get());
  EXPECT_THAT(testbed.run(), FailsOnly("silent"));
}

TEST(RealTime, DoesNotPassTheSilenceOfAUeThatWasNotGivenItsAction) {
  Testbed testbed(
      "steps: [{ue: dial-emergency}, {expect: ACK}, {ue: hangup}, {never: BYE, for: 400ms}]",
      {.config = "pace: 0s", .real_time = true});
  const auto ue = socket_ue_at(testbed.pcscf().text());
  testbed.on_action([](const std::string&) {});
  socket_ue_dial_emergency(ue.get());
  while (!testbed.finished()) std::this_thread::sleep_for(10ms);
  const auto result = testbed.run();
  EXPECT_THAT(result, IsInconclusive());
  EXPECT_THAT(result.judgement.reason, HasSubstr("not given the action 'hangup'"));
}

TEST(RealTime, TakesCallsFromOtherThreadsDuringTheRun) {
  Testbed testbed(kWithoutEnd, {.real_time = true});
  std::promise<std::string> answer;
  testbed.on_modem([&](const std::string& line) { answer.set_value(line); });
  const std::jthread other([&] {
    testbed.modem("attach");
    EXPECT_THAT(answer.get_future().get(), HasSubstr("attached"));
    EXPECT_FALSE(testbed.order("scscf", "deregister"));
    EXPECT_THROW(testbed.modem("fly"), UsageError);
    EXPECT_THROW(testbed.run(), UsageError);
    EXPECT_THAT(testbed.result().json(), HasSubstr("ATTACH REQUEST"));
    testbed.abandon("enough");
  });
  const auto result = testbed.run();
  EXPECT_THAT(result, IsInconclusive());
  EXPECT_THAT(result.judgement.reason, HasSubstr("enough"));
}

TEST(RealTime, RunsTimersAndLetsTheirExceptionsOut) {
  Testbed testbed(kWithoutEnd, {.real_time = true});
  const Timer timer = testbed.clock().after(5ms, [] { throw std::range_error("mine"); });
  EXPECT_THROW(testbed.run(), std::range_error);
  const auto before = testbed.now();
  testbed.advance(20ms);
  testbed.advance_to(before);
  EXPECT_GE(testbed.now(), before + 20ms);
  EXPECT_THAT(testbed.run([&] { return testbed.now() > before + 40ms; }), IsInconclusive());
}

TEST(RealTime, TakesAConfiguredPortAndFreesIt) {
  std::optional<Testbed> first(std::in_place, "", Options{.real_time = true});
  const auto address = first->pcscf();
  const Options same{.config = "listen: " + address.text(), .real_time = true};
  EXPECT_THROW(Testbed("", same).pcscf(), StartError);
  first.reset();
  EXPECT_EQ(Testbed("", same).pcscf().text(), address.text());
}

TEST(RealTime, RefusesTheCallsOfTheVirtualWire) {
  Testbed testbed("", {.real_time = true});
  EXPECT_THROW(testbed.send({testbed.nas(), testbed.pcscf(), "x"}), UsageError);
  EXPECT_THROW(testbed.on_packet([](const Packet&) {}), UsageError);
  EXPECT_THROW(testbed.runtime(), UsageError);
}

TEST(RealTime, PlaysTheReferenceUe) {
  Testbed testbed("8.1", {.reference_ue = ReferenceUe{}, .real_time = true});
  EXPECT_THAT(testbed.run(), Passes());
}

TEST(RealTime, IsNamedWhereNoUeCameOnVirtualTime) {
  EXPECT_THAT(Testbed("8.1").run().judgement.reason, HasSubstr("the option real_time"));
}

TEST(Testbeds, NameTheirOptionsAndNoFlags) {
  EXPECT_THAT(error_of([] { Testbed("8.1", {.waived = {"nothing"}}).run(); }),
              testing::StartsWith("waived: unknown check"));
  EXPECT_THAT(error_of([] { Testbed("8.1", {.required = {"tls"}}).run(); }),
              testing::StartsWith("required: "));
}

fakeims_testbed* real_time_handle(const char* scenario) {
  fakeims_options* options = nullptr;
  fakeims_testbed* testbed = nullptr;
  fakeims_options_create(&options);
  EXPECT_EQ(fakeims_options_set(options, "real-time", "perhaps"), FAKEIMS_INPUT_ERROR);
  EXPECT_EQ(fakeims_options_set(options, "real-time", "true"), FAKEIMS_OK);
  EXPECT_EQ(fakeims_create(scenario, options, &testbed), FAKEIMS_OK);
  fakeims_options_destroy(options);
  return testbed;
}

TEST(CApi, JudgesAStackWithASocketAndAThread) {
  auto* testbed = real_time_handle(kSocketCall);
  const auto ue = socket_ue_at(fakeims_pcscf(testbed));
  const auto dial = [](void* context, const char*) {
    socket_ue_dial_emergency(static_cast<socket_ue*>(context));
  };
  fakeims_on_action(testbed, dial, ue.get());
  EXPECT_EQ(fakeims_run(testbed), FAKEIMS_OK);
  EXPECT_EQ(fakeims_get_verdict(testbed), FAKEIMS_PASS) << fakeims_explain(testbed);
  EXPECT_EQ(fakeims_destroy(testbed), FAKEIMS_OK);
}

TEST(CApi, TakesTimersAndTheEndOfTheRunFromAnotherThread) {
  auto* testbed = real_time_handle(kWithoutEnd);
  const char* mine = fakeims_explain(testbed);
  std::thread other([&] {
    std::promise<void> running;
    const auto tell = [](void* context) { static_cast<std::promise<void>*>(context)->set_value(); };
    std::uint64_t cancelled = 0;
    fakeims_after(testbed, 3'600'000'000, tell, &running, &cancelled);
    fakeims_cancel(testbed, cancelled);
    auto told = running.get_future();
    fakeims_after(testbed, 1000, tell, &running, nullptr);
    told.get();
    EXPECT_EQ(fakeims_destroy(testbed), FAKEIMS_USAGE_ERROR);
    EXPECT_THAT(fakeims_result_json(testbed), HasSubstr("INCONC"));
    EXPECT_EQ(fakeims_ue_gone(testbed, "it was stopped"), FAKEIMS_OK);
    EXPECT_EQ(fakeims_abandon(testbed, "enough"), FAKEIMS_OK);
  });
  EXPECT_EQ(fakeims_run(testbed), FAKEIMS_OK);
  other.join();
  EXPECT_THAT(mine, HasSubstr("the steps are not done yet"));
  EXPECT_EQ(fakeims_get_verdict(testbed), FAKEIMS_INCONC);
  EXPECT_EQ(fakeims_destroy(testbed), FAKEIMS_OK);
}

}  // namespace
}  // namespace fakeims::test
