#include "sip/offer_answer.hpp"

#include <algorithm>

#include "body/multipart.hpp"

namespace fakeims::sip {
namespace {

bool has_description(const Message& message) {
  const auto parts = body::parts_of(message);
  return parts && body::find_type(*parts, sdp::kType) != nullptr;
}

}  // namespace

bool is_reliable(const Message& response) {
  return response.status() > 100 && response.status() < 200 && response.has("RSeq");
}

std::string rack_for(const Message& response) {
  return response.header("RSeq") + " " + response.cseq().text();
}

std::string rack_of(const Message& prack) {
  auto text = prack.header("RAck");
  std::ranges::replace(text, '\t', ' ');
  return join(split(text, ' '), " ");
}

bool OfferAnswer::replies(const Message& message, End sender) const {
  const auto& offer = open_offer(other(sender));
  if (!offer || offer->is_request() == message.is_request()) return false;
  if (offer->is_request())
    return offer->cseq().number == message.cseq().number && offer->method() == message.method();
  if (is_reliable(*offer))
    return message.method() == "PRACK" && rack_of(message) == rack_for(*offer);
  return message.method() == "ACK";
}

OfferAnswer::Role OfferAnswer::role_of(const Message& message, End sender) const {
  const auto& method = message.method();
  if (message.status() >= 300 ||
      (method != "INVITE" && method != "ACK" && method != "PRACK" && method != "UPDATE"))
    return Role::none;
  const bool described = has_description(message);
  const bool last_chance = message.is_request() || message.is_success();
  if (replies(message, sender)) {
    if (described && (last_chance || is_reliable(message))) return Role::answer;
    if (last_chance) return Role::missing_answer;
  }
  if (!message.is_request() && method == "INVITE" && (last_chance || is_reliable(message)) &&
      side(other(sender)).asks_for_offer == message.cseq().number)
    return described ? Role::offer : Role::missing_offer;
  if (!described) return Role::none;
  if (!message.is_request() || method == "ACK") return Role::copy;
  // A request of the other end may have crossed this one, which is glare and no fault.
  const auto& theirs = open_offer(other(sender));
  return open_offer(sender) || (theirs && !theirs->is_request()) ? Role::second_offer : Role::offer;
}

void OfferAnswer::see(const MessagePtr& message, End sender) {
  Party& own = side(sender);
  Party& peer = side(other(sender));
  const auto role = role_of(*message, sender);
  if (role == Role::offer) own.open_offer = message;
  if (role == Role::answer) {
    own.agreed = message;
    peer.agreed = peer.open_offer;
  }
  // RFC 3261 14.1: after a refusal the session is as it was.
  const bool refuses = message->status() >= 300 && replies(*message, sender);
  if (role == Role::answer || role == Role::missing_answer || refuses) peer.open_offer.reset();
  if (message->method() != "INVITE") return;
  if (message->is_request() && role == Role::none) own.asks_for_offer = message->cseq().number;
  if (!message->is_request() && (role == Role::offer || message->status() >= 200) &&
      peer.asks_for_offer == message->cseq().number)
    peer.asks_for_offer.reset();
}

}  // namespace fakeims::sip
