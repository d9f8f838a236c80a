#pragma once

#include "reference/emergency_calls.hpp"
#include "reference/incoming_call.hpp"

namespace fakeims::ue {

/// The calls that the user makes and takes on the normal registration (TS 24.229 5.1.3, 5.1.4).
class OrdinaryCalls {
 public:
  OrdinaryCalls(Stack& stack, NormalService& normal, EmergencyCalls& emergency)
      : stack_(stack), normal_(normal), emergency_(emergency) {}

  void dial(const std::string& number, bool video);
  /// Makes the call that has waited for the registration.
  void proceed();
  void hold(bool held);
  /// The user answers or rejects the incoming call.
  void decide(bool answers);
  void hang_up();
  /// False if the request is neither of its calls nor a new one.
  bool serve(sip::ServerTransaction& transaction);

 private:
  /// Makes the call of the last `dial`, or that once more.
  void place(OutgoingCall::Plan plan);
  void restore_registration(const sip::Message& failure);
  void on_ordinary_failure(const sip::Message& failure);
  void ring(sip::ServerTransaction& invite);

  Stack& stack_;
  NormalService& normal_;
  EmergencyCalls& emergency_;
  std::shared_ptr<OutgoingCall> call_;
  std::shared_ptr<IncomingCall> incoming_;
  /// The number that the user wants, while the call cannot be made yet.
  std::string waiting_number_;
  bool waiting_video_ = false;
  /// Whether the user answers or rejects the call that has not come yet.
  std::optional<bool> waiting_answer_;
  Timer retry_;
  bool retried_ = false;
};

}  // namespace fakeims::ue
