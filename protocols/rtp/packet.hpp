#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "fakeims/base/result.hpp"

namespace fakeims::rtp {

/// RFC 3550 5.1.
struct Header {
  unsigned payload_type = 0;
  std::uint16_t sequence = 0;
  std::uint32_t timestamp = 0;
  std::uint32_t ssrc = 0;
  /// Of a packet that was read.
  std::size_t payload_size = 0;
  std::size_t payload_offset = 0;

  /// The padding of SRTP cannot be read.
  static Result<Header> parse(std::string_view bytes, bool encrypted = false);
  std::string packet(std::string_view payload) const;
};

/// An empty datagram or STUN, which only keep a path open (RFC 6263 4).
bool is_keep_alive(std::string_view bytes);
/// Also on the port of RTP (RFC 5761 4).
bool is_rtcp(std::string_view bytes);
/// The same RTP packet from another source.
std::string with_ssrc(std::string_view bytes, std::uint32_t ssrc);

}  // namespace fakeims::rtp
