#pragma once

// What is printed once results are known. Each check that did not pass is shown once.

#include <functional>

#include "fakeims/result.hpp"
#include "terminal.hpp"

namespace fakeims::cli {

/// What was printed of the messages while they passed, and so is not printed again.
enum class Printed { nothing, steps, everything };

/// One result alone: its ladder, its findings and its verdict. `repeat` is a command, or empty.
void show_result(const Terminal& terminal, const RunResult& result, Printed printed,
                 const std::string& repeat = {});

/// Several results, whose verdicts have been told.
struct Outcomes {
  const std::vector<RunResult>& results;
  /// What each result is of, and the word for that.
  Strings names;
  std::string_view noun;
  Printed printed = Printed::nothing;
  /// The command that repeats the result with this index; may be empty.
  std::function<std::string(std::size_t)> repeat{};
  /// False where some verdicts got no line.
  bool all_told = true;
};

/// Under --quiet it says less as needed, so that the whole output fits in 100 lines with the
/// `lines_to_come`.
void show_groups(const Terminal& terminal, const Outcomes& outcomes, std::size_t lines_to_come);

}  // namespace fakeims::cli
