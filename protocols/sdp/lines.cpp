#include "sdp/lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "fakeims/base/utf8.hpp"
#include "sdp/evs.hpp"

namespace fakeims::sdp {
namespace {

constexpr std::size_t kMostFlaws = 8;
constexpr unsigned kFirstDynamicType = 96;
constexpr unsigned kLastType = 127;

Strings values_of(std::string_view text, std::string_view prefix) {
  Strings values;
  for (std::size_t at = 0; at < text.size();) {
    const auto end = std::min(text.find('\n', at), text.size());
    const auto line = trim(text.substr(at, end - at));
    if (line.starts_with(prefix)) values.emplace_back(line.substr(prefix.size()));
    at = end + 1;
  }
  return values;
}

bool is_internet(const std::string& network, const std::string& type) {
  return iequals(network, "IN") && (iequals(type, "IP4") || iequals(type, "IP6"));
}

bool is_within(std::string_view text, unsigned least, unsigned most) {
  const auto number = parse_number<unsigned>(text);
  return number && *number >= least && *number <= most;
}

/// RFC 4867 8.1. A parameter that it does not know is ignored.
bool suits_amr(const std::string& name, const std::string& value, bool wideband) {
  if (name == "mode-set") {
    const auto modes = split(value, ',');
    return !modes.empty() && std::ranges::all_of(modes, [&](const std::string& mode) {
      return is_within(mode, 0, wideband ? 8 : 7);
    });
  }
  if (name == "mode-change-capability" || name == "mode-change-period")
    return is_within(value, 1, 2);
  if (contains({"octet-align", "mode-change-neighbor", "crc", "robust-sorting"}, name))
    return is_within(value, 0, 1);
  return name == "max-red" ? is_within(value, 0, 65535) : !value.empty();
}

/// TS 26.445 A.3.1.
bool suits_evs(const std::string& name, const std::string& value) {
  if (is_evs_range(name)) return evs_range(name, value).has_value();
  if (contains({"evs-mode-switch", "hf-only", "dtx", "dtx-recv"}, name))
    return is_within(value, 0, 1);
  return suits_amr(name, value, true);
}

/// RFC 3312 4: the words of a=curr, a=des and a=conf.
bool is_status(Strings words, bool desired) {
  if (words.size() != (desired ? 4U : 3U)) return false;
  if (desired) {
    if (!icontains({"mandatory", "optional", "none", "failure", "unknown"}, words[1])) return false;
    words.erase(words.begin() + 1);
  }
  return icontains({"e2e", "local", "remote"}, words[1]) &&
         icontains({"none", "send", "recv", "sendrecv"}, words[2]);
}

/// Goes through the session and then through each medium.
class SdpAudit {
 public:
  Strings run(std::string_view text) {
    for (const auto& line : split(text, '\n')) {
      if (line.size() < 2 || line[1] != '=') continue;
      if (line[0] == 'm') {
        end_section();
        section_ = {.is_medium = true};
      }
      line_ = line;
      read_place(line[0]);
      read_value(line[0], line.substr(2));
    }
    end_section();
    return std::move(flaws_);
  }

 private:
  struct Section {
    bool is_medium = false;
    std::size_t rank = 0;
    /// What may stand only once.
    std::set<std::string> had{};
    std::string media_line{};
    /// Of a medium that is RTP and in use.
    Strings payload_types{};
    /// `amr/8000`, by payload type.
    std::map<std::string, std::string> codecs{};
    std::map<std::string, std::string> formats{};
  };

  void note(std::string_view flaw) {
    if (flaws_.size() < kMostFlaws) flaws_.push_back(concat({readable(line_, 80), ": ", flaw}));
  }

  void once(const std::string& what) {
    if (!section_.had.insert(lower(what)).second) note("it is not the first of its kind");
  }

  /// RFC 4566 5.
  void read_place(char type) {
    const std::string_view order = section_.is_medium ? "micbka" : "vosiuepcbtzka";
    const auto rank = order.find(type == 'r' ? 't' : type);
    if (rank == std::string_view::npos) return note("no such line can stand here");
    if (rank < section_.rank) note("it is out of order");
    section_.rank = rank;
    if (std::string_view("vosiuczk").find(type) != std::string_view::npos) once({type});
  }

  void read_value(char type, const std::string& value) {
    const auto words = split(value, ' ');
    const auto colon = std::min(value.find(':'), value.size());
    const auto name = value.substr(0, colon);
    const auto rest = value.substr(std::min(colon + 1, value.size()));
    if (type == 'o' && !origin_of(line_)) note("it is not a user, two numbers and an address");
    if (type == 'c' && connections_of(line_).empty())
      note("it is not IN, IP4 or IP6 and an address");
    if (type == 't') once(line_);
    if (type == 't' && (words.size() != 2 || !is_digits(words[0]) || words[1] != "0"))
      note("the session of a call has a start and no end (RFC 3264 5)");
    if (type == 'm') read_medium(words);
    if (type == 'a') read_attribute(lower(name), rest);
    if (type != 'b') return;
    once("b=" + name);
    if (!is_digits(rest)) note("it is not a type and a number");
  }

