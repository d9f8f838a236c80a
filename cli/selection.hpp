#pragma once

#include "commands.hpp"
#include "fakeims/selection.hpp"
#include "fakeims/setup.hpp"

namespace fakeims::cli {

/// What a run's operands name.
struct Selected {
  std::vector<Scenario> scenarios;
  std::vector<Skipped> skipped;
  /// With those that are skipped, whose checks a waiver may name too.
  std::vector<Scenario> all;

  /// Throws InputError.
  static Selected of(Setup& setup, const Arguments& arguments, bool reference_ue);
  /// Every N-th of each list, from the I-th on.
  Selected shard(const std::string& i_of_n) const;
  /// How many were skipped, and what to declare for which of them.
  Strings skipped_lines() const;
};

}  // namespace fakeims::cli
