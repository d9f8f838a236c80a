#pragma once

#include "fakeims/base/recent.hpp"
#include "fakeims/core/decoder.hpp"
#include "repeats.hpp"
#include "support/nas_message.hpp"

namespace fakeims::packet_core {

/// A log also has the radio's messages, ciphered NAS, and procedures that are not known here.
inline constexpr std::string_view kNoKnownNas =
    "GSMTAP packets that hold no NAS that is known here";

/// The message in a datagram of the NAS link. The flow is seen from the network.
support::NasMessagePtr message_in(std::string_view datagram, const Flow& flow, Side sender,
                                  std::string transaction);

/// The NAS datagram of a modem's log with a header of GSMTAP version 2. Version 3 has wider fields
/// for the header's length and the type. Empty for a type that holds no NAS.
std::string as_version_2(std::string_view datagram);

/// Reports the datagrams of the NAS link, or of a modem's log, once their direction is known.
class LinkReader {
 public:
  /// `name` keeps its transactions apart from another reader's.
  LinkReader(Tap& tap, std::string_view name) : tap_(tap), name_(name) {}

  /// `frame` is that of a datagram that was held back.
  void report(const Flow& flow, std::string_view datagram, Side sender, std::uint64_t frame = 0);
  void report_gap(const Flow& flow);
  /// Whether the network would discard this datagram of a UE as a copy.
  bool is_copy(const Flow& flow, std::string_view datagram);

 private:
  static constexpr std::size_t kMaxEntries = 100'000;

  Tap& tap_;
  std::string_view name_;
  /// That of each UE's last message.
  Recent<std::string> transactions_{kMaxEntries, Duration::max()};
  Recent<bool> numbered_{kMaxEntries, kLongestOvertaking};
  std::uint64_t serial_ = 0;
};

}  // namespace fakeims::packet_core
