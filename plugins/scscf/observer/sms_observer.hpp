#pragma once

#include <string>

#include "fakeims/base/recent.hpp"
#include "fakeims/core/description.hpp"
#include "sms/rpdu.hpp"

namespace fakeims::scscf {

/// Gives each MESSAGE the fields `sms.*` and `message.text`.
class SmsObserver {
 public:
  static void describe(Description& description);

  /// For a MESSAGE request of either side.
  void observe(Message& message, Side sender, Time now);

 private:
  static constexpr std::size_t kMaxAwaiting = 100'000;
  static constexpr std::size_t kMaxIncomplete = 1000;
  static constexpr Duration kLife = std::chrono::minutes(10);

  /// The Call-ID of each RP-DATA and RP-SMMA, by its UE, its sender and its RP reference.
  Recent<Fingerprint, Fingerprint> awaiting_{kMaxAwaiting, kLife};
  /// A retransmission must not begin a message anew.
  RecentKeys seen_{kMaxAwaiting, kLife};
  Recent<sms::Reassembly> incomplete_{kMaxIncomplete, kLife};
};

}  // namespace fakeims::scscf
