#include "check/wire_clock.hpp"

#include <algorithm>

namespace fakeims::cli {
namespace {

using namespace std::chrono_literals;

/// Two interfaces may stamp their frames this much out of order.
constexpr Duration kJitter = 50ms;
/// No transaction lasts as long.
constexpr Duration kLongestExchange = 5min;
/// After a longer silence, the clock was more likely set.
constexpr Duration kLongestRest = 24h;
constexpr Duration kLongestLoneTail = 10min;

bool keeps_step(const FrameTime& earlier, const FrameTime& later) {
  return std::chrono::abs((later.stamp - earlier.stamp) - (later.time - earlier.time)) <= kJitter;
}

}  // namespace

WireClock::Reading WireClock::read(const FrameTime& frame, bool prompt) const {
  if (!last_) return {first_.value_or(frame.time)};
  const auto passed = frame.time - last_->frame.time;
  const auto stamped = frame.stamp - last_->frame.stamp;
  if (keeps_step(last_->frame, frame)) {
    if (passed <= (prompt ? kLongestExchange : kLongestRest)) return {last_->time + passed};
    return {last_->time, "the capture's clock leaps ahead"};
  }
  // The frame before was a stray one.
  if (sound_ && keeps_step(sound_->frame, frame))
    return {std::max(last_->time, sound_->time + (frame.time - sound_->frame.time))};
  return {last_->time + std::clamp(stamped, Duration{}, std::max(passed, {})),
          "the capture's times do not fit the order of its frames"};
}

WireClock::Reading WireClock::move_to(const FrameTime& frame, bool prompt) {
  const auto reading = read(frame, prompt);
  last_ = Mark{frame, reading.time};
  if (reading.doubt.empty()) sound_ = last_;
  return reading;
}

Time WireClock::time_at(const FrameTime& frame) const {
  if (!last_) return frame.time;
  const auto passed = std::max(frame.time - last_->frame.time, {});
  const auto stamped = frame.stamp - std::min(last_->frame.stamp, sound_->frame.stamp);
  return last_->time + std::clamp(stamped, Duration{}, passed);
}

void CaptureEnd::see(const FrameTime& frame) {
  before_ = latest_.number != 0 ? latest_ : frame;
  latest_ = frame;
}

bool CaptureEnd::is_doubtful() const {
  return latest_.time - before_.time > kLongestLoneTail || latest_.stamp < before_.stamp - kJitter;
}

FrameTime CaptureEnd::last(Duration silence) const {
  if (latest_.time - before_.time > kLongestLoneTail) return before_;
  return {latest_.number, latest_.time + silence, std::max(latest_.stamp, before_.stamp) + silence};
}

}  // namespace fakeims::cli
