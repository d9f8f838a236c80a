#pragma once

#include <memory>
#include <vector>

#include "commands.hpp"
#include "fakeims/core/judge.hpp"
#include "fakeims/core/library.hpp"
#include "fakeims/core/runtime.hpp"

namespace fakeims::cli {

inline constexpr const char* kConfigName = "fakeims.yaml";

/// The configuration keys of the program itself.
std::vector<Setting> program_settings();

/// What `run` and `serve` read before anything listens. Throws InputError or StartError.
struct Setup {
  explicit Setup(const Arguments& arguments);

  /// Refuses a waiver that names no check.
  JudgeOptions judge_options(const Arguments& arguments, const std::vector<Scenario>& scenarios);

  Plugins plugins;
  Config config;
  Library library{plugins};
  std::uint64_t seed;
};

/// Holds the NAS port, which no element reads. Throws StartError.
std::unique_ptr<Port> reserve_nas_port(Runtime& runtime, const Config& config);

}  // namespace fakeims::cli