  void read_medium(const Strings& words) {
    section_.media_line = line_;
    if (words.size() < 4 || words[1] == "0" || !glob_matches("*RTP/*", words[2])) return;
    if (words.size() - 3 > kLastType + 1) return note("it has more payload types than there are");
    section_.payload_types.assign(words.begin() + 3, words.end());
    for (const auto& type : section_.payload_types) {
      if (!is_within(type, 0, kLastType)) note("a payload type is not from 0 to 127");
      if (!section_.had.insert("m=" + type).second) note("it has a payload type twice");
    }
  }

  void read_attribute(const std::string& name, const std::string& value) {
    const auto words = split(value, ' ');
    if (contains({"sendrecv", "sendonly", "recvonly", "inactive"}, name)) return once("direction");
    if (name == "ptime" || name == "maxptime") {
      once(name);
      if (!is_within(value.substr(0, value.find('.')), 1, 65535)) note("it is not a duration");
    } else if (name == "curr" || name == "des" || name == "conf") {
      if (!is_status(words, name == "des")) return note("it is no status of RFC 3312");
      section_.had.insert(lower(concat({name, ":", words[0], " ", words[words.size() - 2]})));
      once(name == "des" ? line_ : concat({"a=", name, words[0], words[1]}));
    } else if ((name == "rtpmap" || name == "fmtp") && !section_.payload_types.empty()) {
      if (words.size() < 2 || !contains(section_.payload_types, words[0]))
        return note("it describes no payload type of the m= line");
      once(name + words[0]);
      (name == "fmtp" ? section_.formats : section_.codecs)[words[0]] =
          lower(join({words.begin() + 1, words.end()}, ""));
    }
  }

  void end_section() {
    line_ = section_.media_line;
    for (const auto& type : section_.payload_types) {
      if (is_within(type, kFirstDynamicType, kLastType) && !section_.codecs.contains(type))
        note("payload type " + type + " has no rtpmap");
    }
    for (const auto& [type, codec] : section_.codecs) read_codec(type, codec);
    // RFC 3312 5.1.1: a segmented status has both segments, each current and desired.
    std::size_t rows = 0;
    for (const char* row : {"curr:qos local", "curr:qos remote", "des:qos local", "des:qos remote"})
      rows += section_.had.count(row);
    if (rows % 4 != 0) note("its preconditions lack a=curr or a=des for local or remote");
  }

  /// RFC 4733 2.1. The static payload types of speech need no rtpmap.
  bool has_speech_at(const std::string& rate) const {
    return std::ranges::any_of(section_.payload_types, [&](const std::string& type) {
      const auto codec = section_.codecs.find(type);
      if (codec == section_.codecs.end()) return rate == "8000";
      const auto parts = split(codec->second, '/');
      return parts.size() >= 2 && parts[0] != "telephone-event" && parts[1] == rate;
    });
  }

  void read_codec(const std::string& type, const std::string& codec) {
    const auto parts = split(codec, '/');
    if (parts.size() >= 2 && parts[0] == "telephone-event" && !has_speech_at(parts[1]))
      note("no codec has the clock rate of " + readable(codec, 60));
    if (parts.size() < 2 || !contains({"amr", "amr-wb", "evs"}, parts[0])) return;
    const bool evs = parts[0] == "evs";
    const bool wideband = parts[0] != "amr";
    if (parts[1] != (wideband ? "16000" : "8000"))
      note("payload type " + readable(type, 20) + " has a clock rate that its codec has not");
    for (const auto& pair : split(section_.formats[type], ';')) {
      const auto equals = std::min(pair.find('='), pair.size());
      const auto value = pair.substr(std::min(equals + 1, pair.size()));
      const auto name = pair.substr(0, equals);
      if (!(evs ? suits_evs(name, value) : suits_amr(name, value, wideband)))
        note(concat({readable(pair, 60), " is no parameter of ", evs ? "EVS" : "AMR"}));
    }
  }

  Section section_;
  std::string line_;
  Strings flaws_;
};

}  // namespace

std::optional<Origin> origin_of(std::string_view text) {
  const auto lines = values_of(text, "o=");
  auto words = lines.empty() ? Strings{} : split(lines[0], ' ');
  if (words.size() != 6 || !is_digits(words[1]) || !is_internet(words[3], words[4]))
    return std::nullopt;
  const auto version = parse_number<std::uint64_t>(words[2]);
  if (!version) return std::nullopt;
  Host host{iequals(words[4], "IP6"), words[5]};
  words.erase(words.begin() + 2);
  return Origin{join(words, " "), *version, std::move(host)};
}

std::vector<Host> connections_of(std::string_view text) {
  std::vector<Host> hosts;
  for (const auto& line : values_of(text, "c=")) {
    const auto words = split(line, ' ');
    if (words.size() == 3 && is_internet(words[0], words[1]))
      hosts.push_back({iequals(words[1], "IP6"), words[2]});
  }
  return hosts;
}

Strings flaws_of(std::string_view text) { return SdpAudit().run(text); }

}  // namespace fakeims::sdp
