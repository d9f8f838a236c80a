#include "sdp/negotiation.hpp"

#include <fmt/core.h>

#include "sdp/edits.hpp"

namespace fakeims::sdp {
namespace {

/// RFC 3312 5, TS 24.229 6.1.2.
std::string offered_preconditions(bool ready, const Media* peer) {
  return fmt::format(
      "a=curr:qos local {}\r\na=curr:qos remote {}\r\n"
      "a=des:qos mandatory local sendrecv\r\na=des:qos {} remote sendrecv\r\n",
      ready ? "sendrecv" : "none", peer != nullptr && offerer_ready(*peer) ? "sendrecv" : "none",
      peer != nullptr && peer->has("des:qos mandatory local *") ? "mandatory" : "optional");
}

}  // namespace

bool Negotiation::peer_ready() const {
  return !local.preconditions || !peer_ || peer_->audio() == nullptr || offerer_ready(*peer_->audio());
}

const std::string& Negotiation::offer() {
  // RFC 6337 5.3: an end that is held still offers what it wants itself.
  const char* direction = !local.held ? "sendrecv" : held_by_peer_ ? "inactive" : "sendonly";
  const auto* peer = peer_ ? peer_->audio() : nullptr;
  const auto text = with_direction(description_.empty() ? sdp::offer(local, codecs) : description_, direction);
  set(with_preconditions(text, local.preconditions ? offered_preconditions(local.ready, peer) : ""));
  return description_;
}

Result<std::string> Negotiation::answer(const Session& offer) {
  for (const auto& media : offer.media) {
    if (!port_for || media.port == 0) continue;
    if (media.type == "video") local.video_port = port_for(media.type);
    if (media.type == "text") local.text_port = port_for(media.type);
  }
  auto answer = sdp::answer(offer, local, codecs);
  if (!answer) return answer;
  take_offer(offer);
  set(*answer);
  return description_;
}

void Negotiation::answer_with(const Session& offer, std::string_view answer) {
  take_offer(offer);
  set(with_preconditions(answer, local.preconditions ? answered_preconditions(*offer.audio()) : ""));
}

void Negotiation::take_answer(Session answer) {
  peer_ = std::move(answer);
  local.preconditions = local.preconditions && peer_->audio() != nullptr && peer_->audio()->has_preconditions();
}

void Negotiation::revert_to(const std::string& description) {
  const auto session = Session::parse(description);
  local.held = session && session->audio() != nullptr && !session->audio()->receives();
  set(description);
}

void Negotiation::take_offer(const Session& offer) {
  take_answer(offer);
  const auto* audio = offer.audio();
  held_by_peer_ = audio != nullptr && !audio->receives();
}

void Negotiation::set(std::string_view description) {
  description_ = description_.empty() ? std::string(description) : following(description_, description);
}

}  // namespace fakeims::sdp
