#pragma once

#include <optional>
#include <string>

#include "fakeims/base/recent.hpp"
#include "fakeims/core/description.hpp"
#include "sms/rpdu.hpp"

namespace fakeims::scscf {

/// An RP-DATA or RP-SMMA, as its report has to name it.
struct SmsToReport {
  std::string call_id;
  /// Whom its P-Asserted-Identity names.
  Strings sender;
  std::uint8_t reference = 0;
};

/// What the next SMS-SUBMIT of a UE follows.
struct SmsSubmitted {
  std::uint8_t reference = 0;
  std::optional<sms::Part> part;
};

/// Gives each MESSAGE the fields `sms.*` and `message.text`.
class SmsObserver {
 public:
  static void describe(Description& description);

  /// For a MESSAGE request of either side.
  void observe(Message& message, Side sender, Time now);
  /// For a request of another method whose Call-ID no MESSAGE may take.
  void note_call_id(const Message& message, Time now);

 private:
  static constexpr std::size_t kMaxAwaiting = 100'000;
  static constexpr std::size_t kMaxIncomplete = 1000;
  static constexpr Duration kLife = std::chrono::minutes(10);

  /// By its UE, its sender and its RP reference. A UE's latest delivery is also there without one.
  Recent<SmsToReport, Fingerprint> awaiting_{kMaxAwaiting, kLife};
  /// By UE.
  Recent<SmsSubmitted, Fingerprint> submitted_{kMaxAwaiting, kLife};
  RecentKeys call_ids_{kMaxAwaiting, kLife};
  /// A retransmission must not begin a message anew.
  RecentKeys seen_{kMaxAwaiting, kLife};
  Recent<sms::Reassembly> incomplete_{kMaxIncomplete, kLife};
};

}  // namespace fakeims::scscf
