#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace fakeims {

/// An IPv4 or IPv6 address.
struct Address {
  bool v6 = false;
  /// In network order; an IPv4 address takes the first four.
  std::array<std::uint8_t, 16> bytes{};

  /// Takes a literal, with or without brackets. It never resolves a name.
  static std::optional<Address> parse(std::string_view text);
  static Address loopback(bool ipv6);

  bool is_unspecified() const { return bytes == decltype(bytes){}; }
  std::string text() const;
  /// As it stands in a URI: IPv6 in brackets.
  std::string host() const;

  auto operator<=>(const Address&) const = default;
};

struct Endpoint {
  Address address;
  std::uint16_t port = 0;

  /// `127.0.0.1:5060` or `[::1]:5060`.
  static std::optional<Endpoint> parse(std::string_view text);

  std::string text() const;
  /// Where a program on this machine reaches a listener that is bound here.
  Endpoint reachable() const;

  auto operator<=>(const Endpoint&) const = default;
};

enum class Carrier { udp, tcp };

/// "UDP" or "TCP".
std::string_view to_string(Carrier carrier);

/// A path between two ports, seen from one end.
struct Flow {
  Carrier carrier = Carrier::udp;
  Endpoint local;
  Endpoint remote;

  bool reliable() const { return carrier == Carrier::tcp; }
  Flow reversed() const { return {carrier, remote, local}; }

  auto operator<=>(const Flow&) const = default;
};

}  // namespace fakeims
