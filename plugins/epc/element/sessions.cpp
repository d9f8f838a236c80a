#include "sessions.hpp"

#include <algorithm>

#include "nas/values.hpp"
#include "support/sip_message.hpp"

namespace fakeims::epc {
namespace {

using nas::octet;

constexpr std::size_t kMaxRemembered = 200'000;
/// T3485 and T3495.
constexpr Duration kBearerTimer = std::chrono::seconds(8);

/// TS 24.301 9.9.4.4.
enum EsmCause : unsigned {
  kInsufficientResources = 26,
  kUnknownPdnType = 28,
  kOptionNotSupported = 32,
  kRegularDeactivation = 36,
  kInvalidBearer = 43,
  kOnlyIpv4 = 50,
  kTooManyBearers = 65,
  kInvalidPti = 81,
};

std::uint8_t free_identity(const Context& ue) {
  for (std::uint8_t identity = 5; identity <= 15; ++identity) {
    if (!ue.bearers.contains(identity)) return identity;
  }
  return 0;
}

/// A default bearer takes its dedicated ones with it.
void erase(Context& ue, std::uint8_t identity) {
  std::erase_if(ue.bearers, [&](const auto& each) {
    return each.first == identity || each.second.linked == identity;
  });
}

nas::Pdu refusal(const char* name, const nas::Pdu& request, std::uint64_t cause) {
  return {name, {{"cause", octet(static_cast<unsigned>(cause))}}, 0, request.pti};
}

}  // namespace

Sessions::Sessions(Host& host, Downlink& downlink)
    : host_(host),
      downlink_(downlink),
      pools_(host.config().derived<Pools>()),
      listen_(support::listen_address(host.config()).address),
      numbers_(kMaxRemembered, Duration::max()) {}

nas::Pdu Sessions::connect(Context& ue, const nas::Pdu& request, const Node& rule) {
  constexpr const char* kReject = "PDN CONNECTIVITY REJECT";
  const unsigned kind = request.byte("type") & 7;
  const unsigned asked = request.byte("type") >> 4 & 7;
  const bool emergency = kind == nas::kEmergencyRequest || kind == 6;
  auto pcscf = listen_.is_unspecified() ? ue.last->flow.value_or(Flow{}).local.address : listen_;
  // SIP is taken on every address, and the NAS link shows only an IPv4 one.
  if (listen_.v6 && !pcscf.v6 && asked == nas::kIpv6) pcscf = Address::loopback(true);
  // IPv6 is given where it has a pool, or where the P-CSCF can be reached in no other way.
  const unsigned offered =
      nas::kIpv4 | (pcscf.v6 || pools_.find(emergency, true) != nullptr ? nas::kIpv6 : 0);
  if (const auto* cause = rule.find("reject"))
    return refusal(kReject, request, cause->number(1, 127));
  if (emergency && !ue.emergency_bearers) return refusal(kReject, request, kOptionNotSupported);
  if (request.pti == 0) return refusal(kReject, request, kInvalidPti);
  if (asked == 0 || asked > 3) return refusal(kReject, request, kUnknownPdnType);
  if ((asked & offered) == 0) return refusal(kReject, request, kOnlyIpv4);

  // 6.5.1.2: an emergency request names no APN. 6.5.1.6: a repeated request replaces the PDN.
  auto apn = emergency ? "sos" : lower(nas::apn_of(request.get("apn")).substr(0, 99));
  if (nas::apn_bytes(apn).empty()) apn = "ims";
  const auto same =
      std::ranges::find(ue.bearers, apn, [](const auto& each) { return each.second.apn; });
  if (same != ue.bearers.end()) erase(ue, same->first);
  const auto identity = free_identity(ue);
  if (identity == 0) return refusal(kReject, request, kTooManyBearers);
  ue.bearers[identity] = {identity, emergency, apn};
  auto addresses =
      allocate(ue, emergency, asked & offered, rule["new-address"].flag_or(false), apn);
  if (addresses.empty()) {
    // That is the tester's doing, and a UE must not fail for it.
    if (pools_.shared()) {
      host_.give_up(concat({"this job's share of epc.", emergency ? "emergency" : "ims",
                            "-pool has no address left; widen the pool, or run fewer jobs"}));
    }
    erase(ue, identity);
    return refusal(kReject, request, kInsufficientResources);
  }
  nas::Pdu activation{"ACTIVATE DEFAULT EPS BEARER CONTEXT REQUEST",
                      {{"qos", octet(5)},
                       {"apn", nas::apn_bytes(apn)},
                       {"address", nas::pdn_address_bytes(addresses)}},
                      identity,
                      request.pti};
  for (const auto& address : addresses)
    ue.bearers[identity].listings.push_back(by_address_.add(address, ue));
  ue.bearers[identity].addresses = std::move(addresses);
  if ((asked & offered) != asked) activation.add("cause", octet(kOnlyIpv4));
  return activation.add("pco", nas::pcscf_options(pcscf));
}

std::vector<Address> Sessions::allocate(const Context& ue, bool emergency, unsigned versions,
                                        bool fresh, const std::string& apn) {
  const auto key = ue.identity + " " + apn;
  const auto* known = fresh ? nullptr : numbers_.find(key, host_.clock().now());
  const auto number = known != nullptr ? *known : next_number_.at(emergency ? 1 : 0)++;
  std::vector<Address> addresses;
  for (const bool v6 : {false, true}) {
    if ((versions & (v6 ? nas::kIpv6 : nas::kIpv4)) == 0) continue;
    const auto address = pools_.address(emergency, v6, number);
    if (!address) return {};
    addresses.push_back(*address);
  }
  numbers_.store(key, number, host_.clock().now());
  return addresses;
}

void Sessions::answer(Context& ue, nas::Pdu pdu) {
  if (pdu.identity == 0) return downlink_.send(ue, std::move(pdu));
  request(ue, std::move(pdu));
}

void Sessions::request(Context& ue, nas::Pdu pdu) {
  const auto identity = pdu.identity;
  downlink_.insist(ue, std::move(pdu), ue.bearers.at(identity).procedure, kBearerTimer,
                   [&ue, identity] { erase(ue, identity); });
}

void Sessions::receive(Context& ue, const nas::Pdu& pdu, const Node& rule) {
  if (pdu.name == "PDN DISCONNECT REQUEST") {
    const auto linked = static_cast<std::uint8_t>(pdu.byte("linked") & 0x0f);
    const bool known = ue.bearers.contains(linked) && ue.bearers.at(linked).linked == linked;
    const auto* cause = rule.find("reject");
    if (known && cause == nullptr) return deactivate(ue, linked, pdu.pti);
    return downlink_.send(
        ue, refusal("PDN DISCONNECT REJECT", pdu,
                    cause != nullptr ? cause->number(1, 127) : std::uint64_t{kInvalidBearer}));
  }
  const auto bearer = ue.bearers.find(pdu.identity);
  // 7.3.2: an answer for no bearer is ignored.
  if (bearer == ue.bearers.end() || pdu.name == "ESM STATUS") return;
  const bool deactivated = pdu.name.starts_with("DEACTIVATE");
  if (deactivated != bearer->second.releasing) return;
  if (deactivated || pdu.name.ends_with("REJECT")) return erase(ue, pdu.identity);
  bearer->second.procedure.cancel();
}

void Sessions::start_call(const support::SessionMessage& call) {
  Context* const owner = by_address_.find(call.address);
  if (owner == nullptr) return;
  Context& ue = *owner;
  // Where both PDNs have one address, the later one is the emergency PDN.
  const auto pdn = std::find_if(ue.bearers.rbegin(), ue.bearers.rend(), [&](const auto& each) {
    return std::ranges::count(each.second.addresses, call.address) != 0;
  });
  const auto identity = free_identity(ue);
  if (pdn == ue.bearers.rend() || identity == 0) return;
  const auto linked = pdn->first;
  const auto activation = downlink_.draft(ue, "ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST");
  auto& bearer = ue.bearers[identity] = {
      .linked = linked,
      .emergency = pdn->second.emergency,
      .call = call.transaction,
      .linger = host_.rule_for_sending(*activation)["linger"].duration_or({}),
      .listings = {by_call_.add(call.transaction, ue)}};
  // QCI 1 at 64 kbit/s, and one filter in both directions: UDP with the call's remote port.
  const auto filter = nas::Bytes{0x21, 0x31} + octet(identity) + "\x05\x30\x11\x50" +
                      octet(call.media_port >> 8) + octet(call.media_port);
  activation->pdu = {activation->name,
                     {{"linked", octet(linked)}, {"qos", "\x01\x40\x40\x40\x40"}, {"tft", filter}},
                     identity};
  downlink_.insist(ue, activation, bearer.procedure, kBearerTimer,
                   [&ue, identity] { erase(ue, identity); });
}

void Sessions::end_call(const std::string& call) {
  Context* const owner = by_call_.find(call);
  if (owner == nullptr) return;
  Context& ue = *owner;
  const auto bearer =
      std::ranges::find(ue.bearers, call, [](const auto& each) { return each.second.call; });
  if (bearer == ue.bearers.end()) return;
  if (bearer->second.linger == Duration{}) return deactivate(ue, bearer->first);
  bearer->second.lingering = host_.clock().after(
      bearer->second.linger, [this, &ue, identity = bearer->first] { deactivate(ue, identity); });
}

bool Sessions::release(Context& ue, bool emergency) {
  for (auto& [identity, bearer] : ue.bearers) {
    if (bearer.apn != (emergency ? "sos" : "ims")) continue;
    if (!bearer.releasing) deactivate(ue, identity);
    return true;
  }
  return false;
}

void Sessions::deactivate(Context& ue, std::uint8_t identity, std::uint8_t pti) {
  ue.bearers.at(identity).releasing = true;
  request(ue, {"DEACTIVATE EPS BEARER CONTEXT REQUEST",
               {{"cause", octet(kRegularDeactivation)}},
               identity,
               pti});
}

}  // namespace fakeims::epc
