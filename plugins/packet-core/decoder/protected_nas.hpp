#pragma once

#include <string_view>

namespace fakeims::packet_core {

/// An EPS or 5GS message, taken out of its security header (TS 24.301 9.3.1, TS 24.501 9.3).
struct ProtectedNas {
  std::string_view body;
  /// The header says so. The algorithm may still be the null one.
  bool ciphered = false;
  bool of_5gs = false;

  static ProtectedNas of(std::string_view bytes);
  /// Whether it begins as some message does, which in EPS one ciphered body in a hundred does.
  bool looks_plain() const;
};

}  // namespace fakeims::packet_core
