#include "decoder.hpp"

#include "body/multipart.hpp"
#include "ecall/blocks.hpp"
#include "fakeims/base/recent.hpp"
#include "support/media.hpp"
#include "support/sip_message.hpp"

namespace fakeims::psap {
namespace {

using namespace support;

constexpr std::size_t kMaxStreams = 65536;

/// For the statuses of `reliable`, and the names of `codecs`.
bool is_as_listed(const Node& behaviour, const sip::Message& response) {
  const auto listed = behaviour.texts();
  if (behaviour.key == "reliable")
    return response.has("RSeq") || !contains(listed, std::to_string(response.status()));
  const auto session = response.body().empty() ? Error{} : body::session_of(response);
  const auto* audio = session ? session->audio() : nullptr;
  return audio == nullptr || audio->codecs.empty() || icontains(listed, audio->codecs[0].name) ||
         icontains(listed, audio->codecs[0].id());
}

Assessment acknowledges_msd(const std::string& style, const Message& sent) {
  const auto& response = sip_of(sent);
  const int status = response.status();
  const auto msd = sent.cause ? ecall::any_msd(sip_of(*sent.cause)) : std::nullopt;
  if (!msd || (status != 200 && status != 486 && status != 600 && status != 603)) return {};
  const auto ack = ecall::acknowledgement(response, msd->id);
  const auto* given = !ack ? "no" : *ack ? "a positive" : "a negative";
  return Assessment::of(ack ? style == (*ack ? "positive" : "negative") : style == "none",
                        concat({"its ", sent.name, " has ", given, " ack for the MSD"}));
}

class AudioDecoder final : public Decoder {
 public:
  explicit AudioDecoder(Tap& tap) : tap_(tap) {}

  bool take(const Payload& payload) override {
    // The header is enough, so a packet that is cut short counts too.
    const bool version_2 = !payload.bytes.empty() && (payload.bytes[0] & 0xc0) == 0x80;
    if (!version_2 || payload.flow.reliable() || payload.ip_protocol != 0) return false;
    auto* stream = streams_.find(payload.flow.local.text(), tap_.now());
    if (stream == nullptr) return false;
    const auto header = rtp::Header::parse(payload.bytes, true);
    if (rtp::is_rtcp(payload.bytes) || !header || !stream->reception.add(*header) ||
        tap_.now() < stream->next_sample) {
      return true;
    }
    stream->next_sample = tap_.now() + Media::kSampleInterval;
    const auto sample = std::make_shared<RtpMessage>();
    sample->protocol = kRtp;
    sample->name = "RTP";
    sample->bytes = payload.bytes;
    sample->flow = payload.flow;
    sample->payload_type = header->payload_type;
    sample->packets = stream->reception.packets();
    sample->lost = stream->reception.lost();
    sample->stream = sample->packets == 1 ? Message::Stream::begins : Message::Stream::continues;
    tap_.found(sample, Side::ue);
    return true;
  }

  void follow(const Message& message, Side sender) override {
    if (message.protocol != kSip || sender != Side::network || sip_of(message).body().empty())
      return;
    const auto session = body::session_of(sip_of(message));
    const auto* audio = session ? session->audio() : nullptr;
    const auto address = audio != nullptr ? Address::parse(audio->address) : std::nullopt;
    if (!address) return;
    auto key = Endpoint{*address, audio->port}.text();
    const auto& call_id = sip_of(message).call_id();
    const auto* known = streams_.find(key, tap_.now());
    if (known == nullptr || known->call_id != call_id)
      streams_.store(std::move(key), {call_id}, tap_.now());
  }

  std::optional<Assessment> shows(const Node& behaviour, const Message& sent) const override {
    if (sent.protocol != kSip) return std::nullopt;
    const int status = sip_of(sent).status();
    // The steps that wait for the network's responses tell whether they came.
    if (behaviour.key == "preconditions") return Assessment{};
    if (behaviour.key == "reliable" || behaviour.key == "codecs") {
      // Another way is no fault of the network, but the UE's next steps may differ for it.
      return is_as_listed(behaviour, sip_of(sent)) ? std::optional{Assessment{}} : std::nullopt;
    }
    if (behaviour.key == "msd-ack") return acknowledges_msd(lower(behaviour.text()), sent);
    if (behaviour.key == "accept")
      return Assessment::of(behaviour.flag() || status / 100 != 2, "it sent " + sent.summary());
    if (behaviour.key != "answer") return std::nullopt;
    return Assessment::of(behaviour.flag() || status == 487, "it sent " + sent.summary());
  }

 private:
  struct Stream {
    std::string call_id;
    rtp::Reception reception{};
    Time next_sample{};
  };

  Tap& tap_;
  Recent<Stream> streams_{kMaxStreams, std::chrono::hours(12)};
};

}  // namespace

std::unique_ptr<Decoder> make_decoder(Tap& tap) { return std::make_unique<AudioDecoder>(tap); }

}  // namespace fakeims::psap
