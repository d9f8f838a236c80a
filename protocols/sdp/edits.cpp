#include "sdp/edits.hpp"

#include <algorithm>
#include <utility>

#include "sdp/answer.hpp"

namespace fakeims::sdp {
namespace {

void erase_lines(Strings& section, const Strings& globs) {
  std::erase_if(section, [&](const std::string& line) {
    return std::ranges::any_of(globs, [&](const auto& glob) { return glob_matches(glob, line); });
  });
}

std::string word_of(const Strings& section, std::size_t index) {
  const auto words = section.empty() ? Strings{} : split(section[0], ' ');
  return index < words.size() && words[0].starts_with("m=") ? words[index] : "";
}

Strings::iterator origin_line(Strings& session) {
  return std::ranges::find_if(session, [](const auto& line) { return line.starts_with("o="); });
}

/// The payload type that a line such as `a=fmtp:97 ...` is about; empty for any other line.
std::string format_in(std::string_view line, std::string_view prefix) {
  const auto words = line.starts_with(prefix) ? split(line.substr(prefix.size()), ' ') : Strings{};
  return words.empty() ? "" : words[0];
}

}  // namespace

std::vector<Strings> sections_of(std::string_view description) {
  std::vector<Strings> sections(1);
  for (auto& line : split(description, '\n')) {
    if (line.starts_with("m=")) sections.emplace_back();
    // RFC 4566 5.3: a session without a name has a blank.
    sections.back().push_back(line == "s=" ? "s= " : std::move(line));
  }
  return sections;
}

std::string text_of(const std::vector<Strings>& sections) {
  std::string text;
  for (const auto& section : sections) {
    for (const auto& line : section) text.append(line).append("\r\n");
  }
  return text;
}

std::string type_of(const Strings& section) {
  const auto first = word_of(section, 0);
  return first.empty() ? first : lower(first.substr(2));
}

bool is_refused(const Strings& section) { return word_of(section, 1) == "0"; }

std::string with_directions(std::string_view description,
                            const std::function<std::string(std::size_t stream)>& direction_of) {
  const Strings directions{"a=sendrecv", "a=sendonly", "a=recvonly", "a=inactive"};
  auto sections = sections_of(description);
  erase_lines(sections[0], directions);
  for (std::size_t i = 1; i < sections.size(); ++i) {
    auto& section = sections[i];
    if (type_of(section).empty() || is_refused(section)) continue;
    const auto direction = direction_of(i - 1);
    if (direction.empty()) {
      auto words = split(section[0], ' ');
      if (words.size() > 1) words[1] = "0";
      section = {join(words, " ")};
      continue;
    }
    auto own = std::ranges::find_first_of(section, directions);
    if (own == section.end()) own = section.emplace(own);
    *own = "a=" + direction;
  }
  return text_of(sections);
}

std::string with_direction(std::string_view description, std::string_view direction) {
  return with_directions(description,
                         [&](std::size_t /*stream*/) { return std::string(direction); });
}

std::string with_preconditions(std::string_view description, std::string_view lines) {
  auto sections = sections_of(description);
  for (auto& section : sections) {
    erase_lines(section, {"a=curr:qos *", "a=des:qos *", "a=conf:qos *"});
    if (type_of(section) != "audio" || is_refused(section)) continue;
    for (auto& line : split(std::exchange(lines, {}), '\n')) section.push_back(std::move(line));
  }
  return text_of(sections);
}

std::string with_preconditions_of(std::string_view description,
                                  const std::function<std::string(std::size_t stream)>& lines_of) {
  auto sections = sections_of(with_preconditions(description, {}));
  for (std::size_t i = 1; i < sections.size(); ++i) {
    if (!contains({"audio", "video"}, type_of(sections[i])) || is_refused(sections[i])) continue;
    for (auto& line : split(lines_of(i - 1), '\n')) sections[i].push_back(std::move(line));
  }
  return text_of(sections);
}

void set_formats(Strings& section, const Strings& payload_types) {
  if (word_of(section, 2).empty()) return;
  section[0] = join(
      {word_of(section, 0), word_of(section, 1), word_of(section, 2), join(payload_types, " ")},
      " ");
  std::erase_if(section, [&](const std::string& line) {
    const auto type = format_in(line, "a=rtpmap:") + format_in(line, "a=fmtp:");
    return !type.empty() && !contains(payload_types, type);
  });
}

void set_parameter(Strings& section, std::string_view codec, const std::string& parameter) {
  const auto same_name = parameter.substr(0, parameter.find('=')) + "=";
  for (std::size_t i = 0; i < section.size(); ++i) {
    if (!glob_matches(concat({"a=rtpmap:* ", codec, "/*"}), section[i])) continue;
    const auto head = concat({"a=fmtp:", format_in(section[i], "a=rtpmap:"), " "});
    auto line =
        std::ranges::find_if(section, [&](const auto& each) { return each.starts_with(head); });
    if (line == section.end())
      line = section.insert(section.begin() + static_cast<std::ptrdiff_t>(i) + 1, head);
    auto parameters = split(line->substr(head.size()), ';');
    auto own = std::ranges::find_if(
        parameters, [&](const auto& each) { return istarts_with(each, same_name); });
    if (own == parameters.end()) own = parameters.emplace(own);
    *own = parameter;
    *line = head + join(parameters, "; ");
  }
}

std::string following(std::string_view earlier, std::string_view description) {
  auto before = sections_of(earlier);
  auto sections = sections_of(description);
  const auto old_origin = origin_line(before[0]);
  const auto origin = origin_line(sections[0]);
  if (old_origin == before[0].end() || origin == sections[0].end()) return std::string(description);
  *origin = *old_origin;
  auto words = split(*origin, ' ');
  if (sections != before && words.size() > 2) {
    words[2] = std::to_string(parse_number<std::uint64_t>(words[2]).value_or(0) + 1);
    *origin = join(words, " ");
  }
  return text_of(sections);
}

std::string relayed(std::string_view description, const Address& address,
                    const std::function<std::uint16_t(const std::string& type)>& port_for) {
  auto sections = sections_of(with_preconditions(description, {}));
  Strings types;
  for (auto& section : sections) {
    // These name the other end's own addresses, or need the same transport at both ends.
    erase_lines(section, {"a=rtcp:*", "a=candidate:*", "a=ice-*", "a=altc:*", "a=group:BUNDLE*"});
    const auto type = type_of(section);
    if (type.empty() || is_refused(section) || word_of(section, 2).empty()) continue;
    const bool relays = !contains(types, type) && istarts_with(word_of(section, 2), "RTP/");
    auto words = split(section[0], ' ');
    words[1] = std::to_string(relays ? port_for(type) : 0);
    section[0] = join(words, " ");
    types.push_back(type);
  }
  return at_address(text_of(sections), address);
}

}  // namespace fakeims::sdp
