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
  bool deregister(const std::string& subscriber, const std::string& event);

  /// Null if there is no such binding. `Binding::origin` is the way to its UE.
  const Binding* find(const std::string& subscriber, bool emergency = false) const;
  /// Those with a normal binding: this subscriber, or all if it is empty.
  Strings registered(const std::string& subscriber) const;
  void add_records(const Query& query, std::vector<Node>& records) const;

 private:
  /// The subscriber, and whether it is the emergency binding.
  using Key = std::pair<std::string, bool>;

  Node record_of(const Key& key, const Binding& binding) const;
  void accept(const support::Incoming& incoming, const ims::Subscriber& subscriber, const Key& key,
              std::uint32_t asked);
  void bind(const Key& key, const ims::Subscriber& subscriber, const support::SipMessage& message,
            Duration granted);
  void describe(sip::Message& response, const Binding& binding, bool emergency) const;
  void unbind(const Key& key);
  void end(const Key& key, const std::string& event);

  Host& host_;
  support::SipEndpoint& endpoint_;
  const ims::Directory& directory_;
  Duration least_expiry_;
  std::array<Gauge, 2> gauges_;
  Authenticator authenticator_{host_, endpoint_};
  RegEvent reg_event_{host_, endpoint_};
  std::map<Key, Binding> bindings_;
};

}  // namespace fakeims::scscf
