#include "sms/number.hpp"

#include <fmt/core.h>

namespace fakeims::sms {
namespace {

/// TS 23.040 9.1.2.3. The sixteenth value is the filler.
constexpr std::string_view kSemiOctets = "0123456789*#abc";
constexpr std::size_t kLongestName = 11;

bool is_international(std::uint8_t type) { return (type & 0x70) == 0x10; }
bool is_alphanumeric(std::uint8_t type) { return (type & 0x70) == 0x50; }

std::string digits_in(std::string_view octets, std::size_t count) {
  std::string digits;
  for (std::size_t i = 0; i < count && i / 2 < octets.size(); ++i) {
    const std::size_t value = octet_at(octets, i / 2) >> (i % 2 * 4) & 0x0fU;
    if (value < kSemiOctets.size()) digits += kSemiOctets[value];
  }
  return digits;
}

Bytes semi_octets(std::string_view digits) {
  const auto value = [&](std::size_t i) {
    return i < digits.size() ? kSemiOctets.find(digits[i]) & 0x0f : 0x0f;
  };
  Bytes octets;
  for (std::size_t i = 0; i < digits.size(); i += 2) octets += octet(value(i + 1) << 4 | value(i));
  return octets;
}

}  // namespace

std::optional<Number> Number::dialled(std::string_view text) {
  Number number;
  if (text.starts_with('+')) {
    number.type = 0x91;
    text.remove_prefix(1);
  }
  number.digits = text;
  std::erase_if(number.digits, [](char c) { return c == '-' || c == '.' || c == '(' || c == ')'; });
  const bool fits = !number.digits.empty() && number.digits.size() <= kMaxDigits &&
                    number.digits.find_first_not_of("0123456789*#") == std::string::npos;
  return fits ? std::optional{number} : std::nullopt;
}

std::optional<Number> Number::or_name(std::string_view text) {
  if (auto number = dialled(text)) return number;
  const auto septets = to_gsm7(text);
  if (!septets || septets->empty() || septets->size() > kLongestName) return std::nullopt;
  return Number{0xd0, std::string(text)};
}

std::string Number::text() const {
  return is_international(type) && !digits.empty() ? "+" + digits : digits;
}

Number Number::read_rp(Reader& reader, std::string_view field) {
  const auto value = reader.take_counted(field);
  if (value.size() > 1 + kMaxDigits / 2)
    reader.refuse(fmt::format("its {} has more than {} digits", field, kMaxDigits));
  if (value.size() < 2) return {};
  return {octet_at(value, 0), digits_in(value.substr(1), kMaxDigits)};
}

Number Number::read_tp(Reader& reader, std::string_view field) {
  const std::size_t count = reader.take_octet(field);
  if (count > kMaxDigits)
    reader.refuse(fmt::format("its {} has more than {} digits", field, kMaxDigits));
  const auto type = reader.take_octet(field);
  const auto value = reader.take((count + 1) / 2, field);
  return {type, is_alphanumeric(type) ? from_gsm7(unpack(value, count * 4 / 7))
                                      : digits_in(value, count)};
}

Bytes Number::rp_bytes() const {
  if (digits.empty()) return octet(0);
  const auto value = octet(type) + semi_octets(digits);
  return octet(value.size()) + value;
}

Bytes Number::tp_bytes() const {
  if (!is_alphanumeric(type)) return octet(digits.size()) + octet(type) + semi_octets(digits);
  const auto septets = to_gsm7(digits).value_or("");
  return octet((septets.size() * 7 + 3) / 4) + octet(type) + pack(septets);
}

}  // namespace fakeims::sms
