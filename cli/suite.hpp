#pragma once

#include <deque>

#include "runner.hpp"
#include "selection.hpp"

namespace fakeims::cli {

struct Suite {
  const Selected& selected;
  /// Each scenario runs this often, with the plan's seed and those after it.
  unsigned repeats = 1;
  unsigned jobs = 1;
  /// One for each job, in place of the plan's; or none.
  const std::deque<Config>& configs;

  std::size_t size() const { return selected.to_run.size() * repeats; }
  /// Of the result with this index.
  const Scenario& scenario(std::size_t index) const {
    return selected.all[selected.to_run[index / repeats]];
  }
};

/// Tells each verdict of several as it is known, and returns all results in the suite's order.
std::vector<RunResult> run_suite(const Suite& suite, const RunPlan& plan, Metrics& metrics,
                                 Terminal& terminal);

/// A line for each scenario that passed in some of its repeats, and not in others; if `brief`, for
/// the first few.
Strings flaky_scenarios(const std::vector<RunResult>& results, unsigned repeats, bool brief);

}  // namespace fakeims::cli
