#include "reference/reference_ue.hpp"

#include <fmt/core.h>

#include "body/alternative_service.hpp"
#include "body/reginfo.hpp"
#include "ims/emergency.hpp"
#include "nas/values.hpp"
#include "reference/access.hpp"
#include "reference/incoming_call.hpp"
#include "reference/outgoing_call.hpp"
#include "reference/short_messages.hpp"

namespace fakeims::ue {
namespace {

using namespace std::chrono_literals;

constexpr int kMaxEmergencyAttempts = 3;

class ReferenceUe final : public Ue {
 public:
  ReferenceUe(Runtime& runtime, const Surroundings& surroundings, const Config& config,
              ReferenceOptions options)
      : stack_(runtime, config, std::move(options)),
        access_(runtime, surroundings, stack_),
        emerg_request_(config["parameters"]["emerg-request"].duration_or(15s)),
        usim_sqn_(stack_.subscriber().first_sqn) {
    access_.on_released = [this](bool emergency) {
      if (!stack_.does(Conduct::keeps_registration_at_new_address))
        (emergency ? emergency_ : normal_).end();
    };
    stack_.on_closed = [this] {
      if (stack_.does(Conduct::drops_call_on_close) && call_) call_->hang_up();
    };
    stack_.link_of = [this](const Flow& flow) { return link_of(flow); };
    stack_.other_links = [this](const Address& own) {
      return OtherLinks{access_.link_at(own),
                        normal_.registered() ? normal_.link() : normal_.old_link(),
                        emergency_.old_link()};
    };
    stack_.on_request = [this](sip::ServerTransaction& transaction) { on_request(transaction); };
    stack_.answer_stage = [this](const sip::Message& request) {
      if (request.method() == "BYE") return Stage::bye_answer;
      if (request.method() == "INFO") return Stage::info_answer;
      if (request.method() == "INVITE") return Stage::invite_answer;
      return ending_event(request).empty() ? Stage::other : Stage::notify_answer;
    };
    // TS 24.229 5.1.6.4: an emergency registration is refreshed only for a call.
    emergency_.wants_refresh = [this] {
      return (call_ && call_->active() && call_->plan().emergency) ||
             stack_.does(Conduct::keeps_expired_registration);
    };
  }

  void act(const std::string& action) override {
    stack_.write_log("the user: " + action);
    const auto words = split(action, ' ');
    if (words[0] == "power-on") register_normally();
    if (words[0] == "dial" || words[0] == "dial-video") dial(words.at(1), words[0] != "dial");
    if (words[0] == "hold" || words[0] == "resume") hold(words[0] == "hold");
    if (words[0] == "answer" || words[0] == "reject") decide(words[0] == "answer");
    if (words[0] == "dial-emergency") dial_emergency(ims::kSosUrn);
    if (words[0] == "ecall") dial_emergency("urn:service:sos.ecall." + words.at(1));
    if (words[0] == "hangup" || words[0] == "power-off") hang_up();
    if (words[0] == "power-off" || words[0] == "deregister") normal_.deregister();
    if (words[0] == "sms") messages_.submit(trim(action).substr(words[0].size()));
  }

  std::string log() const override { return stack_.log(); }

 private:
  std::optional<Link> link_of(const Flow& flow) const {
    if (const auto own = access_.link_at(flow.local.address); own.source == flow.local) return own;
    const auto link = normal_.link_of(flow);
    return link ? link : emergency_.link_of(flow);
  }

  void register_normally() {
    if (!stack_.supports("usim") || std::exchange(starting_, true)) return;
    access_.connect(false, [this](const std::optional<Link>& link) {
      starting_ = false;
      limited_service_ = !link;
      if (link && !normal_.in_progress() && !normal_.registered()) register_from(*link);
    });
  }

  void register_from(const Link& link) {
    normal_.start(link, stack_.subscriber().registrable.at(0), [this](const sip::Message&) {
      if (!normal_.registered()) return;
      subscribe(normal_);
      messages_.proceed();
      if (!waiting_number_.empty()) dial(std::exchange(waiting_number_, {}), waiting_video_);
    });
  }

