#pragma once

#include <functional>
#include <vector>

#include "fakeims/core/scenario.hpp"

namespace fakeims {

/// Finds the steps whose messages can come next, past those that take no time.
struct Lookahead {
  /// A way on: where it starts, and the step whose message decides for it.
  struct Candidate {
    std::size_t entry;
    std::size_t step;
  };

  const std::vector<Step>& steps;
  /// The `expect` steps that are not waited for.
  std::function<bool(const Step&)> skips;
  /// It also looks past actions, which a UE may run ahead of.
  bool past_actions = false;
  bool past_pauses = false;
  /// By index, the `expect` steps whose messages may come or not. May be empty.
  std::function<bool(std::size_t)> may_be_lacking{};

  std::vector<Candidate> from(const std::vector<std::size_t>& entries) const;
};

}  // namespace fakeims
