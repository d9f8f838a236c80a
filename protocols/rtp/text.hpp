#pragma once

// Real-time text: T.140 in RTP (RFC 4103), with the redundancy of RFC 2198.

#include <deque>
#include <optional>

#include "fakeims/base/clock.hpp"
#include "rtp/packet.hpp"
#include "sdp/session.hpp"

namespace fakeims::rtp {

/// The payload types of one end's m=text.
struct TextFormat {
  unsigned t140 = 0;
  std::optional<unsigned> red;
  /// Characters a second that it can take.
  unsigned cps = 30;

  /// Nullopt if it has no t140/1000.
  static std::optional<TextFormat> of(const sdp::Media& text);
};

class TextReceiver {
 public:
  /// So much of the end of what was typed is kept.
  static constexpr std::size_t kMaxTyped = 4096;

  /// What the packet adds, with U+FFFD where text was lost or is not UTF-8. One that is late adds
  /// nothing.
  Result<std::string> take(std::string_view packet, const TextFormat& format);
  /// As a screen shows it: what was erased is gone, and lines end in a line feed.
  const std::string& typed() const { return typed_; }

 private:
  void type(std::string_view text);

  std::optional<std::uint16_t> sequence_;
  std::uint32_t ssrc_ = 0;
  std::string typed_;
};

class TextSender {
 public:
  /// RFC 4103 5.1.
  static constexpr Duration kInterval = std::chrono::milliseconds(300);
  static constexpr std::size_t kMaxWaiting = 16384;

  struct Packet {
    std::string bytes;
    /// What is new in it.
    std::string text;
  };

  explicit TextSender(std::uint32_t ssrc) : header_{.ssrc = ssrc} {}

  /// False if too much is waiting. A line feed is sent as U+2028, the new line of T.140.
  bool add(std::string_view text);
  /// To be called every kInterval. Nullopt once all text has been sent, and sent again.
  std::optional<Packet> next(const TextFormat& format, Time now);

 private:
  struct Block {
    std::string text;
    std::uint32_t timestamp = 0;
  };

  std::string take_text(const TextFormat& format, Time now);

  Header header_;
  std::string waiting_;
  /// The two generations before the next.
  std::deque<Block> sent_{2};
  bool idle_ = true;
  /// When each character was sent that still counts against the receiver's rate.
  std::deque<Time> recent_;
};

}  // namespace fakeims::rtp
