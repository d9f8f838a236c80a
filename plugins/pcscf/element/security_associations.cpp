#include "security_associations.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fakeims::pcscf {
namespace {

using namespace std::chrono_literals;

/// reg-await-auth, and what an SA outlives its registration by (TS 24.229 5.2.2.2).
constexpr Duration kTemporaryLife = 4min;
constexpr Duration kMargin = 30s;
constexpr std::size_t kNewestSets = 16;

Strings preferring(const Node& first, Strings all) {
  if (first.empty()) return all;
  std::ranges::stable_partition(all, [&](const auto& each) { return iequals(each, first.text()); });
  return all;
}

template <typename Index>
auto sets_at(const Index& index, const Endpoint& endpoint) {
  const auto [first, last] = index.equal_range(endpoint);
  std::vector<SaSetPtr> sets;
  for (auto each = first; each != last; ++each) sets.push_back(each->second);
  return sets;
}

/// Gives each entry the SPIs and ports of `own`, and returns them as a header's value.
std::string complete(std::vector<sip::Mechanism>& server, const sip::Mechanism& own) {
  Strings entries;
  for (auto& entry : server) {
    entry = {entry.alg, entry.ealg, own.spi_c, own.spi_s, own.port_c, own.port_s, entry.q};
    entries.push_back(entry.text());
  }
  return join(entries);
}

}  // namespace

std::string SaSet::misfit(const Flow& flow, std::optional<std::uint32_t> spi) const {
  const auto& [own, network] = agreement;
  Strings faults;
  const bool ports_fit =
      sip::carries_uplink(agreement, flow.carrier, flow.remote.port, flow.local.port);
  if (!ports_fit) {
    faults.push_back(fmt::format(
        "{}it went from port {} to {}; the UE sends from its port-c {} to the network's port-s {}",
        spi ? "wrong port: " : "", flow.remote.port, flow.local.port, own.port_c, network.port_s));
  }
  if (const auto due = network.spi_at(flow.local.port);
      spi && *spi != due && (ports_fit || *spi != network.spi_s)) {
    const bool theirs = *spi == own.spi_c || *spi == own.spi_s;
    faults.push_back(
        fmt::format("wrong SPI: it has {}{}; a packet to this port bears the network's {} {}", *spi,
                    theirs                  ? ", which is the UE's own"
                    : *spi == network.spi_c ? ", which is the network's spi-c"
                                            : "",
                    due == network.spi_c ? "spi-c" : "spi-s", due));
  }
  return join(faults, ". Also ");
}

Security::Security(Host& host, const AccessPorts& ports, Duration linger)
    : host_(host),
      ports_(ports),
      linger_(linger),
      algs_(preferring(host.config()[host.name()]["alg"], {"hmac-sha-1-96", "hmac-md5-96"})),
      ealgs_(preferring(host.config()[host.name()]["ealg"], {"aes-cbc", "des-ede3-cbc", "null"})),
      prefers_gcm_(iequals(host.config()[host.name()]["ealg"].text_or(""), "aes-gcm")),
      // Networks at one address see each other's ESP, and may have one seed, but never one port.
      first_spi_(static_cast<std::uint32_t>((ports.server_port() << 15U) +
                                            host.random().next() % 0x1000)) {}

Security::~Security() {
  // Traced messages keep their sets, and with them the timers.
  for (const auto& [spi, set] : by_spi_) set->timer.cancel();
}

const Registration* Security::find(const RegistrationId& id) const {
  const auto found = registrations_.find(id);
  return found == registrations_.end() ? nullptr : &found->second;
}

SaSetPtr Security::set_with(std::uint32_t spi) const {
  const auto found = by_spi_.find(spi);
  return found == by_spi_.end() ? nullptr : found->second;
}

std::vector<SaSetPtr> Security::newest_sets() const {
  std::vector<SaSetPtr> sets;
  for (const auto spi : newest_spis_) {
    if (auto set = set_with(spi)) sets.push_back(std::move(set));
  }
  return sets;
}

Result<SaSetPtr> Security::set_of(const Flow& flow, std::optional<std::uint32_t> spi,
                                  bool is_register) const {
  auto sets = sets_at(by_port_, flow.remote);
  if (spi) {
    const auto set = set_with(*spi);
    const auto meant = set || sets.empty() ? set : sets.back();
    if (const auto fault = meant ? meant->misfit(flow, spi) : ""; !fault.empty())
      return Error{fault};
    if (!set)
      return Error{
          fmt::format("wrong SPI and wrong port: no SA has {} or {}", *spi, flow.remote.text())};
    if (std::ranges::count(sets, set) == 0)
      return Error{fmt::format("the SAs of SPI {} have ended", *spi)};
    return set;
  }
  if (sets.empty()) return Error{flow.remote.text() + " has no security association"};
  const auto newest = sets.back();
  std::erase_if(sets, [&](const SaSetPtr& set) {
    return !sip::carries_uplink(set->agreement, flow.carrier, flow.remote.port, flow.local.port);
  });
  if (sets.empty()) return Error{newest->misfit(flow, spi)};
  // Only a UE that reuses its ports has several. Without ESP's SPI the newest is the best guess.
  return *std::ranges::min_element(sets, {}, [&](const SaSetPtr& set) {
    const auto& owner = registrations_.at(set->registration);
    if (set == owner.temporary) return is_register ? 0 : 3;
    return set == owner.current && !owner.ended ? 1 : 2;
  });
}

