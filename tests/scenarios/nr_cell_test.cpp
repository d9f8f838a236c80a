#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

TEST(NrCell, EveryScenarioPassesWhereTheConfigurationSelectsIt) {
  std::size_t on_nr = 0;
  const auto ids = Library(plugins()).shipped_ids();
  for (const auto& id : ids) {
    const auto result = play(id, {.config = "access: nr", .required = {"nas"}});
    EXPECT_EQ(result.verdict(), Verdict::pass) << id << ": " << result.judgement.reason;
    EXPECT_THAT(checks_with(result.judgement, Outcome::warn), IsEmpty()) << id;
    on_nr += std::ranges::count(result.events, "5gc", &Event::to) != 0 ? 1 : 0;
  }
  // The others are about what only EPS has, and select its cell.
  EXPECT_EQ(ids.size() - on_nr, 6U);
}

TEST(NrCell, AUeWithSipAloneGetsItsVerdictUnlessThePurposeIsBelowSip) {
  for (const auto& [id, verdict] :
       std::map<std::string, Verdict>{{"19.1.2", Verdict::pass},
                                      {"5gs-call-without-usim", Verdict::pass},
                                      {"emergency-services-fallback", Verdict::inconclusive},
                                      {"call-with-eps-fallback", Verdict::inconclusive},
                                      {"5gs-ecall-486", Verdict::inconclusive},
                                      {"5gs-ecall-unanswered", Verdict::inconclusive}}) {
    const auto judgement = play(id, {.config = "access: nr\nue: {nas: false, cs: true}"}).judgement;
    EXPECT_EQ(judgement.verdict, verdict) << id << ": " << judgement.reason;
    EXPECT_THAT(checks_with(judgement, Outcome::not_observed), Not(IsEmpty())) << id;
    EXPECT_THAT(checks_with(judgement), IsEmpty()) << id;
  }
}

TEST(NrCell, TheNetworkAnswersWithAmrWbBeforeAFallback) {
  const auto events = play("call-with-eps-fallback").events;
  const auto progress = std::ranges::find_if(events, [](const Event& event) {
    return event.kind == Event::Kind::wire && event.message->name == "183 INVITE";
  });
  ASSERT_NE(progress, events.end());
  EXPECT_THAT(progress->message->bytes, AllOf(HasSubstr("AMR-WB/16000"), Not(HasSubstr("EVS/"))));
}

TEST(NrCell, TheVoiceFlowEndsAfterTheByeIsAnswered) {
  const Strings names{"BYE", "200 BYE", "PDU SESSION MODIFICATION COMMAND"};
  Strings seen;
  for (const auto& event : play("5gs-10.2").events) {
    if (event.kind == Event::Kind::wire && contains(names, event.message->name))
      seen.push_back(event.message->name);
  }
  EXPECT_THAT(seen, ElementsAre(names[2], names[0], names[1], names[2]));
}

TEST(NrCell, ACallKeepsItsAddressAcrossTheFallback) {
  std::map<std::string, Strings> seen;
  for (const auto& event : play("call-with-eps-fallback").events) {
    if (event.kind != Event::Kind::wire || !contains({"INVITE", "BYE"}, event.message->name))
      continue;
    for (const char* id : {"access", "pdn", "pdn.address"})
      seen[event.message->name].push_back(join(event.message->field(id)));
  }
  EXPECT_THAT(seen["INVITE"], ElementsAre("nr", "ims", "127.45.0.2"));
  EXPECT_THAT(seen["BYE"], ElementsAre("e-utran", "ims", "127.45.0.2"));
}

}  // namespace
}  // namespace fakeims::test
