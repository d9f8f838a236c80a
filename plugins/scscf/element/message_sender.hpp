#pragma once

#include <element_only.hpp>

#include <functional>
#include <string>

#include "registrar.hpp"

namespace fakeims::scscf {

/// Sends MESSAGE requests to registered subscribers.
class MessageSender {
 public:
  /// Takes the final response. A time-out is a 408.
  using OnFinal = std::function<void(const sip::Message&)>;

  MessageSender(Host& host, support::SipEndpoint& endpoint, const Registrar& registrar)
      : host_(host), endpoint_(endpoint), registrar_(registrar) {}

  /// Null if it is not registered.
  const Binding* binding_of(const std::string& subscriber) const {
    return registrar_.find(subscriber);
  }
  /// Without a body. `asserted` is the URI in its P-Asserted-Identity.
  sip::Message request(const Binding& binding, const std::string& from,
                       const std::string& asserted);
  /// Another UE's request as it goes on to this binding (TS 24.229 5.4.3.3).
  sip::Message forwarded(const sip::Message& original, const Binding& sender,
                         const Binding& binding);
  void send(sip::Message request, const Binding& binding, OnFinal on_final = {});

 private:
  Host& host_;
  support::SipEndpoint& endpoint_;
  const Registrar& registrar_;
};

}  // namespace fakeims::scscf