  /// TS 24.229 5.1.1.3.
  void subscribe(const Registration& registration) {
    const auto& link = registration.link();
    const auto& identity = registration.associated().at(0);
    auto request =
        stack_.new_request("SUBSCRIBE", identity, link, "<" + identity + ">", "<" + identity + ">");
    auto routes = registration.service_route();
    routes.insert(routes.begin(), link.route());
    const auto& gruu = registration.public_gruu();
    request.add("Route", join(routes))
        .add("Contact", "<" + (gruu.empty() ? registration.contact_uri() : gruu) + ">")
        .add("Event", "reg")
        .add("Expires", "600000")
        .add("Accept", body::kReginfoType);
    Stack::add_access_headers(request, link);
    subscription_ = request.call_id();
    stack_.send({Stage::subscribe, std::move(request), link}, [this](const sip::Message& response) {
      // TS 24.229 5.1.2.2.
      const auto pause = response.status() == 503 ? stack_.retry_after(response) : std::nullopt;
      if (!pause) return;
      resubscribe_ = stack_.clock().after(*pause, [this] {
        if (normal_.registered()) subscribe(normal_);
      });
    });
  }

  void dial(const std::string& number, bool video) {
    if (contains(stack_.directory().emergency_numbers(), number))
      return dial_emergency(ims::kSosUrn);
    if (!normal_.registered()) {
      waiting_number_ = number;
      waiting_video_ = video;
      return register_normally();
    }
    const auto& domain = stack_.directory().domain();
    const auto context = number.starts_with('+') ? "" : ";phone-context=" + domain;
    const auto target = fmt::format("sip:{}{}@{};user=phone", number, context, domain);
    const bool astray =
        emergency_.registered() && stack_.does(Conduct::dials_on_emergency_registration);
    place(call_,
          {.target = target, .registration = astray ? &emergency_ : &normal_, .video = video},
          [this](const sip::Message& failure) { on_ordinary_failure(failure); });
  }

  /// An earlier call in the same place ends without a word.
  void place(std::shared_ptr<OutgoingCall>& call, OutgoingCall::Plan plan,
             OutgoingCall::OnFailure on_failure) {
    if (call) call->end();
    call = std::make_shared<OutgoingCall>(stack_, std::move(plan), std::move(on_failure));
    call->start();
  }

  void hold(bool held) {
    if (incoming_) incoming_->set_held(held);
    if (!call_ || !call_->active()) return;
    if (call_->plan().emergency) return stack_.write_log("an emergency call is never put on hold");
    call_->set_held(held);
  }

  /// TS 24.229 5.1.3.1: a 380 counts only if it comes from the P-CSCF of the registration.
  void on_ordinary_failure(const sip::Message& failure) {
    const auto asserted = failure.addresses("P-Asserted-Identity");
    if (failure.status() != 380 || !body::emergency_action(failure) || asserted.empty() ||
        asserted[0].uri.identity() != normal_.path() || stack_.does(Conduct::ignores_380)) {
      return;
    }
    const auto service = failure.contact().value_or(sip::NameAddr{}).uri.text;
    const bool named = ims::is_sos_urn(service) && !stack_.does(Conduct::ignores_380_contact);
    if (stack_.does(Conduct::reregisters_after_380)) emergency_.end();
    dial_emergency(named ? service : ims::kSosUrn);
  }

  /// TS 24.229 5.1.6.1.
  void dial_emergency(std::string service) {
    service_ = std::move(service);
    attempts_ = 0;
    if (limited_service_ && stack_.does(Conduct::no_call_in_limited_service)) return;
    // TS 23.167 annex H: CS comes first where the cell lacks what the call needs.
    const auto* modem = access_.modem();
    if (modem != nullptr && !stack_.does(Conduct::ignores_cell_support) &&
        (!modem->emergency_bearers() || (category() != 0 && !modem->ecall())))
      return call_over_cs();
    const auto then = [this](const std::optional<Link>& link) {
      if (!link) return call_over_cs();
      const auto& ims = access_.ims_link();
      emergency_link_ = stack_.does(Conduct::sip_on_ims_bearer) ? ims : *link;
      continue_emergency();
    };
    access_.connect(!stack_.does(Conduct::no_emergency_pdn), then);
  }

  /// The eCall bit of the service that the user wants; 0 if it is no eCall.
  unsigned category() const {
    if (service_.ends_with("ecall.manual")) return nas::kManualEcall;
    return service_.ends_with("ecall.automatic") ? nas::kAutomaticEcall : 0;
  }

