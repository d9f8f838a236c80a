#pragma once

// The values of information elements.

#include <optional>
#include <string>
#include <vector>

#include "fakeims/base/address.hpp"
#include "nas/pdu.hpp"

namespace fakeims::nas {

/// TS 24.301 9.9.3.11, 9.9.4.14 and 9.9.3.27; TS 24.008 10.5.3.3.
inline constexpr unsigned kEmergencyAttach = 6;
inline constexpr unsigned kEmergencyRequest = 4;
inline constexpr unsigned kEmergencyFallback = 2;
inline constexpr unsigned kEmergencyService = 2;
inline constexpr unsigned kNormalFallback = 0;
inline constexpr unsigned kNormalService = 1;
/// The PDN types, which are also the bits of a set of IP versions.
inline constexpr unsigned kIpv4 = 1;
inline constexpr unsigned kIpv6 = 2;
/// TS 24.008 10.5.4.33.
inline constexpr unsigned kManualEcall = 0x20;
inline constexpr unsigned kAutomaticEcall = 0x40;
inline constexpr unsigned kNormalClearing = 16;

Bytes to_bcd(std::string_view digits);
std::string from_bcd(std::string_view bytes);

/// A mobile identity of digits: `type` is 1 for an IMSI, and 3 in EPS or 2 in CS for an IMEI.
Bytes digit_identity(unsigned type, std::string_view digits);
/// Empty if the identity is of another type.
std::string imsi_of(std::string_view identity);

/// From and to `00101`.
Bytes plmn_bytes(std::string_view digits);
std::string plmn_of(std::string_view bytes);

Bytes apn_bytes(std::string_view name);
std::string apn_of(std::string_view bytes);

/// Of an IPv6 address only the interface identifier travels, so its prefix reads as zeros.
Bytes pdn_address_bytes(const std::vector<Address>& addresses);
std::vector<Address> pdn_addresses_of(std::string_view bytes);
/// An interface identifier under the first 64 bits of `prefix`. An IPv4 address stays as it is.
Address under_prefix(Address address, const Address& prefix);

/// The protocol configuration options that ask for, or give, the P-CSCF (TS 24.008 10.5.6.3).
Bytes pcscf_request();
Bytes pcscf_options(const Address& pcscf);
std::vector<Address> pcscfs_of(std::string_view options);

/// TS 24.008 10.5.3.13, with every category. Numbers that do not fit are left out.
Bytes emergency_number_list(const Strings& numbers);

/// TS 24.008 10.5.4.7, from and to `+15550100199`. Empty for what cannot be dialled, or read.
Bytes called_party_bytes(std::string_view number);
std::string called_party_of(std::string_view bytes);

/// The cause of a call control message (TS 24.008 10.5.4.11).
Bytes call_cause(unsigned cause, bool from_network = true);
/// The number in a message's cause, of any layer.
unsigned cause_of(const Pdu& pdu);
/// `police`, `ecall.manual` and so on, for each bit that is set.
Strings category_names(unsigned category);

/// The ESM message in an attach message, the 5GSM message in a NAS TRANSPORT, or else the message
/// itself.
Pdu session_part(const Pdu& pdu, bool uplink);

}  // namespace fakeims::nas
