// The requests that this end sends, the first INVITE among them, and their responses.

#include <fmt/core.h>

#include "body/multipart.hpp"
#include "call/session.hpp"

namespace fakeims::call {
namespace {

using namespace std::chrono_literals;

/// Of forks and of re-INVITEs, whose responses may still come again.
constexpr std::size_t kMaxRemembered = 32;

std::string key_of(const sip::Message& response) {
  return fmt::format("{:010} {}", response.cseq().number, lower(response.to().tag()));
}

template <typename Value>
void remember(std::map<std::string, Value>& known, const sip::Message& response, Value value) {
  known.insert_or_assign(key_of(response), std::move(value));
  if (known.size() > kMaxRemembered) known.erase(known.begin());
}

}  // namespace

using sip::End;
using sip::Message;
using sip::SessionInterval;

void Session::invite(Message request) {
  if (wished_interval_ != 0s && !request.has("Session-Expires"))
    request.add("Session-Expires", std::to_string(wished_interval_.count()));
  got_provisional_ = false;
  // It holds the session, since a 2xx that comes after the call's end still needs its ACK and a
  // BYE.
  const auto on_response = [self = shared_from_this()](const Message& response) {
    self->on_invite_response(response, true);
  };
  dialogs_.emplace(sip::share(transmit(std::move(request), on_response)), End::local);
}

Message Session::request_in(const sip::Dialog& own, const std::string& method,
                            std::uint32_t ack_sequence) {
  return sip::Dialog(own).request(method, via(), ack_sequence);
}

void Session::send_request(Message request) {
  dialogs_->see(sip::share(request), End::local);
  transmit(std::move(request), guarded([this](const Message& response) {
             response.method() == "INVITE" ? on_invite_response(response, false)
                                           : on_response(response);
           }));
}

void Session::on_response(const Message& response) {
  if (response.status() < 200 || ended_) return;
  take(response);
  const auto* own = dialogs_->find(response, End::remote);
  if (own == nullptr) return;
  if (!confirmed_ && response.is_success() && response.method() == "PRACK") confirm_resources(*own);
  if (!confirmed_ || own != dialog()) return;
  if (!response.is_success()) return on_refusal(response);
  if (response.method() == "UPDATE") restart_timer(response, End::remote);
  offer_if_due();
}

void Session::on_invite_response(const Message& response, bool first) {
  // The set has been replaced, after a 422.
  if (first && !dialogs_->is_of_request(response, End::remote)) return;
  if (response.is_success()) return acknowledge_success(response, first);
  if (response.status() < 200) {
    // RFC 3261 9.1: a CANCEL waits for a provisional response.
    if (first && !std::exchange(got_provisional_, true) && cancelled_)
      transmit(sip::make_cancel(first_invite()), {});
    return acknowledge_provisional(response);
  }
  take(response);
  if (ended_) return;
  if (!first) return on_refusal(response);
  if (confirmed_ || (!cancelled_ && invite_again(response))) return;
  final_status_ = response.status();
  end();
  if (!cancelled_) on_progress(response);
}

/// RFC 3262 4.
void Session::acknowledge_provisional(const Message& response) {
  const auto rseq = parse_number<std::uint32_t>(response.header("RSeq"));
  const bool reliable = rseq && response.lists("Require", "100rel");
  const auto last = last_rseqs_.find(key_of(response));
  if (ended_ || (reliable && last != last_rseqs_.end() && *rseq != last->second + 1)) return;
  take(response);
  if (const auto* own = dialogs_->find(response, End::remote); own != nullptr && reliable) {
    remember(last_rseqs_, response, *rseq);
    auto prack = request_in(*own, "PRACK");
    prack.add("RAck", sip::rack_for(response));
    describe(prack, role_of(prack, End::local) == Role::missing_answer);
    send_request(std::move(prack));
  }
  if (!confirmed_) on_progress(response);
}

/// RFC 3312 7. Simplified: the resources are there as soon as the answer is.
void Session::confirm_resources(const sip::Dialog& own) {
  const auto& said = own.session.agreed(End::local);
  const auto session =
      said && !own.session.open_offer(End::local) ? body::session_of(*said) : Error{};
  if (cancelled_ || !negotiation_.local.preconditions || !session || session->audio() == nullptr ||
      sdp::offerer_ready(*session->audio()))
    return;
  negotiation_.local.ready = true;
  negotiation_.offer();
  auto update = request_in(own, "UPDATE");
  describe(update, true);
  send_request(std::move(update));
}

/// RFC 3261 13.2.2.4.
void Session::acknowledge_success(const Message& response, bool first) {
  if (const auto sent = acks_.find(key_of(response)); sent != acks_.end())
    return repeat_ack(sent->second);
  const auto error = take(response);
  const auto* own = dialogs_->find(response, End::remote);
  // There are too many forks.
  if (own == nullptr) return first && !confirmed_ ? end() : void();
  auto ack = request_in(*own, "ACK", response.cseq().number);
  describe(ack, role_of(ack, End::local) == Role::missing_answer);
  dialogs_->see(sip::share(ack), End::local);
  remember(acks_, response, transmit(std::move(ack), {}));
  if (first && (confirmed_ || cancelled_ || ended_)) {
    // Another fork was first, or the 2xx crossed our CANCEL.
    auto bye = request_in(*own, "BYE");
    complete(bye);
    send_request(std::move(bye));
    return confirmed_ ? void() : end();
  }
  if (ended_) return;
  restart_timer(response, End::remote);
  if (!first) return offer_if_due();
  confirmed_ = true;
  chosen_ = static_cast<std::size_t>(own - dialogs_->dialogs().data());
  // Another fork may have described its media since this one did.
  const auto& agreed = own->session.agreed(End::remote);
  if (auto described =
          agreed && dialogs_->dialogs().size() > 1 ? body::session_of(*agreed) : Error{}) {
    negotiation_.take_answer(std::move(*described));
    on_description();
  }
  // RFC 4028 7.2: where the other end has no session timers, this one refreshes.
  if (interval_.length == 0s && !response.lists("Supported", "timer") &&
      first_invite().has("Session-Expires"))
    restart_timer(first_invite(), End::remote);
  on_progress(response);
  error ? hang_up() : offer_if_due();
}

void Session::on_refusal(const Message& response) {
  // RFC 3261 12.2.1.2.
  if (response.status() == 481 || response.status() == 408) return hang_up();
  if (response.method() != "INVITE" && response.method() != "UPDATE") return;
  if (response.status() != 491) {
    if (!settled_description_.empty())
      negotiation_.revert_to(std::exchange(settled_description_, {}));
    return offer_if_due();
  }
  // RFC 3261 14.1: the end that made the Call-ID waits longer.
  const bool owner = dialogs_->initiator() == End::local;
  const auto steps = static_cast<int>(owner ? 210 + random_.next() % 191 : random_.next() % 201);
  glared_ = offer_due_ = true;
  glare_timer_ = clock_.after(steps * 10ms, guarded([this] {
                                glared_ = false;
                                offer_if_due();
                              }));
}

/// RFC 4028 7.3.
bool Session::invite_again(const Message& refusal) {
  const auto least =
      parse_number<std::uint32_t>(sip::TokenValue::parse(refusal.header("Min-SE")).token);
  if (refusal.status() != 422 || !least || !first_invite().has("Session-Expires") ||
      first_invite().has("Min-SE"))
    return false;
  auto request = first_invite();
  request.set("Via", via()).set("CSeq", sip::CSeq{request.cseq().number + 1, "INVITE"}.text());
  invite(
      request.set("Session-Expires", std::to_string(*least)).set("Min-SE", std::to_string(*least)));
  return true;
}

void Session::cancel() {
  if (std::exchange(cancelled_, true)) return;
  if (got_provisional_) transmit(sip::make_cancel(first_invite()), {});
  // RFC 3261 9.1.
  session_timer_ = clock_.after(timers_.timeout(), guarded([this] { end(); }));
}

}  // namespace fakeims::call
