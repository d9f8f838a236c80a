#pragma once

#include <functional>

#include "capture/file.hpp"
#include "fakeims/core/judge.hpp"
#include "fakeims/core/plugins.hpp"
#include "fakeims/result.hpp"

namespace fakeims::cli {

struct CapturePlan {
  const Scenario& scenario;
  /// The scenario's steps are default messages, in no order.
  bool each_message = false;
  JudgeOptions judging{};
  /// An identity or an address; empty for every UE.
  std::string subscriber{};
  /// Gets each event that is judged. May be empty.
  std::function<void(const Event&)> on_event{};
  /// Hears that the times put a UE's frames in another order than the file has. May be empty.
  std::function<void()> on_reordered{};
};

/// The file of default messages that `check` uses with no scenario.
std::string default_messages_file();

/// Reads the file to its end. There is at least one result, and its events refer to the plugins
/// and the configuration.
std::vector<RunResult> judge_capture(capture::File& file, const Plugins& plugins,
                                     const Config& config, CapturePlan plan);

}  // namespace fakeims::cli
