// What holds for both ends: requests in the dialog, offers, and the end of the call.

#include "call/session.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "body/multipart.hpp"
#include "sip/option_tags.hpp"

namespace fakeims::call {

using sip::Dialog;
using sip::End;
using sip::Message;
using sip::SessionInterval;

const Dialog* Session::dialog() const {
  return dialogs_ && chosen_ < dialogs_->dialogs().size() ? &dialogs_->dialogs()[chosen_] : nullptr;
}

bool Session::owns(const Message& request) const {
  if (ended_ || !dialogs_ || request.call_id() != first_invite().call_id()) return false;
  const auto* own = dialogs_->find(request, End::remote);
  return own != nullptr && iequals(request.from().tag(), own->remote_tag) &&
         iequals(request.to().tag(), own->local_tag);
}

bool Session::has_tag(std::string_view tag) const {
  return dialog() != nullptr &&
         (iequals(tag, dialog()->local_tag) || iequals(tag, dialog()->remote_tag));
}

void Session::keep_peer_description(const Message& message) {
  const auto parts = body::parts_of(message);
  if (const auto* part = parts ? body::find_type(*parts, sdp::kType) : nullptr)
    peer_description_ = part->content;
}

Session::Role Session::role_of(const Message& message, End sender) const {
  if (const auto* own = dialogs_->find(message, sender))
    return own->session.role_of(message, sender);
  // The message is the first of its dialog.
  sip::OfferAnswer fresh;
  fresh.see(sip::share(first_invite()), dialogs_->initiator());
  return fresh.role_of(message, sender);
}

std::optional<Error> Session::take(const Message& message) {
  const auto role = role_of(message, End::remote);
  dialogs_->see(sip::share(message), End::remote);
  if (message.has("Allow")) peer_takes_update_ = message.lists("Allow", "UPDATE");
  // RFC 3261 13.2.1.
  if (role == Role::missing_answer && !lenient_) return Error{"it has no answer to the offer"};
  if (role != Role::offer && role != Role::answer) return std::nullopt;
  auto described = body::session_of(message);
  if (!described) return Error{"bad SDP: " + described.error()};
  // A fork that has lost has no say in the call's media.
  if (confirmed_ && dialogs_->find(message, End::remote) != dialog()) return std::nullopt;
  if (role == Role::answer) {
    negotiation_.take_answer(std::move(*described));
  } else if (const auto answer = negotiation_.answer(*described); !answer) {
    return Error{answer.error()};
  }
  keep_peer_description(message);
  on_description();
  return std::nullopt;
}

void Session::describe(Message& message, bool owes_description) {
  if (owes_description && !negotiation_.description().empty())
    message.set_body(sdp::kType, negotiation_.description());
  complete(message);
  const auto parts = body::parts_of(message);
  if (const auto* given = parts ? body::find_type(*parts, sdp::kType) : nullptr)
    negotiation_.adopt(given->content);
}

void Session::respond(sip::ServerTransaction& transaction, Message response, Callback departed) {
  const auto& method = response.method();
  const auto role = role_of(response, End::local);
  if (role == Role::missing_offer) negotiation_.offer();
  const bool refreshes =
      response.is_success() && (method == "INVITE" || (method == "UPDATE" && confirmed_));
  if (refreshes) SessionInterval::grant(transaction.request(), response, wished_interval_);
  describe(response, role == Role::missing_offer || role == Role::missing_answer);
  if (refreshes) restart_timer(response, End::local);
  dialogs_->see(sip::share(response), End::local);
  transaction.respond(std::move(response), std::move(departed));
}

void Session::refuse(sip::ServerTransaction& transaction, Message response,
                     const std::string& why) {
  tell_refusal(transaction.request(), response, why);
  dialogs_->see(sip::share(response), End::local);
  transaction.respond(std::move(response));
}

bool Session::screen(sip::ServerTransaction& transaction) {
  if (lenient_) return true;
  const auto& request = transaction.request();
  if (const auto tags = sip::unsupported_tags(request, "Require"); !tags.empty()) {
    refuse(transaction, transaction.response(420).add("Unsupported", join(tags)),
           "it requires an unknown extension");
    return false;
  }
  const auto asked = SessionInterval::asked_in(request);
  if (asked == std::chrono::seconds{} || asked >= SessionInterval::kLeast ||
      !request.lists("Supported", "timer"))
    return true;
  refuse(transaction,
         transaction.response(422).add("Min-SE", std::to_string(SessionInterval::kLeast.count())),
         "the session interval is too short");
  return false;
}

bool Session::receive(sip::ServerTransaction& transaction) {
  const auto self = shared_from_this();
  const auto& request = transaction.request();
  const auto& method = request.method();
  const Dialog& own = *dialogs_->find(request, End::remote);
  if (!own.takes(method, End::remote)) {
    refuse(transaction, transaction.response(481), "this dialog has ended");
  } else if (!own.in_order(request)) {
    refuse(transaction, transaction.response(500),
           "the CSeq is lower than the last one of this dialog");
  } else if (!screen(transaction)) {
    return true;
  } else if (method == "PRACK") {
    take_prack(transaction, own);
  } else if (method == "BYE") {
    take_bye(transaction);
  } else if (method == "INVITE" || method == "UPDATE") {
    if (screen_modification(transaction, own)) take_modification(transaction);
  } else {
    take(request);
    return false;
  }
  return true;
}

void Session::take_bye(sip::ServerTransaction& transaction) {
  const bool ends_call =
      dialogs_->find(transaction.request(), End::remote) == dialog() && (confirmed_ || invite_);
  take(transaction.request());
  // The call's bearer goes once the 200 has left (TS 34.229-1 C.32).
  respond(transaction, transaction.response(200),
          ends_call ? Callback(guarded([this] { end(); })) : Callback{});
  if (!invite_) return;
  if (invite_->answered()) invite_->stop_repeating();
  // RFC 3261 15.1.2: a BYE in an early dialog also ends the INVITE.
  invite_->respond(487);
}

/// RFC 3261 14.2, RFC 3311 5.2.
bool Session::screen_modification(sip::ServerTransaction& transaction, const Dialog& own) {
  const auto& request = transaction.request();
  const bool invites = request.method() == "INVITE";
  if (!invites && role_of(request, End::remote) == Role::none) return true;
  const auto is_busy = [&](End end) {
    return own.session.open_offer(end) || (invites && own.has_open_invite(end));
  };
  if (is_busy(End::remote)) {
    refuse(transaction,
           transaction.response(500).add("Retry-After", std::to_string(random_.next() % 11)),
           "its earlier INVITE or offer is not answered yet");
  } else if (is_busy(End::local)) {
    refuse(transaction, transaction.response(491), "it crosses an INVITE or an offer of this end");
  }
  return !transaction.answered();
}

void Session::take_modification(sip::ServerTransaction& transaction) {
  if (const auto error = take(transaction.request()))
    return refuse(transaction, transaction.response(488), error->message);
  if (transaction.request().method() == "INVITE") await_ack(transaction);
  respond(transaction, transaction.response(200), guarded([this] {
            if (proceeding_) proceed();
            offer_if_due();
          }));
}

void Session::await_ack(sip::ServerTransaction& invite) {
  // RFC 3261 13.3.1.4.
  invite.on_timeout = guarded([this] { hang_up(); });
  invite.on_ack = guarded([this, first = &invite == invite_.get()](const Message& ack) {
    if (ended_) return;
    const auto error = take(ack);
    if (first) on_acknowledged();
    error && !lenient_ ? hang_up() : offer_if_due();
  });
}

void Session::restart_timer(const Message& response, End responder) {
  interval_ = SessionInterval::of(response, responder);
  session_timer_.cancel();
  if (interval_.length == std::chrono::seconds{}) return;
  session_timer_ =
      clock_.after(interval_.next_action(),
                   guarded([this] { interval_.refresher == End::local ? refresh() : hang_up(); }));
}

/// RFC 4028 7.4.
void Session::refresh() {
  // If no refresh succeeds, the session ends with its interval.
  session_timer_ =
      clock_.after(interval_.length - interval_.next_action(), guarded([this] { hang_up(); }));
  if (peer_takes_update_) {
    send("UPDATE");
    return;
  }
  offer_due_ = true;
  offer_if_due();
}

void Session::hold(bool held) {
  constexpr std::size_t kMaxWaiting = 16;
  if (holds_.size() == kMaxWaiting) holds_.pop_back();
  holds_.push_back(held);
  offer_if_due();
}

/// RFC 3261 14.1: one INVITE at a time, in either direction.
void Session::offer_if_due() {
  if ((!offer_due_ && holds_.empty()) || !confirmed() || glared_) return;
  for (const auto end : {End::local, End::remote}) {
    if (dialog()->session.open_offer(end) || dialog()->has_open_invite(end) ||
        dialog()->awaits_ack(end))
      return;
  }
  if (!std::exchange(offer_due_, false)) {
    negotiation_.local.held = holds_.front();
    holds_.pop_front();
  }
  send("INVITE");
}

bool Session::send(const std::string& method, const Fill& fill) {
  // RFC 3261 15: the end that answers sends no BYE in an early dialog.
  if (ended_ || dialog() == nullptr || (method == "BYE" && invite_ && !confirmed_)) return false;
  const auto self = shared_from_this();
  auto request = request_in(*dialog(), method);
  const auto before = negotiation_.description();
  if (method == "INVITE") request.set_body(sdp::kType, negotiation_.offer());
  if (sip::refreshes_target(method)) interval_.ask_in(request);
  describe(request, false);
  if (fill) fill(request);
  if (role_of(request, End::local) == Role::offer) settled_description_ = before;
  if (iequals(request.header("Content-Type"), sdp::kType)) negotiation_.adopt(request.body());
  send_request(std::move(request));
  if (method == "BYE") end();
  return true;
}

void Session::hang_up(int status) {
  if (ended_) return;
  if (confirmed_) {
    if (invite_) invite_->stop_repeating();
    send("BYE");
  } else if (invite_) {
    reject(invite_->response(status));
  } else {
    cancel();
  }
}

void Session::end() {
  if (std::exchange(ended_, true)) return;
  const auto self = shared_from_this();
  for (auto* timer : {&prack_timer_, &glare_timer_, &session_timer_}) timer->cancel();
  on_end();
}

}  // namespace fakeims::call
