#include "s1_interface.hpp"

#include <algorithm>

#include "fakeims/base/packet.hpp"
#include "nas/values.hpp"
#include "s1ap.hpp"

namespace fakeims::epc {
namespace {

using packet::number_at;

/// TS 24.301 9.8, with the protocol discriminator.
constexpr std::uint32_t kGutiReallocationCommand = 0x0750;
constexpr std::uint32_t kIdentityResponse = 0x0756;
constexpr std::uint32_t kSecurityModeCommand = 0x075d;

/// The element that follows the message type.
std::string_view first_element(std::string_view body) {
  return body.size() < 3 ? std::string_view{} : body.substr(3, number_at(body, 2, 1));
}

std::optional<bool> ciphers(std::string_view body) {
  if (number_at(body, 0, 2) != kSecurityModeCommand) return std::nullopt;
  return (number_at(body, 2, 1) & 0x70) != 0;
}

/// TS 24.301 4.4.4 and 4.4.5.
bool follows_security(const nas::Pdu& pdu) {
  return nas::layer_of(pdu.name) == nas::Layer::esm || pdu.name == "ATTACH ACCEPT" ||
         pdu.name == "ATTACH COMPLETE" || pdu.name == "TRACKING AREA UPDATE ACCEPT";
}

/// TS 24.008 10.5.6.12: the UE's own address, where the first packet filter begins with its
/// addresses.
std::optional<Address> local_address_in(std::string_view tft) {
  enum : std::uint32_t { kRemote4 = 0x10, kLocal4 = 0x11, kRemote6 = 0x20, kRemotePrefix6 = 0x21 };
  enum : std::uint32_t { kLocalPrefix6 = 0x23, kProtocol = 0x30 };
  for (std::size_t at = 4; at < tft.size();) {
    const auto type = number_at(tft, at++, 1);
    if (type == kLocal4 || type == kLocalPrefix6) {
      Address address{type == kLocalPrefix6};
      std::ranges::copy(tft.substr(at, address.v6 ? 16 : 4), address.bytes.begin());
      const bool single =
          address.v6 ? number_at(tft, at + 16, 1) == 128 : number_at(tft, at + 4, 4) == 0xffffffff;
      return single ? std::optional{address} : std::nullopt;
    }
    if (type != kRemote4 && type != kRemote6 && type != kRemotePrefix6 && type != kProtocol) break;
    at += type == kRemote4 ? 8 : type == kRemote6 ? 32 : type == kRemotePrefix6 ? 17 : 1;
  }
  return std::nullopt;
}

packet_core::RanInterface::Names names_in(std::string_view body, const nas::Pdu& pdu, bool uplink) {
  const auto identity =
      number_at(body, 0, 2) == (uplink ? kIdentityResponse : kGutiReallocationCommand)
          ? nas::Bytes(first_element(body))
          : pdu.get(uplink ? "identity" : "guti");
  packet_core::RanInterface::Names names{.imsi = nas::imsi_of(identity),
                                         .address = local_address_in(pdu.get("tft"))};
  // TS 24.301 9.9.3.12 and TS 24.008 10.5.1.4: a GUTI or a TMSI.
  const auto type = number_at(identity, 0, 1) & 7;
  if ((type == 6 && identity.size() == 11) || (type == 4 && identity.size() == 5))
    names.tmsi = identity.substr(identity.size() - 4);
  return names;
}

nas::Bytes on_link(std::string_view body, bool uplink) {
  return concat(
      {"\x02\x04\x12", packet::big_endian(uplink ? 0x4000 : 0, 3), std::string(10, '\0'), body});
}

}  // namespace

const packet_core::RanInterface kS1Interface{.name = "S1AP",
                                             .null_cipher = "EEA0",
                                             .port = 36412,
                                             .payload_protocol = 18,
                                             .stand_in_network = 240,
                                             .read = read_s1ap,
                                             .decode = nas::decode_eps,
                                             .ciphers = ciphers,
                                             .follows_security = follows_security,
                                             .names_in = names_in,
                                             .on_link = on_link};

}  // namespace fakeims::epc
