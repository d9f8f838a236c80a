#pragma once

#include <element_only.hpp>

#include <functional>
#include <string>
#include <unordered_map>

#include "binding.hpp"
#include "fakeims/base/recent.hpp"
#include "sip/dialog.hpp"
#include "support/sip_endpoint.hpp"

namespace fakeims::scscf {

/// How a binding ends, which decides what its last NOTIFY says.
enum class Ending {
  by_ue,
  /// By the network. The NOTIFY has what has changed (TS 34.229-1 19.5.9).
  of_binding,
  /// By the network. The NOTIFY has the whole state, and ends the subscription (11.1).
  of_all,
};

/// The reg event package (RFC 3680, RFC 6665), with one subscription for each subscriber. A
/// subscription never outlives its subscriber's normal binding.
class RegEvent {
 public:
  using BindingOf = std::function<const Binding*(const std::string& subscriber)>;

  RegEvent(Host& host, support::SipEndpoint& endpoint, BindingOf binding_of);

  /// A SUBSCRIBE outside a dialog, from a registered subscriber.
  void subscribe(const support::Incoming& incoming);
  /// One with a To tag.
  void refresh(const support::Incoming& incoming);

  bool has(const std::string& subscriber) const { return subscriptions_.contains(subscriber); }
  /// Sends the whole state, or with an `event` only what that has changed.
  void tell(const std::string& subscriber, const std::string& event = {});
  /// A `send` step's request; a NOTIFY has the whole state unless the step gives a body.
  bool send(const Order& order);
  /// The binding is about to end through `event`. What is returned sends the last NOTIFY; it is
  /// empty if there is no subscription.
  Callback end(const std::string& subscriber, const std::string& event, Ending ending);
  /// The subscriber starts afresh, and is to hear no more of its former subscription.
  void forget(const std::string& subscriber);

 private:
  struct Subscription {
    /// Of its dialog and its event's `id`.
    Fingerprint key = 0;
    sip::KeptDialog dialog;
    Packed id;
    /// How its last SUBSCRIBE came.
    Flow flow;
    support::Access access;
    unsigned version = 0;
    Time expires{};
    Timer expiry;
  };

  /// False if the request has been refused.
  bool admit(const support::Incoming& incoming);
  /// False if nothing is granted, so that its NOTIFY is the last.
  bool grant(const support::Incoming& incoming, Subscription& subscription);
  void expire(const std::string& subscriber);
  sip::Message notification(Subscription& subscription, const std::string& event,
                            bool full = false);
  /// Where it fails, the subscription ends.
  Callback sender(const Subscription& subscription, sip::Message notify);

  Host& host_;
  support::SipEndpoint& endpoint_;
  BindingOf binding_of_;
  std::unordered_map<std::string, Subscription> subscriptions_;
  /// The NOTIFYs that told of a binding's end and have no answer yet, by subscriber.
  Recent<sip::Message> unanswered_;
};

}  // namespace fakeims::scscf
