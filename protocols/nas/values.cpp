#include "nas/values.hpp"

#include <algorithm>
#include <array>

#include "nas/values_5gs.hpp"
#include "sms/number.hpp"

namespace fakeims::nas {
namespace {

constexpr std::string_view kIpv6Pcscf{"\x00\x01", 2};
constexpr std::string_view kIpv4Pcscf{"\x00\x0c", 2};

unsigned nibble(char digit) { return digit == 'f' ? 0xf : digit - '0'; }

Bytes raw(const Address& address, std::size_t from = 0) {
  return {address.bytes.begin() + from, address.bytes.begin() + (address.v6 ? 16 : 4)};
}

Address address_of(std::string_view bytes, bool v6) {
  Address address{v6};
  std::ranges::copy(bytes, address.bytes.begin() + (v6 ? 16 - bytes.size() : 0));
  return address;
}

Bytes with_length(std::string_view value) {
  return octet(static_cast<unsigned>(value.size())).append(value);
}

}  // namespace

Bytes to_bcd(std::string_view digits) {
  Bytes bytes;
  for (std::size_t i = 0; i < digits.size(); i += 2) {
    bytes += octet(nibble(i + 1 < digits.size() ? digits[i + 1] : 'f') << 4 | nibble(digits[i]));
  }
  return bytes;
}

std::string from_bcd(std::string_view bytes) {
  auto digits = to_hex(bytes);
  for (std::size_t i = 0; i < digits.size(); i += 2) std::swap(digits[i], digits[i + 1]);
  return digits.ends_with('f') ? digits.substr(0, digits.size() - 1) : digits;
}

Bytes digit_identity(unsigned type, std::string_view digits) {
  return octet(nibble(digits[0]) << 4 | (digits.size() % 2 == 1 ? 8 : 0) | type) +
         to_bcd(digits.substr(1));
}

std::string imsi_of(std::string_view identity) {
  if (identity.size() < 2 || (identity[0] & 7) != 1) return {};
  return from_bcd(identity).substr(1);
}

Bytes plmn_bytes(std::string_view digits) {
  return to_bcd(std::string(digits.substr(0, 3)) + (digits.size() > 5 ? digits[5] : 'f') +
                std::string(digits.substr(3, 2)));
}

std::string plmn_of(std::string_view bytes) {
  const auto digits = from_bcd(bytes.substr(0, 3));
  if (digits.size() != 6) return {};
  return digits.substr(0, 3) + digits.substr(4) + (digits[3] == 'f' ? "" : digits.substr(3, 1));
}

Bytes apn_bytes(std::string_view name) {
  Bytes bytes;
  for (const auto& label : split(name, '.'))
    bytes += with_length(std::string_view(label).substr(0, 63));
  return bytes;
}

std::string apn_of(std::string_view bytes) {
  Strings labels;
  while (!bytes.empty()) {
    const auto label = bytes.substr(1, static_cast<unsigned char>(bytes[0]));
    labels.emplace_back(label);
    bytes.remove_prefix(1 + label.size());
  }
  return join(labels, ".");
}

Bytes pdn_address_bytes(const std::vector<Address>& addresses) {
  unsigned type = 0;
  Bytes bytes;
  for (const auto& address : addresses) {
    type |= address.v6 ? kIpv6 : kIpv4;
    bytes.insert(address.v6 ? 0 : bytes.size(), raw(address, address.v6 ? 8 : 0));
  }
  return octet(type) + bytes;
}

std::vector<Address> pdn_addresses_of(std::string_view bytes) {
  std::vector<Address> addresses;
  const unsigned type = bytes.empty() ? 0 : bytes[0] & 7;
  std::size_t next = 1;
  if ((type & kIpv6) != 0 && bytes.size() >= next + 8) {
    addresses.push_back(address_of(bytes.substr(next, 8), true));
    next += 8;
  }
  if ((type & kIpv4) != 0 && bytes.size() >= next + 4)
    addresses.push_back(address_of(bytes.substr(next, 4), false));
  return addresses;
}

Address under_prefix(Address address, const Address& prefix) {
  if (address.v6) std::copy_n(prefix.bytes.begin(), 8, address.bytes.begin());
  return address;
}

Bytes pcscf_request() {
  return octet(0x80).append(kIpv6Pcscf).append(octet(0)).append(kIpv4Pcscf).append(octet(0));
}

Bytes pcscf_options(const Address& pcscf) {
  return octet(0x80).append(pcscf.v6 ? kIpv6Pcscf : kIpv4Pcscf) + with_length(raw(pcscf));
}

std::vector<Address> pcscfs_of(std::string_view options) {
  std::vector<Address> addresses;
  for (std::size_t next = 1; next + 3 <= options.size();) {
    const auto id = options.substr(next, 2);
    const auto value = options.substr(next + 3, static_cast<unsigned char>(options[next + 2]));
    if (id == kIpv6Pcscf && value.size() == 16) addresses.push_back(address_of(value, true));
    if (id == kIpv4Pcscf && value.size() == 4) addresses.push_back(address_of(value, false));
    next += 3 + value.size();
  }
  return addresses;
}

Bytes emergency_number_list(const Strings& numbers) {
  Bytes list;
  for (const auto& number : numbers) {
    const auto entry = with_length(octet(0x1f) + to_bcd(number));
    if (list.size() + entry.size() <= 48) list += entry;
  }
  return list;
}

Bytes call_cause(unsigned cause, bool from_network) {
  return octet(from_network ? 0xe2 : 0xe0) + octet(0x80 | cause);
}

unsigned cause_of(const Pdu& pdu) {
  return layer_of(pdu.name) == Layer::cc ? pdu.byte("cause", 1) & 0x7f : pdu.byte("cause");
}

// TS 24.011 8.2.5.2 takes its addresses from this element.
Bytes called_party_bytes(std::string_view number) {
  const auto dialled = sms::Number::dialled(number);
  return dialled ? dialled->rp_bytes().substr(1) : Bytes{};
}

std::string called_party_of(std::string_view bytes) {
  const auto counted = with_length(bytes);
  sms::Reader reader(counted);
  const auto number = sms::Number::read_rp(reader, "called party");
  return reader.error().empty() ? number.text() : "";
}

Strings category_names(unsigned category) {
  constexpr std::array kNames{"police",       "ambulance",       "fire", "marine", "mountain",
                              "ecall.manual", "ecall.automatic", "spare"};
  Strings names;
  for (std::size_t bit = 0; bit < kNames.size(); ++bit) {
    if ((category >> bit & 1) != 0) names.emplace_back(kNames.at(bit));
  }
  return names;
}

Pdu session_part(const Pdu& pdu, bool uplink) {
  if ((pdu.byte("payload-type") & 0x0f) == kSessionPayload)
    return decode_5gs(pdu.get("payload"), pdu.name == "UL NAS TRANSPORT" || pdu.has("cause")).pdu;
  if (!pdu.has("esm")) return pdu;
  return decode_eps(pdu.get("esm"), uplink && pdu.name != "ATTACH REJECT").pdu;
}

}  // namespace fakeims::nas
