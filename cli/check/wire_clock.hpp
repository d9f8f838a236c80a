#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "fakeims/base/clock.hpp"

namespace fakeims::cli {

/// When a frame was captured.
struct FrameTime {
  std::uint64_t number = 0;
  /// Since the file's first frame. It never goes back, so a wrong stamp of any frame may have
  /// moved it.
  Time time{};
  /// Since 1970, as the file has it.
  Duration stamp{};
};

/// A clock that only the frames of a UE's wire move, and that tells which of them to distrust.
class WireClock {
 public:
  struct Reading {
    Time time{};
    /// Why the time since the frame before is not known; empty if it is. The text is static.
    std::string_view doubt{};
  };

  /// Its first frame is to have this time.
  explicit WireClock(std::optional<Time> first = {}) : first_(first) {}

  /// `prompt` says that the frame cannot have come long after the one before.
  Reading read(const FrameTime& frame, bool prompt = false) const;
  Reading move_to(const FrameTime& frame, bool prompt = false);
  /// Its time at a later frame of the file, where nothing else is known of that.
  Time time_at(const FrameTime& frame) const;

 private:
  struct Mark {
    FrameTime frame;
    Time time{};
  };

  std::optional<Time> first_;
  std::optional<Mark> last_;
  /// The last frame that was not in doubt.
  std::optional<Mark> sound_;
};

/// How long the capturing went on, as far as the file's last frames vouch for it.
class CaptureEnd {
 public:
  void see(const FrameTime& frame);
  /// `silence` is what the file says has passed since its last frame.
  FrameTime last(Duration silence) const;
  /// The last frame is so much later than all others that its time may be wrong.
  bool is_doubtful() const;

 private:
  FrameTime latest_;
  FrameTime before_;
};

}  // namespace fakeims::cli
