#pragma once

#include "commands.hpp"
#include "fakeims/selection.hpp"
#include "fakeims/setup.hpp"

namespace fakeims::cli {

/// What a run's operands name.
struct Selected {
  /// With those that are skipped or in another shard, whose checks a waiver may name too.
  std::vector<Scenario> all;
  /// Of this shard: indexes into `all`, and the rest.
  std::vector<std::size_t> to_run;
  std::vector<Skipped> skipped;

  /// Throws InputError.
  static Selected of(Setup& setup, const Arguments& arguments, bool reference_ue);
  /// How many were skipped, and what to declare for which of them; if `brief`, in a few lines.
  Strings skipped_lines(bool brief) const;
};

}  // namespace fakeims::cli
