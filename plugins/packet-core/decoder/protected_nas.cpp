#include "protected_nas.hpp"

#include "fakeims/base/packet.hpp"

namespace fakeims::packet_core {

ProtectedNas ProtectedNas::of(std::string_view bytes) {
  const auto first = packet::number_at(bytes, 0, 1);
  const bool of_5gs = first == 0x7e;
  const std::size_t header = of_5gs ? 7 : 6;
  const auto type = of_5gs ? packet::number_at(bytes, 1, 1) & 0x0f : first >> 4;
  if ((!of_5gs && (first & 0x0f) != 7) || type < 1 || type > 4 || bytes.size() < header)
    return {bytes, false, of_5gs};
  return {bytes.substr(header), type % 2 == 0, of_5gs};
}

/// TS 24.301 9.8 and TS 24.501 9.7.
bool ProtectedNas::looks_plain() const {
  const auto at = [&](std::size_t index) { return packet::number_at(body, index, 1); };
  if (of_5gs) return at(0) == 0x7e && at(1) == 0 && at(2) >> 6 == 1;
  if (at(0) == 0x07) return at(1) >= 0x41 && at(1) <= 0x69;
  return (at(0) & 0x0f) == 2 && at(2) >= 0xc1 && at(2) <= 0xeb;
}

}  // namespace fakeims::packet_core
