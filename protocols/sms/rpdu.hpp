#pragma once

#include <optional>
#include <string>

#include "sms/tpdu.hpp"

namespace fakeims::sms {

inline constexpr const char* kType = "application/vnd.3gpp.sms";

/// RP-Cause (TS 24.011 8.2.5.4).
enum Cause : std::uint8_t {
  kMemoryExceeded = 22,
  kCongestion = 42,
  kNotImplemented = 69,
  kSemanticallyIncorrect = 95,
  kInvalidMandatory = 96,
  kUnknownType = 97,
};

/// A message of the relay layer (7.3), with the one of the transfer layer inside it.
struct Rpdu {
  enum class Type { data, ack, error, smma };

  Type type = Type::data;
  /// From the UE.
  bool uplink = false;
  std::uint8_t reference = 0;
  std::optional<Tpdu> tpdu;
  /// Of RP-DATA: the service centre.
  Number centre;
  std::uint8_t cause = 0;

  Bytes encode() const;
  /// `RP-DATA` and so on.
  const char* name() const;
  bool is_report() const { return type == Type::ack || type == Type::error; }
  /// The RP-ACK for it, or with a cause the RP-ERROR.
  Rpdu report(std::uint8_t error_cause = 0) const;

  bool operator==(const Rpdu&) const = default;
};

struct Decoded {
  /// As far as it could be read.
  Rpdu rpdu;
  /// Why it cannot be read; empty if it can.
  std::string error;
  /// Of the RP-ERROR that answers a message that cannot be read (9.3); 0 if none does.
  std::uint8_t cause = 0;
  /// Of RP-DATA: the value of the address that is not the centre's, which ought to be empty.
  Bytes spare_address{};
  /// Of an RP-ACK with a TPDU: the first octet of its TP-PI.
  std::optional<std::uint8_t> indicator{};
  /// How many bytes follow its TPDU.
  std::size_t surplus = 0;
};

/// The message type tells the direction. Unknown optional elements are skipped.
Decoded decode(std::string_view bytes);
/// The same, where a message of the other direction is an error.
Decoded decode(std::string_view bytes, bool uplink);

}  // namespace fakeims::sms
