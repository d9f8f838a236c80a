#include "capture/reader.hpp"

#include "contents.hpp"
#include "exported_pdu.hpp"
#include "fakeims/base/packet.hpp"
#include "fragments.hpp"
#include "tcp_streams.hpp"
#include "tunnels.hpp"

namespace fakeims::capture {
namespace {

using Kind = Payload::Kind;
using packet::number_at;
using Spi = std::optional<std::uint32_t>;

constexpr std::uint8_t kIpv4InIp = 4;
constexpr std::uint8_t kIpv6InIp = 41;
constexpr std::uint8_t kGre = 47;
constexpr std::size_t kUdpHeader = 8;
constexpr std::size_t kTcpHeader = 20;
constexpr int kMaxDepth = 8;

/// fakeims writes what came in ESP as plain, and says so in the packet's comment.
Spi spi_in(std::string_view remark) {
  constexpr std::string_view kWords = "decrypted from ESP, SPI ";
  const auto at = remark.find(kWords);
  if (at == std::string_view::npos) return std::nullopt;
  remark.remove_prefix(at + kWords.size());
  return parse_number<std::uint32_t>(remark.substr(0, remark.find(';')));
}

/// Seen from the receiver.
Flow flow_of(const IpPacket& packet, Carrier carrier) {
  const auto port = [&](std::size_t at) {
    return static_cast<std::uint16_t>(number_at(packet.payload, at, 2));
  };
  return {carrier, {packet.destination, port(2)}, {packet.source, port(0)}};
}

}  // namespace

class Reader::State {
 public:
  explicit State(std::function<void(const Payload&)> on_payload)
      : on_payload_(std::move(on_payload)) {}

  void take(const Frame& frame) {
    now_ = frame.time;
    fragments_.expire(now_ - Fragments::kLifetime);
    if (now_ >= next_sweep_) {
      streams_.expire(now_ - TcpStreams::kLifetime);
      next_sweep_ = now_ + TcpStreams::kLifetime / 4;
    }
    if (frame.cut) contents.count_cut();
    if (frame.link == kExportedPdu) return take_exported(frame);
    const auto ip = ip_in_link(frame.link, frame.bytes);
    if (ip.empty()) return contents.count_link(frame.link);
    take_ip(ip, spi_in(frame.remark));
  }

  void take_whole(const IpPacket& packet, Spi spi) {
    if (depth_ == kMaxDepth) return;
    ++depth_;
    if (packet.protocol == packet::kUdp) {
      take_udp(packet, spi);
    } else if (packet.protocol == packet::kTcp) {
      take_tcp(packet, spi);
    } else if (packet.protocol == kIpv4InIp || packet.protocol == kIpv6InIp) {
      take_ip(packet.payload, spi);
    } else if (packet.protocol == kGre && !ip_in_gre(packet.payload).empty()) {
      contents.count_tunnel("GRE");
      take_ip(ip_in_gre(packet.payload), {});
    } else if (packet.protocol != 0) {
      give({packet.missing > 0 ? Kind::gap : Kind::datagram,
            {Carrier::udp, {packet.destination}, {packet.source}},
            packet.payload,
            packet.protocol});
    }
    --depth_;
  }

  void finish() {
    fragments_.expire(Time::max());
    streams_.expire(Time::max());
  }

  Contents contents;

 private:
  void give(Payload payload) {
    contents.count(payload);
    payload.logged = payload.logged || in_log_;
    pass_on(payload);
  }

  void pass_on(Payload payload) {
    payload.tunnel = tunnel_;
    on_payload_(payload);
  }

