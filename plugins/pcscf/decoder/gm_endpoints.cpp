#include "gm_endpoints.hpp"

#include "hop_signs.hpp"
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

/// Nodes that share a host differ in their ports, and others may use any port.
std::string node_key(const Flow& flow, const Endpoint& end) {
  return flow.local.address == flow.remote.address ? place_key(end) : place_key(end.address);
}

std::string tunnel_key(const Address& from, const Address& to) {
  return place_key(from) + place_key(to);
}

/// RFC 3261 8.1.1.1: a first request leaves its UE with the URI of its To.
bool is_retargeted(const sip::Message& request) {
  return request.method() != "REGISTER" && !iequals(request.uri().host, request.to().uri.host);
}

}  // namespace

GmEndpoints::GmEndpoints(std::string chosen) : chosen_(std::move(chosen)) {
  const auto address = Address::parse(chosen_);
  chosen_end_ = address ? Endpoint{*address} : Endpoint::parse(chosen_);
}

std::optional<Side> GmEndpoints::learn(const Payload& payload, const sip::Message& message,
                                       Time now) {
  const auto& flow = payload.flow;
  if (message.is_request()) learn_from_request(payload, message, now);
  auto side = sender(flow, now);
  if (!side) {
    if (const auto inferred = infer(payload, message, now))
      settle(inferred == Side::ue ? flow : flow.reversed(), false, now);
    side = sender(flow, now);
  }
  if (!side) {
    if (message.is_request()) note_other_hop(flow, message, now);
    return side;
  }
  const auto uplink = side == Side::ue ? flow : flow.reversed();
  assign(uplink.remote, {Side::ue}, now);
  assign(uplink.local, {Side::network}, now);
  learn_named_ports(flow, message, *side, now);
  if (payload.tunnel) learn_direction(*payload.tunnel, *side, now);
  return side;
}

void GmEndpoints::learn_from_request(const Payload& payload, const sip::Message& request,
                                     Time now) {
  const auto& flow = payload.flow;
  const auto source = role_of(flow.remote, now);
  const auto target = role_of(flow.local, now);
  const bool of_network = source && source->side == Side::network;
  // A new connection of a UE has a new port, but its Via has the old one.
  const auto* named =
      ends_.find(place_key(Endpoint{flow.remote.address, request.via().port_or_default()}), now);
  const bool names_a_ue = named != nullptr && named->side == Side::ue;
  // A P-CSCF that hides the network sends a request that looks like a UE's.
  const auto is_downlink = [&] {
    if (chosen_sender(flow) == Side::network) return true;
    return is_at_its_target(request, flow) && !request.has("P-Access-Network-Info") &&
           (payload.spi || payload.tunnel || names(request.to().uri, chosen_) ||
            is_retargeted(request));
  };
  if (surely_of_a_ue(request) && (!of_network || !source->firm)) {
    settle(flow, true, now);
  } else if (!source && (!target || target->side != Side::ue) &&
             (names_a_ue || (likely_of_a_ue(request) && !is_downlink()))) {
    settle(flow, false, now);
  } else if (request.method() == "REGISTER" && passed_a_node(request) && (!source || of_network)) {
    for (const auto& end : {flow.local, flow.remote}) assign(end, {Side::network, true}, now);
  }
}

std::optional<Side> GmEndpoints::infer(const Payload& payload, const sip::Message& message,
                                       Time now) {
  const auto& flow = payload.flow;
  const auto is_free = [&](Side side) {
    return !role_of(side == Side::ue ? flow.remote : flow.local, now);
  };
  if (const auto side = chosen_sender(flow); side && is_free(*side)) return side;
  auto side = message.is_request() ? infer_from_request(payload, message, now)
                                   : infer_from_response(payload, message, now);
  if (!side && payload.tunnel) side = direction_of(*payload.tunnel, now);
  return side && !is_of_network(flow, side == Side::ue ? flow.remote : flow.local, now) &&
                 is_free(*side)
             ? side
             : std::nullopt;
}

