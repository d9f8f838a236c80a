#pragma once

#include <map>
#include <string>

#include "fakeims/core/plugins.hpp"

namespace fakeims::report {

/// What a report says of the command that made it.
struct Origin {
  /// In words, with no key in them.
  std::string ue;
  /// As in `2025-03-01T12:00:00Z`. Empty where a seed has to repeat the report's bytes.
  std::string date;
  /// The layer of each check that has one, by which a page folds what a UE lacks.
  std::map<std::string, std::string> layers;

  /// The date is that of SOURCE_DATE_EPOCH if it is set, and else today's unless `repeatable`.
  static Origin of(const Plugins& plugins, std::string ue, bool repeatable);
};

/// A shell command with `***` for each value that looks like a key or is named like a password.
std::string without_secrets(std::string_view command);

}  // namespace fakeims::report
