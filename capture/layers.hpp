#pragma once

// The headers between a frame's start and an IP packet's payload.

#include <algorithm>
#include <optional>
#include <string_view>

#include "fakeims/base/address.hpp"

namespace fakeims::capture {

/// The link type of what Wireshark's "Export PDUs to File" writes.
inline constexpr unsigned kExportedPdu = 252;

inline constexpr std::uint8_t kSctp = 132;

/// Empty if there are no more bytes than that.
inline std::string_view after(std::string_view bytes, std::size_t size) {
  return bytes.substr(std::min(size, bytes.size()));
}

/// `type` is a LINKTYPE value.
bool knows_link(unsigned type);
std::string link_name(unsigned type);
/// Each is empty if there is no IP.
std::string_view ip_in_link(unsigned type, std::string_view frame);
std::string_view ip_in_ethernet(std::string_view frame);
std::string_view ip_in_ethertype(std::uint32_t type, std::string_view bytes);

Address address_at(std::string_view bytes, std::size_t offset, bool v6);

struct IpPacket {
  Address source;
  Address destination;
  std::uint8_t protocol = 0;
  std::string_view payload;
  /// The bytes of its payload that the capture left out.
  std::size_t missing = 0;

  std::uint32_t id = 0;
  std::size_t offset = 0;
  bool more = false;

  bool is_fragment() const { return more || offset != 0; }
};

std::optional<IpPacket> read_ip(std::string_view bytes);
/// Moves the payload past IPv6's extension headers, up to and including one of a fragment.
void skip_extensions(IpPacket& packet);

}  // namespace fakeims::capture
