#include "esp_decoder.hpp"

#include <fmt/core.h>

#include "esp/unencrypted.hpp"
#include "ims/directory.hpp"
#include "support/sip_message.hpp"
#include "wire_messages.hpp"

namespace fakeims::pcscf {
namespace {

constexpr std::size_t kSetsTried = 6;

std::string spi_key(Side sender, const Address& ue, std::uint32_t spi) {
  return fmt::format("{} {} {}", static_cast<int>(sender), ue.text(), spi);
}

}  // namespace

void EspDecoder::follow_challenge(const Message& challenge) {
  const auto& response = support::sip_of(challenge);
  const auto agreement =
      sip::agree(sip::mechanisms(support::sip_of(*challenge.cause), "Security-Client"),
                 sip::mechanisms(response, "Security-Server"));
  if (!agreement) return;
  const auto set = std::make_shared<Set>(
      Set{*agreement, challenge.subscriber,
          sip::parse_credentials(response.header("WWW-Authenticate")).params.get("nonce")});
  const auto ue = challenge.flow.value_or(Flow{}).remote.address;
  for (const auto sender : {Side::ue, Side::network}) {
    const auto& receiver = sender == Side::ue ? agreement->network : agreement->ue;
    for (const auto spi : {receiver.spi_c, receiver.spi_s})
      sets_.store(spi_key(sender, ue, spi), set, tap_.now());
  }
  const auto* known = newest_.find(ue.text(), tap_.now());
  auto newest = known != nullptr ? *known : std::vector<SetPtr>{};
  newest.insert(newest.begin(), set);
  if (newest.size() > kSetsTried) newest.pop_back();
  newest_.store(ue.text(), std::move(newest), tap_.now());
}

esp::Associations* EspDecoder::associations(Set& set) const {
  if (set.associations || !set.keyless.empty()) return set.associations.get();
  const auto subscriber = tap_.config().derived<ims::Directory>().by_name(set.subscriber);
  const auto challenge = aka::Challenge::from_nonce(set.nonce);
  if (!subscriber || subscriber->auth != ims::Auth::aka) {
    set.keyless = "the configuration has no key for its subscriber";
  } else if (!challenge || !aka::open_challenge(subscriber->keys, *challenge)) {
    set.keyless = "its challenge was not made with the configured key";
  } else {
    const auto keys = aka::compute(subscriber->keys, challenge->rand);
    const auto& [ue, network] = set.agreement;
    if (auto suite = esp::Suite::make(network.alg, network.ealg, {keys.ck, keys.ik})) {
      set.associations = std::make_unique<esp::Associations>(std::move(*suite), network, ue);
    } else {
      set.keyless = suite.error();
    }
  }
  return set.associations.get();
}

void EspDecoder::take(const Payload& payload) {
  const auto now = tap_.now();
  const auto& path = payload.flow;
  const auto spi = esp::Header::of(payload.bytes).spi;
  const auto* known = sets_.find(spi_key(Side::ue, path.remote.address, spi), now);
  const bool uplink = known != nullptr;
  if (!uplink) known = sets_.find(spi_key(Side::network, path.local.address, spi), now);
  const auto set = known != nullptr ? *known : nullptr;

  std::string why = "it is cut short";
  if (payload.kind != Payload::Kind::gap) {
    if (opened_.find(esp::shortest_icv(payload.bytes), now) != nullptr) return;
    if (uplink && associations(*set) != nullptr) return take_uplink(payload, *set->associations);
    if (set && recognise(payload, {set})) return;
    // A UE may have the right keys and the wrong SPI.
    const auto* newest = newest_.find(path.remote.address.text(), now);
    if (newest != nullptr && recognise(payload, std::vector(*newest))) return;
    if (const auto clear = esp::read_unencrypted(path, payload.bytes)) {
      tap_.passed_over("ESP packets whose integrity is not verified");
      return pass_on(payload, *clear);
    }
    why = set ? set->keyless : "the capture does not show its challenge";
    if (why.empty()) why = "the network's packet does not fit the keys of its challenge";
  }
  const bool from_ue = set ? uplink : gm_.has_ue_at(path.remote.address, now);
  if (!set && !from_ue && !gm_.has_ue_at(path.local.address, now))
    return tap_.passed_over("ESP packets that cannot be read");
  tap_.missed(from_ue ? path : path.reversed(), "ESP cannot be read: " + why);
}

void EspDecoder::take_uplink(const Payload& payload, esp::Associations& associations) {
  const auto inbound = associations.unprotect(payload.flow, payload.bytes);
  if (inbound) return pass_on(payload, *inbound);
  tap_.found(refused_packet(payload.flow, payload.bytes, inbound.error()), Side::ue);
}

bool EspDecoder::recognise(const Payload& payload, const std::vector<SetPtr>& sets) {
  for (const auto& set : sets) {
    const auto* keyed = associations(*set);
    const auto inbound =
        keyed != nullptr ? keyed->recognise(payload.flow, payload.bytes) : std::nullopt;
    if (!inbound) continue;
    pass_on(payload, *inbound);
    return true;
  }
  return false;
}

void EspDecoder::pass_on(const Payload& packet, const esp::Inbound& inbound) {
  const auto& [flow, bytes] = inbound;
  pass_on(packet, {packet::protocol_of(flow.carrier),
                   flow.reliable() ? bytes : packet::udp_segment(flow.reversed(), bytes)});
}

void EspDecoder::pass_on(const Payload& packet, const esp::Plaintext& plaintext) {
  opened_.store(std::string(esp::shortest_icv(packet.bytes)), true, tap_.now());
  tap_.unwrapped({.flow = packet.flow,
                  .bytes = plaintext.payload,
                  .ip_protocol = plaintext.next_header,
                  .spi = esp::Header::of(packet.bytes).spi});
}

}  // namespace fakeims::pcscf
