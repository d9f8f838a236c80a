#pragma once

#include <element_only.hpp>

#include "access_ports.hpp"
#include "fakeims/base/recent.hpp"
#include "support/sip_message.hpp"

namespace fakeims::pcscf {

/// Explains a UE's silence: it cannot be reached, does not hear an answer, or refuses a challenge.
class Reachability {
 public:
  Reachability(Host& host, const AccessPorts& ports);

  /// A message has left for the UE.
  void sent(const support::SipMessage& message);
  void received(const support::SipMessage& message);
  /// Something came from this address, whether or not it could be used.
  void heard(const Address& address);
  void undelivered(const Flow& flow, const std::string& why);

 private:
  struct Answer {
    Flow flow;
    int status = 0;
    Time sent{};
  };

  std::string destination_of(const Flow& flow) const;
  void explain_unanswered(const std::string& subscriber, const sip::Message& challenge);

  Host& host_;
  const AccessPorts& ports_;
  Duration challenge_patience_;
  /// The latest final responses over UDP, by transaction.
  Recent<Answer, Fingerprint> answers_;
  /// Where the latest packet was refused, which says more than a repeated request does.
  std::optional<Endpoint> closed_port_;
  /// Only the latest challenge is watched, which is all that a scenario needs.
  Address challenged_;
  Timer challenge_timer_;
};

}  // namespace fakeims::pcscf
