#pragma once

// The NAS link: one message in each UDP datagram, behind a GSMTAP header. It is a convention of
// this project, with no radio and no NAS security.

#include <string>
#include <vector>

#include "fakeims/base/address.hpp"
#include "nas/pdu.hpp"

namespace fakeims::nas {

inline constexpr std::uint16_t kGsmtapPort = 4729;

/// The cell numbers of TS 36.508.
inline constexpr unsigned kEutraCell = 1;
inline constexpr unsigned kOtherEutraCell = 2;
inline constexpr unsigned kUtranCell = 5;
inline constexpr unsigned kGeranCell = 24;
/// NR cell 1 of TS 38.508-1.
inline constexpr unsigned kNrCell = 101;
/// The code of the first cell's tracking area, which is also that of the location and routing
/// areas.
inline constexpr unsigned kAreaCode = 1;
/// Cell 1 of eNB 1.
inline constexpr unsigned kEutraCellIdentity = 0x101;
/// Cell 1 of gNB 1, whose identity takes 22 of the 36 bits.
inline constexpr unsigned kNrCellIdentity = 0x4001;

/// Each E-UTRA cell has a tracking area of its own.
constexpr unsigned area_of(unsigned cell) { return cell == kOtherEutraCell ? 2 : kAreaCode; }
constexpr unsigned identity_of(unsigned cell) {
  return cell == kNrCell ? kNrCellIdentity : kEutraCellIdentity - kEutraCell + cell;
}

/// `nr`, `e-utran`, `utran`, `geran`, or `unknown`.
std::string access_of(unsigned cell);
/// An E-UTRA or NR cell as P-Access-Network-Info names it (TS 24.229 7.2A.4.3).
std::string global_identity_of(std::string_view plmn, unsigned cell);

struct Datagram {
  Decoded content;
  /// From the header's ARFCN; 0 where the sender does not say.
  unsigned cell = 0;
};

Datagram unwrap(std::string_view datagram, bool uplink);
Bytes wrap(const Pdu& pdu, bool uplink, unsigned cell);

/// The header's frame number. A sender that counts its datagrams in it has the copies that a lossy
/// path makes discarded, as RLC would; 0 means that it does not count.
std::uint32_t frame_number(std::string_view datagram);
Bytes with_frame_number(Bytes datagram, std::uint32_t number);

/// The establishment cause of the RRC connection that a message opens, as TS 38.331 names it:
/// `emergency`, `mo-Signalling`, `mo-Data`, `mo-VoiceCall` and so on. Empty where it is not said.
std::string rrc_cause(std::string_view datagram);
Bytes with_rrc_cause(Bytes datagram, std::string_view cause);
/// The cause with this value in the enumeration of TS 38.331; empty for a spare one.
std::string_view rrc_cause_named(unsigned value);

/// Whether the datagram is for the 5GC, even if its message cannot be read.
bool carries_5gs(std::string_view datagram);
/// Whether it has an RRC message of NR in place of NAS.
bool carries_nr_rrc(std::string_view datagram);
/// A 5GS NAS message as it is, behind the link's header.
Bytes wrap_5gs(std::string_view message, bool uplink, unsigned cell);

/// With a redirect to a CS cell, or to none for any other number.
Pdu rrc_release(unsigned cell);
/// That of NR: with a redirect to an E-UTRA cell, or to none for any other number.
Pdu nr_rrc_release(unsigned cell);

/// What the cells would broadcast.
struct CellInformation {
  struct Cell {
    unsigned id = 0;
    std::string plmn;
    bool suitable = true;
    bool emergency = true;
    bool ecall = false;
  };

  std::vector<Cell> cells;
  /// NAS carries no IPv6 prefix, and here there is no router advertisement.
  Address ims_prefix{true};
  Address emergency_prefix{true};

  static CellInformation from(const Pdu& pdu);
  Pdu pdu() const;
};

}  // namespace fakeims::nas
