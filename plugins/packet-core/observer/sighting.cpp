#include "sighting.hpp"

#include "nas/values.hpp"

namespace fakeims::packet_core {

std::string pdn_named(std::string_view apn, bool emergency) {
  if (emergency) return "emergency";
  return apn.empty() || iequals(apn, "ims") || istarts_with(apn, "ims.") ? "ims" : "other";
}

std::string identity_digits(std::string_view identity) {
  if (identity.size() < 2) return {};
  auto digits = nas::from_bcd(identity).substr(1);
  const bool odd = (identity[0] & 8) != 0;
  return is_digits(digits) && (digits.size() % 2 == 1) == odd ? digits : std::string{};
}

bool are_options(std::string_view options) {
  if (options.empty() || (options[0] & 0x80) == 0) return false;
  std::size_t next = 1;
  while (next + 3 <= options.size()) next += 3 + static_cast<unsigned char>(options[next + 2]);
  return next == options.size();
}

}  // namespace fakeims::packet_core
