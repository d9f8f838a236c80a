#include "registrar.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fakeims::scscf {
namespace {

using namespace support;

using std::chrono::seconds;

/// TS 34.229-1 11.2.
constexpr seconds kShortenedExpiry{60};
/// TS 34.229-1 A.1.3 A4.
constexpr const char* kSrvccCapabilities =
    R"(*;+g.3gpp.atcf="<tel:+1-237-888-9999>";+g.3gpp.cs2ps-srvcc="<sip:sti-sr@atcf.visited2.net>")";

Gauge registrations_gauge(Host& host, const char* kind) {
  return host.metrics().gauge("registrations", "Registrations in force", {{"kind", kind}});
}

/// RFC 5627 5.1.
Packed gruus_for(const sip::Message& request, const sip::NameAddr& contact, bool emergency,
                 Random& random) {
  if (!request.lists("Supported", "gruu") || !contact.params.has("+sip.instance")) return {};
  const auto instance = contact.params.get("+sip.instance");
  return {
      instance,
      fmt::format("{};gr={}", request.to().uri.identity(), aka::md5_hex(instance).substr(0, 16)),
      emergency ? "" : fmt::format("sip:tgruu.{}@{};gr", random.token(), request.to().uri.host)};
}

}  // namespace

Registrar::Registrar(Host& host, SipEndpoint& endpoint)
    : host_(host),
      endpoint_(endpoint),
      directory_(host.config().derived<ims::Directory>()),
      least_expiry_(host.config()[host.name()]["min-expires"].duration_or({})),
      gauges_{registrations_gauge(host, "normal"), registrations_gauge(host, "emergency")} {}

const Binding* Registrar::find(const std::string& subscriber, bool emergency) const {
  const auto found = bindings_.find({subscriber, emergency});
  return found == bindings_.end() ? nullptr : &found->second;
}

Strings Registrar::registered(const std::string& subscriber) const {
  if (!subscriber.empty()) return find(subscriber) != nullptr ? Strings{subscriber} : Strings{};
  Strings all;
  for (const auto& [key, binding] : bindings_) {
    if (!key.second) all.push_back(key.first);
  }
  return all;
}

std::string Registrar::owner_of(const sip::Uri& uri) const {
  if (const auto known = directory_.id_by_identity(uri)) return known->id;
  return uri.is_sip() && uri.host != directory_.domain() ? "" : owner_of(uri.number());
}

std::string Registrar::owner_of(const std::string& number) const {
  const auto digits = number.substr(number.starts_with('+') ? 1 : 0);
  if (!is_digits(digits)) return {};
  const auto uri = sip::Uri::parse("tel:+" + digits);
  const auto known = uri ? directory_.id_by_identity(*uri) : std::nullopt;
  return known ? known->id : "";
}

bool Registrar::deregister(const std::string& subscriber, const std::string& event, Ending ending) {
  const auto chosen = registered(subscriber);
  for (const auto& each : chosen) end({each, false}, event, ending);
  return !chosen.empty();
}

bool Registrar::reauthenticate(const std::string& subscriber) {
  auto chosen = registered(subscriber);
  std::erase_if(chosen, [&](const std::string& each) { return !reg_event_.has(each); });
  for (const auto& each : chosen) {
    auto& entry = *bindings_.find({each, false});
    auto contacts = entry.second.contacts();
    for (auto& contact : contacts)
      contact.expires = std::min(contact.expires, host_.clock().now() + kShortenedExpiry);
    keep(entry, std::move(contacts));
    entry.second.must_authenticate = true;
    reg_event_.tell(each, "shortened");
  }
  return !chosen.empty();
}

void Registrar::add_records(const Query& query, std::vector<Node>& records) const {
  if (query.topic != "registrations") return;
  for (auto each = bindings_.lower_bound({query.subscriber, false});
       each != bindings_.end() && records.size() < query.limit; ++each) {
    const auto& [subscriber, emergency] = each->first;
    if (!query.subscriber.empty() && subscriber != query.subscriber) break;
    if (query.wants(subscriber, emergency ? "emergency" : "normal", records))
      records.push_back(record_of(each->first, each->second));
  }
}

