#include "support/instant_message.hpp"

#include <fmt/core.h>

#include "body/cpim.hpp"
#include "body/multipart.hpp"

namespace fakeims::support {
namespace {

/// Nullopt for other requests and for responses.
std::optional<std::string> content_of_type(const sip::Message& request, std::string_view type) {
  if (!request.is_request() || request.method() != "MESSAGE") return std::nullopt;
  if (sip::TokenValue::parse(request.header("Content-Type")).token == type) return request.body();
  const auto parts = body::parts_of(request);
  const auto* part = parts ? body::find_type(*parts, type) : nullptr;
  return part != nullptr ? std::optional{part->content} : std::nullopt;
}

std::string sms_detail(const sms::Rpdu& rpdu) {
  std::string detail = sms_type(rpdu);
  if (rpdu.type == sms::Rpdu::Type::error) return fmt::format("{} cause {}", detail, rpdu.cause);
  if (!rpdu.tpdu || rpdu.is_report()) return detail;
  const auto& tpdu = *rpdu.tpdu;
  if (tpdu.type == sms::Tpdu::Type::status_report)
    return fmt::format("{} for {}: status {}", detail, tpdu.number.text(), tpdu.status);
  detail += (rpdu.uplink ? " to " : " from ") + tpdu.number.text();
  if (!tpdu.carries_text()) return detail;
  if (const auto part = tpdu.data.part())
    detail += fmt::format(", part {} of {}", part->number, part->count);
  if (tpdu.data.alphabet() == sms::Alphabet::data)
    return fmt::format("{}: {} bytes of data", detail, tpdu.data.content.size());
  return fmt::format(R"({}: "{}")", detail, tpdu.data.text());
}

Node sms_record(const sms::Rpdu& rpdu) {
  Node record;
  record.set("type", Node::of(sms_type(rpdu)));
  record.set("rp_type", Node::of(rpdu.name()));
  record.set("rp_reference", Node::literal(rpdu.reference));
  if (rpdu.type == sms::Rpdu::Type::error) record.set("cause", Node::literal(rpdu.cause));
  if (!rpdu.tpdu || rpdu.is_report()) return record;
  const auto& tpdu = *rpdu.tpdu;
  record.set("centre", Node::of(rpdu.centre.text()));
  record.set("number", Node::of(tpdu.number.text()));
  if (tpdu.type != sms::Tpdu::Type::deliver) record.set("reference", Node::literal(tpdu.reference));
  if (tpdu.type == sms::Tpdu::Type::status_report) record.set("status", Node::literal(tpdu.status));
  if (!tpdu.carries_text()) return record;
  record.set("alphabet", Node::of(sms::name_of(tpdu.data.alphabet())));
  record.set("wants_status", Node::literal(tpdu.wants_status));
  if (const auto part = tpdu.data.part()) {
    record.set("part", Node::literal(part->number));
    record.set("parts", Node::literal(part->count));
  }
  if (tpdu.data.alphabet() == sms::Alphabet::data) {
    record.set("data", Node::of(to_hex(tpdu.data.content)));
  } else {
    record.set("text", Node::of(tpdu.data.text()));
  }
  return record;
}

}  // namespace

const char* sms_type(const sms::Rpdu& rpdu) {
  return rpdu.tpdu && !rpdu.is_report() ? rpdu.tpdu->name() : rpdu.name();
}

std::optional<sms::Bytes> sms_body(const sip::Message& request) {
  return content_of_type(request, sms::kType);
}

std::string message_text(const sip::Message& request) {
  if (const auto bytes = sms_body(request)) {
    const auto tpdu = sms::decode(*bytes).rpdu.tpdu;
    return tpdu && tpdu->carries_text() ? tpdu->data.text() : "";
  }
  if (auto plain = content_of_type(request, "text/plain")) return std::move(*plain);
  return body::text_in_cpim(content_of_type(request, body::kCpimType).value_or(""));
}

std::string message_detail(const sip::Message& request) {
  if (const auto bytes = sms_body(request)) {
    const auto decoded = sms::decode(*bytes);
    return decoded.error.empty() ? " " + sms_detail(decoded.rpdu) : " (" + decoded.error + ")";
  }
  const auto text = message_text(request);
  return text.empty() ? "" : fmt::format(R"( "{}")", text);
}

void add_message_record(const sip::Message& request, Node& parts) {
  Node record;
  if (const auto bytes = sms_body(request)) {
    const auto decoded = sms::decode(*bytes);
    if (decoded.error.empty()) return parts.set("sms", sms_record(decoded.rpdu));
    record.set("error", Node::of(decoded.error));
    parts.set("sms", std::move(record));
  } else if (auto text = message_text(request); !text.empty()) {
    record.set("text", Node::of(std::move(text)));
    parts.set("message", std::move(record));
  }
}

}  // namespace fakeims::support
