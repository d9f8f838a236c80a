#include "protected_nas.hpp"

#include "fakeims/base/packet.hpp"

namespace fakeims::epc {

ProtectedNas ProtectedNas::of(std::string_view bytes) {
  constexpr std::size_t kSecurityHeader = 6;
  const auto first = packet::number_at(bytes, 0, 1);
  const auto type = first >> 4;
  if ((first & 0x0f) != 7 || type < 1 || type > 4 || bytes.size() < kSecurityHeader) return {bytes};
  return {bytes.substr(kSecurityHeader), type % 2 == 0};
}

/// TS 24.301 9.8.
bool ProtectedNas::looks_plain() const {
  const auto at = [&](std::size_t index) { return packet::number_at(body, index, 1); };
  if (at(0) == 0x07) return at(1) >= 0x41 && at(1) <= 0x69;
  return (at(0) & 0x0f) == 2 && at(2) >= 0xc1 && at(2) <= 0xeb;
}

}  // namespace fakeims::epc
