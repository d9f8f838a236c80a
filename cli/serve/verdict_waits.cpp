#include "serve/verdict_waits.hpp"

#include <algorithm>

namespace fakeims::cli {

void VerdictWaits::switched() {
  const std::lock_guard lock(mutex_);
  ++round_;
  decided_ = false;
  changed_.notify_all();
}

void VerdictWaits::decided() {
  const std::lock_guard lock(mutex_);
  decided_ = true;
  changed_.notify_all();
}

void VerdictWaits::close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  changed_.notify_all();
}

std::uint64_t VerdictWaits::round() const {
  const std::lock_guard lock(mutex_);
  return round_;
}

bool VerdictWaits::wait(std::uint64_t round, Duration longest,
                        const std::function<bool()>& client_gone) {
  using Steady = std::chrono::steady_clock;
  constexpr auto kLookEvery = std::chrono::milliseconds(500);
  const auto end = Steady::now() + longest;
  const auto over = [&] { return decided_ || closed_ || round_ != round || Steady::now() >= end; };

  std::unique_lock lock(mutex_);
  if (over()) return true;
  if (waiting_ == kMost) return false;
  ++waiting_;
  while (!changed_.wait_until(lock, std::min(end, Steady::now() + kLookEvery), over)) {
    // A client that has only closed its sending side looks the same, so it stays while there is
    // room.
    if (waiting_ > kMost / 2 && client_gone()) break;
  }
  --waiting_;
  return true;
}

}  // namespace fakeims::cli
