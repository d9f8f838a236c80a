#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "clock/shared_time.hpp"
#include "drivers/processes.hpp"
#include "fakeims/base/clock.hpp"
#include "fakeims/base/text.hpp"

namespace fakeims::ue {

/// The clock of a UE's command, which follows ours through a preloaded library.
class UeClock {
 public:
  /// Throws StartError.
  explicit UeClock(unsigned speed);
  UeClock(const UeClock&) = delete;
  UeClock& operator=(const UeClock&) = delete;
  ~UeClock();

  /// What the command needs in its environment, as `NAME=VALUE`.
  Strings environment() const;
  unsigned speed() const { return shared_->speed; }
  void follow(pid_t leader) { leader_ = leader; }

  /// How long every thread of the command will still sleep, if nothing is sent to it.
  Duration idle_for();
  void skip(Duration time);
  /// A message has come from the UE, so the command should have run.
  void heard();
  /// Why the UE does not follow; empty as long as it does.
  const std::string& lost() const { return lost_; }

 private:
  /// A number that changes whenever a thread runs; nullopt while one does.
  std::optional<std::uint64_t> activity() const;
  void find_threads();
  /// Sets `due_`. Returns what keeps the UE from following, if anything.
  std::string read_waits();

  std::filesystem::path folder_;
  SharedTime* shared_ = nullptr;
  pid_t leader_ = 0;
  /// The command's processes, each with the program that was seen to follow.
  std::map<pid_t, std::string> members_;
  std::set<pid_t> others_;
  std::vector<pid_t> threads_;
  /// The activity when `due_` was read, and at the last skip.
  std::optional<std::uint64_t> read_at_;
  std::optional<std::uint64_t> skipped_at_;
  Nanos due_ = 0;
  std::string lost_;
};

}  // namespace fakeims::ue
