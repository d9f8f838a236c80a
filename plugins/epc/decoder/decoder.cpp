#include "decoder.hpp"

#include <algorithm>

#include "fakeims/base/recent.hpp"
#include "link_reader.hpp"
#include "logged_nas.hpp"
#include "nas/link.hpp"
#include "s1_interface.hpp"
#include "support/nas_message.hpp"

namespace fakeims::epc {
namespace {

using namespace support;

constexpr std::size_t kMaxPeers = 100'000;

/// TS 24.301 9.9.3.12A.
constexpr unsigned kEmergencyBearersBit = 0x02;

/// For `emergency-bearers`, `ecall` and `cs-cell`.
std::optional<Assessment> offers(const Node& behaviour, const NasMessage& sent) {
  using Cell = nas::CellInformation::Cell;
  const auto cells = nas::CellInformation::from(sent.pdu).cells;
  const auto any_cell = [&](bool of_cs, bool Cell::*trait) {
    return std::ranges::any_of(cells, [&](const Cell& cell) {
      return (cell.id == nas::kUtranCell || cell.id == nas::kGeranCell) == of_cs && cell.*trait;
    });
  };
  if (behaviour.key == "cs-cell") {
    // A CS cell is no fault of the network, but the UE may go there.
    return any_cell(true, &Cell::suitable) == behaviour.flag() ? std::optional{Assessment{}}
                                                               : std::nullopt;
  }
  const bool is_ecall = behaviour.key == "ecall";
  const bool offered =
      sent.name == nas::kCellInformation
          ? any_cell(false, is_ecall ? &Cell::ecall : &Cell::emergency)
          : sent.pdu.has("features") && (sent.pdu.byte("features") & kEmergencyBearersBit) != 0;
  return Assessment::of(offered == behaviour.flag(),
                        concat({"its ", sent.name, offered ? " offers " : " does not offer ",
                                is_ecall ? "eCall over IMS" : "emergency bearers"}));
}

class LinkDecoder final : public Decoder {
 public:
  explicit LinkDecoder(Tap& tap) : tap_(tap) {}

  bool take(const Payload& payload) override {
    if (payload.ip_protocol == packet_core::kSctp) return s1_.take(payload);
    if (payload.flow.reliable() || payload.ip_protocol != 0) return false;
    if (nas::carries_5gs(payload.bytes)) return false;
    const auto& flow = payload.flow;
    const bool usual = flow.local.port == nas::kGsmtapPort || flow.remote.port == nas::kGsmtapPort;
    // GSMTAP starts with its version, which no text and no RTP does.
    if (!usual && !payload.bytes.starts_with('\x02')) return false;
    const auto key = [](const Flow& path) { return path.remote.text() + " " + path.local.text(); };
    // Some logs have one address and port at both ends.
    if (auto* peer =
            flow.local == flow.remote ? nullptr : peers_.find(key(flow.reversed()), tap_.now())) {
      peer->answered = true;
      read(flow.reversed(), payload, Side::network);
      return true;
    }
    auto* peer = peers_.find(key(flow), tap_.now());
    if (peer == nullptr) {
      if (flow.remote.port == nas::kGsmtapPort && flow.local.port != nas::kGsmtapPort) {
        peers_.store(key(flow.reversed()), {.answered = true}, tap_.now());
        read(flow.reversed(), payload, Side::network);
        return true;
      }
      if (!usual && !nas::unwrap(payload.bytes, true).content.error.empty()) return false;
      peer = &peers_.store(key(flow), {}, tap_.now());
    }
    if (peer->answered || payload.kind == Payload::Kind::gap) {
      read(flow, payload, Side::ue);
    } else if (const auto entry = peer->log.read(payload.bytes); !entry) {
      tap_.passed_over(packet_core::kNoKnownNas);
    } else if (!entry->copy) {
      link_.report(flow, entry->datagram, entry->sender);
    }
    return true;
  }

  void follow(const Message& message, Side sender) override {
    if (message.protocol != kNas || sender != Side::network || !gives_an_address(message)) return;
    for (auto& address : message.field("pdn.address")) {
      if (first_given_.find(address, tap_.now()) == nullptr)
        first_given_.store(std::move(address), message.frame, tap_.now());
    }
  }

  std::optional<Assessment> shows(const Node& behaviour, const Message& sent) const override {
    if (sent.protocol != kNas) return std::nullopt;
    // Which network is the UE's own changes nothing that it has to send.
    if (behaviour.key == "plmn") return Assessment{};
    // The steps tell whether the bearer was released too soon for them, and on which system.
    if (behaviour.key == "linger" || behaviour.key == "access") return Assessment{};
    if (contains({"emergency-bearers", "ecall", "cs-cell"}, behaviour.key))
      return offers(behaviour, static_cast<const NasMessage&>(sent));
    if (behaviour.key == "new-address") {
      // The address may be one that another UE had, so this is no proof of a fault.
      return !behaviour.flag() || !repeats_an_address(sent) ? std::optional{Assessment{}}
                                                            : std::nullopt;
    }
    if (behaviour.key != "reject") return std::nullopt;
    return Assessment::of(
        sent.name.ends_with("REJECT") && sent.field("cause") == Strings{behaviour.text()},
        "it sent " + sent.summary());
  }

 private:
  struct Peer {
    LoggedNas log{};
    /// Datagrams go to it too, so this is a link and no log.
    bool answered = false;
  };

  static bool gives_an_address(const Message& sent) {
    return sent.name == "ATTACH ACCEPT" || sent.name == "PDU SESSION ESTABLISHMENT ACCEPT" ||
           sent.name == "ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST";
  }

  bool repeats_an_address(const Message& sent) const {
    return gives_an_address(sent) &&
           std::ranges::any_of(sent.field("pdn.address"), [&](const std::string& address) {
             const auto* frame = first_given_.find(address, tap_.now());
             return frame == nullptr || *frame != sent.frame;
           });
  }

  void read(const Flow& flow, const Payload& payload, Side sender) {
    if (payload.kind == Payload::Kind::gap) return link_.report_gap(flow);
    if (sender == Side::ue && link_.is_copy(flow, payload.bytes)) return;
    link_.report(flow, payload.bytes, sender);
  }

  Tap& tap_;
  packet_core::LinkReader link_{tap_, "nas"};
  packet_core::RanDecoder s1_{tap_, kS1Interface};
  /// By the UE's end and the network's.
  Recent<Peer> peers_{kMaxPeers, Duration::max()};
  /// The frame that first gave a PDN each address.
  mutable Recent<std::uint64_t> first_given_{kMaxPeers, Duration::max()};
};

}  // namespace

std::unique_ptr<Decoder> make_decoder(Tap& tap) { return std::make_unique<LinkDecoder>(tap); }

}  // namespace fakeims::epc
