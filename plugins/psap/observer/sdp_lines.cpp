#include "sdp_lines.hpp"

#include <algorithm>
#include <array>

#include "sdp/edits.hpp"
#include "sip/uri.hpp"

namespace fakeims::psap {
namespace {

/// The session's lines, or those of a stream.
struct SdpSection {
  const Strings& lines;
  const sdp::Media* media;

  /// What follows the prefix in each line that has it, with single blanks.
  Strings after(std::string_view prefix) const {
    Strings values;
    for (const auto& line : lines) {
      if (istarts_with(line, prefix))
        values.push_back(join(split(line.substr(prefix.size()), ' '), " "));
    }
    return values;
  }
};

/// A key that ends in `*` is followed by an argument.
struct SdpKey {
  std::string_view id;
  const char* description;
  bool of_session;
  Strings (*read)(const SdpSection&, const std::string& argument);
};

Strings attribute_values(const SdpSection& in, const std::string& name) {
  auto values = in.after(concat({"a=", name, ":"}));
  if (icontains(in.lines, "a=" + name)) values.emplace_back("true");
  return values;
}

Strings distinct_codecs(const SdpSection& in, const std::string& /*argument*/) {
  Strings ids;
  for (const auto& codec : in.media->codecs) {
    if (!contains(ids, codec.id())) ids.push_back(codec.id());
  }
  return ids;
}

/// `AMR-WB` or `telephone-event/8000`, and then perhaps `.max-red`.
Strings codec_parameters(const SdpSection& in, const std::string& argument) {
  const auto dot = std::min(argument.find('.'), argument.size());
  const auto name = argument.substr(0, dot);
  const auto codec = std::ranges::find_if(in.media->codecs, [&](const sdp::Codec& each) {
    return iequals(each.name, name) || iequals(each.id(), name);
  });
  Strings values;
  if (codec == in.media->codecs.end()) return values;
  for (const auto& parameter : split(codec->fmtp, ';')) {
    const auto equals = std::min(parameter.find('='), parameter.size());
    const auto own = trim(std::string_view(parameter).substr(0, equals));
    if (dot == argument.size()) {
      values.emplace_back(own);
    } else if (iequals(own, argument.substr(dot + 1)) && equals + 1 < parameter.size()) {
      values.emplace_back(trim(std::string_view(parameter).substr(equals + 1)));
    }
  }
  return values;
}

/// RFC 3312 4: each status of this segment, without the words `qos` and the segment's.
Strings qos_status(const SdpSection& in, const char* prefix, const std::string& segment) {
  Strings values;
  for (const auto& value : in.after(prefix)) {
    auto words = split(value, ' ');
    if (words.size() < 3 || !iequals(words[0], "qos") || !iequals(words.end()[-2], segment))
      continue;
    words.erase(words.end() - 2);
    values.push_back(join({words.begin() + 1, words.end()}, " "));
  }
  return values;
}

using Section = const SdpSection&;
using Argument = const std::string&;

const std::array<SdpKey, 12> kSdpKeys{{
    {"o", "The SDP's o= line", true, [](Section in, Argument) { return in.after("o="); }},
    {"t", "The SDP's t= line", true, [](Section in, Argument) { return in.after("t="); }},
    {"b.*", "The value of this b= line", true,
     [](Section in, Argument name) {
       return in.after(concat({"b=", name, ":"}));
     }},
    {"a.*", "The value of each a= line of this name, or true", true, attribute_values},
    {"profile", "The stream's profile, such as RTP/AVP", false,
     [](Section in, Argument) { return Strings{in.media->protocol}; }},
    {"direction", "The stream's direction, such as sendrecv, or else the session's", false,
     [](Section in, Argument) { return Strings{in.media->direction}; }},
    {"codecs", "The stream's codecs, such as AMR/8000", false, distinct_codecs},
    {"codec-order", "The stream's codecs as one text, in the order of the m= line", false,
     [](Section in, Argument none) { return text_value(join(distinct_codecs(in, none))); }},
    {"fmtp.*",
     "With CODEC for the *, the names of that codec's a=fmtp parameters. With CODEC.NAME, the "
     "value of one. A codec's first payload type counts",
     false, codec_parameters},
    {"curr.*", "The current QoS status of local or remote, such as none", false,
     [](Section in, Argument segment) { return qos_status(in, "a=curr:", segment); }},
    {"des.*", "The desired QoS status of local or remote, such as mandatory sendrecv", false,
     [](Section in, Argument segment) { return qos_status(in, "a=des:", segment); }},
    {"conf.*", "The QoS status of local or remote that the sender wants confirmed", false,
     [](Section in, Argument segment) { return qos_status(in, "a=conf:", segment); }},
}};

constexpr std::array<std::string_view, 3> kSdpSections{"session", "audio", "video"};

bool has_key(std::string_view section, const SdpKey& key) {
  return section == "session" ? key.of_session : key.id.size() > 1;
}

Strings read_sdp_key(const BodyReader& in, std::string_view section, const SdpKey& key,
                     const std::string& argument) {
  if (!in.session()) return {};
  const auto* media = in.session()->stream(section);
  if (media == nullptr && section != "session") return {};
  // A lone CR ends a line for the parser too.
  std::string text(in.sdp_text());
  std::ranges::replace(text, '\r', '\n');
  const auto sections = sdp::sections_of(text);
  const std::size_t index = media != nullptr ? media - in.session()->media.data() + 1 : 0;
  return index < sections.size() ? key.read({sections[index], media}, argument) : Strings{};
}

}  // namespace

std::optional<Strings> sdp_line_field(const BodyReader& in, std::string_view id) {
  const auto dot = id.starts_with("sdp.") ? id.find('.', 4) : std::string_view::npos;
  if (dot == std::string_view::npos) return std::nullopt;
  const auto section = id.substr(4, dot - 4);
  const auto rest = id.substr(dot + 1);
  if (std::ranges::count(kSdpSections, section) == 0) return std::nullopt;
  for (const auto& key : kSdpKeys) {
    if (has_key(section, key) && glob_matches(key.id, rest))
      return read_sdp_key(in, section, key, std::string(rest.substr(key.id.size() - 1)));
  }
  return std::nullopt;
}

void describe_sdp_lines(Description& description) {
  for (const auto section : kSdpSections) {
    for (const auto& key : kSdpKeys) {
      if (has_key(section, key))
        description.fields.push_back({concat({"sdp.", section, ".", key.id}), key.description});
    }
  }
}

}  // namespace fakeims::psap
