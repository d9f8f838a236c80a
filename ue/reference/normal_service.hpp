#pragma once

#include "reference/access.hpp"
#include "reference/registration.hpp"
#include "sip/dialog.hpp"

namespace fakeims::ue {

/// The normal registration and its reg event (TS 24.229 5.1.1).
class NormalService {
 public:
  NormalService(Stack& stack, Access& access, std::uint64_t& usim_sqn)
      : stack_(stack), access_(access), normal_(stack, false, usim_sqn) {}

  /// Attaches and registers, unless it has done so.
  void register_normally();
  void subscribe(const Registration& registration);
  /// At the user's wish. It may end its subscription first, as TS 34.229-1 C.30 allows.
  void deregister();
  void refresh_card();
  /// False if the request is no NOTIFY of its subscription.
  bool serve(sip::ServerTransaction& transaction);
  /// The event by which a NOTIFY ends the registration; empty if it does not.
  std::string ending_event(const sip::Message& notify) const;

  Registration& registration() { return normal_; }
  const Registration& registration() const { return normal_; }

  Callback on_registered;
  /// The network has ended the registration.
  Callback on_deregistered;

 private:
  void register_from(const Link& link);
  void publish();

  Stack& stack_;
  Access& access_;
  Registration normal_;
  bool starting_ = false;
  std::string subscription_;
  /// Once the subscription has been accepted.
  std::optional<sip::Dialog> dialog_;
  Timer resubscribe_;
  Timer leaving_;
};

}  // namespace fakeims::ue
