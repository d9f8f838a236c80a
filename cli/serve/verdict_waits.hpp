#pragma once

#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>

#include "fakeims/base/clock.hpp"

namespace fakeims::cli {

/// The requests that wait for a verdict, each on its own thread and never on the network's.
class VerdictWaits {
 public:
  static constexpr Duration kLongest = std::chrono::hours(1);
  /// Fewer than the HTTP server has threads, so that other requests still find one.
  static constexpr std::size_t kMost = 200;

  // The network tells these three.
  void switched();
  void decided();
  void close();

  /// Counts the switches of the scenario.
  std::uint64_t round() const;
  /// Until that round has its verdict or is over. False, at once, if too many wait already.
  bool wait(std::uint64_t round, Duration longest, const std::function<bool()>& client_gone);

 private:
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::uint64_t round_ = 0;
  bool decided_ = false;
  bool closed_ = false;
  std::size_t waiting_ = 0;
};

}  // namespace fakeims::cli
