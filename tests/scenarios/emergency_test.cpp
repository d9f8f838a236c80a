#include <regex>

#include "rig/alteration.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

TEST(Location, ABrokenOneFailsAlsoWhereTheUeDeclaresNothing) {
  const Config config(Node{}, plugins());
  for (const char* id : {"19.1.1", "call-with-location"}) {
    const auto scenario = Library(plugins()).select(id).at(0);
    const AlteredRun run{.scenario = scenario,
                         .config = config,
                         .declares_profile = false,
                         .alter = [](std::string_view bytes) {
                           return std::regex_replace(std::string(bytes),
                                                     std::regex("Geolocation: <[^>]*>"),
                                                     "Geolocation: here");
                         }};
    const auto judgement = run.play();
    EXPECT_EQ(judgement.verdict, Verdict::fail) << judgement.reason;
    EXPECT_THAT(checks_with(judgement), ElementsAre("invite.geolocation"));
  }
}

TEST(ServingCell, TheReferenceUeNamesItInItsInvite) {
  for (const auto& [id, cell] : {std::pair{"19.4.5", "0010100010000101"},
                                 {"19.4.6", "0020100010000101"},
                                 {"19.4.2", "0010100020000102"}}) {
    Strings cells;
    for (const auto& event : play(id).events) {
      if (event.kind == Event::Kind::wire && event.message->name == "INVITE")
        cells = event.message->field("p-access-network-info.cell");
    }
    EXPECT_THAT(cells, ElementsAre(cell)) << id;
  }
}

TEST(LimitedService, TheUeHasFiveSecondsToDetachBeforeItsBearerEnds) {
  std::map<std::string, Time> times;
  for (const auto& event : play("19.4.2").events) {
    if (event.kind == Event::Kind::wire) times[event.message->name] = event.time;
  }
  EXPECT_EQ(times.at("DEACTIVATE EPS BEARER CONTEXT REQUEST") - times.at("BYE"),
            std::chrono::seconds(5));
}

}  // namespace
}  // namespace fakeims::test
