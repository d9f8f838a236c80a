#pragma once

#include "reference/cs_calls.hpp"
#include "reference/normal_service.hpp"
#include "reference/outgoing_call.hpp"

namespace fakeims::ue {

/// Emergency calls and eCalls, with their registration (TS 24.229 5.1.6).
class EmergencyCalls {
 public:
  EmergencyCalls(Stack& stack, Access& access, NormalService& normal, CsCalls& cs,
                 std::uint64_t& usim_sqn, Duration emerg_request);

  /// `dialled` is the user's number where a 380 has named the service.
  void dial_emergency(std::string service, std::string dialled = {});
  /// `manual` or `automatic`.
  void trigger_ecall(const std::string& kind);
  /// Makes the eCall that has waited for the normal registration.
  void proceed();
  void hang_up();
  /// False if the request is not of its call.
  bool serve(sip::ServerTransaction& transaction) { return call_ && call_->serve(transaction); }
  bool in_call() const { return call_ && call_->active(); }
  /// A correct UE does nothing here.
  void on_normal_deregistration();

  Registration& registration() { return emergency_; }
  const Registration& registration() const { return emergency_; }

 private:
  /// The eCall bit of the service that the user wants; 0 if it is no eCall.
  unsigned category() const;
  bool limited_service() const;
  void call_over_cs();
  void continue_emergency();
  void register_for_emergency(bool first_try);
  void place_emergency_call();
  std::optional<ecall::Msd> msd() const;
  void on_emergency_failure(const sip::Message& failure);

  Stack& stack_;
  Access& access_;
  NormalService& normal_;
  CsCalls& cs_;
  Registration emergency_;
  Duration emerg_request_;
  Link emergency_link_;
  std::shared_ptr<OutgoingCall> call_;
  std::shared_ptr<OutgoingCall> second_call_;
  /// What the user wants; empty once they have hung up.
  std::string service_;
  std::string dialled_;
  std::string waiting_ecall_;
  int attempts_ = 0;
  Timer later_;
  Timer unanswered_;
};

}  // namespace fakeims::ue
