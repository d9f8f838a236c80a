#pragma once

#include <element_only.hpp>

#include <string>
#include <unordered_map>

#include "binding.hpp"
#include "sip/dialog.hpp"
#include "support/sip_endpoint.hpp"

namespace fakeims::scscf {

inline constexpr std::uint32_t kLongestExpiry = 600000;

/// What is granted: a rule's `expires`, or else what was asked for, capped.
std::chrono::seconds granted_expiry(std::uint32_t asked, const Node& rule);

/// The reg event package (RFC 3680), with one subscription for each subscriber.
class RegEvent {
 public:
  RegEvent(Host& host, support::SipEndpoint& endpoint) : host_(host), endpoint_(endpoint) {}

  /// A SUBSCRIBE from the subscriber whose normal binding this is.
  void subscribe(const support::Incoming& incoming, const Binding& binding);
  /// Tells the UE that its binding has ended through `event`. False if it has not subscribed.
  bool terminate(const std::string& subscriber, const Binding& binding, const std::string& event);
  void forget(const std::string& subscriber) { subscriptions_.erase(subscriber); }

 private:
  /// It stays after its expiry, for as long as its binding does.
  struct Subscription {
    Fingerprint key = 0;
    sip::KeptDialog dialog;
    /// How its last SUBSCRIBE came.
    Flow flow;
    support::Access access;
    unsigned version = 0;
    Time expires{};
  };

  /// Null if it has none, or an expired one.
  Subscription* find(const std::string& subscriber);
  /// With an `event`, the contacts are terminated through it.
  sip::Message notification(Subscription& subscription, const Binding& binding,
                            const std::string& event);

  Host& host_;
  support::SipEndpoint& endpoint_;
  std::unordered_map<std::string, Subscription> subscriptions_;
};

}  // namespace fakeims::scscf
