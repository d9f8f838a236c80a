#include "reference/reference_ue.hpp"

#include "ims/emergency.hpp"
#include "reference/ordinary_calls.hpp"
#include "reference/short_messages.hpp"

namespace fakeims::ue {
namespace {

/// Gives each action and each request to the procedure that it is for.
class ReferenceUe final : public Ue {
 public:
  ReferenceUe(Runtime& runtime, const Surroundings& surroundings, const Config& config,
              ReferenceOptions options)
      : stack_(runtime, config, std::move(options)),
        access_(runtime, surroundings, stack_),
        usim_sqn_(stack_.subscriber().first_sqn),
        emergency_(stack_, access_, normal_, cs_, usim_sqn_,
                   config["parameters"]["emerg-request"].duration_or(std::chrono::seconds(15))) {
    access_.on_released = [this](bool emergency) {
      if (!stack_.does("keeps-registration-at-new-address"))
        (emergency ? emergency_.registration() : normal_.registration()).end();
    };
    if (auto* modem = access_.modem())
      modem->on_reattached = [this] { normal_.register_normally(); };
    stack_.serving_cell = [this] { return access_.serving_cell(); };
    normal_.on_registered = [this] {
      messages_.proceed();
      calls_.proceed();
      emergency_.proceed();
    };
    normal_.on_deregistered = [this] { emergency_.on_normal_deregistration(); };
    stack_.on_closed = [this] {
      if (stack_.does("drops-call-on-close")) hang_up();
    };
    stack_.link_of = [this](const Flow& flow) { return link_of(flow); };
    stack_.other_links = [this](const Address& own) {
      const auto& normal = normal_.registration();
      return OtherLinks{access_.link_at(own),
                        normal.registered() ? normal.link() : normal.old_link(),
                        emergency_.registration().old_link()};
    };
    stack_.on_request = [this](sip::ServerTransaction& transaction) { on_request(transaction); };
    stack_.answer_stage = [this](const sip::Message& request) {
      if (request.method() == "BYE") return Stage::bye_answer;
      if (request.method() == "INFO") return Stage::info_answer;
      if (request.method() == "MESSAGE") return Stage::message_answer;
      if (request.method() == "INVITE") return Stage::invite_answer;
      return normal_.ending_event(request).empty() ? Stage::other : Stage::notify_answer;
    };
  }

  void act(const std::string& action) override {
    stack_.write_log("the user: " + action);
    const auto words = split(action, ' ');
    const auto& verb = words.at(0);
    const bool inactive =
        stack_.supports("ecall-only") && !stack_.does("ecall-only-registers-at-once");
    if (verb == "power-on" && !inactive) normal_.register_normally();

    if (verb == "dial" || verb == "dial-video") calls_.dial(words.at(1), verb != "dial");
    if (verb == "hold" || verb == "resume") calls_.hold(verb == "hold");
    if (verb == "answer" || verb == "reject") calls_.decide(verb == "answer");

    if (verb == "dial-emergency" && stack_.does("emergency-call-ends-held-call")) calls_.hang_up();
    if (verb == "dial-emergency" && stack_.does("emergency-call-resumes-held-call"))
      calls_.hold(false);
    if (verb == "dial-emergency") emergency_.dial_emergency(ims::kSosUrn);
    if (verb == "ecall") emergency_.trigger_ecall(words.at(1));

    if (verb == "hangup" || verb == "power-off") hang_up();
    if (verb == "power-off") normal_.registration().deregister();
    if (verb == "deregister") normal_.deregister();
    if (verb == "refresh-card") normal_.refresh_card();

    if (verb == "sms") messages_.submit(trim(action).substr(verb.size()));
  }

  std::string log() const override { return stack_.log(); }

 private:
  std::optional<Link> link_of(const Flow& flow) const {
    if (const auto own = access_.link_at(flow.local.address); own.source == flow.local) return own;
    const auto link = normal_.registration().link_of(flow);
    return link ? link : emergency_.registration().link_of(flow);
  }

  void hang_up() {
    emergency_.hang_up();
    calls_.hang_up();
    cs_.hang_up();
  }

  void on_request(sip::ServerTransaction& transaction) {
    if (emergency_.serve(transaction) || calls_.serve(transaction) || normal_.serve(transaction))
      return;
    const auto& request = transaction.request();
    if (request.method() == "MESSAGE" && request.to().tag().empty())
      return messages_.receive(transaction);
    transaction.respond(request.method() == "OPTIONS" ? 200 : 481);
  }

  Stack stack_;
  Access access_;
  std::uint64_t usim_sqn_;
  NormalService normal_{stack_, access_, usim_sqn_};
  CsCalls cs_{stack_, access_};
  EmergencyCalls emergency_;
  OrdinaryCalls calls_{stack_, normal_, emergency_};
  ShortMessages messages_{stack_, normal_.registration()};
};

}  // namespace

Capabilities reference_profile(const Capabilities& required, const Capabilities& declared) {
  Capabilities profile;
  for (const char* name :
       {"audio", "card-refresh", "csfb", "deregistration", "ecall-automatic", "ecall-manual", "esp",
        "gruu", "hold-in-emergency", "location", "mtsi", "nas", "preconditions", "rtp", "sec-agree",
        "sms-concatenation", "smsip", "usim"})
    profile[name] = true;
  for (const char* name : {"ecall-only", "evs", "giba", "video"}) profile[name] = false;
  for (const auto* changes : {&required, &declared}) {
    for (const auto& [name, value] : *changes) profile[name] = value;
  }
  // To declare it is to support such a USIM. The test case says whether one is in the UE.
  if (!required.contains("ecall-only")) profile["ecall-only"] = false;
  if (required.contains("nr") && !declared.contains("evs")) profile["evs"] = profile["nr"];
  if (!declared.contains("cs")) profile["cs"] = profile["nas"];
  return profile;
}

std::unique_ptr<Ue> make_reference_ue(Runtime& runtime, const Surroundings& surroundings,
                                      const Config& config, ReferenceOptions options) {
  return std::make_unique<ReferenceUe>(runtime, surroundings, config, std::move(options));
}

}  // namespace fakeims::ue
