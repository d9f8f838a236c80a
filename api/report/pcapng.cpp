#include "report/pcapng.hpp"

#include <algorithm>
#include <utility>

#include "fakeims/base/packet.hpp"
#include "fakeims/base/utf8.hpp"
#include "nas/link.hpp"
#include "report/exported_pdu.hpp"

namespace fakeims::report {
namespace {

using packet::big_endian;

constexpr std::uint32_t kSectionHeader = 0x0a0d0d0a;
constexpr std::uint32_t kInterface = 1;
constexpr std::uint32_t kStatistics = 5;
constexpr std::uint32_t kEnhancedPacket = 6;
constexpr unsigned kRawIp = 101;
constexpr unsigned kExportedPdu = 252;
constexpr unsigned kComment = 1;
constexpr unsigned kApplication = 4;
/// What fits an IP packet beside any of the headers.
constexpr std::size_t kLargestPayload = 65535 - 40;

/// Little-endian. The format allows either order, but this is the one that every reader has met.
std::string number(std::uint64_t value, std::size_t size) {
  auto bytes = big_endian(value, size);
  std::ranges::reverse(bytes);
  return bytes;
}

std::string padded(std::string bytes) { return bytes.append((4 - bytes.size() % 4) % 4, '\0'); }

std::string only_option(unsigned code, const std::string& value) {
  if (value.empty()) return {};
  return number(code, 2) + number(value.size(), 2) + padded(value) + number(0, 4);
}

std::string block(std::uint32_t type, const std::string& body) {
  const auto size = number(body.size() + 12, 4);
  return number(type, 4) + size + body + size;
}

std::string interface_of(unsigned link) {
  return block(kInterface, number(link, 4) + number(0x40000, 4));
}

bool is_exported(const Message& message) {
  return message.usual_port == nas::kGsmtapPort && nas::carries_5gs(message.bytes);
}

std::string comment_on(const Event& event, const Judgement& judgement) {
  Strings parts;
  const auto match = std::ranges::find(judgement.matches, event.index, &Match::event);
  if (match != judgement.matches.end() && !match->step.empty())
    parts.push_back("step " + match->step);
  for (const auto& id : judgement.failed_on(event.index)) parts.push_back("fails " + id);
  const auto labels = event.message->labels();
  for (const auto& label : labels.entries()) {
    parts.push_back((label.key == "spi" ? "decrypted from ESP, SPI" : label.key) + " " +
                    label.scalar);
  }
  if (!event.message->malformed.empty()) parts.push_back(event.message->malformed);
  return readable(join(parts, "; "));
}

}  // namespace

std::string Pcapng::header(unsigned speed) {
  const auto writer = speed == 1 ? "fakeims" : "fakeims at speed " + std::to_string(speed);
  return block(kSectionHeader, number(0x1a2b3c4d, 4) + number(1, 2) + number(0, 2) +
                                   std::string(8, '\xff') + only_option(kApplication, writer)) +
         interface_of(kRawIp);
}

std::string Pcapng::ending(Time time, const std::string& comment) const {
  const auto stamp = static_cast<std::uint64_t>((start_ + time).count());
  return block(kStatistics, number(0, 4) + number(stamp >> 32, 4) + number(stamp, 4) +
                                only_option(kComment, comment));
}

std::uint32_t& Pcapng::sequence_of(const Flow& flow) {
  auto key = flow.local.text() + " " + flow.remote.text();
  auto* known = sequences_.find(key, {});
  return known != nullptr ? *known : sequences_.store(std::move(key), 1, {});
}

Strings Pcapng::packets(const Event& event) {
  const Message& message = *event.message;
  Flow flow = message.flow.value_or(Flow{});
  if (message.usual_port != 0) flow.local.port = message.usual_port;
  if (event.sender() == Side::ue) flow = flow.reversed();
  const auto in_ip = [&](std::uint8_t protocol, std::string_view payload) {
    return packet::ip_packet(flow.local.address, flow.remote.address, protocol, payload);
  };
  const std::string_view bytes = message.bytes;
  if (is_exported(message)) return {exported_5gs(flow, bytes)};
  if (message.ip_protocol != 0) return {in_ip(message.ip_protocol, bytes)};
  if (!flow.reliable()) return {in_ip(packet::kUdp, packet::udp_segment(flow, bytes))};

  Strings made;
  for (std::size_t at = 0; at < bytes.size(); at += kLargestPayload) {
    const auto piece = bytes.substr(at, kLargestPayload);
    const packet::TcpHeader header{sequence_of(flow), sequence_of(flow.reversed())};
    sequence_of(flow) += static_cast<std::uint32_t>(piece.size());
    made.push_back(in_ip(packet::kTcp, packet::tcp_segment(flow, header, piece)));
  }
  return made;
}

std::string Pcapng::blocks(const Event& event, const Judgement& judgement) {
  std::string bytes;
  if (event.kind != Event::Kind::wire) return bytes;
  const auto time = static_cast<std::uint64_t>((start_ + event.time).count());
  const bool exported = is_exported(*event.message);
  if (exported && !std::exchange(exports_, true)) bytes = interface_of(kExportedPdu);
  for (const auto& each : packets(event)) {
    bytes += block(kEnhancedPacket, number(exported ? 1 : 0, 4) + number(time >> 32, 4) +
                                        number(time, 4) + number(each.size(), 4) +
                                        number(each.size(), 4) + padded(each) +
                                        only_option(kComment, comment_on(event, judgement)));
  }
  return bytes;
}

}  // namespace fakeims::report
