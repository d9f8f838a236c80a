#include "reference/ordinary_calls.hpp"

#include <fmt/core.h>

#include "body/alternative_service.hpp"
#include "ims/emergency.hpp"

namespace fakeims::ue {

void OrdinaryCalls::dial(const std::string& number, bool video) {
  if (contains(stack_.directory().emergency_numbers(), number))
    return emergency_.dial_emergency(ims::kSosUrn);
  if (!normal_.registration().registered()) {
    waiting_number_ = number;
    waiting_video_ = video;
    return normal_.register_normally();
  }
  const auto& domain = stack_.directory().domain();
  const auto context = number.starts_with('+') ? "" : ";phone-context=" + domain;
  const auto target = fmt::format("sip:{}{}@{};user=phone", number, context, domain);
  const bool astray =
      emergency_.registration().registered() && stack_.does("dials-on-emergency-registration");
  retry_.cancel();
  retried_ = false;
  place({.target = target,
         .registration = astray ? &emergency_.registration() : &normal_.registration(),
         .video = video});
}

void OrdinaryCalls::place(OutgoingCall::Plan plan) {
  place_call(stack_, call_, std::move(plan), [this](const sip::Message& failure) {
    if (failure.status() == 504) return restore_registration(failure);
    // TS 24.229 5.1.3.1.
    const auto pause = failure.status() == 503 ? stack_.retry_after(failure) : std::nullopt;
    if (!pause || std::exchange(retried_, true)) return on_ordinary_failure(failure);
    retry_ = stack_.clock().after(*pause, [this] {
      if (call_->plan().registration->registered()) place(call_->plan());
    });
  });
}

/// TS 24.229 5.1.2A.1.6: the 504 counts only if it comes from a node of the registration.
void OrdinaryCalls::restore_registration(const sip::Message& failure) {
  auto& registration = normal_.registration();
  Strings nodes{registration.path()};
  for (const auto& node : sip::addresses_in(registration.service_route()))
    nodes.push_back(node.uri.identity());
  const auto asserted = failure.addresses("P-Asserted-Identity");
  if (asserted.empty() || !contains(nodes, asserted[0].uri.identity()) ||
      !body::asks_for_restoration(failure) || stack_.does("ignores-504"))
    return;
  if (stack_.does("refreshes-after-504")) return registration.refresh();
  registration.end();
  normal_.register_normally();
}

void OrdinaryCalls::proceed() {
  if (!waiting_number_.empty()) dial(std::exchange(waiting_number_, {}), waiting_video_);
}

void OrdinaryCalls::hold(bool held) {
  // TS 34.229-1 19.1.5: an emergency call cannot be held, so going back to the other call ends it.
  const bool has_call = (call_ && call_->active()) || (incoming_ && incoming_->active());
  if (!held && has_call && !stack_.does("resume-keeps-emergency-call")) emergency_.hang_up();
  if (stack_.does(held ? "ignores-hold" : "no-resume-after-emergency-call")) return;
  if (incoming_) incoming_->set_held(held);
  if (call_ && call_->active()) call_->set_held(held);
  if (held && emergency_.in_call()) stack_.write_log("an emergency call is never put on hold");
}

/// TS 24.229 5.1.3.1: a 380 counts only if it comes from the P-CSCF of the registration.
void OrdinaryCalls::on_ordinary_failure(const sip::Message& failure) {
  const auto asserted = failure.addresses("P-Asserted-Identity");
  if (failure.status() != 380 || !body::emergency_action(failure) || asserted.empty() ||
      asserted[0].uri.identity() != normal_.registration().path() || stack_.does("ignores-380")) {
    return;
  }
  const auto service = failure.contact().value_or(sip::NameAddr{}).uri.text;
  const bool named = ims::is_sos_urn(service) && !stack_.does("ignores-380-contact");
  if (stack_.does("reregisters-after-380")) emergency_.registration().end();
  emergency_.dial_emergency(named ? service : ims::kSosUrn, failure.to().uri.number());
}

void OrdinaryCalls::hang_up() {
  waiting_number_.clear();
  waiting_answer_.reset();
  retry_.cancel();
  if (call_) call_->hang_up();
  if (incoming_) incoming_->hang_up(603);
}

bool OrdinaryCalls::serve(sip::ServerTransaction& transaction) {
  if (call_ && call_->serve(transaction)) return true;
  if (incoming_ && incoming_->serve(transaction)) return true;
  const auto& request = transaction.request();
  if (request.method() != "INVITE" || !request.to().tag().empty()) return false;
  ring(transaction);
  return true;
}

void OrdinaryCalls::ring(sip::ServerTransaction& invite) {
  const bool busy =
      (call_ && call_->active()) || (incoming_ && incoming_->active()) || emergency_.in_call();
  if (busy || stack_.does("refuses-callback")) return invite.respond(486);
  const auto& called =
      normal_.registration().registered() ? normal_.registration() : emergency_.registration();
  if (!called.registered()) return invite.respond(480);
  incoming_ = std::make_shared<IncomingCall>(stack_, called);
  incoming_->start(invite.shared_from_this());
  if (const auto answers = std::exchange(waiting_answer_, std::nullopt);
      answers && incoming_->active())
    decide(*answers);
}

/// The user may be quicker than an INVITE that is on its way.
void OrdinaryCalls::decide(bool answers) {
  if (!incoming_ || !incoming_->active()) {
    waiting_answer_ = answers;
  } else if (answers) {
    incoming_->accept();
  } else {
    incoming_->refuse_as_busy();
  }
}

}  // namespace fakeims::ue
