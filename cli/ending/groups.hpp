#pragma once

#include <span>

#include "fakeims/result.hpp"

namespace fakeims::cli {

/// One check that did not pass, or one reason for an INCONC, with all the results that it hit.
struct Group {
  /// The check, or the kind of reason.
  std::string name;
  /// What is shown of it; null for a reason.
  const Finding* example = nullptr;
  /// Indexes of results: the example's, and all in their order.
  std::size_t example_result = 0;
  std::vector<std::size_t> hits;

  bool fails() const { return example == nullptr || example->outcome == Outcome::fail; }
};

/// Failures, then reasons, warnings and waived checks, each kind in the order of appearance. The
/// groups point into the results.
std::vector<Group> groups_of(std::span<const RunResult> results);

/// Whether the run ended before this one's turn.
bool was_not_run(const RunResult& result);
inline constexpr const char* kNotRun = "not run";

/// Whether both are one kind of mistake.
bool is_alike(const Finding& a, const Finding& b);

}  // namespace fakeims::cli
