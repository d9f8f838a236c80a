// Runs the files of variations/: strictness must cost no legal UE its PASS.

#include "fakeims/core/yaml.hpp"
#include "rig/alteration.hpp"

namespace fakeims::test {
namespace {

/// Each file's groups, as `FILE/GROUP`.
const std::map<std::string, Node>& variations() {
  static const auto kGroups = [] {
    std::map<std::string, Node> groups;
    for (const auto& [area, file] : yaml_folder("scenarios/variations")) {
      for (const auto& group : file.entries()) groups.emplace(area + "/" + group.key, group);
    }
    return groups;
  }();
  return kGroups;
}

Strings variation_groups() {
  Strings names;
  for (const auto& [name, group] : variations()) names.push_back(name);
  return names;
}

void expect_legal(const Node& variation, const Scenario& scenario) {
  std::vector<Alteration> alterations;
  for (const auto& each : variation["alter"].items()) {
    alterations.push_back(Alteration::read(each));
    alterations.back().everywhere = true;
  }
  const Config config(variation["config"], plugins());
  const AlteredRun run{.scenario = scenario,
                       .config = config,
                       .supports = read_capabilities(variation["ue"]),
                       .alter = [&](std::string_view bytes) {
                         std::string text(bytes);
                         for (auto& alteration : alterations) text = alteration.apply(text);
                         return text;
                       }};
  const auto judgement = run.play_with_ladder();
  for (const auto& alteration : alterations)
    EXPECT_GT(alteration.made, 0) << "an alteration found nothing";
  EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
  EXPECT_THAT(checks_with(judgement, Outcome::warn),
              testing::UnorderedElementsAreArray(variation["warns"].texts()));
}

class Variation : public testing::TestWithParam<std::string> {};

TEST_P(Variation, PassesWithNoWarningButThoseListed) {
  Library library(plugins());
  for (const auto& variation : variations().at(GetParam()).items()) {
    variation.allow_keys({"is", "in", "alter", "ue", "config", "warns"});
    for (const auto& id : variation.at("in").texts()) {
      SCOPED_TRACE(variation.place.brief() + " in " + id + ": " + variation.at("is").text());
      expect_legal(variation, library.select(id).at(0));
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, Variation, testing::ValuesIn(variation_groups()), test_name);

TEST(Variations, AreAtLeastSixty) {
  std::size_t count = 0;
  for (const auto& [name, group] : variations()) count += group.items().size();
  EXPECT_GE(count, 60U);
}

}  // namespace
}  // namespace fakeims::test
