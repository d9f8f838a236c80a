#include "support/edits.hpp"

#include <algorithm>

#include "body/multipart.hpp"
#include "sdp/edits.hpp"
#include "sdp/session.hpp"
#include "sip/parser.hpp"
#include "support/respond.hpp"

namespace fakeims::support {
namespace {

void verify_one_line(const Node& node) {
  for (const Node* value : node.one_or_many()) {
    if (value->text().find_first_of("\r\n") != std::string::npos)
      value->fail("this must be one line");
  }
}

void verify_headers(const Node& headers) {
  for (const auto& header : headers.entries()) {
    const auto parsed = sip::parse_header_lines(header.key + ": x");
    if (!parsed || header.key.find_first_of(": \r\n") != std::string::npos) {
      header.fail_at_key("this is not a header's name");
    }
    verify_one_line(header);
  }
}

void verify_replacements(const Node& replacements) {
  for (const auto& replacement : replacements.entries()) verify_one_line(replacement);
}

Setting sdp_setting() {
  using Type = Setting::Type;
  return {
      .id = "sdp",
      .type = Type::map,
      .description =
          "Changes lines of the message's SDP, also inside a multipart body. A * in a pattern is "
          "any text",
      .example = R"({replace: {"a=sendrecv": "a=inactive"}})",
      .children = {
          {.id = "replace",
           .type = Type::text_map,
           .description = "Replaces each line that fits a pattern by the lines given for it",
           .verify = verify_replacements},
          {.id = "remove", .type = Type::texts, .description = "Patterns of lines to leave out"},
          {.id = "formats",
           .type = Type::texts,
           .description =
               "Gives the first stream these payload types, and removes the lines of any others",
           .verify = verify_one_line},
          {.id = "without",
           .type = Type::texts,
           .description = "Codecs to take out of the first stream, such as telephone-event",
           .verify = verify_one_line},
          {.id = "parameters",
           .type = Type::text_map,
           .description =
               "Sets a parameter in a codec's a=fmtp lines, as in {EVS: evs-mode-switch=1}",
           .verify = verify_replacements},
          {.id = "add",
           .type = Type::texts,
           .description = "Lines for the end of the first stream",
           .verify = verify_one_line}}};
}

Strings edited_line(const std::string& line, const Node& edits) {
  for (const auto& pattern : edits["remove"].texts()) {
    if (glob_matches(pattern, line)) return {};
  }
  if (const auto* replacements = edits.find("replace")) {
    for (const auto& replacement : replacements->entries()) {
      if (glob_matches(replacement.key, line)) return replacement.texts();
    }
  }
  return {line};
}

/// The payload types of the first stream, less those of these codecs.
Strings formats_without(const sdp::Session& session, const Strings& codecs) {
  Strings kept;
  for (const auto& codec : session.media.at(0).codecs) {
    if (!icontains(codecs, codec.name)) kept.push_back(std::to_string(codec.payload_type));
  }
  return kept;
}

void edit_description(sip::Message& message, const Node& edits) {
  const auto parts = body::parts_of(message);
  const auto* part = parts ? body::find_type(*parts, sdp::kType) : nullptr;
  const auto at = part != nullptr ? message.body().find(part->content) : std::string::npos;
  if (at == std::string::npos) return;
  auto sections = sdp::sections_of(part->content);
  for (auto& section : sections) {
    for (const auto& line : std::exchange(section, {}))
      std::ranges::move(edited_line(line, edits), std::back_inserter(section));
  }
  if (const auto* formats = edits.find("formats"); formats != nullptr && sections.size() > 1)
    sdp::set_formats(sections[1], formats->texts());
  if (const auto* codecs = edits.find("without"); codecs != nullptr && sections.size() > 1) {
    const auto session = sdp::Session::parse(sdp::text_of(sections));
    if (session && !session->media.empty())
      sdp::set_formats(sections[1], formats_without(*session, codecs->texts()));
  }
  for (const auto& codec : edits["parameters"].entries()) {
    for (const auto& parameter : codec.texts()) {
      for (auto& section : sections) sdp::set_parameter(section, codec.key, parameter);
    }
  }
  if (sections.size() > 1) std::ranges::copy(edits["add"].texts(), std::back_inserter(sections[1]));
  auto content = message.body();
  content.replace(at, part->content.size(), sdp::text_of(sections));
  message.set_body(message.header("Content-Type"), std::move(content));
}

}  // namespace

Setting headers_setting(std::string description) {
  return {.id = "headers",
          .type = Setting::Type::text_map,
          .description = std::move(description),
          .example = R"({Retry-After: "5"})",
          .verify = verify_headers};
}

Setting one_line_setting(std::string id, std::string description) {
  return {.id = std::move(id), .description = std::move(description), .verify = verify_one_line};
}

std::vector<BehaviourSpec> editing_behaviours() {
  auto type = one_line_setting("content-type", "Sets the type of the message's body");
  type.example = "text/plain";
  return {{headers_setting("Sets headers of the message, and removes those with no value"),
           Point::sends,
           {"*"}},
          {{"body", Setting::Type::text, "Replaces the message's body. An empty one removes it",
            "hello"},
           Point::sends,
           {"*"}},
          {type, Point::sends, {"*"}},
          {sdp_setting(), Point::sends, {"*"}}};
}

ActionSpec send_action() {
  Strings methods = sip::known_methods();
  // The call engine acknowledges by itself, and only a UE registers.
  std::erase_if(methods,
                [](const std::string& method) { return method == "ACK" || method == "REGISTER"; });
  return {.id = "send",
          .description = "Sends this request to the UE, outside a dialog unless a step says `in`",
          .arguments = methods,
          .details = {headers_setting("Headers to set; a list gives several lines"),
                      {"body", Setting::Type::text, "The request's body"},
                      one_line_setting("content-type", "The body's type"),
                      sdp_setting()}};
}

bool edits_messages(const Node& rule) {
  return std::ranges::any_of(std::array{"headers", "body", "content-type", "sdp"},
                             [&](const char* key) { return rule.find(key) != nullptr; });
}

sip::Message edited(sip::Message message, const Node& rule) {
  const auto* content = rule.find("body");
  if (const auto* type = rule.find("content-type"); type != nullptr || content != nullptr) {
    const auto* own = message.find("Content-Type");
    message.set_body(type != nullptr  ? type->text()
                     : own != nullptr ? *own
                                      : "text/plain",
                     content != nullptr ? content->text_or("") : message.body());
    if (message.body().empty() && type == nullptr) message.remove("Content-Type");
  }
  if (const auto* edits = rule.find("sdp")) edit_description(message, *edits);
  apply_headers(message, rule["headers"]);
  return message;
}

}  // namespace fakeims::support
