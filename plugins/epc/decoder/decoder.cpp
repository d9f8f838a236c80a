#include "decoder.hpp"

#include "fakeims/base/packet.hpp"
#include "fakeims/base/recent.hpp"
#include "nas/link.hpp"
#include "repeats.hpp"
#include "support/nas_message.hpp"

namespace fakeims::epc {
namespace {

using namespace support;

constexpr std::size_t kMaxPeers = 100'000;

bool has_uplink_flag(std::string_view bytes) {
  return (packet::number_at(bytes, 4, 2) & 0x4000) != 0;
}

class LinkDecoder final : public Decoder {
 public:
  explicit LinkDecoder(Tap& tap) : tap_(tap) {}

  bool take(const Payload& payload) override {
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
    const auto reads_as = [&](bool uplink) {
      return nas::unwrap(payload.bytes, uplink).content.error.empty();
    };
    auto* peer = peers_.find(key(flow), tap_.now());
    if (peer == nullptr) {
      if (flow.remote.port == nas::kGsmtapPort && flow.local.port != nas::kGsmtapPort) {
        Peer& asked = peers_.store(key(flow.reversed()), {.answered = true}, tap_.now());
        read(asked, flow.reversed(), payload, Side::network);
        return true;
      }
      if (!usual && !reads_as(true)) return false;
      peer = &peers_.store(key(flow), {}, tap_.now());
    }
    // A log sends both directions one way, and flags the uplink. A UE on the link need not.
    peer->flags = peer->flags || has_uplink_flag(payload.bytes);
    const bool uplink = has_uplink_flag(payload.bytes) || peer->answered ||
                        (!peer->flags && reads_as(true) && !reads_as(false));
    read(*peer, flow, payload, uplink ? Side::ue : Side::network);
    return true;
  }

  std::optional<Assessment> shows(const Node& behaviour, const Message& sent) const override {
    if (sent.protocol != kNas) return std::nullopt;
    // Which network is the UE's own changes nothing that it has to send.
    if (behaviour.key == "plmn") return Assessment{};
    if (behaviour.key != "reject") return std::nullopt;
    return Assessment::of(
        sent.name.ends_with("REJECT") && sent.field("cause") == Strings{behaviour.text()},
        "it sent " + sent.summary());
  }

 private:
  struct Peer {
    bool flags = false;
    /// Datagrams go to it too, so this is a link and no log.
    bool answered = false;
    std::string transaction;
  };

  void read(Peer& peer, const Flow& flow, const Payload& payload, Side sender) {
    if (payload.kind == Payload::Kind::gap) return tap_.missed(flow, "a NAS message is cut short");
    auto [content, cell] = nas::unwrap(payload.bytes, sender == Side::ue);
    // A log also has the radio's messages, ciphered NAS, and procedures that are not known here.
    if (!content.error.empty() && (!peer.answered || sender == Side::network))
      return tap_.passed_over("GSMTAP packets that hold no NAS that is known here");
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
    auto key = flow.remote.text().append(bytes.substr(0, kLongestCompared));
    if (numbered_.find(key, tap_.now()) != nullptr) return true;
    numbered_.store(std::move(key), true, tap_.now());
    return false;
  }

  Tap& tap_;
  /// By the UE's end and the network's.
  Recent<Peer> peers_{kMaxPeers, Duration::max()};
  Recent<bool> numbered_{kMaxPeers, kLongestOvertaking};
  std::uint64_t serial_ = 0;
};

}  // namespace

std::unique_ptr<Decoder> make_decoder(Tap& tap) { return std::make_unique<LinkDecoder>(tap); }

}  // namespace fakeims::epc