SaSetPtr Security::set_for_request(const RegistrationId& id) const {
  const auto* known = find(id);
  if (known == nullptr) return nullptr;
  const bool old_lasts = known->old && known->old->expires - host_.clock().now() > kMargin / 2;
  return known->prefers_old && old_lasts ? known->old : known->current;
}

std::string Security::objection(const RegistrationId& id, const Address& ue,
                                const sip::Message& request) const {
  const auto client = sip::mechanisms(request, "Security-Client");
  const auto agreement = sip::agree(client, offer_to(client));
  if (!agreement) return "Security-Client has no usable ipsec-3gpp entry";
  for (const auto& set : sets_at(by_port_, {ue, agreement->ue.port_c})) {
    const auto& owner = registrations_.at(set->registration);
    if (set->registration != id && set == owner.current && !owner.ended &&
        set->agreement.ue.port_c == agreement->ue.port_c) {
      return fmt::format("port-c {} is in use by another registration at this address",
                         agreement->ue.port_c);
    }
  }
  return {};
}

/// TS 34.229-1 A.1.2: both integrity algorithms, each with a cipher that the UE offered.
std::vector<sip::Mechanism> Security::offer_to(const std::vector<sip::Mechanism>& client,
                                               const Node& preferred) const {
  const auto offered = [&](std::string_view alg, std::string_view ealg) {
    return std::ranges::any_of(client, [&](const sip::Mechanism& each) {
      return each.ealg == ealg && (alg.empty() || each.alg == alg);
    });
  };
  std::vector<sip::Mechanism> server;
  for (const auto& alg : preferring(preferred, algs_)) {
    auto ealg = std::ranges::find_if(ealgs_, [&](const auto& each) { return offered(alg, each); });
    if (ealg == ealgs_.end()) {
      ealg = std::ranges::find_if(ealgs_, [&](const auto& each) { return offered({}, each); });
    }
    server.push_back({.alg = alg,
                      .ealg = ealg == ealgs_.end() ? ealgs_[0] : *ealg,
                      .q = server.empty() ? "0.9" : "0.7"});
  }
  if (offered("null", "aes-gcm") &&
      ((prefers_gcm_ && preferred.empty()) || !sip::agree(client, server))) {
    server.insert(server.begin(), {.alg = "null", .ealg = "aes-gcm", .q = "0.95"});
  }
  return server;
}

std::uint32_t Security::fresh_spi(const std::vector<sip::Mechanism>& client) {
  const auto taken = [&](const sip::Mechanism& each) {
    return each.spi_c == next_spi_ || each.spi_s == next_spi_;
  };
  while (++next_spi_ < 256 || std::ranges::any_of(client, taken)) {
  }
  return next_spi_;
}

std::uint16_t Security::fresh_client_port(const RegistrationId& id,
                                          const Registration& known) const {
  const auto& ports = ports_.client_ports();
  const auto uses = [](const SaSetPtr& set, std::uint16_t port) {
    return set && set->agreement.network.port_c == port;
  };
  for (std::size_t i = id.emergency ? ports.size() / 2 : 0;; ++i) {
    const auto port = ports[i % ports.size()];
    if (!uses(known.current, port) && !uses(known.old, port)) return port;
  }
}