  void call_over_cs() {
    auto* modem = access_.modem();
    if (modem == nullptr || service_.empty() || stack_.does(Conduct::no_cs_attempt)) return;
    if (stack_.does(Conduct::cs_before_redirect)) modem->request_fallback();
    const bool waits = stack_.supports("csfb") && !stack_.does(Conduct::cs_before_redirect) &&
                       !stack_.does(Conduct::calls_over_cs_too);
    modem->call(category(), waits, [this, modem](unsigned cause) {
      stack_.write_log(cause == 0 ? "the CS call is connected" : "the CS call is refused");
      if (stack_.does(Conduct::drops_cs_call))
        later_ = stack_.clock().after(4s, [modem] { modem->hang_up(); });
    });
  }

  void continue_emergency() {
    const bool can_register = stack_.supports("usim")
                                  ? !stack_.does(Conduct::skips_emergency_registration)
                                  : stack_.does(Conduct::registers_without_usim);
    if (emergency_.registered() || !can_register) return place_emergency_call();
    register_for_emergency(true);
  }

  void register_for_emergency(bool first_try) {
    const auto& subscriber = stack_.subscriber();
    const bool has_default = normal_.registered() && !subscriber.has_isim;
    emergency_.start(
        emergency_link_, has_default ? normal_.associated().at(0) : subscriber.registrable.at(0),
        [this, first_try](const sip::Message& result) {
          if (first_try && result.is_success() && stack_.does(Conduct::registers_twice))
            return register_for_emergency(false);
          if (first_try && !result.is_success() && stack_.does(Conduct::reregisters_after_refusal))
            register_for_emergency(false);
          if (!result.is_success() && stack_.does(Conduct::gives_up_after_refusal)) return;
          if (result.is_success() && stack_.does(Conduct::refreshes_at_once)) {
            later_ = stack_.clock().after(500ms, [this] { place_emergency_call(); });
            return emergency_.refresh();
          }
          if (!call_ || !call_->active() || !call_->plan().emergency) place_emergency_call();
        });
  }

  /// Without an emergency registration the call is anonymous (TS 24.229 5.1.6.8.2).
  void place_emergency_call() {
    if (service_.empty()) return;
    ++attempts_;
    if (stack_.does(Conduct::calls_twice)) {
      later_ = stack_.clock().after({}, [this] { place(second_call_, call_->plan(), nullptr); });
    }
    const auto* registration = emergency_.registered() ? &emergency_ : nullptr;
    if (stack_.does(Conduct::calls_on_normal_registration)) registration = &normal_;
    const auto& link =
        stack_.does(Conduct::call_on_ims_bearer) ? access_.ims_link() : emergency_link_;
    const bool silent = call_ && stack_.does(Conduct::silent_second_call);
    place(call_, {service_, true, registration, link, msd(), silent},
          [this](const sip::Message& failure) { on_emergency_failure(failure); });
    if (stack_.does(Conduct::subscribes_for_emergency) && emergency_.registered())
      subscribe(emergency_);
    if (stack_.does(Conduct::calls_over_cs_too)) call_over_cs();
    if (category() == 0) return;
    // TS 24.229 5.1.6.11.2: an eCall that nothing answers is made again over CS.
    auto patience = emerg_request_;
    if (stack_.does(Conduct::cs_before_timer)) patience -= 2s;
    if (stack_.does(Conduct::cs_late)) patience += 3s;
    unanswered_ = stack_.clock().after(patience, [this] {
      if (!call_ || !call_->active() || call_->progressed()) return;
      call_->abandon();
      call_over_cs();
    });
  }

