#pragma once

#include <memory>
#include <string>
#include <vector>

#include "fakeims/setup.hpp"

namespace fakeims::ue {
class AtLine;
}

namespace fakeims::cli {

class CommandStarts;
class Terminal;

struct UeChoice {
  enum class Kind { reference, exec, at, manual };

  Kind kind = Kind::reference;
  /// The reference UE's fault, or the command.
  std::string detail;
  Carrier carrier = Carrier::udp;
  bool real_time = false;
  std::shared_ptr<ue::AtLine> modem{};
};

struct RunPlan {
  const Plugins& plugins;
  const Config& config;
  UeChoice ue;
  JudgeOptions judging;
  std::uint64_t seed = 0;
  /// On the terminal, as they are done.
  bool shows_steps = true;
  /// With it, a command that cannot start makes the result `not_started`.
  CommandStarts* starts = nullptr;
};

/// Runs one scenario on a fresh network with a fresh UE. `terminal` may be null.
RunResult run_scenario(const Scenario& scenario, const RunPlan& plan, Metrics& metrics,
                       Terminal* terminal = nullptr);

}  // namespace fakeims::cli
