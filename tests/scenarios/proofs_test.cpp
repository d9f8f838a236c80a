// Runs the files of proofs/, and requires that they leave out no check, fault or requirement.

#include <set>

#include "fakeims/core/yaml.hpp"
#include "reference/faults.hpp"
#include "rig/alteration.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

using testing::UnorderedElementsAreArray;

const std::map<std::string, Node>& proof_files() {
  static const auto kFiles = yaml_folder("scenarios/proofs");
  return kFiles;
}

const Node& remarks() { return proof_files().at("faults")["remarks"]; }

const std::vector<Node>& proofs() {
  static const auto kProofs = [] {
    std::vector<Node> all;
    for (const auto& [area, file] : proof_files())
      std::ranges::copy(file["proofs"].items(), std::back_inserter(all));
    return all;
  }();
  return kProofs;
}

/// A list may hold groups.
Strings scenarios_of(const Node& proof) {
  Strings ids;
  for (const Node* entry : proof.at("in").one_or_many()) {
    for (const auto& id : entry->texts()) ids.push_back(id);
  }
  return ids;
}

/// Null for a shipped one.
const Node* own_scenario(const std::string& id) {
  for (const auto& [area, file] : proof_files()) {
    if (const auto* own = file["scenarios"].find(id)) return own;
  }
  return nullptr;
}

bool is_shipped(const std::string& id) { return own_scenario(id) == nullptr; }

Scenario scenario_named(const std::string& id) {
  Library library(plugins());
  return is_shipped(id) ? library.select(id).at(0) : library.read_alone(*own_scenario(id));
}

Judgement judgement_of(const Node& proof, const Scenario& scenario, bool declares = true) {
  const Config config(proof["config"], plugins());
  AlteredRun run{.scenario = scenario,
                 .config = config,
                 .supports = read_capabilities(proof["ue"]),
                 .declares = read_capabilities(proof["declares"]),
                 .declares_profile = declares,
                 .fault = proof["fault"].text_or("")};
  if (const auto* time = proof.find("killed-at")) run.killed_at = time->duration();
  if (proof["alter"].empty()) return run.play_with_ladder();
  auto alteration = Alteration::read(proof["alter"]);
  run.alter = [&](std::string_view bytes) { return alteration.apply(bytes); };
  int moved = 0;
  run.move = [&](std::string_view bytes) {
    const bool moves = !proof["from"].empty() && alteration.picks(bytes);
    moved += moves ? 1 : 0;
    return moves ? Address::parse(proof["from"].text()) : std::nullopt;
  };
  auto judgement = run.play_with_ladder();
  EXPECT_GT(alteration.made + moved, 0) << "the alteration found nothing";
  return judgement;
}

/// Each fault, and for an entry without one, its first check.
std::string subject_of(const Node& proof) {
  if (const auto* fault = proof.find("fault")) return fault->text();
  return proof[proof["fails"].empty() ? "warns" : "fails"].texts().at(0);
}

/// `AREA/SUBJECT`, where the area is the name of a file.
std::set<std::string> subjects() {
  std::set<std::string> all;
  for (const auto& [area, file] : proof_files()) {
    for (const auto& proof : file["proofs"].items()) all.insert(area + "/" + subject_of(proof));
  }
  return all;
}

class Proof : public testing::TestWithParam<std::string> {};

