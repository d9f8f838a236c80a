#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>

#include "fakeims/base/clock.hpp"

namespace fakeims {

/// The user's callbacks and timers on real time. They run on the thread that calls `run_until`, so
/// one that blocks does not hold up the network. Any thread may call `post` and `now`.
class CallbackLoop final : public Clock {
 public:
  explicit CallbackLoop(const Clock& network) : network_(network) {}

  Time now() const override { return network_.now(); }
  void post(Callback callback, Duration delay = {}) override;
  /// How many posted callbacks the loop has not come to yet.
  std::size_t backlog() const;
  /// `done` is also asked while nothing happens, since another thread may bring it about.
  void run_until(const std::function<bool()>& done);

 private:
  struct Posted {
    Callback callback;
    Time due;
  };

  const Clock& network_;
  mutable std::mutex mutex_;
  std::condition_variable posting_;
  std::deque<Posted> posted_;
};

}  // namespace fakeims