Node Registrar::record_of(const Key& key, const Binding& binding) const {
  Node record;
  record.set("subscriber", Node::of(key.first));
  record.set("kind", Node::of(key.second ? "emergency" : "normal"));
  record.set("identities", Node::list_of(binding.identities.texts()));
  record.set("contact", Node::of(std::string(binding.contact_uri())));
  record.set("address", Node::of(binding.flow.remote.text()));
  record.set("transport", Node::of(std::string(to_string(binding.flow.carrier))));
  record.set("protected", Node::literal(binding.access.token != nullptr));
  record.set(
      "expires_in",
      Node::literal(
          std::chrono::ceil<std::chrono::seconds>(binding.expires - host_.clock().now()).count()));
  return record;
}

void Registrar::on_register(const Incoming& incoming, const Node& rule) {
  const auto& request = incoming.request();
  const auto subscriber = directory_.by_identity(request.to().uri);
  if (!subscriber) {
    return endpoint_.refuse(incoming, 403,
                            "no subscriber has the identity " + request.to().uri.text);
  }
  const auto changes = ContactChanges::of(request);
  if (!changes) return endpoint_.refuse(incoming, 400, changes.error());
  const auto too_short = [&](const ContactChanges::Change& each) {
    return each.asked != 0 && seconds(each.asked) < least_expiry_;
  };
  if (std::ranges::any_of(changes->named, too_short)) {
    const auto least = std::chrono::ceil<seconds>(least_expiry_).count();
    return endpoint_.refuse(
        incoming, incoming.transaction->response(423).add("Min-Expires", std::to_string(least)),
        "the expiry is too short");
  }
  const Key key{subscriber->id, incoming.message->access.emergency};
  const auto* known = find(key.first, key.second);
  if (authenticator_.authenticate(incoming, *subscriber,
                                  known != nullptr && !known->must_authenticate, rule)) {
    accept(incoming, *subscriber, key, *changes);
  }
}

/// RFC 3261 10.3 steps 6 to 8.
void Registrar::accept(const Incoming& incoming, const ims::Subscriber& subscriber, const Key& key,
                       const ContactChanges& changes) {
  const auto& request = incoming.request();
  const auto* known = find(key.first, key.second);
  const auto before = known != nullptr ? known->contacts() : Contacts{};
  const bool touches = changes.touch(before);
  if (touches && request.call_id() == known->call_id() && request.cseq().number <= known->cseq) {
    return endpoint_.refuse(
        incoming, 500,
        fmt::format("the CSeq is not above {}, with which this Call-ID last changed the binding",
                    known->cseq));
  }
  auto response = incoming.transaction->response(200);
  const auto& rule = endpoint_.rule_for(incoming, response);
  // TS 24.229 5.4.1.2.2: a UE that comes with a new contact has given up its former ones.
  const bool replaces = !touches && changes.bind_any();
  const auto after = changes.applied_to(replaces ? Contacts{} : before, host_.clock().now(), rule);
  if (after.size() > kMaxContacts) {
    return endpoint_.refuse(incoming, 403,
                            fmt::format("a registration has at most {} contacts", kMaxContacts));
  }
  const bool moves =
      known == nullptr || replaces || (!after.empty() && !is_same_contact(before[0], after[0]));
  if (!key.second && !after.empty() && moves) reg_event_.forget(key.first);

  Callback notify;
  if (after.empty()) {
    // TS 34.229-1 C.30: the answer names what has gone, and never `*`.
    for (const auto& gone : known != nullptr ? before : changes.contacts())
      response.add("Contact", gone.value + ";expires=0");
    if (known != nullptr && !key.second)
      notify = reg_event_.end(key.first, "unregistered", Ending::by_ue);
    if (bindings_.erase(key) != 0 && !key.second) on_end(key.first);
  } else {
    if (touches || replaces) bind(key, subscriber, *incoming.message, after, changes);
    describe(response, bindings_.at(key), key.second);
    if (!key.second && !moves && after.size() != before.size())
      notify = [this, id = key.first] { reg_event_.tell(id); };
  }
  incoming.transaction->respond(std::move(response), std::move(notify));
}

