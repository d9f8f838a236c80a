#include "support/media.hpp"

#include <fmt/core.h>
#include <algorithm>

#include "support/field_table.hpp"

namespace fakeims::support {
namespace {

using Rtp = const RtpMessage&;

/// So that two programs which answer each other's reports cannot run away.
constexpr Duration kReportInterval = std::chrono::seconds(1);

const FieldTable<RtpMessage> kRtpTable{{
    {{"rtp.payload-type", "The packet's payload type"},
     [](Rtp in) { return number_value(in.payload_type); }},
    {{"rtp.packets", "The call's RTP packets so far"},
     [](Rtp in) { return number_value(in.packets); }},
    {{"rtp.lost", "How many of the call's RTP packets are missing, by their sequence numbers"},
     [](Rtp in) { return number_value(in.lost); }},
}};

}  // namespace

Strings RtpMessage::own_field(std::string_view id) const {
  return kRtpTable.field(*this, id).value_or(Strings{});
}

std::string RtpMessage::detail() const {
  if (!malformed.empty()) return "(" + malformed + ")";
  if (flow && shown_field("rtp.own-source") == flag_value(false))
    return fmt::format("(from {}, which is not the call's address)", flow->remote.text());
  return fmt::format("(payload type {}; {} so far, {} lost)", payload_type, packets, lost);
}

void describe_media(Description& description) {
  description.messages.push_back({"RTP"});
  kRtpTable.describe(description);
}

Media::Media(Host& host) : host_(host), ssrc_(static_cast<std::uint32_t>(host.random().next())) {}

std::unique_ptr<Media> Media::open(Host& host, const Endpoint& wanted) {
  std::unique_ptr<Media> media(new Media(host));
  const auto bind = [&](std::unique_ptr<Port>& slot, int number) {
    auto port = host.transport().open(
        {wanted.address, static_cast<std::uint16_t>(number)},
        {.on_data = [self = media.get(), &slot](const Flow& flow, std::string_view bytes) {
          self->on_data(*slot, flow, bytes);
        }});
    slot = port ? std::move(*port) : nullptr;
    return slot != nullptr;
  };
  for (int tries = wanted.port == 0 ? 64 : 1; tries > 0 && bind(media->rtp_, wanted.port);
       --tries) {
    if (media->port() % 2 == 0 && bind(media->rtcp_, media->port() + 1)) return media;
  }
  return nullptr;
}

void Media::follow(const sdp::Media& audio, const Address& signalling) {
  ue_addresses_ = {signalling, Address::parse(audio.address).value_or(signalling)};
  echoes_ = audio.direction == "sendrecv";
  encrypted_ = glob_matches("*SAVP*", audio.protocol);
  ue_receives_ = audio.receives();
  sampled_ = audio.type == "audio";
  const auto before = std::exchange(described_, std::nullopt);
  if (ue_addresses_[1] == signalling) described_ = Endpoint{signalling, audio.port};
  if (before && described_ && before != described_) rtp_flow_ = rtcp_flow_ = std::nullopt;
}

std::optional<Flow> Media::way_to_ue() const {
  if (!ue_receives_) return std::nullopt;
  if (rtp_flow_ || !described_) return rtp_flow_;
  return Flow{Carrier::udp, rtp_->local(), *described_};
}

void Media::send(std::string_view bytes) {
  if (const auto flow = rtp::is_rtcp(bytes) ? rtcp_flow_ : way_to_ue())
    (flow->local.port == port() ? rtp_ : rtcp_)->send(*flow, bytes);
}

void Media::on_data(Port& port, const Flow& flow, std::string_view bytes) {
  if (rtp::is_keep_alive(bytes)) return;
  if (!first_source_) first_source_ = flow.remote.address;
  if (flow.remote.address != first_source_ &&
      std::ranges::count(ue_addresses_, flow.remote.address) == 0) {
    if (std::exchange(stranger_noted_, true)) return;
    host_.note("ignores media from " + flow.remote.text() + ", which is not this call's UE");
    // It may be the UE after all, on another of its PDNs, so the judge gets to see it.
    const auto header = rtp::Header::parse(bytes, encrypted_);
    if (header && !rtp::is_rtcp(bytes)) trace(flow, bytes, header);
    return;
  }
  if (rtp::is_rtcp(bytes)) return on_rtcp(port, flow, bytes);
  if (&port != rtp_.get()) return;
  const auto header = rtp::Header::parse(bytes, encrypted_);
  if (!header) {
    if (!std::exchange(malformed_traced_, true)) trace(flow, bytes, header);
    return;
  }
  // Our own echo, or a packet that has come before, would go round for ever with a UE that echoes.
  if (header->ssrc == ssrc_ || !reception_.add(*header)) return;
  rtp_flow_ = flow;
  if (on_packet) {
    on_packet(flow, bytes);
  } else if (echoes_) {
    // RFC 3550 8.2: a UE drops packets that bear its own SSRC.
    port.send(flow, encrypted_ ? std::string(bytes) : rtp::with_ssrc(bytes, ssrc_));
    reception_.add_echo(*header);
  }
  if (host_.clock().now() < next_sample_) return;
  next_sample_ = host_.clock().now() + kSampleInterval;
  trace(flow, bytes, header);
}

void Media::on_rtcp(Port& port, const Flow& flow, std::string_view bytes) {
  ++rtcp_packets_;
  rtcp_flow_ = flow;
  if (on_packet && passes_rtcp) return on_packet(flow, bytes);
  if (encrypted_ || host_.clock().now() < next_report_) return;
  next_report_ = host_.clock().now() + kReportInterval;
  port.send(flow, reception_.report(ssrc_, bytes, host_.clock().now()));
}

void Media::trace(const Flow& flow, std::string_view bytes, const Result<rtp::Header>& header) {
  if (!sampled_) return;
  auto message = std::make_shared<RtpMessage>();
  message->protocol = kRtp;
  message->name = "RTP";
  message->bytes = bytes;
  message->flow = flow;
  message->transaction = fmt::format("{} {} {}", ssrc_, reception_.packets(), flow.remote.text());
  if (header) {
    message->payload_type = header->payload_type;
    message->packets = reception_.packets();
    message->lost = reception_.lost();
    message->stream = message->packets == 1 ? Message::Stream::begins : Message::Stream::continues;
  } else {
    message->malformed = header.error();
  }
  host_.received_from_ue(std::move(message));
}

std::string Media::text() const {
  return fmt::format("{} RTP packet{}, {} lost, payload type {}, {} RTCP", reception_.packets(),
                     reception_.packets() == 1 ? "" : "s", reception_.lost(),
                     reception_.payload_type(), rtcp_packets_);
}

Node Media::record() const {
  Node record;
  record.set("port", Node::literal(port()));
  record.set("packets", Node::literal(reception_.packets()));
  record.set("lost", Node::literal(reception_.lost()));
  record.set("payload_type", silent() ? Node{} : Node::literal(reception_.payload_type()));
  record.set("rtcp_packets", Node::literal(rtcp_packets_));
  return record;
}

}  // namespace fakeims::support