Security::Offer Security::challenge(const RegistrationId& id, const Address& ue,
                                    const sip::Message& request, const std::string& nonce,
                                    const Node& preferred) {
  const auto client = sip::mechanisms(request, "Security-Client");
  auto server = offer_to(client, preferred);
  if (const auto* known = find(id)) {
    for (const auto& set : {known->temporary, known->current}) {
      if (set && set->nonce == nonce) return {set, complete(server, set->agreement.network)};
    }
    drop(known->temporary);
  }
  const sip::Mechanism own{.spi_c = fresh_spi(client),
                           .spi_s = fresh_spi(client),
                           .port_c = fresh_client_port(id, registrations_[id]),
                           .port_s = ports_.server_port()};
  auto security_server = complete(server, own);
  sip::Message echo;
  echo.add("Security-Verify", security_server);
  auto set = std::make_shared<SaSet>(
      SaSet{id, ue, sip::agree(client, server).value_or(sip::Agreement{}), nonce,
            fingerprint(sip::canonical_mechanisms(request, "Security-Client")),
            fingerprint(sip::canonical_mechanisms(echo, "Security-Verify"))});
  // An abandoned attempt on the same port, or an ended registration, gives way.
  for (const auto& other : sets_at(by_port_, {ue, set->agreement.ue.port_c})) {
    const auto* owner = other->registration != id ? find(other->registration) : nullptr;
    if (owner != nullptr && (other == owner->temporary || owner->ended)) drop(other);
  }
  registrations_[id].temporary = set;
  by_port_.emplace(Endpoint{ue, set->agreement.ue.port_c}, set);
  by_port_.emplace(Endpoint{ue, set->agreement.ue.port_s}, set);
  by_spi_[own.spi_c] = by_spi_[own.spi_s] = set;
  newest_spis_.push_front(own.spi_s);
  if (newest_spis_.size() > kNewestSets) newest_spis_.pop_back();
  expire_at(set, host_.clock().now() + kTemporaryLife);
  return {set, std::move(security_server)};
}

void Security::registered(const RegistrationId& id, const SaSetPtr& set, const Address& ue,
                          Duration granted) {
  auto& entry = *registrations_.try_emplace(id).first;
  auto& known = entry.second;
  Time expiry = host_.clock().now() + granted + kMargin;
  if (!set) {
    known.plain = ue;
    known.ended = false;
    known.plain_expiry = host_.clock().after(granted + kMargin, [this, &entry] {
      entry.second.plain.reset();
      prune(entry.first);
    });
    drop(known.old);
    return drop(known.current);
  }
  if (set == known.temporary) {
    const auto replaced = std::exchange(known.old, std::exchange(known.current, set));
    known.temporary.reset();
    known.plain.reset();
    known.plain_expiry.cancel();
    known.prefers_old = !std::exchange(known.ended, false) && known.old && set->reauthentication;
    drop(replaced);
    // 7.4.2a: where the first REGISTER came in clear, the old set goes with the 200.
    if (!known.prefers_old) drop(known.old);
    if (known.old) expiry = std::max(expiry, known.old->expires);
    return expire_at(set, expiry);
  }
  if (known.current) return expire_at(known.current, std::max(expiry, known.current->expires));
  prune(id);
}

void Security::used(const SaSetPtr& set) {
  auto& known = registrations_.at(set->registration);
  if (set != known.current || !std::exchange(known.prefers_old, false) || !known.old) return;
  expire_at(known.old, std::min(known.old->expires, host_.clock().now() + linger_));
}

void Security::failed(const SaSetPtr& set) {
  if (const auto* known = find(set->registration); known != nullptr && known->temporary == set)
    drop(set);
}

void Security::end(const RegistrationId& id) {
  const auto found = registrations_.find(id);
  if (found == registrations_.end() || std::exchange(found->second.ended, true)) return;
  auto& known = found->second;
  known.plain.reset();
  known.plain_expiry.cancel();
  for (const auto& set : {known.temporary, known.current, known.old}) {
    if (set) expire_at(set, std::min(set->expires, host_.clock().now() + linger_));
  }
  prune(id);
}

void Security::expire_at(const SaSetPtr& set, Time time) {
  set->expires = time;
  set->timer =
      host_.clock().after(time - host_.clock().now(),
                          [this, spi = set->agreement.network.spi_s] { drop(set_with(spi)); });
}

// By value: the argument is often one of the members that this resets.
void Security::drop(SaSetPtr set) {  // NOLINT(performance-unnecessary-value-param)
  if (!set || !by_spi_.contains(set->agreement.network.spi_s)) return;
  // Its keys stay a while, so that a message which still uses it can be read and judged.
  set->timer = host_.clock().after(linger_, [this, spis = set->agreement.network] {
    by_spi_.erase(spis.spi_c);
    by_spi_.erase(spis.spi_s);
  });
  for (const auto port : {set->agreement.ue.port_c, set->agreement.ue.port_s}) {
    auto [each, last] = by_port_.equal_range({set->ue, port});
    while (each != last) each = each->second == set ? by_port_.erase(each) : std::next(each);
  }
  const auto found = registrations_.find(set->registration);
  if (found == registrations_.end()) return;
  for (auto* slot : {&found->second.temporary, &found->second.current, &found->second.old}) {
    if (*slot == set) slot->reset();
  }
  prune(set->registration);
}

void Security::prune(const RegistrationId& id) {
  const auto* known = find(id);
  if (known != nullptr && !known->temporary && !known->current && !known->old && !known->plain) {
    registrations_.erase(RegistrationId(id));
  }
}

}  // namespace fakeims::pcscf
