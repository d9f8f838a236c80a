#include "pools.hpp"

#include <algorithm>

#include "nas/values.hpp"
#include "support/nas_message.hpp"

namespace fakeims::packet_core {
namespace {

Address masked(Address address, unsigned prefix) {
  if (prefix >= 128) return address;
  address.bytes.at(prefix / 8) &= static_cast<std::uint8_t>(0xff00U >> prefix % 8);
  std::fill(address.bytes.begin() + prefix / 8 + 1, address.bytes.end(), 0);
  return address;
}

Pool read_pool(const Node& node) {
  const auto parts = split(node.text(), '/');
  const auto base = parts.size() == 2 ? Address::parse(parts[0]) : std::nullopt;
  const unsigned prefix = base ? parse_number<unsigned>(parts[1]).value_or(0) : 0;
  if (!base || prefix == 0 || prefix > (base->v6 ? 126U : 30U)) {
    node.fail("a pool is a range of four or more addresses, such as 127.45.0.0/16 or fd00:45::/64");
  }
  return {masked(*base, prefix), prefix};
}

}  // namespace

bool Pool::holds(const Address& address) const { return masked(address, prefix) == base; }

std::optional<Address> Pool::at(std::uint32_t number) const {
  Address address = base;
  std::uint64_t rest = number + 2ULL;
  for (std::size_t index = base.v6 ? 16 : 4; index > 0 && rest != 0; rest >>= 8) {
    rest += address.bytes.at(--index);
    address.bytes.at(index) = static_cast<std::uint8_t>(rest & 0xff);
  }
  return holds(address) ? std::optional{address} : std::nullopt;
}

PoolShare PoolShare::read(const Node& node) {
  const auto parts = split(node.text(), '/');
  const auto part = [&](std::size_t at) {
    return parts.size() == 2 ? parse_number<std::uint32_t>(parts[at]).value_or(0) : 0;
  };
  if (part(0) == 0 || part(0) > part(1)) node.fail("it is I/N with I from 1 to N, such as 2/4");
  return {part(0) - 1, part(1)};
}

Pools::Pools(const Node& config) {
  const auto& settings = config[support::kEpc];
  for (const bool emergency : {false, true}) {
    auto& own = pools_.at(emergency ? 1 : 0);
    for (const Node* node : settings[emergency ? "emergency-pool" : "ims-pool"].one_or_many()) {
      own.push_back(read_pool(*node));
    }
    if (find(emergency, false) == nullptr)
      own.push_back(read_pool(Node::of(emergency ? "127.46.0.0/16" : "127.45.0.0/16")));
  }
  for (const auto& ims : pools_[0]) {
    const auto overlaps = [&](const Pool& other) {
      return other.holds(ims.base) || ims.holds(other.base);
    };
    if (std::ranges::any_of(pools_[1], overlaps))
      settings.fail("the IMS and emergency pools overlap");
  }
  if ((find(false, true) == nullptr) != (find(true, true) == nullptr)) {
    settings.fail("give an IPv6 range to both 'ims-pool' and 'emergency-pool', or to neither");
  }
  if (const auto* share = settings.find("pool-share")) share_ = PoolShare::read(*share);
}

const Pool* Pools::find(bool emergency, bool v6) const {
  for (const auto& pool : pools_.at(emergency ? 1 : 0)) {
    if (pool.base.v6 == v6) return &pool;
  }
  return nullptr;
}

std::optional<Address> Pools::address(bool emergency, bool v6, std::uint32_t number) const {
  const auto* pool = find(emergency, v6);
  if (pool == nullptr) return Address::loopback(true);
  const auto place = share_.first + number * share_.stride;
  return place > UINT32_MAX ? std::nullopt : pool->at(static_cast<std::uint32_t>(place));
}

Address Pools::ipv6_prefix(bool emergency) const {
  const auto* pool = find(emergency, true);
  return nas::under_prefix({true}, pool != nullptr ? pool->base : Address{true});
}

std::optional<bool> Pools::is_emergency(const Address& address) const {
  for (const bool emergency : {false, true}) {
    const auto holds = [&](const Pool& pool) { return pool.holds(address); };
    if (std::ranges::any_of(pools_.at(emergency ? 1 : 0), holds)) return emergency;
  }
  return std::nullopt;
}

}  // namespace fakeims::packet_core
