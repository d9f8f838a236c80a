#pragma once

#include <deque>
#include <map>
#include <memory>

#include "fakeims/base/random.hpp"
#include "sdp/negotiation.hpp"
#include "sip/dialog_set.hpp"
#include "sip/session_timer.hpp"
#include "sip/transactions.hpp"

namespace fakeims::call {

/// One call at one end, whichever end began it: RFC 3261 13 to 15, with reliable responses
/// (RFC 3262), UPDATE (RFC 3311), preconditions (RFC 3312) and session timers (RFC 4028). The
/// network and the reference UE derive from it, and say how its messages leave. It is held by
/// shared_ptr.
class Session : public std::enable_shared_from_this<Session> {
 public:
  using Fill = std::function<void(sip::Message&)>;

  /// How an INVITE is answered.
  struct Answering {
    /// The first response; 0 for none before those that the call needs.
    int first_status = 100;
    bool preconditions = true;
    /// Its description comes from `give_description`.
    bool described_later = false;
    /// It goes on even where the offer cannot be answered, since `complete` gives the answer.
    bool takes_any_offer = false;
    /// Its answer goes in a reliable 183, also without preconditions.
    bool answers_early = false;
    bool rings_reliably = false;
  };

  Session(Clock& clock, Random& random, const sip::Timers& timers)
      : clock_(clock), random_(random), timers_(timers) {}
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  virtual ~Session() = default;

  // calling.cpp
  /// Sends the first INVITE, which has its offer if it is to have one.
  void invite(sip::Message request);

  // answering.cpp
  /// Takes the first INVITE. False if it has refused it. Nothing else is sent before `proceed`.
  bool take_invite(sip::ServerTransactionPtr invite, const Answering& how);
  void proceed();
  /// These three take effect as soon as the rules allow.
  void give_description(const std::string& description);
  void ring();
  void accept();
  void reject(sip::Message response);

  // session.cpp
  /// Whether the request has the Call-ID and the tags of one of its dialogs.
  bool owns(const sip::Message& request) const;
  /// Takes a request that it `owns`. False if that is left to be answered, as an INFO is.
  bool receive(sip::ServerTransaction& transaction);
  /// Sends a request in the dialog. False if there is none.
  bool send(const std::string& method, const Fill& fill = {});
  void hold(bool held);
  /// With BYE, CANCEL or this status, as its state demands.
  void hang_up(int status = 480);
  /// Ends it without a word.
  void end();

  bool active() const { return !ended_; }
  bool confirmed() const { return confirmed_ && !ended_; }
  const sip::Message& first_invite() const { return dialogs_->request(); }
  /// Whether either end of its dialog has this tag.
  bool has_tag(std::string_view tag) const;
  /// The failure with which our first INVITE ended; otherwise 0.
  int final_status() const { return final_status_; }
  /// The other end's latest, as it was written; empty before the first.
  const std::string& peer_description() const { return peer_description_; }
  const sdp::Negotiation& negotiation() const { return negotiation_; }

 protected:
  virtual std::string via() = 0;
  /// Adds this end's own headers, such as Contact, to a response or to a request in the dialog.
  virtual void complete(sip::Message& message) = 0;
  /// Sends a request, and returns it as it left. An ACK has no transaction.
  virtual sip::Message transmit(sip::Message request,
                                sip::Transactions::OnResponse on_response) = 0;
  virtual void repeat_ack(const sip::Message& ack) = 0;
  virtual void tell_refusal(const sip::Message& /*request*/, sip::Message& /*response*/,
                            const std::string& /*why*/) {}

  /// Each new response to our first INVITE, once the session has dealt with it.
  virtual void on_progress(const sip::Message& /*response*/) {}
  /// Our 2xx to the first INVITE has left; and it has been acknowledged.
  virtual void on_accepted() {}
  virtual void on_acknowledged() {}
  /// The other end has described its media.
  virtual void on_description() {}
  virtual void on_end() {}

  sdp::Negotiation negotiation_;
  /// The session interval that it wants; 0 for none, unless the other end asks.
  std::chrono::seconds wished_interval_{};
  /// It refuses no call for an extension or a session interval, as an emergency service must not.
  bool lenient_ = false;

 private:
  using Role = sip::OfferAnswer::Role;

  /// The callback does nothing once the session is gone.
  template <typename Work>
  auto guarded(Work work) {
    return [weak = weak_from_this(), work](const auto&... arguments) {
      if (const auto self = weak.lock()) work(arguments...);
    };
  }

  /// The one that the call goes on in; null if there is none yet.
  const sip::Dialog* dialog() const;
  Role role_of(const sip::Message& message, sip::End sender) const;
  /// Follows a message of the other end. The error says why its offer cannot be answered.
  std::optional<Error> take(const sip::Message& message);
  void keep_peer_description(const sip::Message& message);
  /// Gives the message the offer or answer that it owes, and completes it.
  void describe(sip::Message& message, bool owes_description);
  void respond(sip::ServerTransaction& transaction, sip::Message response, Callback departed = {});
  void refuse(sip::ServerTransaction& transaction, sip::Message response, const std::string& why);
  /// False if it has refused the request.
  bool screen(sip::ServerTransaction& transaction);
  bool screen_modification(sip::ServerTransaction& transaction, const sip::Dialog& own);
  void take_bye(sip::ServerTransaction& transaction);
  void take_modification(sip::ServerTransaction& transaction);
  void await_ack(sip::ServerTransaction& invite);
  void restart_timer(const sip::Message& response, sip::End responder);
  void refresh();
  void offer_if_due();

  void send_provisional(int status);
  void take_prack(sip::ServerTransaction& transaction, const sip::Dialog& own);
  bool awaits_prack() const;

  sip::Message request_in(const sip::Dialog& own, const std::string& method,
                          std::uint32_t ack_sequence = 0);
  void send_request(sip::Message request);
  void on_response(const sip::Message& response);
  void on_invite_response(const sip::Message& response, bool first);
  void acknowledge_provisional(const sip::Message& response);
  void acknowledge_success(const sip::Message& response, bool first);
  void confirm_resources(const sip::Dialog& own);
  void on_refusal(const sip::Message& response);
  bool invite_again(const sip::Message& refusal);
  void cancel();

  Clock& clock_;
  Random& random_;
  sip::Timers timers_;
  std::optional<sip::DialogSet> dialogs_;
  /// Among `dialogs_`.
  std::size_t chosen_ = 0;
  bool confirmed_ = false;
  bool ended_ = false;
  int final_status_ = 0;
  std::string peer_description_;

  sip::ServerTransactionPtr invite_;
  Answering answering_;
  bool proceeding_ = false;
  /// A provisional response has still to leave.
  bool sending_ = false;
  bool ring_due_ = false;
  bool rang_ = false;
  bool accept_due_ = false;
  /// TS 34.229-1 A.2.3.
  std::uint32_t next_rseq_ = 121;
  Timer prack_timer_;

  bool got_provisional_ = false;
  bool cancelled_ = false;
  /// By the CSeq and the To tag of the responses to an INVITE.
  std::map<std::string, std::uint32_t> last_rseqs_;
  std::map<std::string, sip::Message> acks_;

  bool offer_due_ = false;
  /// Each gets an offer of its own, in turn.
  std::deque<bool> holds_;
  /// Our description before the offer that is open, for if that is refused.
  std::string settled_description_;
  Timer glare_timer_;
  bool glared_ = false;
  sip::SessionInterval interval_;
  Timer session_timer_;
  bool peer_takes_update_ = false;
};

}  // namespace fakeims::call
