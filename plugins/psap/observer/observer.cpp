#include "observer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "body/location.hpp"
#include "body/multipart.hpp"
#include "ecall/blocks.hpp"
#include "ecall/msd.hpp"
#include "media_observer.hpp"
#include "sdp/session.hpp"
#include "support/field_table.hpp"
#include "support/sip_message.hpp"

namespace fakeims::psap {
namespace {

using namespace support;
using Kind = FieldSpec::Kind;
using In = const sip::Message&;

Result<sdp::Media> offered_audio(In in) {
  const auto session = body::session_of(in);
  if (!session) return Error{session.error()};
  if (session->audio() == nullptr) return Error{"there is no m=audio line with a port"};
  return *session->audio();
}

template <typename Read>
Strings of_audio(In in, Read read) {
  const auto audio = offered_audio(in);
  return audio ? read(*audio) : Strings{};
}

Strings codec_ids(const sdp::Media& audio) {
  Strings ids;
  for (const auto& codec : audio.codecs) ids.push_back(codec.id());
  return ids;
}

bool has_part(In in, std::string_view type) {
  const auto parts = body::parts_of(in);
  return parts && body::find_type(*parts, type) != nullptr;
}

Strings geolocation(In in) {
  const auto urls = body::geolocation_urls(in);
  if (urls.empty()) return {"none"};
  const auto by_value = [](const std::string& url) { return istarts_with(url, "cid:"); };
  return {std::ranges::any_of(urls, by_value) ? "value" : "reference"};
}

Assessment offer_is_sound(In in) {
  const auto audio = offered_audio(in);
  if (!audio) return {Outcome::fail, audio.error()};
  if (audio->address.empty()) return {Outcome::fail, "there is no c= line"};
  return {Outcome::pass, "audio at " + audio->address};
}

Assessment offers_amr(In in) {
  const auto audio = offered_audio(in);
  if (!audio) return {Outcome::not_observed, "there is no offer to read"};
  const auto ids = codec_ids(*audio);
  return Assessment::of(contains(ids, "AMR/8000") || contains(ids, "AMR-WB/16000"),
                        "it offers " + join(ids));
}

Assessment states_bandwidth(In in) {
  const auto audio = offered_audio(in);
  if (!audio) return {Outcome::not_observed, "there is no offer to read"};
  const auto value = audio->bandwidth("AS");
  return Assessment::of(is_digits(value), value.empty() ? "m=audio has no b=AS" : "b=AS:" + value);
}

Assessment location_is_sound(In in) {
  const auto location = body::location_by_value(in);
  if (!location) return {Outcome::fail, location.error()};
  return Assessment::of(!location->shape.empty(), "the location is " + location->text());
}

Assessment msd_is_referenced(In in) {
  const auto part = ecall::referenced_msd(in);
  return part ? Assessment{Outcome::pass, "Content-ID " + part->id}
              : Assessment{Outcome::fail, part.error()};
}

template <typename Assess>
Assessment of_msd_part(In in, Assess assess) {
  const auto part = ecall::any_msd(in);
  return part ? assess(*part) : Assessment{Outcome::not_observed, "there is no MSD to read"};
}

Assessment is_optional_reference(const body::Part& part) {
  const auto [kind, params] = sip::TokenValue::parse(part.disposition);
  return Assessment::of(kind == "by-reference" && iequals(params.get("handling"), "optional"),
                        "Content-Disposition: " + part.disposition);
}

Assessment fits(const body::Part& part) {
  return Assessment::of(part.content.size() <= ecall::kMaxMsdSize,
                        fmt::format("the msd has {} bytes", part.content.size()));
}

Assessment decodes(const body::Part& part) {
  const auto msd = ecall::Msd::decode(part.content);
  return msd ? Assessment{Outcome::pass, msd->text()} : Assessment{Outcome::fail, msd.error()};
}

template <typename Read>
Strings of_msd(In in, Read read) {
  const auto msd = ecall::Msd::decode(ecall::any_msd(in).value_or(body::Part{}).content);
  return msd ? read(*msd) : Strings{};
}

const FieldTable<sip::Message> kTable{
    {
        {{"sdp.codecs", "The codecs of its audio, such as AMR/8000"},
         [](In in) { return of_audio(in, codec_ids); }},
        {{"sdp.attributes", "The a= lines of its audio"},
         [](In in) { return of_audio(in, [](const auto& audio) { return audio.attributes; }); }},
        {{"preconditions", "Its audio has precondition lines", Kind::flag},
         [](In in) {
           const auto audio = offered_audio(in);
           return flag_value(audio && audio->has_preconditions());
         }},
        {{"geolocation",
          "How Geolocation gives the location",
          Kind::text,
          {"none", "value", "reference"}},
         geolocation},
        {{"body.pidf", "It has a PIDF-LO part", Kind::flag},
         [](In in) { return flag_value(has_part(in, body::kPidfType)); }},
        {{"body.msd", "It has an MSD part", Kind::flag},
         [](In in) { return flag_value(has_part(in, ecall::kMsdType)); }},
        {{"msd.id", "The MSD's message identifier"},
         [](In in) { return of_msd(in, [](const auto& msd) { return number_value(msd.id); }); }},
        {{"msd.automatic", "The MSD says that the eCall is automatic", Kind::flag},
         [](In in) {
           return of_msd(in, [](const auto& msd) { return flag_value(msd.automatic); });
         }},
        {{"msd.vin", "The MSD's vehicle identification number"},
         [](In in) { return of_msd(in, [](const auto& msd) { return Strings{msd.vin}; }); }},
        {{"ue.location", "The UE knows its location, as declared or else as this message shows",
          Kind::flag},
         [](In in) { return flag_value(in.has("Geolocation") || has_part(in, body::kPidfType)); }},
    },
    {
        {{"ecall.msd", "Call-Info names a part of the MSD's type by its Content-ID",
          "TS 24.229 5.1.6.11.2, RFC 8147 6", "", "header.Call-Info"},
         msd_is_referenced},
        {{"ecall.msd-disposition", "The MSD is by-reference;handling=optional",
          "TS 24.229 5.1.6.11.2", "", "msd"},
         [](In in) { return of_msd_part(in, is_optional_reference); }},
        {{"ecall.msd-size", "The MSD has at most 140 bytes", "TS 24.229 5.1.6.11.2", "", "msd"},
         [](In in) { return of_msd_part(in, fits); }},
        {{"ecall.msd-encoding", "The MSD is binary unaligned PER, of version 2 or 3",
          "EN 15722 annex A", "", "msd"},
         [](In in) { return of_msd_part(in, decodes); }},
        {{"sdp.offer", "An SDP offer with v=, o=, s=, t=, c= and m=audio", "TS 34.229-1 C.22", "",
          "sdp"},
         offer_is_sound},
        {{"sdp.amr", "The offer has AMR/8000 or AMR-WB/16000", "TS 34.229-1 C.22", "", "sdp"},
         offers_amr},
        {{"sdp.bandwidth", "The audio has b=AS", "TS 34.229-1 C.22", "", "sdp"}, states_bandwidth},
        {{"invite.pidf-lo",
          "Geolocation names a PIDF-LO part whose every geopriv has one location-info and one "
          "usage-rules",
          "RFC 6442 4.1, RFC 4119 2.2", "", "body"},
         location_is_sound},
    }};

Assessment answers_offer(const Message& response) {
  const auto offer = response.cause ? offered_audio(sip_of(*response.cause)) : Error{};
  if (!offer) return {Outcome::not_observed, "the request had no offer"};
  if (auto sound = offer_is_sound(sip_of(response)); sound.outcome != Outcome::pass) return sound;
  const auto offered = codec_ids(*offer);
  const auto answered = codec_ids(*offered_audio(sip_of(response)));
  const auto is_speech_of_both = [&](const std::string& id) {
    return contains(offered, id) && !istarts_with(id, "telephone-event");
  };
  return Assessment::of(std::ranges::any_of(answered, is_speech_of_both),
                        "it answers " + join(answered) + " to " + join(offered));
}

/// What needs the request as well.
const FieldTable<Message> kAnswerTable{
    {},
    {{{"sdp.answer", "An SDP answer whose audio has a codec of the offer", "RFC 3264 6.1", "",
       "sdp"},
      answers_offer}}};

/// These facts need no history, so all messages share one object.
class BodyFacts final : public Facts {
 public:
  std::optional<Strings> field(const Message& message, std::string_view id) const override {
    return kTable.field(sip_of(message), id);
  }
  std::optional<Assessment> check(const Message& message, std::string_view id) const override {
    if (auto found = kAnswerTable.check(message, id)) return found;
    return kTable.check(sip_of(message), id);
  }
};

class BodyObserver final : public Observer {
 public:
  bool observe(const MessagePtr& message, Side sender, Time now) override {
    media_.observe(*message, sender, now);
    if (message->protocol == kSip && sender == Side::ue) message->facts.push_back(facts_);
    return false;
  }

 private:
  MediaObserver media_;
  std::shared_ptr<const Facts> facts_ = std::make_shared<BodyFacts>();
};

}  // namespace

std::unique_ptr<Observer> make_observer(const Config& /*config*/) {
  return std::make_unique<BodyObserver>();
}

void describe_observer(Description& description) {
  kTable.describe(description);
  kAnswerTable.describe(description);
  MediaObserver::describe(description);
}

}  // namespace fakeims::psap
