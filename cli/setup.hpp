#pragma once

#include <vector>

#include "commands.hpp"
#include "fakeims/core/judge.hpp"
#include "fakeims/core/library.hpp"

namespace fakeims::cli {

inline constexpr const char* kConfigName = "fakeims.yaml";

/// The configuration keys of the program itself.
std::vector<Setting> program_settings();

/// What `run` and `serve` read before anything listens. Throws InputError or StartError.
struct Setup {
  explicit Setup(const Arguments& arguments);

  /// Refuses a waiver that names no check, and a parameter that no scenario has.
  JudgeOptions judge_options(const Arguments& arguments, const std::vector<Scenario>& scenarios);

  Plugins plugins;
  Config config;
  Library library{plugins};
  std::uint64_t seed;
};

}  // namespace fakeims::cli
