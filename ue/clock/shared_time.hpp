#pragma once

// What fakeims and the library that it preloads into a UE share, in a file that both map.

#include <array>
#include <atomic>
#include <cstdint>
#include <limits>

namespace fakeims::ue {

/// Nanoseconds. As a point in time, it is CLOCK_MONOTONIC with the skipped time added.
using Nanos = std::int64_t;
constexpr Nanos kForever = std::numeric_limits<Nanos>::max() / 4;

struct SharedTime {
  /// The environment variable that names the file.
  static constexpr const char* kVariable = "FAKEIMS_CLOCK";

  /// A thread's latest wait with a timeout. The thread is 0 where the place is free.
  struct Wait {
    std::atomic<std::int32_t> thread;
    /// 0 while it does not wait.
    std::atomic<Nanos> due;
  };

  /// The clock is never faster than this.
  std::uint32_t speed;
  std::atomic<Nanos> skipped;
  /// It has a timeout that the kernel keeps, and that nothing shows from outside.
  std::atomic<bool> uses_kernel_timeout;
  std::array<Wait, 1024> waits;
  /// Counts the signals of condition variables, by a hash of their addresses.
  std::array<std::atomic<std::uint32_t>, 4093> signals;
};

}  // namespace fakeims::ue
