#pragma once

#include <functional>
#include <optional>
#include <string>

#include "ecall/msd.hpp"
#include "reference/call.hpp"

namespace fakeims::ue {

/// A call that the UE makes (TS 24.229 5.1.3, 5.1.6.8).
class OutgoingCall final : public Call {
 public:
  struct Plan {
    /// The Request-URI.
    std::string target;
    bool emergency = false;
    /// Null for an unregistered emergency call.
    const Registration* registration = nullptr;
    Link unprotected;
    /// Set for an eCall.
    std::optional<ecall::Msd> msd;
    bool silent = false;
    bool video = false;
  };
  /// Takes a final response other than 2xx.
  using OnFailure = std::function<void(const sip::Message&)>;

  OutgoingCall(Stack& stack, Plan plan, OnFailure on_failure);

  /// Sends the INVITE.
  void start();
  const Plan& plan() const { return plan_; }
  /// Whether anything but a 100 has answered it.
  bool progressed() const { return progressed_; }
  void hold_by_update();
  /// Stops the INVITE, which nothing has answered, without a word.
  void abandon();

 private:
  sip::Message make_invite() const;
  std::string first_offer() const;
  void cancel_at_once();
  void send_new_msd();
  bool reveals_emergency(const sip::Message& response) const;

  std::string contact() const override;
  Stage stage_of(const sip::Message& request) const override;
  sip::Message transmit(sip::Message request, Stack::OnResponse on_response) override;
  void on_progress(const sip::Message& response) override;
  void serve_other(sip::ServerTransaction& transaction) override;

  Plan plan_;
  OnFailure on_failure_;
  bool progressed_ = false;
  bool cancel_sent_ = false;
  /// The network has revealed an emergency, and has not had the location yet.
  bool owes_location_ = false;
  bool revealed_ = false;
  Timer impatience_;
  Timer reservation_;
};

/// Starts a call in `slot`, where an earlier one ends without a word.
void place_call(Stack& stack, std::shared_ptr<OutgoingCall>& slot, OutgoingCall::Plan plan,
                OutgoingCall::OnFailure on_failure);

}  // namespace fakeims::ue
