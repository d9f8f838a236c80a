#include "callback_loop.hpp"

#include <algorithm>

namespace fakeims {

void CallbackLoop::post(Callback callback, Duration delay) {
  const std::lock_guard lock(mutex_);
  posted_.push_back({std::move(callback), now() + std::min(delay, Duration::max() / 4)});
  posting_.notify_one();
}

std::size_t CallbackLoop::backlog() const {
  const std::lock_guard lock(mutex_);
  return posted_.size();
}

void CallbackLoop::run_until(const std::function<bool()>& done) {
  constexpr Duration kLongestSleep = std::chrono::milliseconds(10);
  while (!done()) {
    if (run_one_due()) continue;
    std::unique_lock lock(mutex_);
    const auto sleep = std::min(next_due().value_or(Time::max()) - now(), kLongestSleep);
    posting_.wait_for(lock, sleep, [this] { return !posted_.empty(); });
    for (auto& [callback, due] : std::exchange(posted_, {}))
      Clock::post(std::move(callback), due - now());
  }
}

}  // namespace fakeims
