#pragma once

#include <element_only.hpp>

#include <array>
#include <map>
#include <string>

#include "authenticator.hpp"
#include "binding.hpp"
#include "reg_event.hpp"

namespace fakeims::scscf {

/// Keeps each subscriber's bindings (RFC 3261 10.3), and tells those who subscribe to them.
/// Simplified: subscribers come from the configuration, not from Cx.
class Registrar {
 public:
  Registrar(Host& host, support::SipEndpoint& endpoint);

  void on_register(const support::Incoming& incoming, const Node& rule);
  void on_subscribe(const support::Incoming& incoming);
  /// Ends the normal registration of the subscriber, or of all. False if there is none.
  bool deregister(const std::string& subscriber, const std::string& event, Ending ending);
  /// Shortens it instead, and challenges its next REGISTER (TS 24.229 5.4.1.6). False if none of
  /// them has a subscription by which to tell its UE.
  bool reauthenticate(const std::string& subscriber);
  /// False if the dialog of the `send` step is no subscription.
  bool send_in_subscription(const Order& order) { return reg_event_.send(order); }

  /// Null if there is no such binding. `Binding::origin` is the way to its UE.
  const Binding* find(const std::string& subscriber, bool emergency = false) const;
  /// Those with a normal binding: this subscriber, or all if it is empty.
  Strings registered(const std::string& subscriber) const;
  /// The subscriber, or empty. A number without its plus is taken to start with the country code.
  std::string owner_of(const sip::Uri& uri) const;
  std::string owner_of(const std::string& number) const;
  void add_records(const Query& query, std::vector<Node>& records) const;

  /// A normal registration has ended.
  std::function<void(const std::string& subscriber)> on_end;

 private:
  /// The subscriber, and whether it is the emergency binding.
  using Key = std::pair<std::string, bool>;
  using Bindings = std::map<Key, Binding>;

  Node record_of(const Key& key, const Binding& binding) const;
  void accept(const support::Incoming& incoming, const ims::Subscriber& subscriber, const Key& key,
              const ContactChanges& changes);
  void bind(const Key& key, const ims::Subscriber& subscriber, const support::SipMessage& message,
            Contacts contacts, const ContactChanges& changes);
  void keep(Bindings::value_type& entry, Contacts contacts);
  void expire(Bindings::value_type& entry);
  void describe(sip::Message& response, const Binding& binding, bool emergency) const;
  void end(const Key& key, const std::string& event, Ending ending);

  Host& host_;
  support::SipEndpoint& endpoint_;
  const ims::Directory& directory_;
  Duration least_expiry_;
  std::array<Gauge, 2> gauges_;
  Authenticator authenticator_{host_, endpoint_};
  RegEvent reg_event_{host_, endpoint_,
                      [this](const std::string& subscriber) { return find(subscriber); }};
  Bindings bindings_;
};

}  // namespace fakeims::scscf
