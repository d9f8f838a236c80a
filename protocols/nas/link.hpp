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
/// The code of the first cell's tracking area, which is also that of the location and routing
/// areas.
inline constexpr unsigned kAreaCode = 1;
/// Cell 1 of eNB 1.
inline constexpr unsigned kEutraCellIdentity = 0x101;

/// Each E-UTRA cell has a tracking area of its own.
constexpr unsigned area_of(unsigned cell) { return cell == kOtherEutraCell ? 2 : kAreaCode; }
constexpr unsigned identity_of(unsigned cell) { return kEutraCellIdentity - kEutraCell + cell; }

/// `e-utran`, `utran`, `geran`, or `unknown`.
std::string access_of(unsigned cell);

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

/// With a redirect to a CS cell, or to none for any other number.
Pdu rrc_release(unsigned cell);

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
