#include "sdp/negotiation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sdp/edits.hpp"
#include "sip/uri.hpp"

namespace fakeims::sdp {
namespace {

/// Empty where the offer has disabled the stream (RFC 3264 8.2).
std::string direction_for(const Session& offer, std::size_t stream, bool held) {
  const bool offered = stream < offer.media.size() && offer.media[stream].port != 0;
  return offered ? answered_direction(offer.media[stream], held) : "";
}

}  // namespace

std::string offered_preconditions(bool ready, const Media* peer) {
  return fmt::format(
      "a=curr:qos local {}\r\na=curr:qos remote {}\r\n"
      "a=des:qos mandatory local sendrecv\r\na=des:qos {} remote sendrecv\r\n",
      ready ? "sendrecv" : "none", peer != nullptr && offerer_ready(*peer) ? "sendrecv" : "none",
      peer != nullptr && peer->has("des:qos mandatory local *") ? "mandatory" : "optional");
}

bool Negotiation::peer_ready() const {
  return !local.preconditions || !peer_ || peer_->audio() == nullptr ||
         offerer_ready(*peer_->audio());
}

const std::string& Negotiation::offer() {
  // RFC 6337 5.3: an end that is held still offers what it wants itself.
  const char* direction = !local.held ? "sendrecv" : held_by_peer_ ? "inactive" : "sendonly";
  const auto text = with_directions(
      description_.empty() ? sdp::offer(local, codecs) : description_, [&](std::size_t stream) {
        const bool refused =
            peer_ && stream < peer_->media.size() && peer_->media[stream].port == 0;
        return refused ? "" : direction;
      });
  set(with_preconditions_of(text, [&](std::size_t stream) {
    const auto* peer = peer_ && stream < peer_->media.size() ? &peer_->media[stream] : nullptr;
    const bool conditional = local.preconditions && (peer == nullptr || peer->has_preconditions());
    return conditional ? offered_preconditions(local.ready, peer) : "";
  }));
  return description_;
}

void Negotiation::keep_agreed_codec() {
  const auto own = Session::parse(description_);
  if (!own || own->audio() == nullptr || !peer_ || peer_->audio() == nullptr) return;
  for (const auto& answered : peer_->audio()->codecs) {
    const auto* codec = own->audio()->codec(answered.id());
    if (codec == nullptr || iequals(codec->name, "telephone-event")) continue;
    auto sections = sections_of(description_);
    auto& audio = sections.at(own->audio() - own->media.data() + 1);
    set_formats(audio, {std::to_string(codec->payload_type)});
    // C.45: the bit rates and bandwidths of EVS are those of the answer.
    const auto parameters = sip::Params::parse(answered.fmtp);
    for (const char* name : {"br", "bw"}) {
      if (parameters.has(name))
        set_parameter(audio, "EVS", concat({name, "=", parameters.get(name)}));
    }
    description_ = text_of(sections);
    return;
  }
}

Result<std::string> Negotiation::answer(const Session& offer) {
  for (const auto& media : offer.media) {
    if (!port_for || pinned || media.port == 0) continue;
    if (media.type == "video") local.video_port = port_for(media.type);
    if (media.type == "text") local.text_port = port_for(media.type);
  }
  auto answer = pinned ? pinned_answer(offer) : sdp::answer(offer, local, codecs);
  if (!answer) return answer;
  take_offer(offer);
  set(*answer);
  return description_;
}

Result<std::string> Negotiation::pinned_answer(const Session& offer) const {
  const auto own = Session::parse(description_);
  const auto* audio = offer.audio();
  if (!own || own->audio() == nullptr || audio == nullptr ||
      own->media.size() != offer.media.size())
    return Error{"the streams of a relayed call cannot change"};
  const auto text = with_directions(
      description_, [&](std::size_t stream) { return direction_for(offer, stream, local.held); });
  if (std::ranges::none_of(own->audio()->codecs, [&](const Codec& codec) {
        return !iequals(codec.name, "telephone-event") && audio->codec(codec.id()) != nullptr;
      }))
    return Error{"the codec of a relayed call cannot change"};
  const bool conditional = local.preconditions && audio->has_preconditions();
  return with_preconditions(text, conditional ? answered_preconditions(*audio) : "");
}

void Negotiation::answer_with(const Session& offer, std::string_view answer) {
  take_offer(offer);
  const auto given = Session::parse(answer);
  // Its author may have been offered more than this offer allows.
  const auto text = with_directions(answer, [&](std::size_t stream) {
    const auto allowed = direction_for(offer, stream, false);
    return allowed == "sendrecv" && given && stream < given->media.size()
               ? given->media[stream].direction
               : allowed;
  });
  set(with_preconditions(text, local.preconditions ? answered_preconditions(*offer.audio()) : ""));
}

void Negotiation::take_answer(Session answer) {
  peer_ = std::move(answer);
  local.preconditions =
      local.preconditions && peer_->audio() != nullptr && peer_->audio()->has_preconditions();
}

void Negotiation::revert_to(const std::string& description) {
  const auto session = Session::parse(description);
  local.held = session && session->audio() != nullptr && !session->audio()->receives();
  set(description);
}

void Negotiation::take_offer(const Session& offer) {
  take_answer(offer);
  local.ready = local.ready || peer_ready();
  const auto* audio = offer.audio();
  held_by_peer_ = audio != nullptr && !audio->receives();
}

void Negotiation::set(std::string_view description) {
  description_ =
      description_.empty() ? std::string(description) : following(description_, description);
}

}  // namespace fakeims::sdp
