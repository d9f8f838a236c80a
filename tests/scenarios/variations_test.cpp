// Runs variations.yaml: strictness must cost no legal UE its PASS.

#include "fakeims/core/yaml.hpp"
#include "rig/alteration.hpp"

namespace fakeims::test {
namespace {

const Node& variations() {
  static const Node kVariations = load_yaml(test_file("scenarios/variations.yaml"));
  return kVariations;
}

Strings variation_groups() {
  Strings groups;
  for (const auto& group : variations().entries()) groups.push_back(group.key);
  return groups;
}

void expect_legal(const Node& variation, const Scenario& scenario) {
  std::vector<Alteration> alterations;
  for (const auto& each : variation.at("alter").items()) {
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
  for (const auto& group : variations().entries()) count += group.items().size();
  EXPECT_GE(count, 60U);
}

}  // namespace
}  // namespace fakeims::test
