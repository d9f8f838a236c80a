#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sms/reader.hpp"

namespace fakeims::sms {

/// An address of TS 23.040 9.1.2.5 or TS 24.011 8.2.5.1.
struct Number {
  static constexpr std::size_t kMaxDigits = 20;

  /// The type of number and the numbering plan.
  std::uint8_t type = 0x81;
  /// For an alphanumeric one, its text.
  std::string digits;

  /// From `+15550100001` or `5551234`; nullopt if that cannot be dialled.
  static std::optional<Number> dialled(std::string_view text);
  /// The same, or else a name of up to 11 septets.
  static std::optional<Number> or_name(std::string_view text);
  std::string text() const;

  /// The relay layer counts octets, and the transfer layer digits.
  static Number read_rp(Reader& reader, std::string_view field);
  static Number read_tp(Reader& reader, std::string_view field);
  Bytes rp_bytes() const;
  Bytes tp_bytes() const;

  bool operator==(const Number&) const = default;
};

}  // namespace fakeims::sms
