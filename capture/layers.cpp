#include "layers.hpp"

#include <algorithm>
#include <array>

#include "fakeims/base/packet.hpp"

namespace fakeims::capture {
namespace {

using packet::number_at;

constexpr std::size_t kIpv4Header = 20;
constexpr std::size_t kIpv6Header = 40;

enum Link : unsigned {
  kBsdLoopback = 0,
  kEthernet = 1,
  kPpp = 9,
  kRawOfLinux = 12,
  kRawOfOpenBsd = 14,
  kPppInHdlc = 50,
  kRaw = 101,
  kOpenBsdLoopback = 108,
  kCooked = 113,
  kRawIpv4 = 228,
  kRawIpv6 = 229,
  kNflog = 239,
  kPktap = 258,
  kCookedV2 = 276,
};

std::uint32_t little_endian_at(std::string_view bytes, std::size_t offset) {
  return __builtin_bswap32(number_at(bytes, offset, 4));
}

/// RFC 1661 2 and RFC 1662 3.1: the address, the control field and a zero may be left out.
std::string_view ip_in_ppp(std::string_view bytes) {
  if (number_at(bytes, 0, 2) == 0xff03) bytes = after(bytes, 2);
  if (number_at(bytes, 0, 1) == 0) bytes = after(bytes, 1);
  const auto protocol = number_at(bytes, 0, 1);
  return protocol == 0x21 || protocol == 0x57 ? after(bytes, 1) : std::string_view{};
}

/// Attributes of a length and a type, in the byte order of the machine that captured them.
std::string_view ip_in_nflog(std::string_view bytes) {
  constexpr std::uint32_t kPayload = 9;
  for (bytes = after(bytes, 4); bytes.size() >= 4;) {
    const bool big = bytes[2] == 0;
    const auto size = big ? number_at(bytes, 0, 2) : little_endian_at(bytes, 0) & 0xffff;
    if (size < 4) break;
    if (number_at(bytes, big ? 3 : 2, 1) == kPayload) return bytes.substr(4, size - 4);
    bytes = after(bytes, (size + 3) / 4 * 4);
  }
  return {};
}

/// A sender whose card cuts its segments may leave the length at 0.
void set_payload(IpPacket& packet, std::string_view rest, std::size_t length) {
  packet.payload = length == 0 ? rest : rest.substr(0, length);
  packet.missing = length - std::min(length, rest.size());
}

}  // namespace

bool knows_link(unsigned type) {
  constexpr std::array kKnown{
      kBsdLoopback,     kEthernet, kPpp,     kRawOfLinux, kRawOfOpenBsd, kPppInHdlc, kRaw,
      kOpenBsdLoopback, kCooked,   kRawIpv4, kRawIpv6,    kNflog,        kPktap,     kCookedV2};
  return type == kExportedPdu || std::ranges::count(kKnown, type) != 0;
}

std::string link_name(unsigned type) {
  const auto number = std::to_string(type);
  if (type == 105 || type == 119 || type == 127 || type == 163) return number + " (Wi-Fi radio)";
  if (type == 187 || type == 201) return number + " (Bluetooth)";
  if (type == 189 || type == 220 || type == 249) return number + " (USB)";
  return type >= 147 && type <= 162 ? number + " (user-defined)" : number;
}

std::string_view ip_in_link(unsigned type, std::string_view frame) {
  // Apple's header, as from an iPhone, has its length and the real link type.
  if (type == kPktap) {
    type = little_endian_at(frame, 8);
    frame = after(frame, little_endian_at(frame, 0));
  }
  switch (type) {
    case kEthernet:
      return ip_in_ethernet(frame);
    case kCooked:
      return ip_in_ethertype(number_at(frame, 14, 2), after(frame, 16));
    case kCookedV2:
      return ip_in_ethertype(number_at(frame, 0, 2), after(frame, 20));
    case kBsdLoopback:
    case kOpenBsdLoopback:
      return after(frame, 4);
    case kPpp:
    case kPppInHdlc:
      return ip_in_ppp(frame);
    case kNflog:
      return ip_in_nflog(frame);
    default:
      return knows_link(type) ? frame : std::string_view{};
  }
}

std::string_view ip_in_ethernet(std::string_view frame) {
  return ip_in_ethertype(number_at(frame, 12, 2), after(frame, 14));
}

std::string_view ip_in_ethertype(std::uint32_t type, std::string_view bytes) {
  enum : std::uint32_t { kMpls = 0x8847, kPppoe = 0x8864 };
  // IEEE 802.1Q and 802.1ad, and the older value for an outer tag.
  while (type == 0x8100 || type == 0x88a8 || type == 0x9100) {
    type = number_at(bytes, 2, 2);
    bytes = after(bytes, 4);
  }
  if (type == kPppoe) return ip_in_ppp(after(bytes, 6));
  if (type == kMpls) {
    while (!bytes.empty() && (number_at(bytes, 2, 1) & 1) == 0) bytes = after(bytes, 4);
    return after(bytes, 4);
  }
  return type == 0x0800 || type == 0x86dd ? bytes : std::string_view{};
}

Address address_at(std::string_view bytes, std::size_t offset, bool v6) {
  Address address{v6};
  std::ranges::copy(bytes.substr(offset, v6 ? 16 : 4), address.bytes.begin());
  return address;
}

std::optional<IpPacket> read_ip(std::string_view bytes) {
  const auto first = number_at(bytes, 0, 1);
  if (first >> 4 == 6 && bytes.size() >= kIpv6Header) {
    IpPacket packet{address_at(bytes, 8, true), address_at(bytes, 24, true),
                    static_cast<std::uint8_t>(bytes[6])};
    set_payload(packet, bytes.substr(kIpv6Header), number_at(bytes, 4, 2));
    skip_extensions(packet);
    return packet;
  }
  const std::size_t header = std::size_t{first & 0xf} * 4;
  const std::size_t total = number_at(bytes, 2, 2);
  if (first >> 4 != 4 || header < kIpv4Header || header > bytes.size() ||
      (total != 0 && total <= header)) {
    return std::nullopt;
  }
  IpPacket packet{address_at(bytes, 12, false), address_at(bytes, 16, false),
                  static_cast<std::uint8_t>(bytes[9])};
  set_payload(packet, bytes.substr(header), total == 0 ? 0 : total - header);
  packet.id = number_at(bytes, 4, 2);
  packet.offset = std::size_t{number_at(bytes, 6, 2) & 0x1fff} * 8;
  packet.more = (number_at(bytes, 6, 2) & 0x2000) != 0;
  return packet;
}

void skip_extensions(IpPacket& packet) {
  enum : std::uint8_t { kHopByHop = 0, kRouting = 43, kFragment = 44, kDestination = 60 };
  while (packet.source.v6 && !packet.is_fragment() && !packet.payload.empty()) {
    const auto bytes = packet.payload;
    std::size_t size = 8;
    if (packet.protocol == kFragment) {
      packet.offset = number_at(bytes, 2, 2) & 0xfff8;
      packet.more = (number_at(bytes, 2, 2) & 1) != 0;
      packet.id = number_at(bytes, 4, 4);
    } else if (packet.protocol == kHopByHop || packet.protocol == kRouting ||
               packet.protocol == kDestination) {
      size += std::size_t{number_at(bytes, 1, 1)} * 8;
    } else {
      return;
    }
    packet.protocol = static_cast<std::uint8_t>(bytes[0]);
    packet.payload = after(bytes, size);
  }
}

}  // namespace fakeims::capture
