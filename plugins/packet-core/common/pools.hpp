#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "fakeims/base/node.hpp"

namespace fakeims::packet_core {

/// A range of addresses, written as `127.45.0.0/16`.
struct Pool {
  Address base;
  unsigned prefix = 0;

  bool holds(const Address& address) const;
  /// The UE addresses are numbered from 0, which is the third of the range.
  std::optional<Address> at(std::uint32_t number) const;
};

/// The addresses that one of several networks on a machine gives out, written as `2/4`.
struct PoolShare {
  std::uint64_t first = 0;
  std::uint64_t stride = 1;

  /// Throws InputError.
  static PoolShare read(const Node& node);
};

/// The address pools of the IMS and emergency PDNs, from the configuration.
class Pools {
 public:
  /// Throws InputError.
  explicit Pools(const Node& config);

  /// Null where there is none.
  const Pool* find(bool emergency, bool v6) const;
  /// Other networks give out the rest of each pool.
  bool shared() const { return share_.stride > 1; }
  /// The addresses of this share are numbered from 0.
  /// Without an IPv6 pool every PDN has ::1, the only such address of a loopback interface.
  std::optional<Address> address(bool emergency, bool v6, std::uint32_t number) const;
  Address ipv6_prefix(bool emergency) const;
  /// Whether its pool is the emergency one; nullopt if it is in neither.
  std::optional<bool> is_emergency(const Address& address) const;

 private:
  std::array<std::vector<Pool>, 2> pools_;
  PoolShare share_;
};

}  // namespace fakeims::packet_core
