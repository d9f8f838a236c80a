#include "capture_gaps.hpp"

#include "aka/digest.hpp"

namespace fakeims::pcscf {
namespace {

using support::SipMessage;

constexpr std::string_view kNotConfigured = "the subscriber is not configured";
constexpr std::string_view kLate = "the capture does not show the registration";
constexpr std::string_view kLost = "the capture lacks earlier messages of this UE";

void hide(Message& message, std::initializer_list<std::string_view> ids, std::string_view why) {
  for (const auto id : ids) message.unseen.push_back({id, why});
}

std::string address_of(const Message& message) {
  return message.flow.value_or(Flow{}).remote.address.text();
}

std::string gap_key(const std::string& subscriber, bool emergency) {
  return subscriber + (emergency ? " sos" : " normal");
}

bool was_granted(const SeenRegistrationPtr& known) { return known && known->ever_granted; }

/// A P-CSCF has to name its port-s in Via and Record-Route (TS 24.229 5.2.6.4.3). Some name their
/// port-c, and the UE only does as it is told.
bool was_misled(const SipMessage& message, const WireFacts& facts) {
  const auto& content = *message.sip;
  const auto port = message.access_flow().local.port;
  const auto& known = facts.normal;
  if (!facts.sa_state.empty() || !known || !known->current ||
      port == known->current->network.port_s ||
      (facts.sos && facts.sos->current && port == facts.sos->current->network.port_s))
    return false;
  if (!content.is_request()) {
    const auto request = message.origin();
    return request && request->access_flow().local.port == known->current->network.port_c &&
           request->sip->via().port_or_default() == port;
  }
  const auto* dialog = facts.call ? facts.call->dialogs.find(content, sip::End::local) : nullptr;
  const auto routes = sip::addresses_in(dialog != nullptr ? dialog->route_set : Strings{});
  return !routes.empty() && routes[0].uri.port.value_or(sip::kDefaultPort) == port;
}

/// Where nothing else tells the identity for emergencies, the emergency registration does.
class GrantedIdentities final : public Facts {
 public:
  explicit GrantedIdentities(const SeenRegistration& sos) : identities_(sos.associated()) {
    if (!contains(identities_, sos.identity())) identities_.emplace_back(sos.identity());
  }

  std::optional<Strings> field(const Message& /*message*/, std::string_view id) const override {
    return id == "identity.emergency" ? std::optional{identities_} : std::nullopt;
  }
  std::optional<Assessment> check(const Message& /*message*/,
                                  std::string_view /*id*/) const override {
    return std::nullopt;
  }

 private:
  Strings identities_;
};

}  // namespace

void CaptureGaps::mark(SipMessage& message, const WireFacts& facts, Side sender, bool unknown) {
  if (sender == Side::ue) note_beginnings(message, facts);
  if (sender == Side::ue) mark_identities(message, facts, unknown);
  if (!message.joined_late) return;
  mark_registration(message, facts);
  mark_dialog(message, facts);
  if (sender == Side::ue && was_misled(message, facts)) {
    hide(message, {"sa", "sa.", "security.esp"},
         "the network had it sent to a port for which the UE has no security association");
  }
}

void CaptureGaps::note_beginnings(const SipMessage& message, const WireFacts& facts) {
  const auto& content = *message.sip;
  if (!content.is_request() || !content.to().tag().empty()) return;
  const bool registers = content.method() == "REGISTER" && !facts.is_protected &&
                         aka::Digest::of(content).response.empty();
  if (registers)
    beginnings_.store(gap_key(message.subscriber, facts.emergency), facts.time, facts.time);
  if (registers || content.method() == "INVITE")
    beginnings_.store(address_of(message), facts.time, facts.time);
}

void CaptureGaps::mark_identities(SipMessage& message, const WireFacts& facts, bool unknown) {
  if (unknown) {
    hide(message, {"subscriber", "identity.private", "identity.registrable", "identity.isim"},
         kNotConfigured);
    if (message.sip->to().uri.host != facts.directory->domain())
      hide(message, {"home-domain"}, "the UE's domain is not the configured one");
  }
  if (!unknown && (!message.joined_late || was_granted(facts.normal))) return;
  if (was_granted(facts.sos) && message.sip->method() != "REGISTER") {
    message.facts.push_back(std::make_shared<GrantedIdentities>(*facts.sos));
  } else {
    hide(message, {"identity.emergency"}, unknown ? kNotConfigured : kLate);
  }
}

bool CaptureGaps::whole_since(const Message& message, const Time* began, Time now) {
  const auto* lost = losses_.find(address_of(message), now);
  return began != nullptr && (lost == nullptr || *lost < *began);
}

void CaptureGaps::mark_registration(SipMessage& message, const WireFacts& facts) {
  const auto& owner = facts.normal ? facts.normal->subscriber : message.subscriber;
  const auto followed = [&](bool emergency) {
    return whole_since(message, beginnings_.find(gap_key(owner, emergency), facts.time),
                       facts.time);
  };
  const bool has_losses = losses_.find(address_of(message), facts.time) != nullptr;
  if (has_losses && !followed(facts.emergency)) {
    hide(message,
         {"sa", "sa.", "registration.", "challenged", "challenge.", "register.auth-nc",
          "register.auth-algorithm", "pcscf.protected", "identity.registered", "identity.default",
          "emergency-registered"},
         kLost);
  }
  if (followed(false)) return;
  if (facts.sa == "unknown" && !followed(facts.emergency)) hide(message, {"sa", "sa."}, kLate);
  if (!was_granted(facts.normal)) hide(message, {"registration.gruu"}, kLate);
  if (!was_granted(facts.sos)) hide(message, {"emergency-registered"}, kLate);
  if (!facts.normal && !facts.sos && message.sip->method() != "REGISTER")
    hide(message, {"ue.gruu", "ue.mtsi", "registration.call-ids"}, kLate);
  const auto contact = was_granted(facts.normal) ? std::nullopt : message.sip->contact();
  if (contact && contact->uri.params.has("gr") && (facts.is_protected || facts.sos))
    hide(message, {"contact.kind"}, kLate);
}

void CaptureGaps::mark_dialog(SipMessage& message, const WireFacts& facts) {
  if (facts.call) {
    if (!whole_since(message, &facts.call->began, facts.time))
      hide(message, {"dialog", "dialog."}, kLost);
  }
  if (whole_since(message, beginnings_.find(address_of(message), facts.time), facts.time)) return;
  if (!message.sip->is_request()) {
    if (!message.cause) hide(message, {"request."}, "the capture does not show the request");
  } else if (!facts.call && !facts.in_callback && !message.sip->to().tag().empty()) {
    hide(message, {"dialog", "dialog."}, "the capture does not show how the call began");
  }
}

}  // namespace fakeims::pcscf
