#pragma once

#include <functional>
#include <string>

#include "fakeims/core/plugin.hpp"
#include "sip/transactions.hpp"
#include "support/sip_message.hpp"

namespace fakeims::support {

inline constexpr const char* kAllow =
    "INVITE, ACK, CANCEL, BYE, PRACK, UPDATE, INFO, OPTIONS, REGISTER, SUBSCRIBE, MESSAGE";

/// A new request that an element has to answer.
struct Incoming {
  sip::ServerTransactionPtr transaction;
  Origin message;
  /// A `respond` that the call engine is to carry out; usually null.
  std::shared_ptr<const Node> script{};

  const sip::Message& request() const { return *message->sip; }
};

/// Stands for a request from the subscriber, so that the S-CSCF finds the way back to its UE.
Origin way_to_subscriber(const std::string& subscriber);

/// The `sip-timers` key of the configuration.
Setting sip_timer_setting();
sip::Timers sip_timers(const Config& config);

/// An element's SIP transactions. Its To tags start with the element's name, by which the P-CSCF
/// routes the rest of a dialog without keeping state.
class SipEndpoint {
 public:
  using Forward = std::function<void(const SipMessagePtr&, Callback departed)>;

  /// Without `forward`, its messages go to the P-CSCF over the bus.
  explicit SipEndpoint(Host& host, Forward forward = {});

  /// Deals with responses, retransmissions, ACK, CANCEL and a rule's `respond`. What is left for
  /// the element is a new request. `decorate` may add to what `respond` sends.
  std::optional<Incoming> take(const SipMessagePtr& message, const Node& rule,
                               const std::function<void(sip::Message&)>& decorate = {});
  /// True if the request belongs to a transaction of this element, which has dealt with it.
  bool absorb(const SipMessagePtr& request);

  /// Answers with a failure, and says why in the response and in the trace.
  void refuse(const Incoming& incoming, int status, const std::string& reason);
  void refuse(const Incoming& incoming, sip::Message response, const std::string& reason);
  /// The rule that this response will meet when it is sent.
  const Node& rule_for(const Incoming& incoming, const sip::Message& response);

  /// A Via value for a request from the node with this name.
  std::string via(const char* node);
  /// Sends a request to the UE that `origin` came from.
  void send(sip::Message request, const Origin& origin, sip::Transactions::OnResponse on_response,
            bool ends_registration = false);
  /// The same for an ACK, which has no transaction.
  void send_ack(const sip::Message& ack, const Origin& origin);

  /// From now on, `take` leaves a `respond` from which a call goes on to the element.
  void leave_calls_to_element() { has_calls_ = true; }
  /// Takes the requests for a UE of which only the subscriber is known. They go to the S-CSCF
  /// otherwise.
  Forward locate;

 private:
  sip::Path path_to(const Origin& origin, bool ends_registration = false);

  Host& host_;
  Forward forward_;
  bool has_calls_ = false;
  std::size_t most_;
  Counter overloads_;
  sip::Transactions transactions_;
};

}  // namespace fakeims::support
