#pragma once

#include <mutex>

#include "fakeims/result.hpp"

namespace fakeims::cli {

/// Tells from the runs of a UE's command that it cannot start at all. A command may also refuse
/// only some scenarios, so one that has ever reached the network is not given up on.
class CommandStarts {
 public:
  /// `ended` says how the command ended before the verdict, and is empty if it did not.
  bool are_hopeless_after(const RunResult& result, const std::string& ended);

 private:
  std::mutex mutex_;
  bool has_started_ = false;
  std::string last_failure_;
  unsigned alike_ = 0;
};

}  // namespace fakeims::cli
