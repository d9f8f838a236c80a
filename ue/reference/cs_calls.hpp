#pragma once

#include "reference/access.hpp"

namespace fakeims::ue {

/// Calls in the CS domain (TS 23.167 annex H).
class CsCalls {
 public:
  CsCalls(Stack& stack, Access& access) : stack_(stack), access_(access) {}

  /// `category` has the bits of TS 24.008 10.5.4.33.
  void call_emergency(unsigned category);
  void hang_up();

 private:
  Stack& stack_;
  Access& access_;
  Timer dropping_;
};

}  // namespace fakeims::ue
