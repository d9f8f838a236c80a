#include "tunnels.hpp"

#include <bit>

#include "fakeims/base/packet.hpp"
#include "layers.hpp"

namespace fakeims::capture {
namespace {

using packet::number_at;

enum : std::uint16_t {
  kGreInUdp = 4754,
  kVxlan = 4789,
  kVxlanGpe = 4790,
  kGeneve = 6081,
  kVxlanOfLinux = 8472
};

std::string_view ip_in_protocol(std::uint32_t ethertype, std::string_view bytes) {
  constexpr std::uint32_t kBridgedEthernet = 0x6558;
  return ethertype == kBridgedEthernet ? ip_in_ethernet(bytes) : ip_in_ethertype(ethertype, bytes);
}

/// Its header says whether a platform's own follows, and whether Ethernet or IP is mirrored.
std::string_view ip_in_erspan_3(std::string_view bytes) {
  const auto flags = number_at(bytes, 10, 2);
  const auto mirrored = after(bytes, (flags & 1) != 0 ? 20 : 12);
  return (flags >> 10 & 0x1f) == 2 ? mirrored : ip_in_ethernet(mirrored);
}

/// With its P flag, the header names the next protocol.
std::string_view ip_in_vxlan_gpe(std::string_view bytes) {
  enum : std::uint32_t { kNextIpv4 = 1, kNextIpv6 = 2, kNextEthernet = 3 };
  const auto next =
      (number_at(bytes, 0, 1) & 4) != 0 ? number_at(bytes, 3, 1) : std::uint32_t{kNextEthernet};
  if (next == kNextEthernet) return ip_in_ethernet(after(bytes, 8));
  return next == kNextIpv4 || next == kNextIpv6 ? after(bytes, 8) : std::string_view{};
}

}  // namespace

std::string_view ip_in_gtp(std::string_view bytes) {
  const auto flags = number_at(bytes, 0, 1);
  if ((flags & 0xf0) != 0x30 || number_at(bytes, 1, 1) != 0xff) return {};
  std::size_t size = (flags & 7) == 0 ? 8 : 12;
  // Each extension header ends with the type of the next.
  while ((flags & 4) != 0 && number_at(bytes, size - 1, 1) != 0) {
    const std::size_t words = number_at(bytes, size, 1);
    if (words == 0) return {};
    size += 4 * words;
  }
  return after(bytes, size);
}

std::optional<Side> sender_in_gtp(std::string_view bytes) {
  if ((number_at(bytes, 0, 1) & 4) == 0 || number_at(bytes, 11, 1) != 0x85) return std::nullopt;
  return number_at(bytes, 13, 1) >> 4 == 0 ? Side::network : Side::ue;
}

std::string_view ip_in_gre(std::string_view bytes) {
  enum : std::uint32_t { kChecksum = 0x8000, kRouting = 0x4000, kKey = 0x2000, kSequence = 0x1000 };
  enum : std::uint32_t { kVersion = 7, kErspan = 0x88be, kErspan3 = 0x22eb };
  const auto flags = number_at(bytes, 0, 2);
  const auto protocol = number_at(bytes, 2, 2);
  if ((flags & kRouting) != 0 || (flags & kVersion) != 0) return {};
  const auto inner = after(bytes, 4 + 4 * std::popcount(flags & (kChecksum | kKey | kSequence)));
  // Type I has neither a sequence number nor a header of its own.
  if (protocol == kErspan) return ip_in_ethernet(after(inner, (flags & kSequence) != 0 ? 8 : 0));
  return protocol == kErspan3 ? ip_in_erspan_3(inner) : ip_in_protocol(protocol, inner);
}

std::string_view ip_in_udp(std::uint16_t port, std::string_view bytes) {
  const auto first = number_at(bytes, 0, 1);
  switch (port) {
    case kVxlan:
    case kVxlanOfLinux:
      return (first & 0x08) != 0 ? ip_in_ethernet(after(bytes, 8)) : std::string_view{};
    case kVxlanGpe:
      return ip_in_vxlan_gpe(bytes);
    case kGeneve:
      return first < 0x40 ? ip_in_protocol(number_at(bytes, 2, 2), after(bytes, 8 + 4 * first))
                          : std::string_view{};
    case kGreInUdp:
      return ip_in_gre(bytes);
    case kModemLogPort:
      // No SIP message begins with E, or with a small letter.
      return first == 0x45 || first >> 4 == 6 ? bytes : std::string_view{};
    default:
      return {};
  }
}

std::string_view tunnel_at(std::uint16_t port) {
  if (port == kModemLogPort) return "a modem log";
  if (port == kGeneve) return "Geneve";
  return port == kGreInUdp ? "GRE" : "VXLAN";
}

}  // namespace fakeims::capture
