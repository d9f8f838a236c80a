#include "sdp/answer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sip/uri.hpp"

namespace fakeims::sdp {
namespace {

constexpr int kVideoKilobits = 315;

const std::vector<Codec>& own_codecs() {
  static const std::vector<Codec> kCodecs{{96, "AMR-WB", 16000},
                                          {97, "AMR", 8000},
                                          {98, "EVS", 16000},
                                          {8, "PCMA", 8000},
                                          {0, "PCMU", 8000}};
  return kCodecs;
}

const Codec* own_codec(std::string_view name) {
  for (const auto& codec : own_codecs()) {
    if (iequals(codec.name, name)) return &codec;
  }
  return nullptr;
}

/// A name is one of ours, or else the id of any codec.
const Codec* choose(const Media& offered, const Strings& names) {
  for (const auto& name : names) {
    const auto* own = own_codec(name);
    if (const auto* codec = offered.codec(own != nullptr ? own->id() : name)) return codec;
  }
  return nullptr;
}

bool is_amr(const Codec& codec) { return istarts_with(codec.name, "AMR"); }

/// TS 34.229-1 C.21, C.44.
int kilobits(const Codec& codec) {
  if (iequals(codec.name, "EVS")) return 65;
  return is_amr(codec) ? 37 : 80;
}

/// TS 26.445 A.3.3.1: what the offerer sends, the answerer receives.
std::string evs_parameters(const Codec& codec) {
  Strings answered;
  for (auto parameter : split(codec.fmtp, ';')) {
    const auto name = lower(sip::name_in(parameter));
    // These two say only how their author wants to receive.
    if (name == "dtx-recv" || name == "ch-aw-recv") continue;
    if (name.ends_with("-send") || name.ends_with("-recv"))
      parameter.replace(name.size() - 4, 4, name.ends_with("-send") ? "recv" : "send");
    answered.push_back(std::move(parameter));
  }
  return join(answered, codec.fmtp.find("; ") == std::string::npos ? ";" : "; ");
}

/// RFC 4867 8.3.1: the packing and the mode set must be the same both ways.
std::string format_parameters(const Codec& codec) {
  if (iequals(codec.name, "EVS")) return evs_parameters(codec);
  if (!is_amr(codec)) return codec.fmtp;
  const auto offered = sip::Params::parse(codec.fmtp);
  std::string result;
  for (const char* name : {"octet-align", "mode-set", "crc", "robust-sorting", "interleaving"}) {
    if (offered.has(name)) result += fmt::format("{}={}; ", name, offered.get(name));
  }
  return result + "mode-change-capability=2; max-red=220";
}

std::string codec_lines(const Codec& codec) {
  auto lines = fmt::format("a=rtpmap:{} {}/{}{}\r\n", codec.payload_type, codec.name, codec.rate,
                           is_amr(codec)            ? "/1"
                           : codec.channels.empty() ? ""
                                                    : "/" + codec.channels);
  if (const auto parameters = format_parameters(codec); !parameters.empty()) {
    lines += fmt::format("a=fmtp:{} {}\r\n", codec.payload_type, parameters);
  }
  return lines;
}

std::string session_lines(const LocalEnd& local, int bandwidth) {
  const auto& address = local.endpoint.address;
  return fmt::format(
      "v=0\r\no=- 1111111111 {0} IN {1} {2}\r\ns=-\r\nc=IN {1} {2}\r\nb=AS:{3}\r\n"
      "t=0 0\r\n",
      local.version, address.v6 ? "IP6" : "IP4", address.text(), bandwidth);
}

/// The m= line, and after the bandwidths the lines of each codec.
std::string stream_lines(const Media& offered, std::uint16_t port, const std::string& bandwidths,
                         const std::vector<const Codec*>& codecs) {
  auto head = fmt::format("m={} {} {}", offered.type, port, offered.protocol);
  std::string lines;
  for (const auto* codec : codecs) {
    if (codec == nullptr) continue;
    head += fmt::format(" {}", codec->payload_type);
    lines += codec_lines(*codec);
  }
  return head + "\r\n" + bandwidths + lines;
}

std::string bandwidths_of(const Media& offered, const Strings& modifiers) {
  std::string lines;
  for (const auto& modifier : modifiers) {
    if (const auto value = offered.bandwidth(modifier); is_digits(value))
      lines += fmt::format("b={}:{}\r\n", modifier, value);
  }
  return lines;
}

/// Empty if it is refused.
std::string audio_answer(const Media& offered, const Strings& codecs, const LocalEnd& local) {
  const auto* codec = choose(offered, codecs);
  if (codec == nullptr) return {};
  const bool silent = local.without_rtcp && !(local.preconditions && offered.has_preconditions());
  const auto bandwidths =
      fmt::format("b=AS:{}\r\n{}", kilobits(*codec),
                  silent ? "b=RS:0\r\nb=RR:0\r\n" : bandwidths_of(offered, {"RS", "RR"}));
  return stream_lines(offered, local.endpoint.port, bandwidths,
                      {codec, offered.codec(fmt::format("telephone-event/{}", codec->rate))}) +
         "a=ptime:20\r\na=maxptime:240\r\n";
}

/// RFC 5939 3.5: the a=acfg line that takes an offer of AVP up on its AVPF; empty if it has none.
std::string feedback_configuration(const Media& offered) {
  for (const auto& attribute : offered.attributes) {
    const auto words =
        istarts_with(attribute, "tcap:") ? split(attribute.substr(5), ' ') : Strings{};
    const auto profile = std::ranges::find(words, "RTP/AVPF");
    const auto first = profile != words.end() ? parse_number<unsigned>(words[0]) : std::nullopt;
    if (!first) continue;
    const auto choice = fmt::format("t={}", *first + (profile - words.begin()) - 1);
    for (const auto& each : offered.attributes) {
      if (glob_matches("pcfg:* " + choice, each))
        return concat({"a=acfg:", each.substr(5), "\r\n"});
    }
  }
  return {};
}

/// Nothing is decoded, so any codec will do where it has none of `codecs`.
std::string video_answer(Media offered, const Strings& codecs, const LocalEnd& local) {
  const auto codec = std::ranges::find_if(offered.codecs, [](const Codec& each) {
    return !each.name.empty() && !icontains({"rtx", "red", "ulpfec", "flexfec"}, each.name);
  });
  if (local.video_port == 0 || codec == offered.codecs.end()) return {};
  const auto configuration = offered.protocol == "RTP/AVP" ? feedback_configuration(offered) : "";
  if (!configuration.empty()) offered.protocol = "RTP/AVPF";
  const auto* preferred = choose(offered, codecs);
  return stream_lines(offered, local.video_port, bandwidths_of(offered, {"AS", "RS", "RR"}),
                      {preferred != nullptr ? preferred : &*codec}) +
         configuration;
}

/// RFC 4103 10.
std::string text_answer(const Media& offered, const LocalEnd& local) {
  const auto* t140 = offered.codec("t140/1000");
  if (local.text_port == 0 || t140 == nullptr) return {};
  return stream_lines(offered, local.text_port, bandwidths_of(offered, {"AS", "RS", "RR"}),
                      {offered.codec("red/1000"), t140});
}

/// What every stream that is accepted ends with.
std::string closing_lines(const Media& offered, const LocalEnd& local) {
  std::string lines = offered.has("rtcp-mux") ? "a=rtcp-mux\r\n" : "";
  // Simplified: SRTP is answered with the offer's own key, since no audio is made here.
  const auto crypto = std::ranges::find_if(
      offered.attributes, [](const auto& each) { return each.starts_with("crypto:"); });
  if (crypto != offered.attributes.end()) lines += "a=" + *crypto + "\r\n";
  if (local.preconditions && offered.has_preconditions())
    lines += answered_preconditions(offered, local.ready);
  return concat({lines, "a=", answered_direction(offered, local.held), "\r\n"});
}

}  // namespace

const Strings& supported_codecs() {
  static const Strings kNames{"AMR-WB", "AMR", "EVS", "PCMA", "PCMU"};
  return kNames;
}

Result<std::string> answer(const Session& offer, const LocalEnd& local, const Strings& codecs) {
  std::string streams;
  bool accepted = false;
  for (const auto& media : offer.media) {
    std::string lines;
    if (&media == offer.stream(media.type) && istarts_with(media.protocol, "RTP/")) {
      if (media.type == "audio") lines = audio_answer(media, codecs, local);
      if (media.type == "video") lines = video_answer(media, codecs, local);
      if (media.type == "text") lines = text_answer(media, local);
    }
    if (lines.empty() && &media == offer.audio())
      return Error{istarts_with(media.protocol, "RTP/") ? "the offer has none of " + join(codecs)
                                                        : "the audio is not RTP"};
    accepted = accepted || !lines.empty();
    streams += lines.empty()
                   ? fmt::format("m={} 0 {} {}\r\n", media.type, media.protocol, media.first_format)
                   : lines + closing_lines(media, local);
  }
  if (!accepted) return Error{"the offer has no audio stream"};
  int bandwidth = offer.audio() != nullptr ? kilobits(*choose(*offer.audio(), codecs)) : 0;
  for (const auto& [type, port] :
       {std::pair{"video", local.video_port}, {"text", local.text_port}}) {
    if (const auto* media = port != 0 ? offer.stream(type) : nullptr)
      bandwidth += parse_number<std::uint16_t>(media->bandwidth("AS")).value_or(0);
  }
  return session_lines(local, bandwidth) + streams;
}

std::string offer(const LocalEnd& local, const Strings& codecs) {
  std::string formats;
  std::string lines;
  for (const auto& name : codecs) {
    if (const auto* codec = own_codec(name)) {
      formats += fmt::format(" {}", codec->payload_type);
      lines += codec_lines(*codec);
    }
  }
  return session_lines(local, local.video_port != 0 ? 80 + kVideoKilobits : 80) +
         fmt::format("m=audio {} RTP/AVP{}\r\nb=AS:80\r\n{}a=ptime:20\r\na=sendrecv\r\n",
                     local.endpoint.port, formats, lines) +
         further_streams(local);
}

std::string mtsi_offer(const LocalEnd& local, bool evs) {
  const int audio = evs ? 65 : 37;
  return concat(
      {session_lines(local, audio + (local.video_port != 0 ? kVideoKilobits : 0)),
       fmt::format("m=audio {} RTP/AVP {}97 98 99 100\r\nb=AS:{}\r\nb=RS:0\r\nb=RR:2000\r\n",
                   local.endpoint.port, evs ? "96 " : "", audio),
       evs ? "a=rtpmap:96 EVS/16000/1\r\na=fmtp:96 br=8-48; bw=nb-fb; max-red=220\r\n" : "",
       codec_lines({97, "AMR-WB", 16000}), codec_lines({98, "telephone-event", 16000, "", "0-15"}),
       codec_lines({99, "AMR", 8000}), codec_lines({100, "telephone-event", 8000, "", "0-15"}),
       "a=ptime:20\r\na=maxptime:240\r\na=sendrecv\r\n", further_streams(local)});
}

std::string further_streams(const LocalEnd& local) {
  std::string lines;
  if (local.video_port != 0) {
    lines += fmt::format(
        "m=video {} RTP/AVPF 101\r\nb=AS:{}\r\nb=RS:0\r\nb=RR:2500\r\n"
        "a=rtpmap:101 H264/90000\r\na=fmtp:101 packetization-mode=0;profile-level-id=42e00c;"
        "sprop-parameter-sets=J0LgDJWgUH6Af1A=,KM46gA==\r\n"
        "a=rtcp-fb:* trr-int 5000\r\na=rtcp-fb:* nack\r\na=rtcp-fb:* nack pli\r\n"
        "a=rtcp-fb:* ccm fir\r\na=rtcp-fb:* ccm tmmbr\r\na=sendrecv\r\n",
        local.video_port, kVideoKilobits);
  }
  if (local.text_port != 0) {
    lines += fmt::format(
        "m=text {} RTP/AVP 103 102\r\nb=AS:3\r\na=rtpmap:103 red/1000\r\na=fmtp:103 102/102/102\r\n"
        "a=rtpmap:102 t140/1000\r\na=sendrecv\r\n",
        local.text_port);
  }
  return lines;
}

const char* answered_direction(const Media& offered, bool held) {
  const bool receives = offered.sends() && !held;
  if (offered.direction.find("recv") == std::string::npos)
    return receives ? "recvonly" : "inactive";
  return receives ? "sendrecv" : "sendonly";
}

std::string answered_preconditions(const Media& offered, bool has_resources) {
  const bool ready = offerer_ready(offered);
  return fmt::format(
      "a=curr:qos local {}\r\na=curr:qos remote {}\r\n"
      "a=des:qos mandatory local sendrecv\r\na=des:qos mandatory remote sendrecv\r\n{}",
      has_resources || ready ? "sendrecv" : "none", ready ? "sendrecv" : "none",
      ready ? "" : "a=conf:qos remote sendrecv\r\n");
}

std::string at_address(std::string_view description, const Address& address) {
  std::string text;
  for (auto line : split(description, '\n')) {
    if (const auto at = line.find("IN IP"); at != std::string::npos) {
      line.replace(at, line.size(),
                   fmt::format("IN {} {}", address.v6 ? "IP6" : "IP4", address.text()));
    }
    text += (line == "s=" ? "s= " : line) + "\r\n";
  }
  return text;
}

bool offerer_ready(const Media& offered) {
  return !offered.has("curr:qos local none") && !offered.has("curr:qos e2e none");
}

}  // namespace fakeims::sdp
