#pragma once

#include <functional>
#include <optional>
#include <string>

#include "ecall/msd.hpp"
#include "reference/audio.hpp"
#include "reference/registration.hpp"
#include "sip/dialog.hpp"

namespace fakeims::ue {

/// A call that the UE makes (TS 24.229 5.1.3, 5.1.6.8).
class Call {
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
  };
  /// Takes a final response other than 2xx.
  using OnFailure = std::function<void(const sip::Message&)>;

  Call(Stack& stack, Plan plan, OnFailure on_failure);

  const Plan& plan() const { return plan_; }
  bool active() const { return state_ != State::ended; }
  /// Whether anything but a 100 has answered it.
  bool progressed() const { return progressed_; }
  void hang_up();
  void hold();
  void mute() { audio_.stop(); }
  /// Stops the INVITE, which nothing has answered, without a word.
  void abandon();
  /// False if the request is not of this call.
  bool receive(sip::ServerTransaction& transaction);

 private:
  enum class State { calling, cancelled, confirmed, ended };

  const Link& link() const;
  sip::Message make_invite();
  std::string contact() const;
  std::string offer(bool resources_ready) const;
  Stack::OnResponse guarded(void (Call::*handle)(const sip::Message&));
  void on_invite_response(const sip::Message& response);
  void on_provisional(const sip::Message& response);
  void on_prack_response(const sip::Message& response);
  void on_success(const sip::Message& response);
  sip::Message in_dialog(const std::string& method);
  void send_new_msd();
  void end();

  Stack& stack_;
  Plan plan_;
  OnFailure on_failure_;
  /// The registration's link when it was last known, since a call can outlast it.
  mutable Link link_;
  Audio audio_;
  State state_ = State::calling;
  Outgoing invite_;
  sip::Dialog dialog_;
  std::optional<Outgoing> ack_;
  std::uint32_t last_rseq_ = 0;
  bool update_due_ = false;
  bool progressed_ = false;
  Timer impatience_;
  /// Responses can come after the call has been replaced.
  std::shared_ptr<Call*> self_ = std::make_shared<Call*>(this);
};

}  // namespace fakeims::ue
