#include "reference/incoming_call.hpp"

namespace fakeims::ue {

IncomingCall::IncomingCall(Stack& stack, const Registration& registration)
    : Call(stack, &registration, registration.link()),
      target_(registration.public_gruu().empty() ? registration.contact_uri()
                                                 : registration.public_gruu()) {}

void IncomingCall::start(sip::ServerTransactionPtr invite) {
  const Answering how{.first_status = 0, .preconditions = stack_.supports("preconditions")};
  if (!take_invite(std::move(invite), how)) return;
  ring();
  proceed();
}

void IncomingCall::refuse_as_busy() {
  if (!confirmed()) hang_up(486);
}

}  // namespace fakeims::ue
