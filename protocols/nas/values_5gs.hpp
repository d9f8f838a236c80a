#pragma once

// The values of the information elements of TS 24.501 9.11. Some are coded as in EPS, and are in
// values.hpp: the DNN (`apn_bytes`), the PDU address (`pdn_address_bytes`), the extended PCO
// (`pcscf_options`), the emergency number list and the cause (`cause_of`).

#include <optional>
#include <string>
#include <vector>

#include "nas/values.hpp"

namespace fakeims::nas {

/// 9.11.3.7: the low three bits of a REGISTRATION REQUEST's `type`.
inline constexpr unsigned kInitialRegistration = 1;
inline constexpr unsigned kMobilityRegistration = 2;
inline constexpr unsigned kPeriodicRegistration = 3;
inline constexpr unsigned kEmergencyRegistration = 4;
inline constexpr unsigned kFollowOnRequest = 0x08;
/// 9.11.3.32: the ngKSI of a UE with no security context.
inline constexpr unsigned kNoKey = 7;
/// 9.11.3.6 and 9.11.3.20: bits of a registration's `result` and a de-registration's `type`.
inline constexpr unsigned k3gppAccess = 0x01;
inline constexpr unsigned kRegisteredForEmergency = 0x20;
inline constexpr unsigned kReregistrationRequired = 0x04;
inline constexpr unsigned kSwitchOff = 0x08;
/// 9.11.3.50: the high half of a 5GMM SERVICE REQUEST's `type`.
inline constexpr unsigned kSignallingService = 0;
inline constexpr unsigned kDataService = 1;
inline constexpr unsigned kEmergencyServices = 3;
inline constexpr unsigned kEmergencyServicesFallback = 4;
/// 9.11.3.47: the `request-type` of an UL NAS TRANSPORT.
inline constexpr unsigned kInitialRequest = 1;
inline constexpr unsigned kExistingSession = 2;
inline constexpr unsigned kInitialEmergencyRequest = 3;
inline constexpr unsigned kExistingEmergencySession = 4;
/// 9.11.3.40: the `payload-type` of a 5GSM message.
inline constexpr unsigned kSessionPayload = 1;

/// 9.11.3.4.
struct MobileIdentity {
  enum class Type { none, suci, guti, imei, s_tmsi, imeisv, mac_address, eui64 };

  Type type = Type::none;
  /// The IMSI of a SUCI, or the IMEI or IMEISV. Empty for a SUCI that conceals its IMSI.
  std::string digits{};
  /// Of a SUCI or a 5G-GUTI, as `00101`. A SUCI's `digits` begin with it.
  std::string plmn{};
  /// Region, set and pointer: 8, 10 and 6 bits. A 5G-S-TMSI has no region.
  std::uint32_t amf = 0;
  std::uint32_t tmsi = 0;

  /// Nothing if its size or its digits do not fit its type.
  static std::optional<MobileIdentity> from(std::string_view bytes);
  /// A SUCI gets the null scheme and the routing indicator 0.
  Bytes bytes() const;
  /// `suci`, `guti`, `imei`, `s-tmsi`, `imeisv` and so on.
  std::string_view type_name() const;

  bool operator==(const MobileIdentity&) const = default;
};

/// 9.11.3.5.
struct FeatureSupport {
  /// The bits of `emergency` and `fallback`.
  static constexpr unsigned kOnNr = 1;
  static constexpr unsigned kOnEutra = 2;

  bool voice = false;
  /// EMC and EMF.
  unsigned emergency = 0;
  unsigned fallback = 0;

  static FeatureSupport from(std::string_view bytes);
  Bytes bytes() const;

  bool operator==(const FeatureSupport&) const = default;
};

/// 9.11.3.8.
struct TrackingArea {
  std::string plmn;
  std::uint32_t code = 0;

  bool operator==(const TrackingArea&) const = default;
};
/// 9.11.3.9. At most 16 areas are written or read.
Bytes tai_list_bytes(const std::vector<TrackingArea>& areas);
std::vector<TrackingArea> tai_list_of(std::string_view bytes);

/// An S-NSSAI (9.11.2.8). The mapped values of a roaming UE are passed over.
struct Slice {
  unsigned type = 1;
  std::optional<std::uint32_t> differentiator{};

  static std::optional<Slice> from(std::string_view bytes);
  Bytes bytes() const;
  /// `1` or `1-00007b`, as TS 29.571 writes it.
  std::string text() const;

  bool operator==(const Slice&) const = default;
};
/// 9.11.3.37.
Bytes nssai_bytes(const std::vector<Slice>& slices);
std::vector<Slice> nssai_of(std::string_view bytes);

/// The PDU sessions, 1 to 15, that `sessions` or `uplink-data` names (9.11.3.44, 9.11.3.57).
Bytes session_status_bytes(const std::vector<unsigned>& sessions);
std::vector<unsigned> session_status_of(std::string_view bytes);

/// The numbers in an emergency number list (9.11.3.23).
Strings emergency_numbers_of(std::string_view bytes);

/// An entry of the extended emergency number list (9.11.3.26).
struct ExtendedEmergencyNumber {
  std::string number;
  /// What follows `urn:service:sos.`, such as `police`; or empty.
  std::string sub_services{};

  bool operator==(const ExtendedEmergencyNumber&) const = default;
};
Bytes extended_emergency_number_list(const std::vector<ExtendedEmergencyNumber>& numbers);
std::vector<ExtendedEmergencyNumber> extended_emergency_numbers_of(std::string_view bytes);

/// A 5GSM message in its UL or DL NAS TRANSPORT, to which the sender may add `request-type`, `dnn`
/// and `s-nssai`. `session_part` takes it out again.
Pdu in_transport(const Pdu& session, bool uplink);

/// A UE may put the whole of its first message in a NAS message container, of that message or of
/// its SECURITY MODE COMPLETE (4.4.6). This is the message in there, or else `pdu`.
Pdu whole_message(const Pdu& pdu);

}  // namespace fakeims::nas
