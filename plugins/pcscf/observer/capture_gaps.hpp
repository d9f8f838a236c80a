#pragma once

#include "fakeims/base/recent.hpp"
#include "support/sip_message.hpp"
#include "wire_facts.hpp"

namespace fakeims::pcscf {

/// Tells which facts a capture cannot vouch for: it began late, has lost something, or is of a
/// subscriber that is not configured.
class CaptureGaps {
 public:
  void lose(const Address& ue, Time now) { losses_.store(ue.text(), now, now); }
  /// Fills in `unseen`. Call it before `facts` is attached, since it may overrule one of them.
  void mark(support::SipMessage& message, const WireFacts& facts, Side sender, bool unknown);

 private:
  static constexpr std::size_t kMaxEntries = 400'000;

  void note_beginnings(const support::SipMessage& message, const WireFacts& facts);
  void mark_identities(support::SipMessage& message, const WireFacts& facts, bool unknown);
  void mark_registration(support::SipMessage& message, const WireFacts& facts);
  void mark_dialog(support::SipMessage& message, const WireFacts& facts);
  /// Whether the capture has all that passed at the message's address since then.
  bool whole_since(const Message& message, const Time* began, Time now);

  /// When a registration began, by subscriber and kind; and a registration or call, by address.
  Recent<Time> beginnings_{kMaxEntries, Duration::max()};
  Recent<Time> losses_{kMaxEntries, Duration::max()};
};

}  // namespace fakeims::pcscf
