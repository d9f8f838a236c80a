#pragma once

#include <string_view>

namespace fakeims::epc {

/// An EPS message, taken out of its security header (TS 24.301 9.3.1).
struct ProtectedNas {
  std::string_view body;
  /// The header says so. The algorithm may still be the null one.
  bool ciphered = false;

  static ProtectedNas of(std::string_view bytes);
  /// Whether it begins as some EMM or ESM message does, which one ciphered body in a hundred does.
  bool looks_plain() const;
};

}  // namespace fakeims::epc
