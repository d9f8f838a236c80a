#pragma once

// What /proc tells of a UE's processes.

#include <sys/types.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace fakeims::ue {

struct Process {
  pid_t id = 0;

  static std::vector<Process> all();

  /// Whether it still runs. One that only waits to be reaped does not.
  bool lives() const;
  pid_t parent() const;
  std::string name() const;
  /// The path of its program.
  std::string program() const;
  bool has_mapped(const std::string& path) const;
  std::vector<pid_t> threads() const;
};

/// How often a thread has left the processor: 0 if it has ended, and nullopt unless it sleeps.
std::optional<std::uint64_t> switches_of_sleeping(pid_t thread);

/// Whether the system call in which a thread sleeps has a timeout; nullopt if the kernel does not
/// tell.
std::optional<bool> sleeps_with_timeout(pid_t thread);

}  // namespace fakeims::ue
