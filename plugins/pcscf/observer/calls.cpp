#include "calls.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "body/multipart.hpp"
#include "sdp/answer.hpp"

namespace fakeims::pcscf {
namespace {

using sip::End;
using State = sip::Dialog::State;

constexpr std::size_t kMaxCallsOfOneId = 8;
constexpr Duration kAfterlife = std::chrono::minutes(5);

/// RFC 3312 6: the network took the UE's preconditions, and they are not met.
bool lacks_resources(const sip::OfferAnswer& session) {
  if (!session.agreed(End::local)) return false;
  const auto own = body::session_of(*session.agreed(End::local));
  const auto network = body::session_of(*session.agreed(End::remote));
  return own && network && own->audio() != nullptr && network->audio() != nullptr &&
         network->audio()->has_preconditions() && !sdp::offerer_ready(*own->audio());
}

std::string awaited_in(const sip::Dialog& dialog) {
  if (dialog.state != State::early) return {};
  for (const auto& response : dialog.unacknowledged) {
    if (response.sender == End::remote)
      return fmt::format("the UE's PRACK for the {} (RFC 3262 4)", response.status);
  }
  return lacks_resources(dialog.session)
             ? "the UE's UPDATE with curr:qos local sendrecv, before it may ring (RFC 3312 6)"
             : "";
}

void place_in(support::SipMessage& message, const SeenCall& call) {
  const auto& invite = call.dialogs.request();
  message.call = concat({invite.call_id(), " ", std::to_string(invite.cseq().number)});
  message.call_began = call.began;
}

}  // namespace

SeenCallPtr SeenCalls::find(const support::SipMessage& seen, Side sender, Time now) {
  const auto& message = *seen.sip;
  const auto* calls = calls_.find(message.call_id(), now);
  if (calls == nullptr) return nullptr;
  // Behind a proxy the caller and every callee have one Call-ID. So in a capture the UE's address
  // decides, and then the tag and the CSeq.
  const auto likeness = [&](const SeenCallPtr& call) {
    const auto& set = call->dialogs;
    const auto end = end_of(sender);
    const bool tagged = set.find(message, end) != nullptr ||
                        (set.failure() && set.failure()->to().tag() == set.fork_of(message, end));
    const bool here = seen.frame != 0 && call->invite->access_flow().remote.address ==
                                             seen.access_flow().remote.address;
    return (here ? 6 : 0) + (tagged ? 2 : 0) + (set.is_of_request(message, end) ? 3 : 0);
  };
  return *std::max_element(calls->rbegin(), calls->rend(),
                           [&](const auto& a, const auto& b) { return likeness(a) < likeness(b); });
}

bool SeenCalls::begins_call(const support::SipMessage& seen, Side sender, Time now) {
  const auto& request = *seen.sip;
  if (request.method() != "INVITE") return false;
  if (request.to().tag().empty()) return true;
  if (sender == Side::network) return false;
  // A UE may give a tag to an INVITE that has no dialog.
  const auto call = find(seen, sender, now);
  const auto* dialog = call ? call->dialogs.likeliest(request, End::local) : nullptr;
  return dialog == nullptr || dialog->state == State::early || !dialog->takes("INVITE", End::local);
}

void SeenCalls::begin(SeenCall call) {
  place_in(*call.invite, call);
  const auto id = call.dialogs.request().call_id();
  const auto now = call.began;
  const auto* known = calls_.find(id, now);
  auto calls = known != nullptr ? *known : std::vector<SeenCallPtr>{};
  if (calls.size() == kMaxCallsOfOneId) calls.erase(calls.begin());
  calls.push_back(std::make_shared<const SeenCall>(std::move(call)));
  calls_.store(id, std::move(calls), now);
}

void SeenCalls::follow(const SeenCallPtr& call, support::SipMessage& message, Side sender,
                       Time now) {
  const auto& content = *message.sip;
  const auto end = end_of(sender);
  // Earlier messages keep the call as it was, so a change makes a copy.
  const auto changed = std::make_shared<SeenCall>(*call);
  auto& set = changed->dialogs;
  // Wrong tags fail their own checks, and must not put the UE's next request out of step.
  const auto* meant =
      sender == Side::ue && content.is_request() ? set.likeliest(content, end) : nullptr;
  if (meant != nullptr) {
    set.see_in(meant - set.dialogs().data(), message.sip, end);
  } else {
    set.see(message.sip, end);
  }
  if (sender == Side::ue && sip::is_reliable(content))
    changed->rseq = parse_number<std::uint32_t>(content.header("RSeq"));
  place_in(message, *call);
  if (const auto* dialog = set.likeliest(content, end); dialog != nullptr && call->is_outgoing())
    message.awaited = awaited_in(*dialog);
  message.ends_session = set.over();
  if (set.over() && !call->dialogs.over()) ended_.emplace_back(now, content.call_id());
  if (auto* calls = calls_.find(content.call_id(), now))
    std::ranges::replace(*calls, call, SeenCallPtr(changed));
}

void SeenCalls::forget_ended(Time now) {
  while (!ended_.empty() &&
         (ended_.size() > kMaxCalls || now - ended_.front().first > kAfterlife)) {
    const auto& id = ended_.front().second;
    const auto* calls = calls_.find(id, now);
    if (calls != nullptr && calls->back()->dialogs.over()) calls_.erase(id);
    ended_.pop_front();
  }
}

}  // namespace fakeims::pcscf
