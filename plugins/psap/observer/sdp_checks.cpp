#include <fmt/core.h>

#include <algorithm>

#include "body_reader.hpp"
#include "sdp/agreement.hpp"
#include "sdp/lines.hpp"
#include "support/assessments.hpp"
#include "support/sip_message.hpp"

namespace fakeims::psap {
namespace {

using namespace support;
using Kind = FieldSpec::Kind;
using In = const BodyReader&;

Assessment no_offer() { return {Outcome::not_observed, "there is no offer to read"}; }

template <typename Read>
Strings of_audio(In in, Read read) {
  return in.audio() != nullptr ? read(*in.audio()) : Strings{};
}

Strings codec_ids(const sdp::Media& audio) {
  Strings ids;
  for (const auto& codec : audio.codecs) ids.push_back(codec.id());
  return ids;
}

Strings media_in_use(In in) {
  Strings types;
  if (!in.session()) return types;
  for (const auto& medium : in.session()->media) {
    if (medium.port != 0) types.push_back(medium.type);
  }
  return types;
}

Assessment offer_is_sound(In in) {
  if (!in.session()) return {Outcome::fail, in.session().error()};
  if (in.audio() == nullptr) return {Outcome::fail, "there is no m=audio line with a port"};
  if (in.audio()->address.empty()) return {Outcome::fail, "there is no c= line"};
  return {Outcome::pass, "audio at " + in.audio()->address};
}

Assessment session_is_sound(In in) {
  if (!in.session()) return {Outcome::fail, in.session().error()};
  if (in.session()->media.empty()) return {Outcome::fail, "there is no m= line"};
  const auto used = media_in_use(in);
  return {Outcome::pass, "it has " + (used.empty() ? "no medium in use" : join(used))};
}

Assessment offers_amr(In in) {
  if (in.audio() == nullptr) return no_offer();
  const auto ids = codec_ids(*in.audio());
  return Assessment::of(contains(ids, "AMR/8000") || contains(ids, "AMR-WB/16000"),
                        "it offers " + join(ids));
}

Assessment states_bandwidth(In in) {
  if (in.audio() == nullptr) return no_offer();
  const auto value = in.audio()->bandwidth("AS");
  if (parse_number<unsigned>(value) == 0U)
    return {Outcome::fail, "b=AS:0 leaves no room for audio"};
  return Assessment::of(is_digits(value), value.empty() ? "m=audio has no b=AS" : "b=AS:" + value);
}

Assessment is_of_its_version(const sdp::Host& host, const char* line) {
  const auto literal = Address::parse(host.address);
  return Assessment::of(!literal || literal->v6 == host.v6,
                        fmt::format("{} has {} {}", line, host.v6 ? "IP6" : "IP4", host.address));
}

Assessment medium_is_at_sender(In in, const sdp::Media& medium) {
  const auto literal = Address::parse(medium.address);
  if (literal && literal->is_unspecified() && !in.sip().to().tag().empty())
    return {Outcome::warn, "c= has " + medium.address + ", the hold of RFC 2543"};
  auto result = names_its_sender(in.message, "c=", medium.address);
  if (literal || result.outcome == Outcome::fail) return result;
  // Annex A allows a name in Via and Contact, and annex C has none here.
  return {result.outcome == Outcome::pass ? Outcome::warn : Outcome::fail,
          "c= has " + medium.address + ", which is no address"};
}

Assessment media_are_at_sender(In in) {
  if (!in.session()) return no_offer();
  Assessment result{Outcome::pass, "no medium is in use"};
  for (const auto& host : sdp::connections_of(in.sdp_text()))
    result = graver(std::move(result), is_of_its_version(host, "c="));
  for (const auto& medium : in.session()->media) {
    if (medium.port != 0 && !medium.address.empty())
      result = graver(std::move(result), medium_is_at_sender(in, medium));
  }
  return result;
}

Assessment origin_is_sender(In in) {
  const auto origin = sdp::origin_of(in.sdp_text());
  if (!origin) return {Outcome::not_observed, "there is no o= line to read"};
  auto result = graver(is_of_its_version(origin->host, "o="),
                       names_its_sender(in.message, "o=", origin->host.address));
  if (result.outcome == Outcome::fail) result.actual += "; a lab's tester may fail that";
  return result;
}

/// Each fork counts its own versions, so only the first offer can be compared with.
Assessment continues_first_offer(In in) {
  const auto origin = sdp::origin_of(in.sdp_text());
  const auto& first = in.first_offer();
  if (!origin || !first) return {Outcome::not_observed, "there are no two o= lines to compare"};
  if (fingerprint(origin->session) != first->session)
    return {Outcome::fail, "o= differs from the INVITE's in more than its version"};
  const bool unchanged = fingerprint(trim(in.sdp_text())) == first->text;
  return Assessment::of(
      unchanged || origin->version > first->version,
      fmt::format("its version is {}, and the INVITE's was {}", origin->version, first->version));
}

Result<sdp::Session> offer_in_request(In in) {
  return in.message.cause ? body::session_of(sip_of(*in.message.cause)) : Error{};
}

Assessment stays_within_offer(In in) {
  const auto offer = offer_in_request(in);
  if (!offer || !in.session()) return {Outcome::not_observed, "there are no two SDPs to compare"};
  return without_flaws(sdp::disagreements(*offer, *in.session()));
}

Assessment answers_offer(In in) {
  const auto offer = offer_in_request(in);
  if (!offer || offer->audio() == nullptr)
    return {Outcome::not_observed, "the request had no offer"};
  if (auto sound = offer_is_sound(in); sound.outcome != Outcome::pass) return sound;
  const auto offered = codec_ids(*offer->audio());
  const auto answered = codec_ids(*in.audio());
  const auto is_speech_of_both = [&](const std::string& id) {
    return contains(offered, id) && !istarts_with(id, "telephone-event");
  };
  return Assessment::of(std::ranges::any_of(answered, is_speech_of_both),
                        "it answers " + join(answered) + " to " + join(offered));
}

}  // namespace

const BodyTable& sdp_table() {
  static const BodyTable kTable{
      {{{"body.sdp", "It has an SDP", Kind::flag},
        [](In in) { return flag_value(in.part(sdp::kType) != nullptr); }},
       {{"sdp.media", "The types of its media that have a port, such as audio"}, media_in_use},
       {{"sdp.audio", "It has audio with a port", Kind::flag},
        [](In in) { return flag_value(in.audio() != nullptr); }},
       {{"sdp.own-address", "It does not fail the check sdp.address", Kind::flag},
        [](In in) { return flag_value(media_are_at_sender(in).outcome != Outcome::fail); }},
       {{"sdp.codecs", "The codecs of its audio, such as AMR/8000"},
        [](In in) { return of_audio(in, codec_ids); }},
       {{"sdp.attributes", "The a= lines of its audio"},
        [](In in) { return of_audio(in, [](const auto& audio) { return audio.attributes; }); }},
       {{"sdp.direction",
         "The direction of its audio",
         Kind::text,
         {"sendrecv", "sendonly", "recvonly", "inactive"}},
        [](In in) {
          return of_audio(in, [](const auto& audio) { return Strings{audio.direction}; });
        }},
       {{"preconditions", "Its audio has precondition lines", Kind::flag},
        [](In in) {
          return flag_value(in.audio() != nullptr && in.audio()->has_preconditions());
        }}},
      {{{"sdp.offer", "An SDP offer with v=, o=, s=, t=, c= and m=audio", "TS 34.229-1 C.22", "",
         "sdp"},
        offer_is_sound},
       {{"sdp.session", "An SDP with v=, o=, s=, t=, c= and a medium", "RFC 4566 5", "", "sdp"},
        session_is_sound},
       {{"sdp.amr", "The offer has AMR/8000 or AMR-WB/16000", "TS 34.229-1 C.22", "", "sdp"},
        offers_amr},
       {{"sdp.bandwidth", "The audio has b=AS", "TS 34.229-1 C.22", "", "sdp"}, states_bandwidth},
       {{"sdp.address", "Each medium is at the UE's own address", "TS 34.229-1 C.22", "", "sdp"},
        media_are_at_sender},
       {{"sdp.origin", "o= has the UE's own address", "TS 34.229-1 C.22", "", "sdp"},
        origin_is_sender},
       {{"sdp.version", "o= is that of the INVITE, with a higher version if anything changed",
         "RFC 3264 8", "", "sdp"},
        continues_first_offer},
       {{"sdp.lines", "Its lines are in order, well formed and not at odds with each other",
         "RFC 4566 5, RFC 4867 8.1, RFC 3312 4", "", "sdp"},
        [](In in) {
          return in.session() ? without_flaws(sdp::flaws_of(in.sdp_text())) : no_offer();
        }},
       {{"sdp.answer", "An SDP answer whose audio has a codec of the offer", "RFC 3264 6.1", "",
         "sdp"},
        answers_offer},
       {{"sdp.within-offer",
         "The answer has the offer's streams, and one speech codec with parameters that the offer "
         "allows",
         "RFC 3264 6, RFC 4867 8.3.1, TS 26.114 6.2.2.3", "", "sdp"},
        stays_within_offer}}};
  return kTable;
}

}  // namespace fakeims::psap