  void take_exported(const Frame& frame) {
    const auto pdu = ExportedPdu::read(frame.bytes);
    if (!pdu) return contents.count_exported("PDUs that cannot be read");
    if (const auto ip = pdu->ip(); !ip.empty()) return take_ip(ip, {});
    auto flow = pdu->flow;
    const auto take_segment = [&](std::uint8_t protocol, std::string_view bytes) {
      take_whole({flow.remote.address, flow.local.address, protocol, bytes, frame.cut ? 1U : 0U},
                 {});
    };
    if (pdu->ip_protocol() != 0) return take_segment(pdu->ip_protocol(), pdu->bytes);
    if (const auto sctp = pdu->in_sctp(frame.number); !sctp.empty())
      return take_segment(kSctp, sctp);
    const auto kind = frame.cut ? Kind::gap : Kind::datagram;
    if (const auto datagram = pdu->in_gsmtap(); !datagram.empty()) {
      if (pdu->link_header.empty()) flow = {Carrier::udp, {{}, kGsmtapPort}, {{}, kGsmtapPort}};
      return give({kind, flow, datagram});
    }
    if (pdu->over_sctp) return contents.count_exported(pdu->dissector);
    if (flow.local.port == 0 || flow.local.address.is_unspecified())
      return give({.kind = kind, .bytes = pdu->bytes, .logged = true});
    give({flow.reliable() && !frame.cut ? Kind::stream : kind, flow, pdu->bytes});
  }

  void take_ip(std::string_view bytes, Spi spi) {
    const auto packet = read_ip(bytes);
    if (!packet) return;
    if (packet->is_fragment()) return fragments_.add(*packet, now_);
    fragments_.overtake(*packet);
    take_whole(*packet, spi);
  }

  // Checksums are not looked at, since a sender's card fills them in after the capture.
  void take_udp(const IpPacket& packet, Spi spi) {
    const std::size_t length = number_at(packet.payload, 4, 2);
    if (packet.payload.size() < kUdpHeader || length < kUdpHeader) return;
    const auto flow = flow_of(packet, Carrier::udp);
    const auto bytes = packet.payload.substr(kUdpHeader, length - kUdpHeader);
    if (flow.local.port == kGtpPort || flow.remote.port == kGtpPort) {
      if (const auto inner = ip_in_gtp(bytes); !inner.empty()) {
        contents.count_tunnel("GTP-U");
        const auto outer = std::exchange(
            tunnel_, Payload::Tunnel{packet.source, packet.destination, sender_in_gtp(bytes)});
        take_ip(inner, {});
        tunnel_ = outer;
        return;
      }
    }
    const bool was_in_log = in_log_;
    const auto inner = ip_in_udp(flow.local.port, bytes);
    // A UE may have that port by chance.
    in_log_ = in_log_ || (flow.local.port == kModemLogPort &&
                          (!inner.empty() || flow.remote.port == kModemLogSourcePort));
    if (read_ip(inner)) {
      contents.count_tunnel(tunnel_at(flow.local.port));
      take_ip(inner, {});
    } else {
      give({length > packet.payload.size() ? Kind::gap : Kind::datagram, flow, bytes, 0, spi});
    }
    in_log_ = was_in_log;
  }

  void take_tcp(const IpPacket& packet, Spi spi) {
    const auto bytes = packet.payload;
    const std::size_t header = std::size_t{number_at(bytes, 12, 1) >> 4} * 4;
    if (header < kTcpHeader || header > bytes.size()) return;
    if (bytes.size() > header)
      contents.count({Kind::stream, flow_of(packet, Carrier::tcp), bytes.substr(header), 0, spi});
    streams_.add({flow_of(packet, Carrier::tcp), number_at(bytes, 4, 4), number_at(bytes, 8, 4),
                  static_cast<std::uint8_t>(bytes[13]), bytes.substr(header), packet.missing, spi},
                 now_);
  }

  std::function<void(const Payload&)> on_payload_;
  Fragments fragments_{[this](IpPacket packet) {
    skip_extensions(packet);
    if (!packet.is_fragment()) take_whole(packet, {});
  }};
  TcpStreams streams_{[this](const Payload& payload) { pass_on(payload); }};
  Time now_{};
  Time next_sweep_{};
  int depth_ = 0;
  bool in_log_ = false;
  std::optional<Payload::Tunnel> tunnel_;
};

Reader::Reader(std::function<void(const Payload&)> on_payload)
    : state_(std::make_unique<State>(std::move(on_payload))) {}

Reader::~Reader() = default;

void Reader::take(const Frame& frame) { state_->take(frame); }

void Reader::take_unwrapped(const Payload& segment) {
  const auto& flow = segment.flow;
  state_->take_whole({flow.remote.address, flow.local.address, segment.ip_protocol, segment.bytes},
                     segment.spi);
}

void Reader::finish() { state_->finish(); }

std::string Reader::contents() const { return state_->contents.text(); }

}  // namespace fakeims::capture
