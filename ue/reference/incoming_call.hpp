#pragma once

#include "reference/call.hpp"

namespace fakeims::ue {

/// A call to the UE (TS 24.229 5.1.4).
class IncomingCall final : public Call {
 public:
  IncomingCall(Stack& stack, const Registration& registration);

  /// It rings once any preconditions are met, or refuses an offer that it cannot answer.
  void start(sip::ServerTransactionPtr invite);
  /// The user refuses it, if it has not been answered.
  void refuse_as_busy();

 private:
  std::string contact() const override { return "<" + target_ + ">" + features(false); }

  std::string target_;
};

}  // namespace fakeims::ue
