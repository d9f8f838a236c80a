#include "drivers/speed.hpp"

#include <algorithm>
#include <thread>

#include "drivers/ue_clock.hpp"

namespace fakeims::ue {
namespace {

constexpr Duration kShortestNap{50};
/// A packet waits no longer than this to be read.
constexpr Duration kLongestNap{1000};
/// A UE's thread sleeps for as long as it can at full speed, so it is late by what is saved up.
constexpr Duration kMostSaved{10'000};

}  // namespace

Duration Speed::may_skip(Duration free) {
  const Duration room = ue_ != nullptr ? std::min(free, ue_->idle_for()) : free;
  const auto real =
      std::chrono::duration_cast<Duration>(std::chrono::steady_clock::now() - earned_at_);
  earned_at_ += real;
  earned_ += real * (factor_ - 1);
  if (ue_ != nullptr) earned_ = std::min(earned_, kMostSaved * (factor_ - 1));

  if (room <= Duration{}) {
    busy_nap_ = std::clamp(busy_nap_ * 2, kShortestNap, kLongestNap);
    std::this_thread::sleep_for(std::min(busy_nap_, free));
    return {};
  }
  busy_nap_ = {};
  const Duration step = std::min(room, kLongestNap * (factor_ - 1));
  if (earned_ >= step) return std::min(room, earned_);
  std::this_thread::sleep_for((step - earned_) / (factor_ - 1));
  return {};
}

void Speed::skipped(Duration time) {
  earned_ -= time;
  if (ue_ != nullptr) ue_->skip(time);
}

}  // namespace fakeims::ue
