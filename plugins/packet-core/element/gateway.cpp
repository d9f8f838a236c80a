#include "gateway.hpp"

#include <algorithm>

#include "fakeims/base/packet.hpp"
#include "nas/values.hpp"
#include "support/sip_message.hpp"

namespace fakeims::packet_core {
namespace {

constexpr std::size_t kMaxRemembered = 200'000;

std::uint8_t free_identity(const Context& ue) {
  for (std::uint8_t identity = 5; identity <= 15; ++identity) {
    if (!ue.bearers.contains(identity)) return identity;
  }
  return 0;
}

void end_bearer(Context& ue, std::uint8_t identity) {
  if (ue.bearers.at(identity).deferred) return ue.erase(identity);
  ue.core->deactivate(ue, identity, 0);
}

}  // namespace

Gateway::Gateway(Host& host)
    : host_(host),
      pools_(host.config().derived<Pools>()),
      listen_(support::listen_address(host.config()).address),
      numbers_(kMaxRemembered, Duration::max()) {}

void Gateway::identify(Context& ue, std::string identity) {
  ue.identity = std::move(identity);
  if (auto* other = by_identity_.find(ue.identity); other != nullptr && other != &ue)
    other->leave();
  ue.by_identity = by_identity_.add(ue.identity, ue);
}

Gateway::Connection Gateway::connect(Context& ue, const Request& request) {
  const bool emergency = request.emergency;
  const unsigned asked = request.versions;
  auto pcscf = listen_.is_unspecified() ? ue.last->flow.value_or(Flow{}).local.address : listen_;
  // SIP is taken on every address, and the NAS link shows only an IPv4 one.
  if (listen_.v6 && !pcscf.v6 && asked == nas::kIpv6) pcscf = Address::loopback(true);
  // IPv6 is given where it has a pool, or where the P-CSCF can be reached in no other way.
  const unsigned offered =
      nas::kIpv4 | (pcscf.v6 || pools_.find(emergency, true) != nullptr ? nas::kIpv6 : 0);
  if (asked == 0 || asked > 3) return {.cause = kUnknownType};
  if ((asked & offered) == 0) return {.cause = kOnlyIpv4};

  // An emergency request names no APN (TS 24.301 6.5.1.2).
  auto apn = emergency ? "sos" : lower(nas::apn_of(request.apn).substr(0, 99));
  if (nas::apn_bytes(apn).empty()) apn = "ims";
  // A repeated request replaces the PDN (6.5.1.6). Only 5GS has several sessions for one name.
  const auto same =
      std::ranges::find(ue.bearers, apn, [](const auto& each) { return each.second.apn; });
  const bool is_further = same != ue.bearers.end() && request.session != 0 && !emergency;
  if (same != ue.bearers.end() && !is_further) ue.erase(std::uint8_t{same->first});
  const auto identity = free_identity(ue);
  if (identity == 0) return {.cause = kTooMany};
  auto& bearer = ue.bearers[identity] = {identity, emergency, apn, request.session};
  bearer.addresses = allocate(ue, bearer, asked & offered, request.new_address || is_further);
  if (bearer.addresses.empty()) {
    // That is the tester's doing, and a UE must not fail for it.
    if (pools_.shared()) {
      host_.give_up(concat({"this job's share of epc.", emergency ? "emergency" : "ims",
                            "-pool has no address left; widen the pool, or run fewer jobs"}));
    }
    ue.erase(identity);
    return {.cause = kInsufficientResources};
  }
  for (const auto& address : bearer.addresses)
    bearer.listings.push_back(by_address_.add(address, ue));
  return {identity, (asked & offered) != asked ? kOnlyIpv4 : 0U, pcscf};
}

std::vector<Address> Gateway::allocate(const Context& ue, const Bearer& bearer, unsigned versions,
                                       bool fresh) {
  const auto key = ue.identity + " " + bearer.apn;
  const auto* known = fresh ? nullptr : numbers_.find(key, host_.clock().now());
  const auto number = known != nullptr ? *known : next_number_.at(bearer.emergency ? 1 : 0)++;
  std::vector<Address> addresses;
  for (const bool v6 : {false, true}) {
    if ((versions & (v6 ? nas::kIpv6 : nas::kIpv4)) == 0) continue;
    const auto address = pools_.address(bearer.emergency, v6, number);
    if (!address) return {};
    addresses.push_back(*address);
  }
  numbers_.store(key, number, host_.clock().now());
  return addresses;
}

bool Gateway::release(Context& ue, bool emergency) {
  for (auto& [identity, bearer] : ue.bearers) {
    if (bearer.apn != (emergency ? "sos" : "ims")) continue;
    if (!bearer.releasing) ue.core->deactivate(ue, identity, 0);
    return true;
  }
  return false;
}

void Gateway::start_call(const support::SessionMessage& call) {
  Context* const owner = by_address_.find(call.address);
  if (owner == nullptr) return;
  Context& ue = *owner;
  // Where both PDNs have one address, the later one is the emergency PDN.
  const auto pdn = std::find_if(ue.bearers.rbegin(), ue.bearers.rend(), [&](const auto& each) {
    return std::ranges::count(each.second.addresses, call.address) != 0;
  });
  const auto identity = free_identity(ue);
  if (pdn == ue.bearers.rend() || identity == 0) return;
  Bearer bearer{.linked = pdn->first,
                .emergency = pdn->second.emergency,
                .session = pdn->second.session,
                .call = call.transaction,
                .media_port = call.media_port,
                .listings = {by_call_.add(call.transaction, ue)}};
  ue.bearers[identity] = std::move(bearer);
  ue.core->activate(ue, identity);
}

void Gateway::end_call(const std::string& call) {
  Context* const owner = by_call_.find(call);
  if (owner == nullptr) return;
  Context& ue = *owner;
  const auto bearer =
      std::ranges::find(ue.bearers, call, [](const auto& each) { return each.second.call; });
  if (bearer == ue.bearers.end()) return;
  if (bearer->second.linger == Duration{}) return end_bearer(ue, bearer->first);
  bearer->second.lingering = host_.clock().after(
      bearer->second.linger, [&ue, identity = bearer->first] { end_bearer(ue, identity); });
}

void Gateway::resume_calls(Context& ue) {
  for (auto& [identity, bearer] : ue.bearers) {
    if (std::exchange(bearer.deferred, false)) ue.core->activate(ue, identity);
  }
}

nas::Bytes voice_template(std::uint8_t identity, const Bearer& bearer) {
  return nas::Bytes{0x21, 0x31} + nas::octet(identity) + "\x05\x30\x11\x50" +
         packet::big_endian(bearer.media_port, 2);
}

}  // namespace fakeims::packet_core
