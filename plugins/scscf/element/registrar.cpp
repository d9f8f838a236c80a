#include "registrar.hpp"

#include <fmt/core.h>

namespace fakeims::scscf {
namespace {

using namespace support;

/// RFC 3261 10.2.1.1.
constexpr std::uint32_t kDefaultExpiry = 3600;

Gauge registrations_gauge(Host& host, const char* kind) {
  return host.metrics().gauge("registrations", "Registrations in force", {{"kind", kind}});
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

bool Registrar::deregister(const std::string& subscriber, const std::string& event) {
  const auto chosen = registered(subscriber);
  for (const auto& each : chosen) end({each, false}, event);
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
  const auto asked = request.expires().value_or(kDefaultExpiry);
  if (asked != 0 && std::chrono::seconds(asked) < least_expiry_) {
    const auto least = std::chrono::ceil<std::chrono::seconds>(least_expiry_).count();
    return endpoint_.refuse(
        incoming, incoming.transaction->response(423).add("Min-Expires", std::to_string(least)),
        "the expiry is too short");
  }
  // RFC 3261 10.3 step 6.
  if (request.has("Contact") && !request.shared_contact() &&
      (request.header("Contact") != "*" || asked != 0)) {
    return endpoint_.refuse(incoming, 400, "Contact is neither a URI nor * with Expires: 0");
  }
  const Key key{subscriber->id, incoming.message->access.emergency};
  if (authenticator_.authenticate(incoming, *subscriber, bindings_.contains(key),
                                  lower(rule["challenge"].text_or("")))) {
    accept(incoming, *subscriber, key, asked);
  }
}

void Registrar::accept(const Incoming& incoming, const ims::Subscriber& subscriber, const Key& key,
                       std::uint32_t asked) {
  const auto& request = incoming.request();
  auto response = incoming.transaction->response(200);
  if (request.has("Contact")) {
    const auto granted = granted_expiry(asked, endpoint_.rule_for(incoming, response));
    if (granted == Duration{}) {
      unbind(key);
      if (request.shared_contact()) {
        response.add("Contact", sip::with_param(request.list("Contact")[0], "expires", "0"));
      }
    } else {
      bind(key, subscriber, *incoming.message, granted);
    }
  }
  if (const auto found = bindings_.find(key); found != bindings_.end()) {
    describe(response, found->second, key.second);
  }
  incoming.transaction->respond(std::move(response));
}

void Registrar::bind(const Key& key, const ims::Subscriber& subscriber, const SipMessage& message,
                     Duration granted) {
  const auto& request = *message.sip;
  // Only `Contact: *` has no address, and that binds nothing.
  const auto contact = request.shared_contact();
  auto& entry = *bindings_.try_emplace(key).first;
  auto& binding = entry.second;
  if (!binding.counted) binding.counted = gauges_.at(key.second ? 1 : 0).share();
  if (!key.second && binding.contact_uri() != contact->uri.text) reg_event_.forget(key.first);
  binding.texts = {sip::with_param(request.first_item("Contact"), "expires", std::nullopt),
                   contact->uri.text, request.call_id()};
  binding.identities =
      key.second ? Packed{subscriber.associated[0]} : Packed(subscriber.associated);
  binding.flow = message.access_flow();
  binding.access = message.access;
  binding.cseq = request.cseq().number;
  binding.expires = host_.clock().now() + granted;
  binding.expiry =
      host_.clock().after(granted, [this, &entry] { end(Key(entry.first), "expired"); });

  // RFC 5627 5.1.
  binding.gruu = {};
  if (!request.lists("Supported", "gruu") || !contact->params.has("+sip.instance")) return;
  const auto instance = contact->params.get("+sip.instance");
  binding.gruu = {
      instance,
      fmt::format("{};gr={}", request.to().uri.identity(), aka::md5_hex(instance).substr(0, 16)),
      key.second
          ? ""
          : fmt::format("sip:tgruu.{}@{};gr", host_.random().token(), request.to().uri.host)};
}

/// TS 34.229-1 A.1.3.
void Registrar::describe(sip::Message& response, const Binding& binding, bool emergency) const {
  const auto left = std::chrono::ceil<std::chrono::seconds>(binding.expires - host_.clock().now());
  auto contact = concat({binding.contact(), ";expires=", std::to_string(left.count())});
  if (!binding.public_gruu().empty()) contact += ";pub-gruu=" + sip::quoted(binding.public_gruu());
  if (!binding.temporary_gruu().empty())
    contact += ";temp-gruu=" + sip::quoted(binding.temporary_gruu());
  response.add("Contact", std::move(contact))
      .add("P-Associated-URI", concat({"<", join(binding.identities.texts(), ">, <"), ">"}));
  if (!emergency) response.add("Service-Route", concat({"<sip:", kScscfHost, ";lr>"}));
}

void Registrar::unbind(const Key& key) {
  if (!key.second) reg_event_.forget(key.first);
  bindings_.erase(key);
}

/// The network ends a binding. Only a normal one has a subscription to tell.
void Registrar::end(const Key& key, const std::string& event) {
  host_.note(fmt::format("ends the {} registration of {}: {}", key.second ? "emergency" : "normal",
                         key.first, event));
  if (!key.second) reg_event_.terminate(key.first, bindings_.at(key), event);
  unbind(key);
}

void Registrar::on_subscribe(const Incoming& incoming) {
  if (sip::TokenValue::parse(incoming.request().header("Event")).token != "reg") {
    return endpoint_.refuse(incoming,
                            incoming.transaction->response(489).add("Allow-Events", "reg"),
                            "only the reg event is served");
  }
  const auto binding = bindings_.find({incoming.message->access.subscriber, false});
  if (binding == bindings_.end()) {
    return endpoint_.refuse(incoming, 403, "the registration has expired");
  }
  reg_event_.subscribe(incoming, binding->second);
}

}  // namespace fakeims::scscf
