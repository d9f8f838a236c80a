// The end that answers the first INVITE.

#include "body/multipart.hpp"
#include "call/session.hpp"

namespace fakeims::call {
namespace {

bool supports(const sip::Message& request, std::string_view tag) {
  return request.lists("Supported", tag) || request.lists("Require", tag);
}

}  // namespace

using sip::End;

bool Session::take_invite(sip::ServerTransactionPtr invite, const Answering& how) {
  invite_ = std::move(invite);
  answering_ = how;
  const auto& request = invite_->request();
  dialogs_.emplace(sip::share(request), End::remote);
  peer_takes_update_ = request.lists("Allow", "UPDATE");
  const bool offers = sip::OfferAnswer{}.role_of(request, End::remote) == Role::offer;
  negotiation_.local.preconditions =
      offers && supports(request, "100rel") &&
      (how.preconditions || request.lists("Require", "precondition"));
  if (screen(*invite_) && offers) {
    const auto offer = body::session_of(request);
    const auto answer = !offer                ? Error{"bad SDP: " + offer.error()}
                        : how.described_later ? Result<std::string>("")
                                              : negotiation_.answer(*offer);
    if (!answer && !how.takes_any_offer) refuse(*invite_, invite_->response(488), answer.error());
    if (!offer || offer->audio() == nullptr || !offer->audio()->has_preconditions())
      negotiation_.local.preconditions = false;
    keep_peer_description(request);
    if (negotiation_.peer()) on_description();
  }
  if (invite_->answered()) {
    end();
    return false;
  }
  invite_->on_cancelled = guarded([this] { end(); });
  await_ack(*invite_);
  return true;
}

void Session::give_description(const std::string& description) {
  if (!std::exchange(answering_.described_later, false)) return;
  if (const auto offer = body::session_of(first_invite())) {
    negotiation_.answer_with(*offer, description);
    on_description();
  } else {
    negotiation_.adopt(description);
  }
  if (proceeding_) proceed();
}

void Session::ring() {
  ring_due_ = true;
  if (proceeding_) proceed();
}

void Session::accept() {
  accept_due_ = true;
  if (proceeding_) proceed();
}

void Session::reject(sip::Message response) {
  if (!invite_ || confirmed_) return;
  invite_->respond(std::move(response));
  end();
}

bool Session::awaits_prack() const {
  return dialog() != nullptr && !dialog()->unacknowledged.empty();
}

void Session::proceed() {
  proceeding_ = true;
  if (ended_ || sending_ || invite_->answered() || awaits_prack()) return;
  if (const int status = std::exchange(answering_.first_status, 0)) return send_provisional(status);
  if (negotiation_.local.preconditions || answering_.answers_early) {
    if (answering_.described_later) return;
    if (role_of(invite_->response(200), End::local) != Role::none) return send_provisional(183);
    // RFC 3312 6: no alerting until the mandatory preconditions are met.
    if (!negotiation_.peer_ready()) return;
  }
  if (ring_due_ && !rang_) return send_provisional(180);
  if (!accept_due_ || answering_.described_later) return;
  confirmed_ = true;
  respond(*invite_, invite_->response(200), guarded([this] { on_accepted(); }));
}

void Session::send_provisional(int status) {
  const auto& request = first_invite();
  const bool described = !answering_.described_later;
  const bool for_preconditions = status == 183 && described && negotiation_.local.preconditions;
  auto response = invite_->response(status);
  const bool wanted = status == 183 ? described && std::exchange(answering_.answers_early, false)
                                    : status == 180 && answering_.rings_reliably;
  if (for_preconditions || wanted || (status != 100 && request.lists("Require", "100rel"))) {
    response.add("Require", for_preconditions && supports(request, "precondition")
                                ? "100rel, precondition"
                                : "100rel");
  }
  // RFC 3261 13.2.1: the first reliable response has the answer, or the offer that an INVITE
  // lacked.
  const auto owed = described && response.has("Require")
                        ? role_of(invite_->response(200), End::local)
                        : Role::none;
  if (owed == Role::missing_offer) negotiation_.offer();
  describe(response, owed != Role::none);
  rang_ = rang_ || status == 180;
  if (status == 100 || !response.lists("Require", "100rel")) {
    dialogs_->see(sip::share(response), End::local);
    sending_ = true;
    return invite_->respond(std::move(response), guarded([this] {
                              sending_ = false;
                              proceed();
                            }));
  }
  next_rseq_ = parse_number<std::uint32_t>(response.header("RSeq")).value_or(next_rseq_);
  response.set("RSeq", std::to_string(next_rseq_++));
  dialogs_->see(sip::share(response), End::local);
  invite_->respond_reliably(std::move(response));
  // RFC 3262 3.
  prack_timer_ = clock_.after(timers_.timeout(), guarded([this] {
                                refuse(*invite_, invite_->response(504),
                                       "no PRACK came for its reliable response");
                                end();
                              }));
}

void Session::take_prack(sip::ServerTransaction& transaction, const sip::Dialog& own) {
  const auto& prack = transaction.request();
  if (!own.awaits(sip::rack_of(prack), End::local))
    return refuse(transaction, transaction.response(481),
                  "RAck matches no reliable response that is pending");
  prack_timer_.cancel();
  invite_->stop_repeating();
  // RFC 3262 3: a PRACK that matches gets a 2xx, so an offer that cannot be answered changes
  // nothing.
  take(prack);
  respond(transaction, transaction.response(200), guarded([this] { proceed(); }));
}

}  // namespace fakeims::call
