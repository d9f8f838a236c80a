#include "time_order.hpp"

#include <algorithm>
#include <tuple>
#include <vector>

namespace fakeims::capture {
namespace {

using namespace std::chrono_literals;

/// A packet that is out of order has a stray time if no other is this near to it.
constexpr Duration kCompany = 2s;
/// Packets are of one stretch of time while no gap between them is longer.
constexpr Duration kLongestGap = 10s;
/// No writer holds a packet back for longer.
constexpr Duration kLongestDelay = 10min;
/// A first packet this long before the second was stamped before the clock was set.
constexpr Duration kUnsetClock = 24h;

Duration stamp_of(const TimeOrder::Placed& placed) { return placed.record.stamp; }

/// Where each stretch of these sorted times begins.
std::vector<Duration> stretches_of(const std::vector<Duration>& stamps) {
  std::vector<Duration> starts;
  for (std::size_t index = 0; index < stamps.size(); ++index) {
    if (index == 0 || stamps[index] - stamps[index - 1] > kLongestGap)
      starts.push_back(stamps[index]);
  }
  return starts;
}

}  // namespace

void TimeOrder::add(Record record) {
  bytes_ += record.bytes.size() + record.remark.size();
  held_.push_back({std::move(record)});
}

const TimeOrder::Placed* TimeOrder::front() {
  if (held_.empty()) return nullptr;
  if (ready_ == 0) {
    if (!std::ranges::is_sorted(held_, {}, stamp_of)) arrange();
    if (!last_ && held_.size() > 1 && stamp_of(held_[1]) - stamp_of(held_[0]) > kUnsetClock)
      held_[0].stray = !held_[1].stray;
    ready_ = is_full() ? (held_.size() + 1) / 2 : held_.size();
    set_times();
  }
  return &held_.front();
}

TimeOrder::Placed TimeOrder::pop() {
  auto placed = std::move(held_.front());
  held_.pop_front();
  --ready_;
  bytes_ -= placed.record.bytes.size() + placed.record.remark.size();
  return placed;
}

void TimeOrder::arrange() {
  std::vector<Duration> stamps(held_.size());
  std::ranges::transform(held_, stamps.begin(), stamp_of);
  std::ranges::sort(stamps);
  mark_strays(stamps);
  if (!sorts_) return;

  // A step back into a stretch that the file has shown is a late packet. Any other is the clock's,
  // and no packet moves across it.
  const auto starts = stretches_of(stamps);
  std::vector<bool> shown(starts.size());
  std::vector<std::tuple<std::size_t, Duration, std::size_t>> keys;
  std::size_t steps = 0;
  const Record* before = nullptr;
  for (const auto& each : held_) {
    if (!each.stray) {
      const auto& record = each.record;
      const auto stretch = std::ranges::upper_bound(starts, record.stamp) - starts.begin() - 1;
      const auto back = before != nullptr && before->section == record.section
                            ? before->stamp - record.stamp
                            : Duration{};
      if (back > kLongestDelay || (back > kLongestGap && !shown[stretch])) ++steps;
      shown[stretch] = true;
      before = &record;
    }
    keys.emplace_back(steps, before != nullptr ? before->stamp : Duration::min(), keys.size());
  }
  std::ranges::sort(keys);
  std::deque<Placed> sorted;
  for (const auto& key : keys) sorted.push_back(std::move(held_[std::get<2>(key)]));
  held_ = std::move(sorted);
}

/// A stray time is alone, and outside those of its two neighbours, which are in order.
void TimeOrder::mark_strays(const std::vector<Duration>& stamps) {
  auto before = last_ ? *last_ - ahead_ : Duration::min();
  for (std::size_t index = 0; index < held_.size(); ++index) {
    const auto stamp = stamp_of(held_[index]);
    const auto after = index + 1 < held_.size() ? stamp_of(held_[index + 1]) : Duration::max();
    const auto near = std::ranges::upper_bound(stamps, stamp + kCompany) -
                      std::ranges::lower_bound(stamps, stamp - kCompany);
    held_[index].stray = (near == 1 || !sorts_) &&
                         (before <= after || before - after <= kCompany) &&
                         (stamp < before || stamp > after);
    if (!held_[index].stray) before = stamp;
  }
}

void TimeOrder::set_times() {
  if (!last_) {
    const auto first = std::ranges::find(held_, false, &Placed::stray);
    last_ = stamp_of(first != held_.end() ? *first : held_.front());
  }
  for (std::size_t index = 0; index < ready_; ++index) {
    auto& each = held_[index];
    if (!each.stray) {
      const auto back = *last_ - (stamp_of(each) + ahead_);
      // The bound keeps a clock that leaps to and fro from adding up without end.
      if (back > kLongestGap) ahead_ = std::min<Duration>(ahead_ + back, 1'000'000h);
      last_ = std::max(*last_, stamp_of(each) + ahead_);
    }
    each.time = *last_;
  }
}

}  // namespace fakeims::capture
