#pragma once

#include <chrono>
#include <optional>

#include "fakeims/base/result.hpp"
#include "sms/number.hpp"
#include "sms/user_data.hpp"

namespace fakeims::sms {

/// TP-ST (TS 23.040 9.2.3.15).
enum Status : std::uint8_t {
  kReceived = 0x00,
  kRejectedByRecipient = 0x42,
  kNotObtainable = 0x43,
};

/// A message of the transfer layer (9.2.2). Each type uses the members that it has.
struct Tpdu {
  /// Twice TP-MTI, and one more from the UE.
  enum class Type { deliver, deliver_report, submit_report, submit, status_report, command };

  Type type = Type::submit;
  /// TP-DA, TP-OA or TP-RA.
  Number number;
  UserData data;
  /// TP-MR.
  std::uint8_t reference = 0;
  /// TP-PID.
  std::uint8_t protocol = 0;
  /// TP-SRR or TP-SRI.
  bool wants_status = false;
  /// The opposite of TP-MMS.
  bool more = false;
  /// TP-SCTS and TP-DT.
  Bytes timestamp;
  Bytes discharged;
  std::uint8_t status = kReceived;
  /// TP-FCS, which a report has inside an RP-ERROR.
  std::optional<std::uint8_t> failure;

  /// The validity period, the reply path and what an SMS-COMMAND asks for are not kept.
  static Result<Tpdu> decode(std::string_view bytes, bool uplink, bool in_error = false);
  Bytes encode() const;
  /// `SMS-SUBMIT` and so on.
  const char* name() const;
  bool is_report() const { return type == Type::deliver_report || type == Type::submit_report; }
  bool carries_text() const { return type == Type::deliver || type == Type::submit; }

  bool operator==(const Tpdu&) const = default;
};

/// The SMS-SUBMITs for `NUMBER TEXT`, as a user gives it. `reference` joins their parts.
Result<std::vector<Tpdu>> submits_for(std::string_view line, unsigned reference);

/// 9.2.3.11, in UTC.
Bytes timestamp_of(std::chrono::sys_seconds time);

}  // namespace fakeims::sms
