#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "fakeims/base/address.hpp"

namespace fakeims::capture {

inline constexpr std::uint16_t kGsmtapPort = 4729;

/// A message as Wireshark exports it, behind tags in place of its lower layers.
struct ExportedPdu {
  /// The dissector that it is for, such as `sip`; or the table that picks one, such as `udp.port`.
  std::string_view dissector;
  /// What is looked up in that table.
  std::uint32_t table_key = 0;
  /// Seen from the receiver. What the tags leave out is zero.
  Flow flow;
  bool over_sctp = false;
  /// The header that it had on the NAS link, which a report's capture keeps.
  std::string_view link_header;
  std::string_view bytes;

  static std::optional<ExportedPdu> read(std::string_view frame);
  /// Set where its bytes are a whole segment of this IP protocol.
  std::uint8_t ip_protocol() const;
  /// Empty unless it is an IP packet or an Ethernet frame.
  std::string_view ip() const;
  /// These two put it behind the header by which a decoder knows it. The first is empty unless it
  /// is of S1AP or NGAP, and the second unless it is NAS.
  std::string in_sctp(std::uint64_t serial) const;
  std::string in_gsmtap() const;
};

}  // namespace fakeims::capture
