#include "fakeims/base/address.hpp"

#include <arpa/inet.h>

#include "fakeims/base/text.hpp"

namespace fakeims {

std::optional<Address> Address::parse(std::string_view text) {
  if (text.starts_with('[') && text.ends_with(']')) text = text.substr(1, text.size() - 2);
  if (text.find('\0') != std::string_view::npos) return std::nullopt;
  Address address{.v6 = text.find(':') != std::string_view::npos};
  const int family = address.v6 ? AF_INET6 : AF_INET;
  if (inet_pton(family, std::string(text).c_str(), address.bytes.data()) != 1) return std::nullopt;
  return address;
}

Address Address::loopback(bool ipv6) {
  if (ipv6) return {true, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1}};
  return {false, {127, 0, 0, 1}};
}

std::string Address::text() const {
  std::array<char, INET6_ADDRSTRLEN> buffer{};
  if (v6) return inet_ntop(AF_INET6, bytes.data(), buffer.data(), buffer.size());
  // inet_ntop would go through sprintf.
  char* end = buffer.data();
  for (std::size_t i = 0; i < 4; ++i) {
    end = std::to_chars(end, end + 3, bytes[i]).ptr;
    *end++ = '.';
  }
  return {buffer.data(), end - 1};
}

std::string Address::host() const { return v6 ? "[" + text() + "]" : text(); }

std::optional<Endpoint> Endpoint::parse(std::string_view text) {
  const auto colon = text.rfind(':');
  if (colon == std::string_view::npos) return std::nullopt;
  // RFC 6761 6.3: this name needs no resolver.
  const auto host = text.substr(0, colon);
  const auto address = iequals(host, "localhost") ? Address::loopback(false) : Address::parse(host);
  const auto port = parse_number<std::uint16_t>(text.substr(colon + 1));
  if (!address || !port || address->v6 != text.starts_with('[')) return std::nullopt;
  return Endpoint{*address, *port};
}

std::string Endpoint::text() const { return concat({address.host(), ":", std::to_string(port)}); }

Endpoint Endpoint::reachable() const {
  return {address.is_unspecified() ? Address::loopback(address.v6) : address, port};
}

std::string_view to_string(Carrier carrier) { return carrier == Carrier::udp ? "UDP" : "TCP"; }

}  // namespace fakeims