  std::optional<ecall::Msd> msd() const {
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

  void on_emergency_failure(const sip::Message& failure) {
    const auto pause = stack_.retry_after(failure);
    if (!pause || attempts_ >= kMaxEmergencyAttempts) return call_over_cs();
    later_ = stack_.clock().after(*pause, [this] { place_emergency_call(); });
  }

  void hang_up() {
    service_.clear();
    waiting_number_.clear();
    waiting_answer_.reset();
    later_.cancel();
    if (call_) call_->hang_up();
    if (incoming_) incoming_->hang_up(603);
    if (auto* modem = access_.modem()) modem->hang_up();
  }

  void on_request(sip::ServerTransaction& transaction) {
    const auto& request = transaction.request();
    if (call_ && call_->serve(transaction)) return;
    if (incoming_ && incoming_->serve(transaction)) return;
    if (request.method() == "INVITE" && request.to().tag().empty()) return ring(transaction);
    if (request.method() == "NOTIFY" && request.call_id() == subscription_)
      return on_notify(transaction);
    if (request.method() == "MESSAGE" && request.to().tag().empty())
      return messages_.receive(transaction);
    transaction.respond(request.method() == "OPTIONS" ? 200 : 481);
  }

  void ring(sip::ServerTransaction& invite) {
    const bool busy = (call_ && call_->active()) || (incoming_ && incoming_->active());
    if (busy || stack_.does(Conduct::refuses_callback)) return invite.respond(486);
    if (!normal_.registered() && !emergency_.registered()) return invite.respond(480);
    incoming_ = std::make_shared<IncomingCall>(stack_, normal_.registered() ? normal_ : emergency_);
    incoming_->start(invite.shared_from_this());
    if (const auto answers = std::exchange(waiting_answer_, std::nullopt);
        answers && incoming_->active())
      decide(*answers);
  }

  /// The user may be quicker than an INVITE that is on its way.
  void decide(bool answers) {
    if (!incoming_ || !incoming_->active()) {
      waiting_answer_ = answers;
    } else if (answers) {
      incoming_->accept();
    } else {
      incoming_->refuse_as_busy();
    }
  }

  /// The event by which a NOTIFY ends the normal registration; empty if it does not.
  std::string ending_event(const sip::Message& notify) const {
    const auto info = body::Reginfo::parse(notify.body());
    if (!info) return {};
    for (const auto& each : info->registrations) {
      if (!each.active && each.contact == normal_.contact_uri()) return each.event;
    }
    return {};
  }

  /// TS 24.229 5.1.1.7.
  void on_notify(sip::ServerTransaction& transaction) {
    transaction.respond(200);
    normal_.follow(transaction.request());
    const auto event = ending_event(transaction.request());
    if (event.empty()) return;
    normal_.end();
    if (event == "deactivated") register_normally();
    if (stack_.does(Conduct::drops_call_on_notify)) hang_up();
    if (stack_.does(Conduct::stops_audio_on_notify) && call_) call_->mute();
    if (stack_.does(Conduct::holds_call_on_notify) && call_) call_->hold_by_update();
    if (stack_.does(Conduct::drops_call_later))
      later_ = stack_.clock().after(1500ms, [this] { hang_up(); });
    if (stack_.does(Conduct::releases_pdn_on_notify) && access_.modem() != nullptr) {
      access_.modem()->disconnect(true, [this](unsigned) {
        if (call_) call_->end();
      });
    }
    if (stack_.does(Conduct::deregisters_emergency_on_notify)) {
      emergency_.deregister();
      if (call_) call_->end();
    }
  }

  Stack stack_;
  Access access_;
  Duration emerg_request_;
  std::uint64_t usim_sqn_;
  bool starting_ = false;
  bool limited_service_ = false;
  Link emergency_link_;
  Registration normal_{stack_, false, usim_sqn_};
  Registration emergency_{stack_, true, usim_sqn_};
  ShortMessages messages_{stack_, normal_};
  std::string subscription_;
  std::shared_ptr<OutgoingCall> call_;
  std::shared_ptr<OutgoingCall> second_call_;
  std::shared_ptr<IncomingCall> incoming_;
  /// The number or service that the user wants, while the call cannot be made yet.
  std::string waiting_number_;
  bool waiting_video_ = false;
  std::string service_;
  /// Whether the user answers or rejects the call that has not come yet.
  std::optional<bool> waiting_answer_;
  int attempts_ = 0;
  Timer later_;
  Timer unanswered_;
  Timer resubscribe_;
};

}  // namespace

Capabilities reference_profile(const Capabilities& required, const Capabilities& declared) {
  Capabilities profile{{"nas", true},           {"csfb", true},  {"usim", true},
                       {"giba", false},         {"gruu", true},  {"mtsi", true},
                       {"audio", true},         {"smsip", true}, {"location", true},
                       {"preconditions", true}, {"esp", true},   {"rtp", true}};
  for (const auto* changes : {&required, &declared}) {
    for (const auto& [name, value] : *changes) profile[name] = value;
  }
  return profile;
}

std::unique_ptr<Ue> make_reference_ue(Runtime& runtime, const Surroundings& surroundings,
                                      const Config& config, ReferenceOptions options) {
  return std::make_unique<ReferenceUe>(runtime, surroundings, config, std::move(options));
}

}  // namespace fakeims::ue
