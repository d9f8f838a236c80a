#pragma once

// GoogleTest support. It needs GTest::gmock.

#include <gmock/gmock.h>
#include <gtest/gtest-spi.h>

#include <algorithm>
#include <cctype>

#include "fakeims/base/text.hpp"
#include "fakeims/fakeims.hpp"
#include "fakeims/selection.hpp"

namespace fakeims {

/// A matcher that fails prints this: the clause, expected and actual, and the ladder.
inline void PrintTo(const RunResult& result, std::ostream* out) { *out << '\n' << result; }

MATCHER(Passes, negation ? "is not PASS" : "is PASS") { return arg.verdict() == Verdict::pass; }

MATCHER(IsInconclusive, negation ? "is not INCONC" : "is INCONC") {
  return arg.verdict() == Verdict::inconclusive;
}

/// FAIL, by this check among others.
MATCHER_P(Fails, id, (negation ? "does not fail " : "fails ") + std::string(id)) {
  return arg.verdict() == Verdict::fail && contains(arg.checks(), id);
}

/// FAIL, by this check alone.
MATCHER_P(FailsOnly, id, (negation ? "does not fail only " : "fails only ") + std::string(id)) {
  return arg.verdict() == Verdict::fail && arg.checks() == Strings{id};
}

/// A scenario's id as the name of a test: `19_4_6`.
inline std::string scenario_test_name(const testing::TestParamInfo<std::string>& info) {
  auto name = info.param;
  std::replace_if(
      name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return name;
}

/// The shipped ids that fit these globs. A glob that none fits stays, so that its test fails.
inline Strings matching_scenarios(const Strings& globs) {
  Strings ids;
  for (const auto& glob : globs) {
    auto fitting = shipped_scenarios();
    std::erase_if(fitting, [&](const std::string& id) { return !glob_matches(glob, id); });
    for (const auto& id : fitting.empty() ? Strings{glob} : fitting) {
      if (!contains(ids, id)) ids.push_back(id);
    }
  }
  return ids;
}

/// Skips a test whose testbed shows that the scenario does not apply to the UE, unless `selectors`
/// has its id.
class ScenarioTest : public testing::TestWithParam<std::string> {
 protected:
  explicit ScenarioTest(const Strings& selectors) {
    if (!contains(selectors, GetParam()))
      selection_.emplace(GetParam(), [this](const Skipped& skipped) { skip(skipped); });
  }

 private:
  /// The body goes on, and what it then expects of a run that was not made is set aside.
  void skip(const Skipped& skipped) {
    if (muting_) return;
    [&] { GTEST_SKIP() << skipped.scenario << ": " << skipped.reason(); }();
    muting_.emplace(&set_aside_);
  }

  std::optional<Selection> selection_;
  testing::TestPartResultArray set_aside_;
  std::optional<testing::ScopedFakeTestPartResultReporter> muting_;
};

}  // namespace fakeims

/// One test for each shipped scenario that fits a glob. In the body that follows, `GetParam()` is
/// its id. One that a glob selects is skipped unless the testbed's UE declares what it applies to.
#define FAKEIMS_TEST_SCENARIOS(suite, ...)                                                    \
  class suite : public ::fakeims::ScenarioTest { /* NOLINT: it is a name */                   \
   protected:                                                                                 \
    suite() : ScenarioTest({__VA_ARGS__}) {}                                                  \
  };                                                                                          \
  INSTANTIATE_TEST_SUITE_P(, suite,                                                           \
                           ::testing::ValuesIn(::fakeims::matching_scenarios({__VA_ARGS__})), \
                           ::fakeims::scenario_test_name);                                    \
  TEST_P(suite, Scenario)

/// The same for all of them.
#define FAKEIMS_TEST_EACH_SCENARIO(suite) FAKEIMS_TEST_SCENARIOS(suite, "*")
