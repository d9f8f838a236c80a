#pragma once

#include <deque>

#include "fakeims/base/recent.hpp"
#include "sip/dialog_set.hpp"
#include "support/sip_message.hpp"

namespace fakeims::pcscf {

/// The UE is the local end of every dialog here.
inline sip::End end_of(Side sender) {
  return sender == Side::ue ? sip::End::local : sip::End::remote;
}

/// A call of either side, as it stood at one moment.
struct SeenCall {
  /// On the wire, with its UE, subscriber and facts.
  support::SipMessagePtr invite;
  sip::DialogSet dialogs;
  std::string sa;
  bool emergency = false;
  Time began{};
  /// Of the UE's latest reliable response.
  std::optional<std::uint32_t> rseq{};

  bool is_outgoing() const { return dialogs.initiator() == sip::End::local; }
};
using SeenCallPtr = std::shared_ptr<const SeenCall>;

/// The calls on the UEs' wire.
class SeenCalls {
 public:
  /// Null if the message is of no call that is known.
  SeenCallPtr find(const support::SipMessage& seen, Side sender, Time now);
  bool begins_call(const support::SipMessage& seen, Side sender, Time now);

  /// Each tells the message of its call.
  void begin(SeenCall call);
  void follow(const SeenCallPtr& call, support::SipMessage& message, Side sender, Time now);
  void forget_ended(Time now);

 private:
  static constexpr std::size_t kMaxCalls = 100'000;

  /// By Call-ID, which a UE may use for several attempts.
  Recent<std::vector<SeenCallPtr>> calls_{kMaxCalls, std::chrono::hours(12)};
  /// When calls ended, with their Call-IDs. They are kept for what is still on its way.
  std::deque<std::pair<Time, std::string>> ended_;
};

}  // namespace fakeims::pcscf
