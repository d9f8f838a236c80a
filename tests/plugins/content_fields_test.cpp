// Checks on what a message carries: its body, its location and its MSD.

#include "body/location.hpp"
#include "body/multipart.hpp"
#include "ecall/blocks.hpp"
#include "ecall/msd.hpp"
#include "rig/test_ue.hpp"

namespace fakeims::test {
namespace {

using Change = std::function<void(sip::Message&)>;

std::string step_with_check(const std::string& check) {
  return "steps: [{expect: INVITE, checks: [{id: own, field: " + check + "}]}]";
}

/// Each check, from its field on, is made of an emergency INVITE with this change.
void expect_verdicts(const Change& change, const Strings& passing, const Strings& failing) {
  for (const auto* checks : {&passing, &failing}) {
    for (const auto& check : *checks) {
      Rig rig(step_with_check(check));
      TestUe ue(rig);
      auto invite = ue.invite();
      change(invite);
      ue.send(invite);
      rig.advance(3s);
      EXPECT_EQ(rig.verdict(), checks == &passing ? "PASS" : "FAIL") << check;
    }
  }
}

Change carrying(const ecall::Msd& msd) {
  return [=](sip::Message& invite) { ecall::attach_msd(invite, msd.encode(), "msd@ue.invalid"); };
}

void add_circle(sip::Message& invite) {
  const body::Location location{.position = body::Position{48.3, -16.25}, .radius = 25};
  invite.add("Geolocation", "<cid:here@ue.invalid>");
  body::set_parts(invite, {{"application/sdp", kOffer},
                           {body::kPidfType, location.pidf("pres:ue@ue.invalid", "urn:x:1"),
                            "here@ue.invalid"}});
}

TEST(ContentFields, TheBodyKeepsItsLetterCase) {
  expect_verdicts(
      [](sip::Message& invite) {
        body::set_parts(invite, {{"text/plain", "Help"}});
      },
      {"body, is: Help", "body, matches: 'h*'", "body, is-not: help"},
      {"body, is: help", "body, present: false"});
  expect_verdicts([](sip::Message& invite) { invite.set_body("text/plain", ""); },
                  {"body, present: false"}, {});
}

TEST(ContentFields, ALocationIsInDegreesAndMetresHoweverTheyAreWritten) {
  expect_verdicts(
      add_circle,
      {"location.latitude, is: 48.30", "location.longitude, is: -16.25",
       "location.radius, is: 25.0", "location.shape, is: circle", "location.civic, present: false"},
      {"location.latitude, is: 48.31", "location.longitude, is: 16.25"});
}

TEST(ContentFields, BelowLeavesOutItsLimitAndNearTakesItIn) {
  expect_verdicts(
      add_circle,
      {"location.radius, below: 25.1", "location.longitude, below: -16",
       "location.latitude, above: 48.29", "location.latitude, near: 48.2, by: 0.1",
       "location.latitude, near: 48.4, by: 0.1", "location.latitude, near: [0, 48.3], by: 0",
       "location.radius, below: '${location.latitude}'"},
      {"location.radius, below: 25", "location.longitude, below: -17",
       "location.latitude, near: 48.2, by: 0.099", "location.latitude, near: 48.4, by: 0.099",
       "location.shape, below: 1"});
}

TEST(ContentFields, WhatIsNotThereIsNeitherBelowNorNear) {
  expect_verdicts([](sip::Message&) {},
                  {"location.latitude, present: false", "msd.version, present: false"},
                  {"location.radius, below: 100", "msd.latitude, near: 0, by: 90"});
}

TEST(ContentFields, EveryMemberOfTheMsdCanBeRead) {
  const ecall::Msd msd{.position_trusted = true,
                       .vehicle_type = 4,
                       .propulsion = {false, true, false, false, true},
                       .timestamp = 1700000000,
                       .latitude = 173549520,
                       .longitude = -58945680,
                       .direction = 45,
                       .recent = {ecall::Msd::Offset{36, -72}, ecall::Msd::Offset{360, 0}},
                       .occupants = 2,
                       .oid = {1, 4, 200},
                       .data = "\x01\xab"};
  expect_verdicts(
      carrying(msd),
      {"msd.version, is: 3", "msd.position-trusted, is: true", "msd.vehicle-type, is: 4",
       "msd.propulsion, has: [diesel, electric]", "msd.timestamp, is: 1700000000",
       "msd.latitude, is: 48.2082", "msd.longitude, is: -16.3738", "msd.direction, is: 90",
       "msd.recent-1.latitude, is: 48.2092", "msd.recent-1.longitude, is: -16.3758",
       "msd.recent-2.latitude, is: 48.2192", "msd.recent-2.longitude, is: -16.3758",
       "msd.occupants, is: 2", "msd.oid, is: 1.4.200", "msd.data, is: 01AB"},
      {"msd.propulsion, has: gasoline", "msd.timestamp, is: 1700000001"});
}

TEST(ContentFields, WhatTheMsdDoesNotKnowHasNoValue) {
  Strings checks;
  for (const char* name : {"latitude", "longitude", "direction", "occupants", "propulsion",
                           "recent-1.latitude", "oid", "data"})
    checks.push_back(concat({"msd.", name, ", present: false"}));
  expect_verdicts(carrying({.occupants = ecall::Msd::kUnknown}), checks, {});
}

TEST(ContentFields, AFailureGivesThePositionThatCame) {
  const auto result = play(R"(
preamble: [{ue: power-on}, {run: C.2}]
steps:
  - ue: ecall manual
  - expect: INVITE
    checks: [{id: my.latitude, field: msd.latitude, near: 48.2082, by: 0.0001},
             {id: my.longitude, field: msd.longitude, near: 16.37, by: 0.0001}]
)");
  EXPECT_THAT(checks_with(result.judgement), ElementsAre("my.longitude"));
  EXPECT_THAT(result.judgement.reason, HasSubstr("msd.longitude is 16.3738"));
}

TEST(ContentFields, AMistakeInACheckIsRefusedAtItsPlace) {
  for (const auto& each : std::map<std::string, std::string>{
           {"msd.latitude, below: north", ":1:73: this must be a number"},
           {"msd.latitude, near: '48,2', by: 1", "this must be a number"},
           {"msd.latitude, near: nan, by: 1", "this must be a number"},
           {"msd.latitude, is: 48.2N", "this must be a number"},
           {"msd.latitude, near: 48", "'by'"},
           {"msd.latitude, near: 48, by: -1", "not negative"},
           {"msd.latitude, near: 48, by: 10m", "not negative"},
           {"msd.latitude, below: 48, by: 1", "'by' goes with 'near'"},
           {"msd.latitude, above: 47, below: 49", "only one test"},
           {"msd.propulsion, has: petrol", "must be one of gasoline"},
           {"msd.lattitude, is: 48", "did you mean 'msd.latitude'?"}}) {
    EXPECT_THAT(error_of([&] { scenario_from(step_with_check(each.first)); }),
                HasSubstr(each.second))
        << each.first;
  }
}

}  // namespace
}  // namespace fakeims::test
