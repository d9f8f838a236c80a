#include "decoder.hpp"

#include <algorithm>

#include "fakeims/base/recent.hpp"
#include "logged_nas.hpp"
#include "nas/link.hpp"
#include "repeats.hpp"
#include "s1_decoder.hpp"
#include "support/nas_message.hpp"

namespace fakeims::epc {
namespace {

using namespace support;

constexpr std::size_t kMaxPeers = 100'000;
/// A log also has the radio's messages, ciphered NAS, and procedures that are not known here.
constexpr std::string_view kNoKnownNas = "GSMTAP packets that hold no NAS that is known here";

/// TS 24.301 9.9.3.12A.
constexpr unsigned kEmergencyBearersBit = 0x02;

/// For `emergency-bearers`, `ecall` and `cs-cell`.
std::optional<Assessment> offers(const Node& behaviour, const NasMessage& sent) {
  using Cell = nas::CellInformation::Cell;
  const auto cells = nas::CellInformation::from(sent.pdu).cells;
  const auto any_cell = [&](bool eutra, bool Cell::*trait) {
    return std::ranges::any_of(cells, [&](const Cell& cell) {
      return (nas::access_of(cell.id) == "e-utran") == eutra && cell.*trait;
    });
  };
  if (behaviour.key == "cs-cell") {
    // A CS cell is no fault of the network, but the UE may go there.
    return any_cell(false, &Cell::suitable) == behaviour.flag() ? std::optional{Assessment{}}
                                                                : std::nullopt;
  }
  const bool is_ecall = behaviour.key == "ecall";
  const bool offered =
      sent.name == nas::kCellInformation
          ? any_cell(true, is_ecall ? &Cell::ecall : &Cell::emergency)
          : sent.pdu.has("features") && (sent.pdu.byte("features") & kEmergencyBearersBit) != 0;
  return Assessment::of(offered == behaviour.flag(),
                        concat({"its ", sent.name, offered ? " offers " : " does not offer ",
                                is_ecall ? "eCall over IMS" : "emergency bearers"}));
}

class LinkDecoder final : public Decoder {
 public:
  explicit LinkDecoder(Tap& tap) : tap_(tap) {}

  bool take(const Payload& payload) override {
    if (payload.ip_protocol == kSctp) return s1_.take(payload);
    if (payload.flow.reliable() || payload.ip_protocol != 0) return false;
    const auto& flow = payload.flow;
    const bool usual = flow.local.port == nas::kGsmtapPort || flow.remote.port == nas::kGsmtapPort;
    // GSMTAP starts with its version, which no text and no RTP does.
    if (!usual && !payload.bytes.starts_with('\x02')) return false;
    const auto key = [](const Flow& path) { return path.remote.text() + " " + path.local.text(); };
    // Some logs have one address and port at both ends.
    if (auto* peer =
            flow.local == flow.remote ? nullptr : peers_.find(key(flow.reversed()), tap_.now())) {
      peer->answered = true;
      read(*peer, flow.reversed(), payload, Side::network);
      return true;
    }
    auto* peer = peers_.find(key(flow), tap_.now());
    if (peer == nullptr) {
      if (flow.remote.port == nas::kGsmtapPort && flow.local.port != nas::kGsmtapPort) {
        Peer& asked = peers_.store(key(flow.reversed()), {.answered = true}, tap_.now());
        read(asked, flow.reversed(), payload, Side::network);
        return true;
      }
      if (!usual && !nas::unwrap(payload.bytes, true).content.error.empty()) return false;
      peer = &peers_.store(key(flow), {}, tap_.now());
    }
    if (peer->answered || payload.kind == Payload::Kind::gap) {
      read(*peer, flow, payload, Side::ue);
    } else if (const auto entry = peer->log.read(payload.bytes); !entry) {
      tap_.passed_over(kNoKnownNas);
    } else if (!entry->copy) {
      read(*peer, flow, {payload.kind, flow, entry->datagram}, entry->sender);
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
    std::string transaction;
  };

  static bool gives_an_address(const Message& sent) {
    return sent.name == "ATTACH ACCEPT" ||
           sent.name == "ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST";
  }

  bool repeats_an_address(const Message& sent) const {
    return gives_an_address(sent) &&
           std::ranges::any_of(sent.field("pdn.address"), [&](const std::string& address) {
             const auto* frame = first_given_.find(address, tap_.now());
             return frame == nullptr || *frame != sent.frame;
           });
  }

  void read(Peer& peer, const Flow& flow, const Payload& payload, Side sender) {
    if (payload.kind == Payload::Kind::gap) return tap_.missed(flow, "a NAS message is cut short");
    auto [content, cell] = nas::unwrap(payload.bytes, sender == Side::ue);
    if (!content.error.empty() && sender == Side::network) return tap_.passed_over(kNoKnownNas);
    if (sender == Side::ue && peer.answered && is_copy(flow, payload.bytes)) return;
    if (sender == Side::ue) peer.transaction = "nas " + std::to_string(++serial_);
    const auto message =
        std::make_shared<NasMessage>(std::move(content.pdu), flow, peer.transaction);
    message->bytes = payload.bytes;
    // In a log that field is a real channel's number.
    message->cell = nas::access_of(cell) == "unknown" ? 0 : cell;
    message->malformed = content.error;
    if (!content.error.empty()) message->name = "malformed";
    tap_.found(message, sender);
  }

  bool is_copy(const Flow& flow, std::string_view bytes) {
    if (nas::frame_number(bytes) == 0) return false;
    auto key = flow.remote.text().append(bytes.substr(0, packet_core::kLongestCompared));
    if (numbered_.find(key, tap_.now()) != nullptr) return true;
    numbered_.store(std::move(key), true, tap_.now());
    return false;
  }

  Tap& tap_;
  S1Decoder s1_{tap_};
  /// By the UE's end and the network's.
  Recent<Peer> peers_{kMaxPeers, Duration::max()};
  Recent<bool> numbered_{kMaxPeers, packet_core::kLongestOvertaking};
  /// The frame that first gave a PDN each address.
  mutable Recent<std::uint64_t> first_given_{kMaxPeers, Duration::max()};
  std::uint64_t serial_ = 0;
};

}  // namespace

std::unique_ptr<Decoder> make_decoder(Tap& tap) { return std::make_unique<LinkDecoder>(tap); }

}  // namespace fakeims::epc
