#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "formats/records.hpp"

namespace fakeims::capture {

/// Puts the packets of one file in the order of their times, as far as they are held at once. Where
/// it is the time that is wrong, and not the place, the file's order stays.
class TimeOrder {
 public:
  /// What is held at most. A packet can move by half of that.
  static constexpr std::size_t kMaxFrames = 32768;
  static constexpr std::size_t kMaxBytes = 16 << 20;

  struct Placed {
    Record record;
    /// Its stamp, but without stray times and the steps back of the clock. It never goes back.
    Duration time{};
    bool stray = false;
  };

  /// It holds one in `shares` of the maximum. Unless it `sorts`, every time that is out of order is
  /// a stray one.
  explicit TimeOrder(std::size_t shares, bool sorts = true) : shares_(shares), sorts_(sorts) {}

  bool wants_more() const { return ready_ == 0 && !is_full(); }
  void add(Record record);
  /// The earliest packet, once no more are wanted or there are no more; null if none is held.
  const Placed* front();
  Placed pop();

 private:
  bool is_full() const {
    return held_.size() >= kMaxFrames / shares_ || bytes_ >= kMaxBytes / shares_;
  }
  void arrange();
  void mark_strays(const std::vector<Duration>& stamps);
  void set_times();

  std::size_t shares_;
  bool sorts_;
  std::deque<Placed> held_;
  std::size_t bytes_ = 0;
  /// So many at the front have their place and their time.
  std::size_t ready_ = 0;
  /// The last time that was set, and how far that is ahead of the file's clock.
  std::optional<Duration> last_;
  Duration ahead_{};
};

}  // namespace fakeims::capture
