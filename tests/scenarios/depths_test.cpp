#include "rig/test_ue.hpp"

namespace fakeims::test {
namespace {

Strings wire_of(const RunResult& result) {
  Strings lines;
  for (const auto& event : result.events) {
    if (event.kind == Event::Kind::wire)
      lines.push_back(event.message->name + " " + event.message->detail());
  }
  return lines;
}

TEST(Depths, EveryCasePassesWhereNasIsRequired) {
  for (const auto& id : Library(plugins()).shipped_ids()) {
    for (const char* config : {"",
                               "listen: '[::1]:5060'\nepc: {ims-pool: 'fd00:45::/64', "
                               "emergency-pool: 'fd00:46::/64'}"}) {
      const auto judgement = play(id, {.config = config, .required = {"nas"}}).judgement;
      EXPECT_EQ(judgement.verdict, Verdict::pass) << id << ": " << judgement.reason;
      EXPECT_THAT(checks_with(judgement, Outcome::not_observed), testing::Each("ecall.msd-in-band"))
          << id;
    }
  }
}

TEST(Depths, ASipOnlyUeGetsItsVerdictAndNoPassForWhatWasNotSeen) {
  for (const auto& scenario : Library(plugins()).select("19.*")) {
    if (scenario.applies.contains("nas") || scenario.applies.contains("cs")) continue;
    const auto judgement = play(scenario.id, {.config = "ue: {nas: false}"}).judgement;
    EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
    // An emergency call that the UE does not detect stays on the IMS PDN.
    const bool detected = std::ranges::any_of(
        scenario.steps, [](const Step& step) { return step.has_check("eps.emergency-pdn"); });
    EXPECT_THAT(
        checks_with(judgement, Outcome::not_observed),
        testing::IsSupersetOf(detected ? Strings{"eps.emergency-pdn", "eps.emergency-bearer"}
                                       : Strings{"eps.ims-bearer"}));
    EXPECT_THAT(checks_with(judgement, Outcome::pass), Not(Contains(testing::StartsWith("eps."))));
    EXPECT_EQ(
        play(scenario.id, {.config = "ue: {nas: false}", .required = {"nas"}}).judgement.verdict,
        Verdict::fail);
  }
}

TEST(Depths, Over5gsASipOnlyUeGetsItsVerdictWithNasNotObserved) {
  const auto cases = Library(plugins()).select("5gs-1*");
  EXPECT_EQ(cases.size(), 15U);
  for (const auto& scenario : cases) {
    SCOPED_TRACE(scenario.id);
    const auto judgement = play(scenario.id, {.config = "ue: {nas: false}"}).judgement;
    EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
    EXPECT_THAT(checks_with(judgement, Outcome::warn), IsEmpty());
    EXPECT_THAT(checks_with(judgement, Outcome::not_observed), Contains("5gs.voice-flow"));
    EXPECT_THAT(checks_with(judgement, Outcome::pass), Contains("access-network.type"));
    EXPECT_THAT(checks_with(judgement, Outcome::pass), Not(Contains(testing::StartsWith("5gs."))));
  }
}

TEST(Depths, ASipOnlyUeNeverFailsAndIsInconclusiveWhereNasDecides) {
  for (const auto& scenario : Library(plugins()).select("*")) {
    const auto judgement = play(scenario.id, {.config = "ue: {nas: false}"}).judgement;
    const bool nas_decides = std::ranges::any_of(scenario.steps, &Step::decides);
    EXPECT_EQ(judgement.verdict, nas_decides ? Verdict::inconclusive : Verdict::pass)
        << scenario.id << ": " << judgement.reason;
  }
}

TEST(Depths, WithoutACsSideTheEcallIsInconclusiveUnlessItsInviteIsWrong) {
  const auto judgement = play("21.3", {.config = "ue: {nas: false}"}).judgement;
  EXPECT_EQ(judgement.verdict, Verdict::inconclusive);
  EXPECT_THAT(judgement.reason, HasSubstr("EMERGENCY SETUP decides this case"));
  EXPECT_EQ(play("21.3", {.fault = "ecall-no-msd", .config = "ue: {nas: false}"}).judgement.verdict,
            Verdict::fail);
}

TEST(Depths, ConfiguredPoolsJudgeAUeBehindAnotherCore) {
  const auto outcome_from = [](const char* address) {
    Rig rig("steps: [{expect: OPTIONS}, {expect: INVITE, checks: [{use: eps.emergency-bearer}]}]",
            "epc: {ims-pool: 10.45.0.0/16, emergency-pool: 10.46.0.0/16}");
    TestUe normal(rig, "001010123456789", 6000, Address::parse("10.45.0.9"));
    normal.send(normal.request("OPTIONS"));
    TestUe emergency(rig, "001010123456789", 7000, Address::parse(address));
    emergency.send(emergency.invite());
    return rig.judgement().findings.back().outcome;
  };
  EXPECT_EQ(outcome_from("10.46.0.9"), Outcome::pass);
  EXPECT_EQ(outcome_from("10.45.0.9"), Outcome::fail);
  EXPECT_EQ(outcome_from("10.47.0.9"), Outcome::fail);
}

TEST(Depths, ABodyOfWhichNothingWasObservedIsNoPass) {
  const auto judgement =
      play("preamble: [{ue: power-on}, {run: C.2}]\nsteps: [{expect: DETACH REQUEST}]",
           {.config = "ue: {nas: false}"})
          .judgement;
  EXPECT_EQ(judgement.verdict, Verdict::inconclusive);
}

TEST(Depths, OneIpv6AddressTellsNoBearer) {
  EXPECT_THAT(checks_with(play("19.4.6", {.config = "listen: '[::1]:5060'"}).judgement,
                          Outcome::not_observed),
              Contains("eps.emergency-bearer"));
}

TEST(EcallOverCs, PassesOnEachAccessByFallbackAndByReselection) {
  for (const std::string access : {"utran", "geran"}) {
    for (const std::string fallback : {"true", "false"}) {
      const auto result = play(
          "21.3", {.config = "epc: {cs-access: " + access + "}\nue: {csfb: " + fallback + "}"});
      EXPECT_EQ(result.judgement.verdict, Verdict::pass) << result.judgement.reason;
      EXPECT_EQ(result.duration, fallback == "true" ? 22s : 20s);
      const auto wire = wire_of(result);
      EXPECT_THAT(wire, Contains("EMERGENCY SETUP (ecall.manual, on " + access + ")"));
      EXPECT_EQ(contains(wire, "RRC CONNECTION RELEASE (" + access + ")"), fallback == "true");
      EXPECT_THAT(wire, Not(Contains(testing::MatchesRegex("[0-9]+ INVITE.*"))));
    }
  }
}

TEST(EcallOverCs, FollowsTheUesOwnTimer) {
  const auto result = play("21.3", {.config = "parameters: {emerg-request: 5s}"});
  EXPECT_EQ(result.judgement.verdict, Verdict::pass);
  EXPECT_EQ(result.duration, 12s);
}

TEST(EcallOverCs, ComesFirstWhereTheCellLacksEcallOrEmergencyBearers) {
  for (const std::string rule : {"sends: CELL INFORMATION, ecall: false",
                                 "sends: ATTACH ACCEPT, emergency-bearers: false"}) {
    const auto judgement = play("network: {epc: [{" + rule + "}]}" + R"(
preamble: [{ue: power-on}, {run: C.2}]
steps: [{ue: ecall automatic}, {never: INVITE}, {expect: EMERGENCY SETUP, where: {category: ecall.automatic}}])")
                               .judgement;
    EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
  }
}

TEST(EcallOverIms, IsAnsweredAndItsMsdUpdated) {
  const auto result = play(R"(
preamble: [{ue: power-on}, {run: C.2}]
steps: [{ue: ecall automatic}, {run: emergency-pdn}, {run: C.20}, {run: C.47, with: {ecall: A21}}, {run: C.33}])");
  EXPECT_EQ(result.judgement.verdict, Verdict::pass) << result.judgement.reason;
  EXPECT_THAT(result.events,
              Contains(testing::Field(&Event::text, HasSubstr("v3 number 2, automatic"))));
}

TEST(EmergencyAttach, AUeWithoutUsimCallsAnonymously) {
  const auto judgement = play(R"(
requires: {usim: false}
steps: [{ue: dial-emergency}, {run: emergency-pdn}, {run: C.22, with: {invite: A6}}, {run: C.32a}])",
                              {.required = {"nas"}})
                             .judgement;
  EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
}

}  // namespace
}  // namespace fakeims::test
