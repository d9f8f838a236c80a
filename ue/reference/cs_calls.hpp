#pragma once

#include "reference/access.hpp"

namespace fakeims::ue {

/// Calls in the CS domain (TS 23.167 annex H).
class CsCalls {
 public:
  CsCalls(Stack& stack, Access& access) : stack_(stack), access_(access) {}

  /// The call for this service URN. `dialled` is the user's number where a 380 has named the URN.
  void call(const std::string& service, const std::string& dialled = {});
  /// The same, after it has given the emergency PDN back.
  void release_pdn_and_call(const std::string& service);
  void hang_up();

 private:
  Modem::CsCall call_for(const std::string& service, const std::string& dialled) const;

  Stack& stack_;
  Access& access_;
  Timer later_;
};

}  // namespace fakeims::ue
