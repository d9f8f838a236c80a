#include "exported_pdu.hpp"

#include "fakeims/base/packet.hpp"
#include "fakeims/base/text.hpp"
#include "layers.hpp"
#include "tunnels.hpp"

namespace fakeims::capture {

std::optional<ExportedPdu> ExportedPdu::read(std::string_view frame) {
  enum Tag : std::uint32_t {
    kEnd = 0,
    kDissector = 12,
    kHeuristicDissector = 13,
    kTable = 14,
    kIpv4Source = 20,
    kIpv4Destination = 21,
    kIpv6Source = 22,
    kIpv6Destination = 23,
    kPortType = 24,
    kSourcePort = 25,
    kDestinationPort = 26,
    kTableKey = 32,
  };
  enum PortType : std::uint32_t { kSctpPort = 1, kTcpPort = 2 };

  ExportedPdu pdu;
  auto& flow = pdu.flow;
  while (frame.size() >= 4) {
    const auto tag = packet::number_at(frame, 0, 2);
    const std::size_t size = packet::number_at(frame, 2, 2);
    if (frame.size() < 4 + size) break;
    const auto value = frame.substr(4, size);
    const auto number = packet::number_at(value, 0, 4);
    frame.remove_prefix(4 + size);
    if (tag == kEnd) {
      if (flow.local.address.v6 != flow.remote.address.v6) flow.local = flow.remote = {};
      pdu.bytes = frame;
      return pdu;
    }
    if (tag == kDissector || tag == kHeuristicDissector || tag == kTable)
      pdu.dissector = value.substr(0, value.find('\0'));
    if (tag == kIpv4Source || tag == kIpv6Source)
      flow.remote.address = address_at(value, 0, tag == kIpv6Source);
    if (tag == kIpv4Destination || tag == kIpv6Destination)
      flow.local.address = address_at(value, 0, tag == kIpv6Destination);
    if (tag == kSourcePort) flow.remote.port = static_cast<std::uint16_t>(number);
    if (tag == kDestinationPort) flow.local.port = static_cast<std::uint16_t>(number);
    if (tag == kPortType && number == kTcpPort) flow.carrier = Carrier::tcp;
    if (tag == kPortType) pdu.over_sctp = number == kSctpPort;
    if (tag == kTableKey) pdu.table_key = number;
    // A key has four bytes. Our own captures keep the header of the NAS link in its place.
    if (tag == kTableKey && size > 4) pdu.link_header = value;
  }
  return std::nullopt;
}

std::uint8_t ExportedPdu::ip_protocol() const {
  if (dissector == "ip.proto") return static_cast<std::uint8_t>(table_key);
  if (dissector == "udp") return packet::kUdp;
  if (dissector == "tcp") return packet::kTcp;
  if (dissector == "esp") return packet::kEsp;
  return dissector == "sctp" ? kSctp : 0;
}

std::string_view ExportedPdu::ip() const {
  if (dissector == "eth" || dissector.starts_with("eth_")) return ip_in_ethernet(bytes);
  if (dissector == "gtp") return ip_in_gtp(bytes);
  if (dissector == "gre") return ip_in_gre(bytes);
  return dissector == "ip" || dissector == "ipv6" ? bytes : std::string_view{};
}

std::string ExportedPdu::in_sctp(std::uint64_t serial) const {
  using packet::big_endian;
  constexpr std::uint32_t kWholeData = 0x0003;
  constexpr std::uint32_t kS1ap = 18;
  constexpr std::uint32_t kNgap = 60;
  std::uint32_t protocol = dissector == "sctp.ppi" ? table_key : 0;
  if (dissector == "s1ap") protocol = kS1ap;
  if (dissector == "ngap") protocol = kNgap;
  if (protocol != kS1ap && protocol != kNgap) return {};
  return concat({big_endian(flow.remote.port, 2), big_endian(flow.local.port, 2), big_endian(0, 8),
                 big_endian(kWholeData, 2), big_endian(16 + bytes.size(), 2), big_endian(serial, 4),
                 big_endian(0, 4), big_endian(protocol, 4), bytes});
}

std::string ExportedPdu::in_gsmtap() const {
  if (!link_header.empty()) return concat({link_header, bytes});
  const bool of_5gs = dissector.starts_with("nas-5gs");
  if (!of_5gs && !dissector.starts_with("nas-eps")) return {};
  return concat({"\x02\x04", of_5gs ? "\xf1" : "\x12", std::string(13, '\0'), bytes});
}

}  // namespace fakeims::capture
