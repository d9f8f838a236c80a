#include "gm_endpoints.hpp"

#include <algorithm>

#include "sip/sec_agree.hpp"

namespace fakeims::pcscf {
namespace {

/// Not the address's text, since every packet of a capture is looked up.
std::string place_key(const Address& address) {
  return {address.bytes.begin(), address.bytes.begin() + (address.v6 ? 16 : 4)};
}

std::string place_key(const Endpoint& end) {
  return place_key(end.address) + static_cast<char>(end.port >> 8) + static_cast<char>(end.port);
}

/// Whether a node of the network has made or forwarded it.
bool passed_a_node(const sip::Message& request) {
  constexpr std::array kHeaders{"Path",
                                "Record-Route",
                                "P-Asserted-Identity",
                                "P-Called-Party-ID",
                                "P-Charging-Vector",
                                "P-Charging-Function-Addresses",
                                "P-Visited-Network-ID"};
  return request.list("Via").size() > 1 ||
         std::ranges::any_of(kHeaders, [&](const char* name) { return request.has(name); });
}

/// TS 24.229 5.2.2: the P-CSCF removes sec-agree. A third-party REGISTER has another From.
bool surely_of_a_ue(const sip::Message& request) {
  if (request.has("Security-Client") || request.has("Security-Verify"))
    return request.list("Via").size() == 1;
  return request.method() == "REGISTER" && !passed_a_node(request) &&
         request.from().uri.identity() == request.to().uri.identity();
}

bool likely_of_a_ue(const sip::Message& request) {
  return contains({"REGISTER", "INVITE", "SUBSCRIBE", "PUBLISH", "MESSAGE"}, request.method()) &&
         request.to().tag().empty() && !passed_a_node(request);
}

}  // namespace

std::optional<Side> GmEndpoints::learn(const Flow& flow, const sip::Message& message, Time now) {
  if (message.is_request()) {
    const auto source = role_of(flow.remote, now);
    const auto target = role_of(flow.local, now);
    const bool of_network = source && source->side == Side::network;
    // A new connection of a UE has a new port, but its Via has the old one.
    const auto* named =
        ends_.find(place_key(Endpoint{flow.remote.address, message.via().port_or_default()}), now);
    const bool names_a_ue = named != nullptr && named->side == Side::ue;
    if (surely_of_a_ue(message) && (!of_network || !source->firm)) {
      settle(flow, true, now);
    } else if (!source && (!target || target->side != Side::ue) &&
               (names_a_ue || likely_of_a_ue(message))) {
      settle(flow, false, now);
    } else if (message.method() == "REGISTER" && passed_a_node(message) &&
               (!source || of_network)) {
      for (const auto& end : {flow.local, flow.remote}) assign(end, {Side::network, true}, now);
    }
  }
  const auto side = sender(flow, now);
  if (!side) return side;
  const auto uplink = side == Side::ue ? flow : flow.reversed();
  assign(uplink.remote, {Side::ue}, now);
  assign(uplink.local, {Side::network}, now);
  learn_named_ports(flow, message, *side, now);
  return side;
}

std::optional<Side> GmEndpoints::sender(const Flow& flow, Time now) {
  const auto is_ue = [&](const Endpoint& end) {
    const auto role = role_of(end, now);
    return role && role->side == Side::ue;
  };
  const bool from_ue = is_ue(flow.remote);
  if (from_ue == is_ue(flow.local)) return std::nullopt;
  return from_ue ? Side::ue : Side::network;
}

bool GmEndpoints::carries_sip(const Flow& flow, Time now) {
  return ends_.find(place_key(flow.local), now) != nullptr &&
         ends_.find(place_key(flow.remote), now) != nullptr;
}

bool GmEndpoints::has_ue_at(const Address& address, Time now) {
  const auto* role = addresses_.find(place_key(address), now);
  return role != nullptr && (role->shared || role->side == Side::ue);
}

std::optional<GmEndpoints::Role> GmEndpoints::role_of(const Endpoint& end, Time now) {
  const auto* role = ends_.find(place_key(end), now);
  if (role == nullptr) role = addresses_.find(place_key(end.address), now);
  return role != nullptr && !role->shared ? std::optional{*role} : std::nullopt;
}

void GmEndpoints::settle(const Flow& uplink, bool firm, Time now) {
  for (const auto side : {Side::ue, Side::network}) {
    const auto& end = side == Side::ue ? uplink.remote : uplink.local;
    assign(end, {side, firm}, now);
    auto* known = addresses_.find(place_key(end.address), now);
    if (known == nullptr || (firm && !known->firm)) {
      addresses_.store(place_key(end.address), {side, firm}, now);
    } else if (known->side != side) {
      known->shared = true;
    }
  }
}

void GmEndpoints::assign(const Endpoint& end, Role role, Time now) {
  auto key = place_key(end);
  const auto* known = ends_.find(key, now);
  if (known == nullptr || role.firm) ends_.store(std::move(key), role, now);
}

void GmEndpoints::learn_named_ports(const Flow& flow, const sip::Message& message, Side sender,
                                    Time now) {
  const auto name = [&](std::uint16_t port) { assign({flow.remote.address, port}, {sender}, now); };
  for (const auto& offer :
       sip::mechanisms(message, sender == Side::ue ? "Security-Client" : "Security-Server")) {
    name(offer.port_c);
    name(offer.port_s);
  }
  if (sender != Side::ue || !message.is_request()) return;
  name(message.via().port_or_default());
  if (const auto contact = message.contact()) name(contact->uri.port.value_or(sip::kDefaultPort));
}

}  // namespace fakeims::pcscf
