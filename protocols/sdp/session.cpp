#include "sdp/session.hpp"

#include <fmt/core.h>
#include <sofia-sip/sdp.h>

#include <algorithm>
#include <array>
#include <memory>

#include "fakeims/base/utf8.hpp"
#include "sip/sofia.hpp"

namespace fakeims::sdp {
namespace {

using sip::sofia::text;

Strings lines_of(std::string_view body) {
  std::string unified(body);
  std::ranges::replace(unified, '\r', '\n');
  return split(unified, '\n');
}

/// sofia-sip loops for ever on an m= line whose format is no token, so it must never see one.
bool is_media_line(std::string_view value) {
  const auto words = split(value, ' ');
  const auto plain = [](std::string_view word, std::string_view extra) {
    return std::ranges::all_of(word, [&](char c) {
      return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
             extra.find(c) != std::string_view::npos;
    });
  };
  if (words.size() < 4 || !plain(words[0], "-_.") || !plain(words[2], "-_./")) return false;
  // A slash stands only between two things. sofia-sip gives any other to the word beside it.
  for (const auto& word : {words[1], words[2]}) {
    if (join(split(word, '/'), "/") != word) return false;
  }
  const auto ports = split(words[1], '/');
  return ports.size() <= 2 &&
         std::ranges::all_of(
             ports,
             [](const auto& port) { return parse_number<std::uint16_t>(port).has_value(); }) &&
         std::all_of(words.begin() + 3, words.end(),
                     [&](const auto& format) { return plain(format, "-_.*+"); });
}

/// Reads what sofia-sip gets wrong or drops: the b= lines, and attributes as they were written.
Result<Session> read_lines(const Strings& lines) {
  Session session;
  std::string session_types;
  for (const auto& line : lines) {
    if (line.size() < 2 || line[1] != '=' || line.find('\0') != std::string::npos) {
      return Error{"not an SDP line: " + readable(line, 80)};
    }
    const auto value = line.substr(2);
    if (line[0] == 'm') {
      if (!is_media_line(value)) return Error{"bad media line: " + readable(line, 80)};
      const auto words = split(value, ' ');
      session.media.push_back({.protocol = words[2], .first_format = words[3]});
    } else if (session.media.empty()) {
      session_types += line[0];
    } else if (line[0] == 'b') {
      session.media.back().bandwidths.push_back(value);
    } else if (line[0] == 'a') {
      session.media.back().attributes.push_back(join(split(value, ' '), " "));
    }
  }
  if (lines.empty() || lines[0] != "v=0") return Error{"it does not start with v=0"};
  for (const char type : {'o', 's', 't'}) {
    if (session_types.find(type) == std::string::npos) {
      return Error{fmt::format("the {}= line is missing", type)};
    }
  }
  return session;
}

void read_media(Media& media, const sdp_media_t& parsed) {
  constexpr std::array kDirections{"inactive", "sendonly", "recvonly", "sendrecv"};
  media.type = lower(text(parsed.m_type_name));
  media.port = static_cast<std::uint16_t>(parsed.m_port);

  media.direction = kDirections.at(parsed.m_mode);
  if (const auto* connection = sdp_media_connections(&parsed)) {
    media.address = text(connection->c_address);
  }
  for (const auto* map = parsed.m_rtpmaps; map != nullptr; map = map->rm_next) {
    media.codecs.push_back({map->rm_pt, text(map->rm_encoding), map->rm_rate, text(map->rm_params),
                            text(map->rm_fmtp)});
  }
}

}  // namespace

std::string Codec::id() const {
  const bool mono = channels.empty() || channels == "1";
  return fmt::format("{}/{}{}", upper(name), rate, mono ? "" : "/" + channels);
}

std::string Media::bandwidth(std::string_view modifier) const {
  for (const auto& line : bandwidths) {
    if (istarts_with(line, std::string(modifier) + ":")) return line.substr(modifier.size() + 1);
  }
  return {};
}

bool Media::has(std::string_view attribute) const {
  return std::ranges::any_of(attributes,
                             [&](const auto& each) { return glob_matches(attribute, each); });
}

Result<Session> Session::parse(std::string_view body) {
  auto lines = lines_of(body);
  auto session = read_lines(lines);
  if (!session) return session;
  // "s= " is how RFC 4566 5.3 writes no name, and trimming has just emptied it.
  std::ranges::replace(lines, std::string("s="), std::string("s=-"));

  // sofia-sip reads payload types only under RTP/AVP, and not under RTP/AVPF and its like.
  for (auto& line : lines) {
    auto words = line.starts_with("m=") ? split(line, ' ') : Strings{};
    if (words.size() < 4 || !glob_matches("*RTP/*", words[2])) continue;
    words[2] = "RTP/AVP";
    line = join(words, " ");
  }

  const auto guarded = join(lines, "\r\n") + "\r\n";
  sip::sofia::Home home;
  const std::unique_ptr<sdp_parser_t, decltype(&sdp_parser_free)> parser(
      sdp_parse(home.get(), guarded.data(), static_cast<issize_t>(guarded.size()), 0),
      &sdp_parser_free);
  const sdp_session_t* parsed = sdp_session(parser.get());
  if (parsed == nullptr) return Error{readable(text(sdp_parsing_error(parser.get())), 200)};
  const sdp_media_t* next = parsed->sdp_media;
  for (auto& media : session->media) {
    if (next == nullptr) return Error{"its media lines cannot be read"};
    read_media(media, *next);
    next = next->m_next;
  }
  return session;
}

const Codec* Media::codec(std::string_view id) const {
  const auto found =
      std::ranges::find_if(codecs, [&](const Codec& each) { return iequals(each.id(), id); });
  return found == codecs.end() ? nullptr : &*found;
}

const Media* Session::audio() const { return stream("audio"); }

const Media* Session::stream(std::string_view type) const {
  const auto found = std::ranges::find_if(
      media, [&](const Media& each) { return each.type == type && each.port != 0; });
  return found == media.end() ? nullptr : &*found;
}

}  // namespace fakeims::sdp
