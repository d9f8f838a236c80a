#include "reg_event.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "body/reginfo.hpp"

namespace fakeims::scscf {
namespace {

using std::chrono::seconds;

/// RFC 3680 4.4.
constexpr std::uint32_t kDefaultSubscription = 3761;

const std::string kContact = fmt::format("<sip:{}>", support::kScscfHost);

/// TS 34.229-1 A.1.6: the default identity, then the tel URI, then the others.
body::Reginfo reginfo(const Binding& binding, unsigned version, const std::string& event) {
  auto identities = binding.identities.texts();
  std::stable_partition(identities.begin() + 1, identities.end(),
                        [](const std::string& identity) { return identity.starts_with("tel:"); });
  body::Reginfo info{version, event.empty()};
  for (const auto& identity : identities) {
    const auto index = info.registrations.size();
    const char* began = identity.starts_with("tel:") ? "created" : "registered";
    auto& entry = info.registrations.emplace_back(body::Reginfo::Registration{
        identity, fmt::format("a{}", 100 + index), std::to_string(980 + index),
        std::string(binding.contact_uri()), event.empty(), event.empty() ? began : event});
    if (!event.empty()) continue;
    entry.instance = binding.instance();
    entry.public_gruu = binding.public_gruu();
    entry.temporary_gruu = binding.temporary_gruu();
    entry.call_id = binding.call_id();
    entry.cseq = binding.cseq;
  }
  return info;
}

}  // namespace

seconds granted_expiry(std::uint32_t asked, const Node& rule) {
  const auto* forced = rule.find("expires");
  if (forced != nullptr && asked != 0) return std::chrono::ceil<seconds>(forced->duration());
  return seconds(std::min(asked, kLongestExpiry));
}

void RegEvent::subscribe(const support::Incoming& incoming, const Binding& binding) {
  const auto& request = incoming.request();
  const auto& subscriber = incoming.message->access.subscriber;
  auto* known = find(subscriber);
  if (request.to().tag().empty()) {
    const auto& tag = incoming.transaction->to_tag();
    known = &(subscriptions_[subscriber] = {fingerprint(sip::dialog_key(request, tag)),
                                            sip::KeptDialog(sip::Dialog::answering(request, tag))});
  } else if (known == nullptr ||
             known->key != fingerprint(sip::dialog_key(request, request.to().tag()))) {
    return endpoint_.refuse(incoming, 481, "no subscription has this Call-ID and these tags");
  } else if (auto dialog = known->dialog.restored(); dialog.receive(request)) {
    known->dialog = sip::KeptDialog(dialog);
  } else {
    return endpoint_.refuse(incoming, 500, "the CSeq is lower than the last one of this dialog");
  }
  auto& subscription = *known;
  auto response = incoming.transaction->response(200);
  const auto asked =
      parse_number<std::uint32_t>(request.header("Expires")).value_or(kDefaultSubscription);
  const auto granted = granted_expiry(asked, endpoint_.rule_for(incoming, response));
  subscription.flow = incoming.message->access_flow();
  subscription.access = incoming.message->access;
  subscription.expires = host_.clock().now() + granted;

  response.add("Contact", kContact).add("Expires", std::to_string(granted.count()));
  incoming.transaction->respond(
      std::move(response), [this, notify = notification(subscription, binding, {}),
                            origin = incoming.message] { endpoint_.send(notify, origin, {}); });
}

bool RegEvent::terminate(const std::string& subscriber, const Binding& binding,
                         const std::string& event) {
  auto* subscription = find(subscriber);
  if (subscription == nullptr) return false;
  auto origin = std::make_shared<support::SipMessage>(
      sip::share(sip::Message::request("SUBSCRIBE", binding.identities[0])));
  origin->flow = subscription->flow;
  origin->access = subscription->access;
  origin->ue = origin->subscriber = subscriber;
  auto notify = notification(*subscription, binding, event);
  forget(subscriber);
  endpoint_.send(std::move(notify), origin, {}, true);
  return true;
}

RegEvent::Subscription* RegEvent::find(const std::string& subscriber) {
  const auto found = subscriptions_.find(subscriber);
  const bool lives = found != subscriptions_.end() && found->second.expires > host_.clock().now();
  return lives ? &found->second : nullptr;
}

sip::Message RegEvent::notification(Subscription& subscription, const Binding& binding,
                                    const std::string& event) {
  auto dialog = subscription.dialog.restored();
  auto notify = dialog.request("NOTIFY", endpoint_.via(support::kScscfHost));
  subscription.dialog = sip::KeptDialog(dialog);
  // A GRUU leads to the registered contact.
  if (notify.uri().params.has("gr")) notify.set_uri(binding.contact_uri());
  // The state stays active where the registration ends too, as in test case annex A.1.6.
  const auto left = std::chrono::ceil<seconds>(subscription.expires - host_.clock().now()).count();
  notify.add("Contact", kContact)
      .add("Event", "reg")
      .add("Subscription-State",
           left > 0 ? fmt::format("active;expires={}", left) : "terminated;reason=timeout")
      .set_body(body::kReginfoType, reginfo(binding, subscription.version++, event).text());
  return notify;
}

}  // namespace fakeims::scscf
