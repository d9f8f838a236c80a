#pragma once

#include <optional>

#include "fakeims/base/clock.hpp"
#include "sip/offer_answer.hpp"

namespace fakeims::sip {

/// The session interval of one call, and who refreshes it (RFC 4028).
struct SessionInterval {
  static constexpr std::chrono::seconds kLeast{90};

  /// 0 where the session has no timer.
  std::chrono::seconds length{};
  End refresher = End::local;

  /// What a 2xx to an INVITE or an UPDATE sets.
  static SessionInterval of(const Message& response, End responder);
  /// The Session-Expires of a message; 0 if it has none.
  static std::chrono::seconds asked_in(const Message& message);
  /// Adds to a 2xx what the request asks for, or else `wish` (clause 9).
  static void grant(const Message& request, Message& response, std::chrono::seconds wish);

  /// Adds it to a refresh of ours.
  void ask_in(Message& request) const;
  /// When we refresh the session, or else end it (clause 10).
  Duration next_action() const;
};

}  // namespace fakeims::sip
