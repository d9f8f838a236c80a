#include "body/multipart.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fakeims/base/utf8.hpp"
#include "sip/parser.hpp"

namespace fakeims::body {
namespace {

constexpr int kMaxNesting = 4;

struct Delimiter {
  /// Where the part before it ends: the line end before the dashes belongs to the delimiter.
  std::size_t start;
  std::size_t end;
  bool last;
};

std::optional<Delimiter> find_delimiter(std::string_view body, const std::string& dashed,
                                        std::size_t from) {
  for (auto at = body.find(dashed, from); at != std::string_view::npos;
       at = body.find(dashed, at + 1)) {
    if (at > 0 && body[at - 1] != '\n') continue;
    const auto after = at + dashed.size();
    const auto line_end = std::min(body.find('\n', after), body.size());
    const auto rest = trim(body.substr(after, line_end - after));
    if (!rest.empty() && rest != "--") continue;
    auto start = at;
    if (start > from) --start;
    if (start > from && body[start - 1] == '\r') --start;
    return Delimiter{start, std::min(line_end + 1, body.size()), !rest.empty()};
  }
  return std::nullopt;
}

std::string value_of(const std::vector<sip::Header>& headers, std::string_view name) {
  const auto found =
      std::ranges::find_if(headers, [&](const auto& each) { return iequals(each.name, name); });
  return found == headers.end() ? std::string{} : found->value;
}

/// RFC 2045 7, RFC 3261 20.11, RFC 5621 3.
void note_part_flaws(const std::vector<sip::Header>& headers, std::string_view content,
                     Strings& flaws) {
  for (const char* name : {"Content-Type", "Content-ID", "Content-Disposition"}) {
    const auto is_it = [&](const sip::Header& header) { return iequals(header.name, name); };
    if (std::ranges::count_if(headers, is_it) > 1)
      flaws.push_back(fmt::format("a part has {} twice", name));
  }
  if (!glob_matches("?*/?*", value_of(headers, "Content-Type")))
    flaws.emplace_back("a part has no type");
  if (const auto id = value_of(headers, "Content-ID"); !id.empty() && !glob_matches("<?*>", id))
    flaws.emplace_back("a Content-ID is not in angle brackets");
  const auto [kind, params] = sip::TokenValue::parse(value_of(headers, "Content-Disposition"));
  if (!contains({"", "session", "early-session", "render", "by-reference", "signal", "icon",
                 "alert", "info-package", "recipient-list", "notification", "inline", "attachment"},
                kind) ||
      !icontains({"", "optional", "required"}, params.get("handling")))
    flaws.emplace_back("a part has an unknown disposition or handling");
  if (std::ranges::count(params.names(), "handling") > 1)
    flaws.emplace_back("a part has handling twice");
  // Senders differ on whether the line end before the boundary counts.
  const auto length = parse_number<std::size_t>(value_of(headers, "Content-Length"));
  if (length && (*length > content.size() + 2 || *length + 2 < content.size()))
    flaws.push_back(fmt::format("a part of {} bytes says {}", content.size(), *length));
}

/// `flaws` may be null.
std::optional<Error> collect(Parts& parts, const std::vector<sip::Header>& headers,
                             std::string_view content, int depth, Strings* flaws) {
  if (flaws != nullptr && depth > 0) note_part_flaws(headers, content, *flaws);
  const auto [type, params] = sip::TokenValue::parse(value_of(headers, "Content-Type"));
  if (!type.starts_with("multipart/")) {
    if (parts.size() == kMaxParts) return Error{fmt::format("over {} body parts", kMaxParts)};
    parts.push_back({type, std::string(content), bracketed_url(value_of(headers, "Content-ID")),
                     value_of(headers, "Content-Disposition")});
    return std::nullopt;
  }
  if (depth == kMaxNesting) {
    return Error{fmt::format("multipart bodies are nested over {} deep", kMaxNesting)};
  }
  if (params.get("boundary").empty()) return Error{"the multipart type has no boundary"};
  const auto dashed = "--" + params.get("boundary");
  auto opening = find_delimiter(content, dashed, 0);
  if (!opening) return Error{"the boundary does not occur in the body"};
  for (Delimiter before = *opening; !before.last;) {
    const auto after = find_delimiter(content, dashed, before.end);
    if (!after) return Error{"the closing boundary is missing"};
    const auto part = content.substr(before.end, after->start - before.end);
    const auto blank =
        sip::find_blank_line(part).value_or(sip::BlankLine{part.size(), part.size()});
    const auto part_headers = sip::parse_header_lines(part.substr(0, blank.start));
    if (!part_headers) return Error{"in a body part, " + part_headers.error()};
    if (auto error = collect(parts, *part_headers, part.substr(blank.end), depth + 1, flaws))
      return error;
    before = *after;
  }
  return std::nullopt;
}

}  // namespace

Result<Parts> parts_of(const sip::Message& message) {
  Parts parts;
  if (message.body().empty()) return parts;
  if (auto error = collect(parts, message.headers(), message.body(), 0, nullptr)) return *error;
  return parts;
}

Strings flaws_of_parts(const sip::Message& message) {
  Parts parts;
  Strings flaws;
  if (auto error = collect(parts, message.headers(), message.body(), 0, &flaws))
    return {error->message};
  for (auto part = parts.begin(); part != parts.end(); ++part) {
    const auto is_twin = [&](const Part& other) {
      return part->id.empty() ? other.type == sdp::kType && part->type == sdp::kType
                              : other.id == part->id;
    };
    if (std::any_of(parts.begin(), part, is_twin))
      flaws.push_back("there are two parts " + readable(part->id.empty() ? part->type : part->id));
  }
  return flaws;
}

const Part* find_type(const Parts& parts, std::string_view type) {
  const auto found =
      std::ranges::find_if(parts, [&](const Part& part) { return iequals(part.type, type); });
  return found == parts.end() ? nullptr : &*found;
}

Result<sdp::Session> session_of(const sip::Message& message) {
  const auto parts = parts_of(message);
  if (!parts) return Error{parts.error()};
  const auto* part = find_type(*parts, sdp::kType);
  if (part == nullptr) return Error{"there is no application/sdp body"};
  return sdp::Session::parse(part->content);
}

const Part* find_cid(const Parts& parts, std::string_view url) {
  if (!istarts_with(url, "cid:") || url.size() == 4) return nullptr;
  const auto found = std::ranges::find(parts, sip::percent_decoded(url.substr(4)), &Part::id);
  return found == parts.end() ? nullptr : &*found;
}

void set_parts(sip::Message& message, const Parts& parts) {
  if (parts.size() == 1 && parts[0].id.empty()) {
    message.set_body(parts[0].type, parts[0].content);
    return;
  }
  std::string boundary = "boundary1";
  while (std::ranges::any_of(
      parts, [&](const Part& part) { return part.content.find(boundary) != std::string::npos; })) {
    boundary += 'x';
  }
  std::string content;
  for (const auto& part : parts) {
    content += fmt::format("--{}\r\nContent-Type: {}\r\n", boundary, part.type);
    if (!part.id.empty()) content += "Content-ID: <" + part.id + ">\r\n";
    if (!part.disposition.empty()) content += "Content-Disposition: " + part.disposition + "\r\n";
    content += "\r\n" + part.content + "\r\n";
  }
  message.set_body("multipart/mixed;boundary=" + boundary, content + "--" + boundary + "--\r\n");
}

std::string bracketed_url(std::string_view value) {
  const auto open = value.find('<');
  if (open == std::string_view::npos) return std::string(trim(value));
  value.remove_prefix(open + 1);
  return std::string(trim(value.substr(0, value.find('>'))));
}

}  // namespace fakeims::body
