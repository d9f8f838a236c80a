#include "reference/incoming_call.hpp"

namespace fakeims::ue {

IncomingCall::IncomingCall(Stack& stack, const Registration& registration)
    : Call(stack, &registration, registration.link()),
      target_(registration.public_gruu().empty() ? registration.contact_uri()
                                                 : registration.public_gruu()) {}

void IncomingCall::start(sip::ServerTransactionPtr invite) {
  const auto& request = invite->request();
  // TS 34.229-1 C.11: a call of the telephony service has its answer in a 183.
  const bool telephony = request.has("P-Asserted-Service") && request.lists("Supported", "100rel");
  const bool preconditions =
      stack_.supports("preconditions") || stack_.does("takes-up-preconditions");
  const Answering how{.first_status = stack_.does("rings-at-once") ? 180
                                      : telephony                  ? 100
                                                                   : 0,
                      .preconditions = preconditions,
                      .answers_early = telephony && !stack_.does("answers-without-183"),
                      .rings_reliably = telephony && preconditions};
  if (!take_invite(std::move(invite), how)) return;
  ring();
  proceed();
}

void IncomingCall::refuse_as_busy() {
  if (!confirmed()) hang_up(486);
}

}  // namespace fakeims::ue
