#pragma once

#include <element_only.hpp>

#include "context.hpp"

namespace fakeims::packet_core {

/// Sends the messages of one core on the NAS link.
class Downlink {
 public:
  /// With the `cell` 0 they leave on the E-UTRA cell of each UE.
  Downlink(Host& host, Port& port, unsigned cell = 0) : host_(host), port_(port), cell_(cell) {}

  /// A message that has no content yet, to ask which rule it will meet.
  support::NasMessagePtr draft(const Context& ue, const std::string& name);
  support::NasMessagePtr draft(const Context& ue, nas::Pdu pdu);
  void send(Context& ue, const support::NasMessagePtr& message);
  void send(Context& ue, nas::Pdu pdu) { send(ue, draft(ue, std::move(pdu))); }
  /// Sends it five times in all, unless `timer` is cancelled, and then gives up (TS 24.301 10.2,
  /// TS 24.501 10.2).
  void insist(Context& ue, const support::NasMessagePtr& message, Timer& timer, Duration interval,
              const Callback& give_up, int tries = 5);
  void insist(Context& ue, nas::Pdu pdu, Timer& timer, Duration interval, const Callback& give_up) {
    insist(ue, draft(ue, std::move(pdu)), timer, interval, give_up);
  }

 private:
  Host& host_;
  Port& port_;
  unsigned cell_;
  std::uint64_t serial_ = 0;
};

/// A status or a reject.
inline nas::Pdu with_cause(const char* name, std::uint64_t cause) {
  return {name, {{"cause", nas::octet(static_cast<unsigned>(cause))}}};
}

}  // namespace fakeims::packet_core