std::optional<Side> GmEndpoints::infer_from_request(const Payload& payload,
                                                    const sip::Message& request, Time now) {
  const auto& flow = payload.flow;
  const bool routed = request.has("Route");
  const bool forwarded = passed_a_node(request);
  // TS 24.229 5.4.3.3: the S-CSCF adds it, and routes the request by the UE's Path.
  if (request.has("P-Called-Party-ID") && !routed) return Side::network;
  // Only Gm has ESP in transport mode, or lies in a bearer's tunnel.
  const bool on_gm = payload.spi || payload.tunnel;
  if (on_gm && forwarded && (!routed || via_count(request) > 1)) return Side::network;
  if (!forwarded && ((on_gm && (routed || request.has("P-Access-Network-Info"))) ||
                     names(request.from().uri, chosen_)))
    return Side::ue;
  if (!is_at_its_target(request, flow) || request.method() == "REGISTER") return std::nullopt;
  if (names(request.to().uri, chosen_)) return Side::network;
  // Inside a dialog any server may be the target, and nodes ping each other.
  if (!request.to().tag().empty() || request.method() == "OPTIONS") return std::nullopt;
  if (on_gm) return Side::network;
  const auto vias = request.list("Via");
  if (vias.size() < 2) return std::nullopt;
  // A P-CSCF that has it straight from a UE is passing it to the core.
  if (const auto before = sip::Via::parse(vias[1])) {
    const auto address = Address::parse(before->host);
    const auto role = address ? role_of({*address, before->port_or_default()}, now) : std::nullopt;
    if (role && role->side == Side::ue) return std::nullopt;
  }
  return looks_internal(request) ? std::nullopt : std::optional{Side::network};
}

std::optional<Side> GmEndpoints::infer_from_response(const Payload& payload,
                                                     const sip::Message& response, Time now) {
  const bool on_gm = payload.spi || payload.tunnel;
  if (on_gm && via_count(response) > 1) return Side::ue;
  const bool asked = at_target_.find(response.transaction(), now) != nullptr;
  return asked && describes_a_phone(response, payload.flow) ? std::optional{Side::ue}
                                                            : std::nullopt;
}

void GmEndpoints::note_other_hop(const Flow& flow, const sip::Message& request, Time now) {
  if (is_at_its_target(request, flow) && !is_of_network(flow, flow.local, now))
    at_target_.store(request.transaction(), true, now);
  if (via_count(request) > 1) nodes_.store(node_key(flow, flow.remote), true, now);
  if (!request.has("Route") || !passed_a_node(request)) return;
  for (const auto& end : {flow.local, flow.remote}) nodes_.store(node_key(flow, end), true, now);
}

std::optional<Side> GmEndpoints::chosen_sender(const Flow& flow) const {
  const auto is_chosen = [&](const Endpoint& end) {
    return chosen_end_ && (end == *chosen_end_ || Endpoint{end.address} == *chosen_end_);
  };
  if (is_chosen(flow.remote) == is_chosen(flow.local)) return std::nullopt;
  return is_chosen(flow.remote) ? Side::ue : Side::network;
}

void GmEndpoints::learn_direction(const Payload::Tunnel& tunnel, Side sender, Time now) {
  const auto note = [&](std::string key, Side side) {
    const auto* known = directions_.find(key, now);
    const bool agrees = known == nullptr || *known == side;
    directions_.store(std::move(key), agrees ? std::optional{side} : std::nullopt, now);
  };
  note(tunnel_key(tunnel.from, tunnel.to), sender);
  note(tunnel_key(tunnel.to, tunnel.from), sender == Side::ue ? Side::network : Side::ue);
}

std::optional<Side> GmEndpoints::direction_of(const Payload::Tunnel& tunnel, Time now) {
  const auto* known = directions_.find(tunnel_key(tunnel.from, tunnel.to), now);
  return known != nullptr ? *known : tunnel.sender;
}

bool GmEndpoints::is_of_network(const Flow& flow, const Endpoint& end, Time now) {
  const auto role = role_of(end, now);
  return role ? role->side == Side::network : nodes_.find(node_key(flow, end), now) != nullptr;
}

bool GmEndpoints::is_in_core(const Flow& flow, Time now) {
  return is_of_network(flow, flow.local, now) && is_of_network(flow, flow.remote, now);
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
  if (role == nullptr) return chosen_end_ && chosen_end_->address == address;
  return role->shared || role->side == Side::ue;
}

std::optional<GmEndpoints::Role> GmEndpoints::role_of(const Endpoint& end, Time now) {
  const auto* role = ends_.find(place_key(end), now);
  if (role == nullptr) role = addresses_.find(place_key(end.address), now);
  return role != nullptr && !role->shared ? std::optional{*role} : std::nullopt;
}

void GmEndpoints::settle(const Flow& uplink, bool firm, Time now) {
  if (!role_of(uplink.remote, now)) ++discoveries_;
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
