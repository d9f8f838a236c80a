#include "support/real_time_text.hpp"

#include <fmt/core.h>

#include "support/field_table.hpp"

namespace fakeims::support {
namespace {

class TextMessage final : public Message {
 public:
  TextMessage(const Flow& its_flow, std::string its_bytes, std::uint64_t serial) {
    protocol = kT140;
    name = "T.140";
    flow = its_flow;
    bytes = std::move(its_bytes);
    transaction = fmt::format("{} {}", its_flow.local.text(), serial);
  }

  Strings own_field(std::string_view id) const override;
  std::string detail() const override {
    return malformed.empty() ? "\"" + text + "\"" : "(" + malformed + ")";
  }

  std::string text;
  std::string typed;
};

const FieldTable<TextMessage> kTextTable{
    {{{"t140.text", "The text that is new in the packet", FieldSpec::Kind::case_sensitive},
      [](const TextMessage& in) { return Strings{in.text}; }},
     {{"t140.typed", "All that the UE has typed in the call, less what it has erased",
       FieldSpec::Kind::case_sensitive},
      [](const TextMessage& in) { return text_value(in.typed); }}}};

Strings TextMessage::own_field(std::string_view id) const {
  return kTextTable.field(*this, id).value_or(Strings{});
}

}  // namespace

void describe_text(Description& description) {
  description.messages.push_back({"T.140"});
  kTextTable.describe(description);
}

RealTimeText::RealTimeText(Host& host, Media& media)
    : host_(host), media_(media), sender_(static_cast<std::uint32_t>(host.random().next())) {
  media.on_packet = [this](const Flow& flow, std::string_view bytes) { take(flow, bytes); };
}

void RealTimeText::follow(const sdp::Media& ue, const sdp::Media* own) {
  sending_ = rtp::TextFormat::of(ue);
  receiving_ = own != nullptr ? rtp::TextFormat::of(*own) : sending_;
}

void RealTimeText::take(const Flow& flow, std::string_view bytes) {
  if (!receiving_) return;
  const auto text = receiver_.take(bytes, *receiving_);
  if (text ? text->empty() : std::exchange(malformed_traced_, true)) return;
  auto message = std::make_shared<TextMessage>(flow, std::string(bytes), ++traced_);
  if (text) {
    message->text = *text;
    message->typed = receiver_.typed();
  } else {
    message->malformed = text.error();
    message->malformed_clause = "RFC 4103";
  }
  host_.received_from_ue(std::move(message));
}

bool RealTimeText::type(std::string_view text) {
  if (!sending_ || !media_.way_to_ue() || !sender_.add(text)) return false;
  if (!typing_) send_next();
  return true;
}

void RealTimeText::send_next() {
  auto packet = sending_ ? sender_.next(*sending_, host_.clock().now()) : std::nullopt;
  typing_ = packet.has_value();
  if (!packet) return;
  next_ = host_.clock().after(rtp::TextSender::kInterval, [this] { send_next(); });
  const auto flow = media_.way_to_ue();
  if (!flow || packet->text.empty()) return media_.send(packet->bytes);
  auto message = std::make_shared<TextMessage>(*flow, std::move(packet->bytes), ++traced_);
  message->text = std::move(packet->text);
  host_.send_to_ue(message,
                   [message, alive = std::weak_ptr(alive_)] {
                     if (const auto media = alive.lock()) (*media)->send(message->bytes);
                   },
                   {});
}

}  // namespace fakeims::support
