#pragma once

#include <deque>

#include "runner.hpp"

namespace fakeims::cli {

struct Suite {
  const std::vector<Scenario>& scenarios;
  /// Each scenario runs this often, with the plan's seed and those after it.
  unsigned repeats = 1;
  unsigned jobs = 1;
  /// One for each job, in place of the plan's; or none.
  const std::deque<Config>& configs;
};

/// Shows each result as it is known, and returns all of them in the suite's order.
std::vector<RunResult> run_suite(const Suite& suite, const RunPlan& plan, Metrics& metrics,
                                 Terminal& terminal);

/// A line for each scenario that passed in some of its repeats, and not in others.
Strings flaky_scenarios(const std::vector<RunResult>& results, unsigned repeats);

}  // namespace fakeims::cli