void Registrar::bind(const Key& key, const ims::Subscriber& subscriber, const SipMessage& message,
                     Contacts contacts, const ContactChanges& changes) {
  const auto& request = *message.sip;
  auto& entry = *bindings_.try_emplace(key).first;
  auto& binding = entry.second;
  if (!binding.counted) binding.counted = gauges_.at(key.second ? 1 : 0).share();
  const auto* renewed = changes.naming(contacts[0]);
  binding.texts = {binding.contact(), binding.contact_uri(), request.call_id()};
  binding.cseq = request.cseq().number;
  keep(entry, std::move(contacts));
  if (!changes.bind_any()) return;
  binding.identities =
      key.second ? Packed{subscriber.associated[0]} : Packed(subscriber.associated);
  binding.flow = message.access_flow();
  binding.access = message.access;
  binding.must_authenticate = false;
  if (renewed != nullptr)
    binding.gruu = gruus_for(request, *renewed->address, key.second, host_.random());
}

void Registrar::keep(Bindings::value_type& entry, Contacts contacts) {
  auto& binding = entry.second;
  const auto soonest = std::ranges::min_element(contacts, {}, &Contact::expires)->expires;
  binding.expiry =
      host_.clock().after(soonest - host_.clock().now(), [this, &entry] { expire(entry); });
  if (binding.contact_uri() != contacts[0].uri) binding.gruu = {};
  binding.texts = {contacts[0].value, contacts[0].uri, binding.call_id()};
  binding.expires = contacts[0].expires;
  binding.spare = Contacts(contacts.begin() + 1, contacts.end());
}

void Registrar::expire(Bindings::value_type& entry) {
  auto contacts = entry.second.contacts();
  std::erase_if(contacts, [&](const Contact& each) { return each.expires <= host_.clock().now(); });
  if (contacts.empty()) return end(Key(entry.first), "expired", Ending::of_binding);
  keep(entry, std::move(contacts));
  if (!entry.first.second) reg_event_.tell(entry.first.first);
}

/// TS 34.229-1 A.1.3.
void Registrar::describe(sip::Message& response, const Binding& binding, bool emergency) const {
  const auto with_expiry = [&](std::string_view contact, Time expires) {
    const auto left = std::chrono::ceil<seconds>(expires - host_.clock().now());
    return concat({contact, ";expires=", std::to_string(left.count())});
  };
  auto contact = with_expiry(binding.contact(), binding.expires);
  if (!binding.public_gruu().empty()) contact += ";pub-gruu=" + sip::quoted(binding.public_gruu());
  if (!binding.temporary_gruu().empty())
    contact += ";temp-gruu=" + sip::quoted(binding.temporary_gruu());
  response.add("Contact", std::move(contact));
  for (const auto& each : binding.spare)
    response.add("Contact", with_expiry(each.value, each.expires));
  response.add("P-Associated-URI", concat({"<", join(binding.identities.texts(), ">, <"), ">"}));
  if (!emergency) response.add("Service-Route", concat({"<sip:", kScscfHost, ";lr>"}));
  if (binding.contact().find("+g.3gpp.cs2ps-srvcc-alerting") != std::string_view::npos &&
      sip::Params::parse(binding.contact()).has("+g.3gpp.cs2ps-srvcc"))
    response.add("Feature-Caps", kSrvccCapabilities);
}

/// The network ends a binding. Only a normal one has a subscription to tell.
void Registrar::end(const Key& key, const std::string& event, Ending ending) {
  host_.note(fmt::format("ends the {} registration of {}: {}", key.second ? "emergency" : "normal",
                         key.first, event));
  const auto notify = key.second ? Callback{} : reg_event_.end(key.first, event, ending);
  // The key may be the binding's own.
  const Key ended = key;
  bindings_.erase(key);
  if (notify) notify();
  if (!ended.second) on_end(ended.first);
}

void Registrar::on_subscribe(const Incoming& incoming) {
  const auto& request = incoming.request();
  if (sip::TokenValue::parse(request.header("Event")).token != "reg") {
    return endpoint_.refuse(incoming,
                            incoming.transaction->response(489).add("Allow-Events", "reg"),
                            "only the reg event is served");
  }
  if (!request.to().tag().empty()) return reg_event_.refresh(incoming);
  const auto& subscriber = incoming.message->access.subscriber;
  if (find(subscriber) == nullptr)
    return endpoint_.refuse(incoming, 403, "the registration has expired");
  // TS 24.229 5.4.2.1.1.
  if (const auto owner = directory_.id_by_identity(request.uri()); owner && owner->id != subscriber)
    return endpoint_.refuse(incoming, 403, "a UE may subscribe only to its own registration");
  reg_event_.subscribe(incoming);
}

}  // namespace fakeims::scscf
