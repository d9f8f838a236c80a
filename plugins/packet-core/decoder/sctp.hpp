#pragma once

#include <map>
#include <string>
#include <vector>

#include "fakeims/base/recent.hpp"
#include "fakeims/core/decoder.hpp"

namespace fakeims::packet_core {

inline constexpr std::uint8_t kSctp = 132;

/// Gives each user message of a capture's SCTP associations once (RFC 9260). A procedure waits for
/// its answers, so messages are given as they come, whatever their TSN.
class SctpMessages {
 public:
  struct UserMessage {
    /// The payload protocol identifier.
    std::uint32_t protocol = 0;
    std::string bytes;
  };
  struct Packet {
    /// Seen from the receiver.
    Flow flow;
    std::vector<UserMessage> messages;
    /// It shows that the capture lacks data of its association.
    bool loss = false;
  };

  Packet take(const Payload& payload, Time now);

 private:
  static constexpr std::size_t kMaxDirections = 1024;
  static constexpr std::size_t kMaxChunks = 200'000;
  /// What may wait for the rest of its message, in one direction.
  static constexpr std::size_t kMaxWaiting = 128 << 10;

  struct Fragment {
    bool begins = false;
    bool ends = false;
    std::string bytes;
  };
  struct Direction {
    std::uint32_t tag = 0;
    /// The TSN up to which losses have been looked for.
    std::uint32_t accounted = 0;
    std::map<std::uint32_t, Fragment> waiting{};
    std::size_t cost = 0;
  };

  void take_data(Packet& packet, std::uint32_t tag, std::string_view chunk, Time now);
  static std::optional<std::string> reassemble(Direction& direction, std::uint32_t tsn);
  /// Whether the peer acknowledges a TSN that the capture does not have.
  bool acknowledges_unseen(const Flow& flow, std::uint32_t cumulative, Time now);

  Recent<Direction> directions_{kMaxDirections, Duration::max()};
  /// Neither has the addresses, since a chunk may come again on another path, or behind a NAT.
  RecentKeys chunks_{kMaxChunks, std::chrono::minutes(2)};
  RecentKeys tsns_{kMaxChunks, Duration::max()};
};

}  // namespace fakeims::packet_core
