#pragma once

// Each function gives the IP packet inside a tunnel's packet, and is empty if there is none.

#include <cstdint>
#include <optional>
#include <string_view>

#include "fakeims/core/message.hpp"

namespace fakeims::capture {

inline constexpr std::uint16_t kGtpPort = 2152;
/// Where SCAT puts the IP packets and the SIP of a modem's log.
inline constexpr std::uint16_t kModemLogPort = 47290;
inline constexpr std::uint16_t kModemLogSourcePort = 13337;

/// A G-PDU (TS 29.281 5.1).
std::string_view ip_in_gtp(std::string_view bytes);
/// Who sent it, where a PDU session container comes first (TS 38.415 5.5.2).
std::optional<Side> sender_in_gtp(std::string_view bytes);
/// GRE (RFC 2784, RFC 2890) around IP, Ethernet, or ERSPAN of type I, II or III.
std::string_view ip_in_gre(std::string_view bytes);
/// VXLAN, Geneve, GRE in UDP and SCAT, each known by its destination port.
std::string_view ip_in_udp(std::uint16_t port, std::string_view bytes);
/// The name of one of these.
std::string_view tunnel_at(std::uint16_t port);

}  // namespace fakeims::capture
