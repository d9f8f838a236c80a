#include "reg_event.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "body/reginfo.hpp"
#include "support/edits.hpp"

namespace fakeims::scscf {
namespace {

/// RFC 3680 4.4.
constexpr std::uint32_t kDefaultSubscription = 3761;
constexpr std::size_t kMaxUnanswered = 10'000;

const std::string kContact = fmt::format("<sip:{}>", support::kScscfHost);

/// TS 34.229-1 A.1.6: the default identity, then the tel URI, then the others.
body::Reginfo reginfo(const Binding& binding, unsigned version, const std::string& event,
                      Time now) {
  auto identities = binding.identities.texts();
  std::stable_partition(identities.begin() + 1, identities.end(),
                        [](const std::string& identity) { return identity.starts_with("tel:"); });
  const bool shortened = event == "shortened";
  // TS 34.229-1 11.2.
  if (shortened) identities.resize(1);
  const bool active = event.empty() || shortened;
  const auto contacts = binding.contacts();
  body::Reginfo info{version, event.empty()};
  for (std::size_t index = 0; index < identities.size(); ++index) {
    const char* began = identities[index].starts_with("tel:") ? "created" : "registered";
    for (const auto& contact : contacts) {
      const bool spare = &contact != contacts.data();
      auto id = std::to_string(980 + index);
      if (spare) id += fmt::format("-{:x}", fingerprint(contact.uri));
      auto& entry = info.registrations.emplace_back(
          body::Reginfo::Registration{identities[index], fmt::format("a{}", 100 + index), id,
                                      contact.uri, active, event.empty() ? began : event});
      if (shortened) entry.expires = std::chrono::ceil<std::chrono::seconds>(contact.expires - now);
      if (!active || spare) continue;
      entry.instance = binding.instance();
      entry.public_gruu = binding.public_gruu();
      entry.temporary_gruu = binding.temporary_gruu();
      entry.call_id = binding.call_id();
      entry.cseq = binding.cseq;
    }
  }
  return info;
}

std::string event_id(const sip::Message& request) {
  return sip::param_of(request.header("Event"), "id");
}

/// RFC 6665 8.2.1.
Fingerprint subscription_key(const sip::Message& request, std::string_view local_tag) {
  return fingerprint(concat({sip::dialog_key(request, local_tag), " ", event_id(request)}));
}

/// RFC 3680 4.5.
bool accepts_reginfo(const sip::Message& request) {
  return !request.has("Accept") ||
         std::ranges::any_of(request.list("Accept"), [](const std::string& range) {
           return contains({body::kReginfoType, "application/*", "*/*"},
                           sip::TokenValue::parse(range).token);
         });
}

/// RFC 6665 4.2.2. A time-out comes as 408.
bool ends_subscription(int status) {
  constexpr std::array kStatuses{404, 405, 408, 410, 416, 489, 501, 604};
  return (status >= 480 && status <= 485) || std::ranges::count(kStatuses, status) != 0;
}

}  // namespace

RegEvent::RegEvent(Host& host, support::SipEndpoint& endpoint, BindingOf binding_of)
    : host_(host),
      endpoint_(endpoint),
      binding_of_(std::move(binding_of)),
      unanswered_(kMaxUnanswered, support::sip_timers(host.config()).timeout()) {}

void RegEvent::subscribe(const support::Incoming& incoming) {
  if (!admit(incoming)) return;
  const auto& request = incoming.request();
  const auto& tag = incoming.transaction->to_tag();
  const auto id = event_id(request);
  Subscription subscription{subscription_key(request, tag),
                            sip::KeptDialog(sip::Dialog::answering(request, tag)),
                            id.empty() ? Packed{} : Packed{id}};
  // RFC 6665 4.4.3: a fetch leaves nothing behind, and so takes no other's place.
  if (grant(incoming, subscription))
    subscriptions_[incoming.message->access.subscriber] = std::move(subscription);
}

void RegEvent::refresh(const support::Incoming& incoming) {
  const auto& request = incoming.request();
  const auto& subscriber = incoming.message->access.subscriber;
  const auto found = subscriptions_.find(subscriber);
  if (found == subscriptions_.end() ||
      found->second.key != subscription_key(request, request.to().tag())) {
    return endpoint_.refuse(incoming, 481,
                            "no subscription has this Call-ID, these tags and this event id");
  }
  auto dialog = found->second.dialog.restored();
  if (!dialog.receive(request))
    return endpoint_.refuse(incoming, 500, "the CSeq is lower than the last one of this dialog");
  if (!admit(incoming)) return;
  found->second.dialog = sip::KeptDialog(dialog);
  if (!grant(incoming, found->second)) subscriptions_.erase(subscriber);
}

bool RegEvent::admit(const support::Incoming& incoming) {
  if (const auto id = event_id(incoming.request()); !id.empty() && !sip::is_token(id)) {
    endpoint_.refuse(incoming, 400, "the id in Event is no token");
    return false;
  }
  if (accepts_reginfo(incoming.request())) return true;
  endpoint_.refuse(incoming, incoming.transaction->response(406).add("Accept", body::kReginfoType),
                   concat({"Accept does not have ", body::kReginfoType}));
  return false;
}

bool RegEvent::grant(const support::Incoming& incoming, Subscription& subscription) {
  const auto& request = incoming.request();
  auto response = incoming.transaction->response(200);
  const auto text = request.header("Expires");
  const auto asked = is_digits(text) ? parse_number<std::uint32_t>(text).value_or(kLongestExpiry)
                                     : kDefaultSubscription;
  const auto granted = granted_expiry(asked, endpoint_.rule_for(incoming, response));
  subscription.flow = incoming.message->access_flow();
  subscription.access = incoming.message->access;
  subscription.expires = host_.clock().now() + granted;
  subscription.expiry = host_.clock().after(
      granted, [this, subscriber = subscription.access.subscriber] { expire(subscriber); });

  auto notify = notification(subscription, {});
  // TS 34.229-1 C.30: who unsubscribes is not told the state again.
  if (asked == 0 && !request.to().tag().empty()) notify.set_body({}, {}).remove("Content-Type");
  response.add("Contact", kContact).add("Expires", std::to_string(granted.count()));
  incoming.transaction->respond(std::move(response), sender(subscription, std::move(notify)));
  return granted.count() != 0;
}

void RegEvent::tell(const std::string& subscriber, const std::string& event) {
  const auto found = subscriptions_.find(subscriber);
  if (found != subscriptions_.end()) sender(found->second, notification(found->second, event))();
}

void RegEvent::expire(const std::string& subscriber) {
  auto over = subscriptions_.extract(subscriber);
  if (over) sender(over.mapped(), notification(over.mapped(), {}))();
}

Callback RegEvent::end(const std::string& subscriber, const std::string& event, Ending ending) {
  auto over = subscriptions_.extract(subscriber);
  if (!over) return {};
  const bool by_network = ending != Ending::by_ue;
  auto notify = notification(over.mapped(), event, ending == Ending::of_all);
  if (ending == Ending::of_all) notify.set("Subscription-State", "terminated;expires=0");
  // Where the network de-registers a UE, TS 34.229-1 A.1.6 leaves the subscription active.
  if (!by_network || event == "expired")
    notify.set("Subscription-State", "terminated;reason=noresource");
  unanswered_.store(subscriber, notify, host_.clock().now());
  return [this, subscriber, by_network, notify,
          origin = way_to_ue(over.mapped().flow, over.mapped().access)] {
    // Where its 200 was held back, the UE may have registered again.
    if (binding_of_(subscriber) != nullptr) return;
    endpoint_.send(
        notify, origin, [this, subscriber](const sip::Message&) { unanswered_.erase(subscriber); },
        by_network);
  };
}

void RegEvent::forget(const std::string& subscriber) {
  subscriptions_.erase(subscriber);
  const auto* notify = unanswered_.find(subscriber, host_.clock().now());
  if (notify == nullptr) return;
  // Its retransmissions would take the new registration's SAs, and end them. An answer stops them.
  endpoint_.take(
      std::make_shared<support::SipMessage>(sip::share(sip::Message::response(*notify, 481))), {});
  unanswered_.erase(subscriber);
}

sip::Message RegEvent::notification(Subscription& subscription, const std::string& event,
                                    bool full) {
  const Binding& binding = *binding_of_(subscription.access.subscriber);
  auto dialog = subscription.dialog.restored();
  auto notify = dialog.request("NOTIFY", endpoint_.via(support::kScscfHost));
  subscription.dialog = sip::KeptDialog(dialog);
  // A GRUU leads to the registered contact.
  if (notify.uri().params.has("gr")) notify.set_uri(binding.contact_uri());
  const auto now = host_.clock().now();
  const auto left = std::chrono::ceil<std::chrono::seconds>(subscription.expires - now).count();
  const auto id = subscription.id[0];
  auto info = reginfo(binding, subscription.version++, event, now);
  info.full = info.full || full;
  notify.add("Contact", kContact)
      .add("Event", concat({"reg", id.empty() ? "" : ";id=", id}))
      .add("Subscription-State",
           left > 0 ? fmt::format("active;expires={}", left) : "terminated;reason=timeout")
      .set_body(body::kReginfoType, info.text());
  return notify;
}

bool RegEvent::send(const Order& order) {
  const auto found = subscriptions_.find(order.in->subscriber);
  if (found == subscriptions_.end() || order.in->protocol != support::kSip) return false;
  auto& subscription = found->second;
  auto dialog = subscription.dialog.restored();
  if (dialog.call_id != support::sip_of(*order.in).call_id()) return false;
  const auto method = upper(order.argument);
  auto request = method == "NOTIFY" ? notification(subscription, {})
                                    : dialog.request(method, endpoint_.via(support::kScscfHost));
  if (method != "NOTIFY") subscription.dialog = sip::KeptDialog(dialog);
  request = support::edited(std::move(request), order.details);
  if (method == "NOTIFY") {
    sender(subscription, std::move(request))();
  } else {
    endpoint_.send(std::move(request), way_to_ue(subscription.flow, subscription.access), {});
  }
  return true;
}

Callback RegEvent::sender(const Subscription& subscription, sip::Message notify) {
  const auto on_response = [this, subscriber = subscription.access.subscriber,
                            key = subscription.key](const sip::Message& response) {
    const auto found = subscriptions_.find(subscriber);
    if (!ends_subscription(response.status()) || found == subscriptions_.end() ||
        found->second.key != key)
      return;
    host_.note(fmt::format(
        "ends the subscription of {}: its NOTIFY {}", subscriber,
        response.status() == 408 ? "timed out" : fmt::format("got {}", response.status())));
    subscriptions_.erase(found);
  };
  return [this, request = std::move(notify),
          origin = way_to_ue(subscription.flow, subscription.access),
          on_response] { endpoint_.send(request, origin, on_response); };
}

}  // namespace fakeims::scscf