TEST_P(Proof, FailsItsChecksAndNoOther) {
  const auto area_and_subject = split(GetParam(), '/');
  for (const auto& proof : proof_files().at(area_and_subject.at(0))["proofs"].items()) {
    if (subject_of(proof) != area_and_subject.at(1)) continue;
    proof.allow_keys({"fault", "alter", "ue", "declares", "config", "in", "fails", "warns",
                      "verdict", "says", "from", "killed-at"});
    for (const auto& id : scenarios_of(proof)) {
      SCOPED_TRACE(proof.place.brief() + " in " + id);
      const auto judgement = judgement_of(proof, scenario_named(id));
      EXPECT_EQ(to_string(judgement.verdict),
                proof["verdict"].text_or(proof["fails"].empty() ? "PASS" : "FAIL"))
          << judgement.reason;
      EXPECT_THAT(checks_with(judgement), UnorderedElementsAreArray(proof["fails"].texts()))
          << judgement.reason;
      EXPECT_THAT(judgement.reason.substr(0, judgement.reason.find('\n')),
                  HasSubstr(proof["says"].text_or("")));
      if (proof["warns"].empty()) continue;
      EXPECT_THAT(checks_with(judgement, Outcome::warn),
                  UnorderedElementsAreArray(proof["warns"].texts()));
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, Proof, testing::ValuesIn(subjects()), test_name);

bool any_proof(const std::function<bool(const Node&)>& holds) {
  return std::ranges::any_of(proofs(), holds);
}

/// Whether some use of the check is more than a warning.
bool can_fail(const std::string& id, const std::vector<Scenario>& scenarios) {
  const auto row_can = [&](const Check& check) {
    return check.id == id && (!check.warn_if || !check.warn_if->alternatives.empty());
  };
  const auto step_can = [&](const Step& step) {
    return (step.id == id && !step.warns) || std::ranges::any_of(step.checks, row_can);
  };
  return std::ranges::any_of(
      scenarios, [&](const Scenario& each) { return std::ranges::any_of(each.steps, step_can); });
}

TEST(Proofs, EveryCheckBites) {
  Library library(plugins());
  const auto scenarios = library.select("*");
  for (const auto& check : library.checks()) {
    // preamble_test.cpp proves these.
    if (check.id.starts_with("preamble.")) continue;
    const bool warning_will_do = !can_fail(check.id, scenarios);
    const bool bites = any_proof([&](const Node& proof) {
      return contains(proof["fails"].texts(), check.id) ||
             (warning_will_do && contains(proof["warns"].texts(), check.id));
    });
    const bool is_remark = remarks().find(check.id) != nullptr;
    EXPECT_NE(bites, is_remark) << check.id << " needs an entry in proofs/";
  }
}

TEST(Proofs, NoStepOrRowJudgesByARemark) {
  for (const auto& scenario : Library(plugins()).select("*")) {
    for (const auto& step : scenario.steps) {
      for (const auto& remark : remarks().entries())
        EXPECT_TRUE(step.kind == Step::Kind::not_covered || !step.has_check(remark.key))
            << remark.key;
    }
  }
}

TEST(Proofs, EveryFaultFailsAShippedScenario) {
  EXPECT_GE(ue::faults().size(), 60U);
  for (const auto& fault : ue::faults()) {
    EXPECT_TRUE(any_proof([&](const Node& proof) {
      return proof["fault"].text_or("") == fault.id && !proof["fails"].empty() &&
             proof["ue"].empty() && std::ranges::any_of(scenarios_of(proof), is_shipped);
    })) << fault.id;
  }
  for (const auto& proof : proofs())
    EXPECT_TRUE(proof["fault"].empty() || find_id(ue::faults(), proof["fault"].text()))
        << proof.place.brief();
}

TEST(Proofs, EveryScenarioFailsWithAFaultAndHasItsRequirementsProven) {
  const auto scenarios = Library(plugins()).select("*");
  EXPECT_GE(scenarios.size(), 30U);
  for (const auto& scenario : scenarios) {
    const auto is_here = [&](const Node& proof) {
      const auto ids = scenarios_of(proof);
      return contains(ids, scenario.id) || contains(ids, scenario.same_as);
    };
    EXPECT_TRUE(any_proof([&](const Node& proof) {
      return is_here(proof) && !proof["fault"].empty() && !proof["fails"].empty() &&
             proof["verdict"].empty();
    })) << scenario.id;
    EXPECT_FALSE(scenario.covers.empty()) << scenario.id;
    for (const auto& requirement : scenario.covers) {
      EXPECT_TRUE(any_proof([&](const Node& proof) {
        return is_here(proof) && (contains(proof["fails"].texts(), requirement.id) ||
                                  contains(proof["warns"].texts(), requirement.id));
      })) << scenario.id
          << ": " << requirement.id;
    }
  }
}

/// The UE is of the other kind than the scenario requires, and declares nothing.
TEST(Proofs, AnUndeclaredUeOfAnotherKindNeitherFailsNorPasses) {
  for (const auto& scenario : Library(plugins()).select("*")) {
    for (const auto& [capability, required] : scenario.requirements) {
      // Without a USIM no preamble is met, and 19.4.7 forbids by its own text what GIBA allows.
      if ((capability == "usim" && required) || (capability == "giba" && !required)) continue;
      SCOPED_TRACE(scenario.id + " " + capability);
      const auto other =
          parse_yaml("ue: {" + capability + (required ? ": false}" : ": true}"), "other");
      const auto judgement = judgement_of(other, scenario, false);
      EXPECT_EQ(judgement.verdict, Verdict::inconclusive) << judgement.reason;
    }
  }
}

}  // namespace
}  // namespace fakeims::test
