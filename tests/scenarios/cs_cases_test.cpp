// What the network sends in the eCall and CS cases, and what the UE may do beside its CS call.

#include "reference/reference_ue.hpp"
#include "rig/alteration.hpp"

namespace fakeims::test {
namespace {

std::vector<Event> on_wire(const RunResult& run, const std::string& name, Side sender) {
  std::vector<Event> found;
  std::ranges::copy_if(run.events, std::back_inserter(found), [&](const Event& event) {
    return event.kind == Event::Kind::wire && !event.repeat && event.sender() == sender &&
           event.message->name == name;
  });
  return found;
}

TEST(CsCases, EachRefusalOfAnEcallAcknowledgesItsMsd) {
  for (const auto& [id, refusal] :
       {std::pair{"21.13", "486 INVITE"}, {"21.16", "600 INVITE"}, {"21.17", "603 INVITE"}}) {
    const auto run = play(id);
    const auto bytes = on_wire(run, refusal, Side::network).at(0).message->bytes;
    EXPECT_THAT(bytes, HasSubstr(R"(<ack received="true" ref="msd1@ue.invalid")"));
    EXPECT_THAT(bytes, HasSubstr("\r\nRecv-Info: EmergencyCallData.eCall.MSD\r\n"));
    EXPECT_THAT(bytes, HasSubstr("\r\nAccept: application/sdp, application/pidf+xml, "));
  }
}

TEST(CsCases, ThePsapAsksForTheDatatypeAsItIsWritten) {
  const auto run = play("21.6");
  EXPECT_THAT(on_wire(run, "INFO", Side::network).at(0).message->bytes,
              HasSubstr(R"(<request action="send-data" datatype="eCall.invalidMSD")"));
}

TEST(CsCases, ThePdnIsDeactivatedAfterOneSecondUnlessFallbackIsAskedFor) {
  constexpr const char* kDeactivation = "DEACTIVATE EPS BEARER CONTEXT REQUEST";
  const auto waiting = play("19.1.3c", {.config = "ue: {csfb: false}"});
  EXPECT_EQ(on_wire(waiting, kDeactivation, Side::network).at(0).time -
                on_wire(waiting, "PDN DISCONNECT REQUEST", Side::ue).at(0).time,
            1s);
  const auto leaving = play("19.1.3c");
  EXPECT_EQ(on_wire(leaving, "PDN DISCONNECT REQUEST", Side::ue).size(), 1U);
  EXPECT_THAT(on_wire(leaving, kDeactivation, Side::network), IsEmpty());
  EXPECT_EQ(on_wire(leaving, "RRC CONNECTION RELEASE", Side::network).at(0).time -
                on_wire(leaving, "EXTENDED SERVICE REQUEST", Side::ue).at(0).time,
            2s);
}

/// The registration is due for its refresh 20 s in, while the CS call of 21.3 is held.
TEST(CsCases, ARefreshDuringTheCsCallMayNameUtran) {
  auto scenario = Library(plugins()).select("21.3-v17").at(0);
  const auto brief = scenario_from(
      "network: {scscf: [{sends: 200 REGISTER, where: {emergency: false}, times: 1, expires: "
      "40s}]}");
  scenario.rules.insert(scenario.rules.end(), brief.rules.begin(), brief.rules.end());
  auto alteration = Alteration{std::regex(R"(^REGISTER[^]*CSeq: 3 )"),
                               std::regex("3GPP-E-UTRAN-FDD"), "3GPP-UTRAN-FDD"};
  const Config config(Node{}, plugins());
  const auto judgement = AlteredRun{
      .scenario = scenario, .config = config, .alter = [&](std::string_view bytes) {
        return alteration.apply(bytes);
      }}.play_with_ladder();
  EXPECT_EQ(alteration.made, 1);
  EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
  EXPECT_THAT(checks_with(judgement, Outcome::warn), IsEmpty()) << judgement.reason;
}

TEST(CsCases, AUeWithSipAloneNeitherPassesNorFails) {
  for (const char* id : {"19.1.3", "19.3.2b", "21.13"}) {
    const auto judgement = play(id, {.config = "ue: {nas: false}"}).judgement;
    EXPECT_EQ(judgement.verdict, Verdict::inconclusive) << judgement.reason;
    EXPECT_THAT(checks_with(judgement), IsEmpty());
  }
}

TEST(CsCases, UnderServeTheAttachOfAnEcallOnlyUeIsNoRestart) {
  Rig rig("same-as: '21.13'", "", true);
  const auto ue = ue::make_reference_ue(
      rig.runtime(), {rig.pcscf(), *rig.network().address("nas")}, rig.config(),
      {ue::reference_profile({{"ecall-only", true}}, {}), Carrier::udp, "", 1});
  rig.advance(60s);
  ue->act("ecall manual");
  rig.advance(20s);
  EXPECT_EQ(rig.verdict(), "PASS") << rig.judgement().reason;
}

Judgement deregistering_in_cs_call(const std::string& fault) {
  const auto scenario = Library(plugins()).select("21.13").at(0);
  const Config config(Node{}, plugins());
  const auto runtime = make_virtual_runtime();
  Metrics metrics;
  Network network(*runtime, plugins(), config, metrics, 1);
  const auto profile = ue::reference_profile(scenario.intended_ue(), {});
  const auto ue =
      ue::make_reference_ue(*runtime, {*network.address("sip"), *network.address("nas")}, config,
                            {profile, Carrier::udp, fault, 1});
  Director director(network, scenario, {.timeout = config.timeout(), .declared = profile},
                    [&](const std::string& action) { ue->act(action); });
  const auto timer = runtime->clock().after(8s, [&] { ue->act("deregister"); });
  runtime->run_until([&] { return director.finished(); });
  EXPECT_TRUE(std::ranges::any_of(network.trace().events(), [](const Event& event) {
    return event.kind == Event::Kind::wire &&
           event.message->field("deregisters") == flag_value(true);
  }));
  return director.judgement();
}

TEST(CsCases, TheUeMayDeregisterDuringItsCsCall) {
  const auto judgement = deregistering_in_cs_call("");
  EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
  EXPECT_THAT(checks_with(judgement, Outcome::warn), IsEmpty());
  EXPECT_THAT(checks_with(deregistering_in_cs_call("deregisters-other-contact")),
              ElementsAre("deregister.contact"));
}

}  // namespace
}  // namespace fakeims::test
