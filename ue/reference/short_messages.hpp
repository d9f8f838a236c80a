#pragma once

#include <deque>
#include <string>

#include "reference/registration.hpp"
#include "sms/rpdu.hpp"

namespace fakeims::ue {

/// The UE as a sender and a receiver of SMS over IP (TS 24.341 5.3.1, 5.3.2).
class ShortMessages {
 public:
  ShortMessages(Stack& stack, const Registration& registration)
      : stack_(stack), registration_(registration) {}

  /// From `NUMBER TEXT`. It waits for the registration, and each part for the report before it.
  void submit(std::string_view argument);
  /// Sends the next part that waits, if it may.
  void proceed();
  /// A MESSAGE outside a dialog.
  void receive(sip::ServerTransaction& transaction);

 private:
  sip::Message request(const std::string& uri, const sms::Rpdu& rpdu);
  void acknowledge(const sip::Message& delivery, const sms::Decoded& decoded);
  void conclude(const std::string& outcome, bool accepted);

  Stack& stack_;
  const Registration& registration_;
  std::deque<sms::Tpdu> waiting_;
  /// The Call-ID of the part that has no submit report yet; empty if there is none.
  std::string submitted_;
  Timer report_timer_;
  std::uint8_t reference_ = 0;
  unsigned texts_ = 0;
};

}  // namespace fakeims::ue
