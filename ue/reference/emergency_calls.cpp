#include "reference/emergency_calls.hpp"

#include "ims/emergency.hpp"
#include "nas/values.hpp"

namespace fakeims::ue {

using namespace std::chrono_literals;

constexpr int kMaxEmergencyAttempts = 3;
/// With a longer Retry-After it gives IMS up for this call (TS 24.229 L.2.2.6).
constexpr Duration kLongestEmergencyPause = 30s;

EmergencyCalls::EmergencyCalls(Stack& stack, Access& access, NormalService& normal, CsCalls& cs,
                               std::uint64_t& usim_sqn, Duration emerg_request)
    : stack_(stack),
      access_(access),
      normal_(normal),
      cs_(cs),
      emergency_(stack, true, usim_sqn),
      emerg_request_(emerg_request) {
  // TS 24.229 5.1.6.4: an emergency registration is refreshed only for a call.
  emergency_.wants_refresh = [this] {
    return in_call() || stack_.does("keeps-expired-registration");
  };
}

/// TS 24.229 5.1.6.1.
void EmergencyCalls::dial_emergency(std::string service, std::string dialled) {
  service_ = std::move(service);
  dialled_ = std::move(dialled);
  attempts_ = 0;
  if (limited_service() && stack_.does("no-call-in-limited-service")) return;
  // TS 23.167 annex H: CS comes first where the cell lacks what the call needs.
  const auto* modem = access_.modem();
  if (modem != nullptr && !stack_.does("ignores-cell-support") &&
      (!modem->emergency_bearers() || (category() != 0 && !modem->ecall())))
    return call_over_cs();
  if (call_ && stack_.does("reuses-released-pdn")) return continue_emergency();
  const auto then = [this](const std::optional<Link>& link) {
    if (!link) return call_over_cs();
    const auto& ims = access_.ims_link();
    emergency_link_ = stack_.does("sip-on-ims-bearer") ? ims : *link;
    continue_emergency();
  };
  access_.connect(!stack_.does("no-emergency-pdn"), then);
}

bool EmergencyCalls::limited_service() const {
  const auto* modem = access_.modem();
  return modem != nullptr && modem->limited_service();
}

/// TS 24.301 5.5.4: a UE that is for eCall only attaches and registers now.
void EmergencyCalls::trigger_ecall(const std::string& kind) {
  waiting_ecall_ = concat({ims::kSosUrn, ".ecall.", kind});
  if (stack_.supports("ecall-only") && !normal_.registration().registered() &&
      !stack_.does("ecall-only-skips-registration"))
    return normal_.register_normally();
  proceed();
}

void EmergencyCalls::proceed() {
  if (!waiting_ecall_.empty()) dial_emergency(std::exchange(waiting_ecall_, {}));
}

unsigned EmergencyCalls::category() const {
  if (service_.ends_with("ecall.manual")) return nas::kManualEcall;
  return service_.ends_with("ecall.automatic") ? nas::kAutomaticEcall : 0;
}

void EmergencyCalls::call_over_cs() {
  if (!service_.empty()) cs_.call(service_, dialled_);
}

void EmergencyCalls::continue_emergency() {
  // TS 24.229 L.2.2.6: in limited service a registration would fail as well.
  const bool futile = limited_service() && !stack_.does("registers-in-limited-service");
  const bool can_register = stack_.supports("usim")
                                ? !futile && !stack_.does("skips-emergency-registration")
                                : stack_.does("registers-without-usim");
  if (emergency_.registered() || !can_register) return place_emergency_call();
  register_for_emergency(true);
}

void EmergencyCalls::register_for_emergency(bool first_try) {
  const auto& subscriber = stack_.subscriber();
  const auto& normal = normal_.registration();
  const bool has_default = normal.registered() && !subscriber.has_isim;
  emergency_.start(
      emergency_link_, has_default ? normal.associated().at(0) : subscriber.registrable.at(0),
      [this, first_try](const sip::Message& result) {
        if (first_try && result.is_success() && stack_.does("registers-twice"))
          return register_for_emergency(false);
        if (first_try && !result.is_success() && stack_.does("reregisters-after-refusal"))
          register_for_emergency(false);
        if (!result.is_success() && stack_.does("gives-up-after-refusal")) return;
        if (result.is_success() && stack_.does("no-call-after-registration")) return;
        if (result.is_success() && stack_.does("refreshes-at-once")) {
          later_ = stack_.clock().after(500ms, [this] { place_emergency_call(); });
          return emergency_.refresh();
        }
        if (!in_call()) place_emergency_call();
      });
}

/// Without an emergency registration the call is anonymous (TS 24.229 5.1.6.8.2).
void EmergencyCalls::place_emergency_call() {
  if (service_.empty()) return;
  ++attempts_;
  if (stack_.does("calls-twice")) {
    later_ = stack_.clock().after(
        {}, [this] { place_call(stack_, second_call_, call_->plan(), nullptr); });
  }
  const auto* registration = emergency_.registered() ? &emergency_ : nullptr;
  if (stack_.does("calls-on-normal-registration") && normal_.registration().registered())
    registration = &normal_.registration();
  const auto& link = stack_.does("call-on-ims-bearer") ? access_.ims_link() : emergency_link_;
  const bool silent =
      stack_.does("silent-emergency-call") || (call_ && stack_.does("silent-second-call"));
  place_call(stack_, call_, {service_, true, registration, link, msd(), silent},
             [this](const sip::Message& failure) { on_emergency_failure(failure); });
  if (stack_.does("subscribes-for-emergency") && emergency_.registered())
    normal_.subscribe(emergency_);
  if (stack_.does("calls-over-cs-too")) call_over_cs();
  if (category() == 0) return;
  // TS 24.229 5.1.6.11.2: an eCall that nothing answers is made again over CS.
  auto patience = emerg_request_;
  if (stack_.does("cs-before-timer")) patience -= 2s;
  if (stack_.does("cs-late-fallback")) patience += 3s;
  unanswered_ = stack_.clock().after(patience, [this] {
    if (!in_call() || call_->progressed()) return;
    call_->abandon();
    call_over_cs();
  });
}

std::optional<ecall::Msd> EmergencyCalls::msd() const {
  if (category() == 0) return std::nullopt;
  return ecall::Msd{.automatic = category() == nas::kAutomaticEcall,
                    .position_trusted = true,
                    .vin = "ZZZFAKE1MS0000001",
                    .propulsion = {true},
                    .timestamp = 1700000000,
                    .latitude = 173549520,
                    .longitude = 58945680,
                    .direction = 45,
                    .occupants = 2};
}

void EmergencyCalls::on_emergency_failure(const sip::Message& failure) {
  if (stack_.does("stops-after-msd-ack") && !failure.body().empty()) return;
  const auto pause = stack_.retry_after(failure);
  if (pause > kLongestEmergencyPause && stack_.supports("cs") && !service_.empty())
    return cs_.release_pdn_and_call(service_);
  if (!pause || attempts_ >= kMaxEmergencyAttempts) return call_over_cs();
  later_ = stack_.clock().after(*pause, [this] { place_emergency_call(); });
}

void EmergencyCalls::hang_up() {
  service_.clear();
  waiting_ecall_.clear();
  later_.cancel();
  if (in_call() && stack_.does("deregisters-after-emergency-call"))
    later_ = stack_.clock().after(1s, [this] { emergency_.deregister(); });
  if (in_call() && stack_.does("refreshes-after-emergency-call"))
    later_ = stack_.clock().after(1s, [this] { emergency_.refresh(); });
  if (call_) call_->hang_up();
}

void EmergencyCalls::on_normal_deregistration() {
  if (stack_.does("drops-call-on-notify")) hang_up();
  if (stack_.does("stops-audio-on-notify") && call_) call_->mute();
  if (stack_.does("holds-call-on-notify") && call_) call_->hold_by_update();
  if (stack_.does("drops-call-later")) later_ = stack_.clock().after(1500ms, [this] { hang_up(); });
  if (stack_.does("releases-pdn-on-notify") && access_.modem() != nullptr) {
    access_.modem()->disconnect(true, [this](unsigned) {
      if (call_) call_->end();
    });
  }
  if (stack_.does("deregisters-emergency-on-notify")) {
    emergency_.deregister();
    if (call_) call_->end();
  }
}

}  // namespace fakeims::ue
