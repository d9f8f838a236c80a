#include <unistd.h>

#include <fstream>

#include "fakeims/core/yaml.hpp"
#include "ims/directory.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

Config config_from(const std::string& yaml) { return {parse_yaml(yaml, "config.yaml"), plugins()}; }

TEST(ScenarioLoader, AMistakeNamesItsPlaceAndTheNearestKey) {
  const Cases cases{
      {"stepz: []", "case.yaml:1:1: unknown key 'stepz'; did you mean 'steps'?"},
      {"steps:\n  - expcet: INVITE", ":2:5: unknown key 'expcet'; did you mean 'expect'?"},
      {"steps:\n  - expect: REGSITER",
       ":2:13: unknown message 'REGSITER'; did you mean 'REGISTER'?"},
      {"steps: [{expect: BYE, where: {emergncy: true}}]",
       ":1:31: unknown field 'emergncy'; did you mean 'emergency'?"},
      {"steps: [{expect: BYE, where: {emergency: maybe}}]",
       ":1:42: 'emergency' must be true or false"},
      {"steps: [{expect: BYE, within: 5}]", ":1:31: 'within' must be a duration"},
      {"steps: [{expect: BYE, for: 5s}]", "'for' does not go with 'expect'"},
      {"steps: [{expect: BYE, never: ACK}]", "are two steps"},
      {"steps: [{expect: 200}]", "say what it answers"},
      {"steps: [{run: C.200}]", "unknown procedure 'C.200'; did you mean 'C.20'?"},
      {"steps: [{run: C.22, with: {invit: A6}}]", "did you mean 'invite'?"},
      {"steps: [{run: C.22, with: {invite: A66}}]",
       "case.yaml:1:36: unknown condition of A.2.1 'A66'"},
      {"covers: {own.by: x}\nsteps: [{expect: BYE, id: own.bye}]", "did you mean 'own.bye'?"},
      {"shown-by: {giba: a}\nsteps: [{expect: BYE, id: a}]",
       "not among what the scenario requires"},
      {"steps: [{expect: BYE, conforms: {A.2.88: []}}]", "did you mean 'A.2.8'?"},
      {"steps: [{ue: hang-up}]", "did you mean 'hangup'?"},
      {"steps: [{ue: dial}]", "write this action as 'dial VALUE'"},
      {"steps: [{expect: BYE, after: 3}]", "unknown step '3'"},
      {"steps: [{expect: BYE, checks: [{id: x, field: to}]}]", "a check needs one of"},
      {"steps: [{expect: BYE, checks: [{id: x, field: to, is: '${form}'}]}]",
       "did you mean 'from'?"},
      {"network: {pcsf: []}", ":1:11: unknown element 'pcsf'; did you mean 'pcscf'?"},
      {"network: {psap: [{receives: INVITE, respnd: {}}]}", "did you mean 'respond'?"},
      {"network: {psap: [{receives: INVITE, respond: {status: 99}}]}", "from 100 to 699"},
      {"network: {psap: [{sends: 200 INVITE, respond: {status: 486}}]}",
       "'respond' goes with 'receives:'"},
      {"network: {psap: [{sends: 200 INVITE, expires: 1s}]}", "'expires' is a behaviour of scscf"},
      {"network: {psap: [{drop: true}]}", "either 'receives' or 'sends'"},
      {"requires: {gibba: true}\nsteps: [{expect: BYE}]", "did you mean 'giba'?"},
      {"id: ../x\nsteps: [{expect: BYE}]", "'id' must be"},
      {"id: a\nid: b", ":2:1: duplicate key 'id'"},
      {"steps:\n\t- expect: BYE", ":2:1: a tab indents this line"},
      {"id: a\n---\nid: b", ":3:1: a second YAML document"},
      {"steps: [", "bad YAML"},
      {",", "case.yaml:1:1"},
      {"", "a scenario needs 'network' or 'steps'"}};
  for (const auto& each : cases) {
    EXPECT_THAT(error_of([&] { scenario_from(each.first); }), HasSubstr(each.second)) << each.first;
  }
}

TEST(ScenarioLoader, AFileThatHasChangedIsReadAnew) {
  const auto path = testing::TempDir() + "changing-" + std::to_string(getpid()) + ".yaml";
  for (const std::string name : {"BYE", "ACK"}) {
    std::ofstream(path) << "steps: [{expect: " << name << "}]";
    EXPECT_EQ(Library(plugins()).select(path).at(0).steps.at(0).pattern.name, name);
  }
  std::remove(path.c_str());
}

TEST(ScenarioLoader, RefusesWhatCouldNotFail) {
  EXPECT_THAT(error_of([] { scenario_from("steps: [{ue: power-on}]"); }),
              HasSubstr("needs an 'expect'"));
  EXPECT_THAT(error_of([] { scenario_from("preamble: [{run: C.2}]\nnetwork: {}"); }),
              HasSubstr("needs an 'expect'"));
  EXPECT_THAT(error_of([] { scenario_from("steps: [{expect: INVITE}, {never: BYE}]"); }),
              HasSubstr("give it a 'for'"));
}

const std::string kKey = "465b5ce8b199b49faa5f0a2ee238a6bc";

TEST(Configuration, AMistakeNamesItsPlaceAndNeverAKey) {
  const Cases cases{
      {"timeuot: 1s", "config.yaml:1:1: unknown key 'timeuot'; did you mean 'timeout'?"},
      {"ue: {gru: true}", "did you mean 'gruu'?"},
      {"scscf: {zero-in-res: never}", "must be one of avoid, allow, force"},
      {"listen: example.org:5060", "is not ADDR:PORT"},
      {"subscribers:\n  - imsi: 001010000000001\n    k: " + kKey + "0\n    op: " + kKey,
       ":3:8: 'k' must be 32 hex digits"},
      {"subscribers: [{imsi: 001010000000001, k:" + kKey + "}]", "unknown key 'k...'"},
      {"subscribers: [{imsi: 001010000000001, k: " + kKey + "}]", "either 'op' or 'opc'"},
      {"subscribers: [{user: a, auth: digest}]", "'password' is missing"},
      {"subscribers: [{imsi: 100000, auth: giba, count: 9}, {imsi: 100008, auth: giba}]",
       "earlier subscriber"}};
  for (const auto& each : cases) {
    const auto error = error_of([&] { config_from(each.first); });
    EXPECT_THAT(error, HasSubstr(each.second)) << each.first;
    EXPECT_THAT(error, Not(HasSubstr(kKey.substr(0, 8))));
  }
}

TEST(Configuration, CountMakesConsecutiveSubscribersWithNumbersOfTheirOwn) {
  const auto config = config_from(
      "subscribers: [{imsi: 001010000000099, auth: giba, count: 3}, {user: a, password: b, msisdn: "
      "+15550100002}]");
  const auto& directory = config.derived<ims::Directory>();
  const auto third = directory.by_name("001010000000101@" + kDomain).value_or(ims::Subscriber{});
  EXPECT_THAT(third.associated, ElementsAre("sip:+15550100005@" + kDomain, "tel:+15550100005"));
  EXPECT_EQ(
      directory.by_identity(*sip::Uri::parse("tel:+15550100005")).value_or(ims::Subscriber{}).id,
      third.id);
  EXPECT_FALSE(directory.by_name("001010000000102"));
  EXPECT_FALSE(directory.by_name("1010000000101"));
}

}  // namespace
}  // namespace fakeims::test
