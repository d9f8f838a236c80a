#include "contents.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include "fakeims/base/packet.hpp"
#include "layers.hpp"

namespace fakeims::capture {
namespace {

constexpr std::size_t kMaxProtocols = 64;
constexpr std::size_t kProtocolsNamed = 8;

constexpr std::string_view kEspAdvice =
    "ESP hides the SIP: configure the subscriber's keys and capture from the first REGISTER on, "
    "or have the P-CSCF choose null encryption";
constexpr std::string_view kEpdgAdvice =
    "an IPsec tunnel, as to an ePDG, hides the SIP: capture inside it or behind the ePDG, or "
    "decrypt it in Wireshark and use Export PDUs to File";
constexpr std::string_view kTlsAdvice =
    "TLS may hide the SIP: give Wireshark the session keys and use Export PDUs to File, at OSI "
    "layer 7";
constexpr std::string_view kVpnAdvice = "a VPN may hide the SIP: capture on its own interface";
constexpr std::string_view kCoreAdvice =
    "the core's signalling has no SIP: capture the user plane too, on S1-U or N3 or at the P-CSCF";
constexpr std::string_view kLogAdvice =
    "this modem log has no SIP: have the logger include IP traffic, as QCSuper does with "
    "--include-ip-traffic";
constexpr std::string_view kMediaAdvice =
    "there is media without its SIP: begin the capture before the call, and filter no port";
constexpr std::string_view kLinkAdvice = "capture where the packets are IP, as at the P-CSCF";

struct Known {
  std::uint8_t ip_protocol;
  /// 0 stands for any.
  std::uint16_t port;
  std::string_view name;
  std::string_view advice{};
};

constexpr std::array kKnownProtocols{
    Known{1, 0, "ICMP"},
    Known{58, 0, "ICMP"},
    Known{packet::kEsp, 0, "ESP", kEspAdvice},
    Known{51, 0, "AH", kVpnAdvice},
    Known{47, 0, "GRE without IP"},
    Known{115, 0, "L2TP", kVpnAdvice},
    Known{kSctp, 36412, "S1AP", kCoreAdvice},
    Known{kSctp, 38412, "NGAP", kCoreAdvice},
    Known{kSctp, 3868, "Diameter", kCoreAdvice},
    Known{kSctp, 5060, "SIP over SCTP", "SIP over SCTP is the core's: capture at the UE's side"},
    Known{kSctp, 0, "SCTP"},
    Known{packet::kUdp, 53, "DNS"},
    Known{packet::kUdp, 67, "DHCP"},
    Known{packet::kUdp, 123, "NTP"},
    Known{packet::kUdp, 443, "QUIC"},
    Known{packet::kUdp, 500, "IKE", kEpdgAdvice},
    Known{packet::kUdp, 4500, "IKE or ESP in UDP", kEpdgAdvice},
    Known{packet::kUdp, 1194, "OpenVPN", kVpnAdvice},
    Known{packet::kUdp, 1701, "L2TP", kVpnAdvice},
    Known{packet::kUdp, 51820, "WireGuard", kVpnAdvice},
    Known{packet::kUdp, 2123, "GTP-C", kCoreAdvice},
    Known{packet::kUdp, 2152, "GTP-U without IP"},
    Known{packet::kUdp, 8805, "PFCP", kCoreAdvice},
    Known{packet::kUdp, 4729, "GSMTAP", kLogAdvice},
    Known{packet::kUdp, 47928, "NR RRC", kLogAdvice},
    Known{packet::kTcp, 22, "SSH"},
    Known{packet::kTcp, 53, "DNS"},
    Known{packet::kTcp, 80, "HTTP"},
    Known{packet::kTcp, 443, "HTTPS"},
    Known{packet::kTcp, 3868, "Diameter", kCoreAdvice},
    Known{packet::kTcp, 5061, "TLS", kTlsAdvice}};

/// By the first bytes, for what keeps to no port.
Known guess(std::uint8_t protocol, std::string_view bytes) {
  const auto start = packet::number_at(bytes, 0, 2);
  if (protocol == packet::kTcp) {
    const bool tls = start >> 8 >= 20 && start >> 8 <= 23 && (start & 0xff) == 3;
    return tls ? Known{protocol, 0, "TLS", kTlsAdvice} : Known{protocol, 0, "other TCP"};
  }
  if (protocol != packet::kUdp) return {protocol, 0, "other IP"};
  if (start >> 11 == 0x1f)
    return {protocol, 0, "SigComp", "SigComp hides the SIP: switch it off at the P-CSCF"};
  if (start >> 14 == 2 && bytes.size() >= 12) return {protocol, 0, "RTP", kMediaAdvice};
  return {protocol, 0, "other UDP"};
}

}  // namespace

void Contents::count(const Payload& payload) {
  opened_esp_ = opened_esp_ || payload.spi.has_value();
  const auto& bytes = payload.bytes;
  const auto protocol =
      payload.ip_protocol != 0 ? payload.ip_protocol : packet::protocol_of(payload.flow.carrier);
  if (payload.ip_protocol == 0 &&
      bytes.substr(0, std::min<std::size_t>(bytes.find('\n'), 512)).find("SIP/2.0") !=
          std::string_view::npos) {
    return add("SIP");
  }
  const auto source = protocol == kSctp ? packet::number_at(bytes, 0, 2) : payload.flow.remote.port;
  const auto target = protocol == kSctp ? packet::number_at(bytes, 2, 2) : payload.flow.local.port;
  const auto* listed = std::ranges::find_if(kKnownProtocols, [&](const Known& each) {
    return each.ip_protocol == protocol &&
           (each.port == 0 || each.port == source || each.port == target);
  });
  const auto known = listed != kKnownProtocols.end() ? *listed : guess(protocol, bytes);
  add(known.name, known.advice);
}

void Contents::count_link(unsigned type) {
  if (knows_link(type)) return add("not IP");
  add("link type " + link_name(type), kLinkAdvice);
}

void Contents::count_exported(std::string_view dissector) {
  add("exported " + printable(dissector, 24));
}

void Contents::add(std::string_view name, std::string_view advice) {
  auto found = protocols_.find(name);
  if (found == protocols_.end()) {
    if (protocols_.size() == kMaxProtocols) return;
    found = protocols_.emplace(name, Tally{0, advice}).first;
  }
  ++found->second.packets;
}

std::string Contents::text() const {
  if (protocols_.empty()) return "the file holds no packets with data";
  std::vector<std::pair<std::string, Tally>> sorted(protocols_.begin(), protocols_.end());
  std::ranges::stable_sort(sorted, std::greater{},
                           [](const auto& each) { return each.second.packets; });
  const bool has_sip = protocols_.contains("SIP");
  Strings named;
  Strings advice;
  for (const auto& [name, tally] : sorted) {
    const bool hides =
        tally.advice == kEspAdvice ? !opened_esp_ : !has_sip && !tally.advice.empty();
    if (named.size() < kProtocolsNamed || hides || name == "SIP")
      named.push_back(fmt::format("{} ({})", name, tally.packets));
    if (hides && !contains(advice, tally.advice)) advice.emplace_back(tally.advice);
  }
  auto text = "the file holds packets of " + join(named);
  if (named.size() < sorted.size()) text += " and others";
  Strings tunnels;
  for (const auto& [name, packets] : tunnels_)
    tunnels.push_back(fmt::format("{} ({})", name, packets));
  if (!tunnels.empty()) text += ", read through " + join(tunnels);
  if (cut_ > 0)
    advice.push_back(fmt::format("{} are cut short: capture with a snapshot length of 0", cut_));
  if (!has_sip && advice.empty())
    advice.emplace_back("none of it is SIP: capture between the UE and its P-CSCF, with no filter");
  return advice.empty() ? text : text + "; " + join(advice, "; ");
}

}  // namespace fakeims::capture
