#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "fakeims/base/text.hpp"

namespace fakeims::nas {

using Bytes = std::string;

/// EMM and ESM are TS 24.301, MM, CC and GMM TS 24.008, RRC TS 36.331, and RR TS 44.018. `cell` is
/// our own. `mm5g` and `sm5g` are the 5GMM and 5GSM of TS 24.501.
enum class Layer { emm, esm, mm, cc, rrc, cell, gmm, rr, mm5g, sm5g };

/// One message, as its name and the raw values of its information elements.
struct Pdu {
  struct Element {
    std::string id;
    Bytes value;
  };

  /// As the standard has it, in capitals.
  std::string name;
  std::vector<Element> elements;
  /// ESM: the bearer. 5GSM: the PDU session. CC: the transaction identifier with its flag.
  std::uint8_t identity = 0;
  /// ESM and 5GSM: the procedure transaction.
  std::uint8_t pti = 0;

  bool has(std::string_view id) const { return find_id(elements, id) != nullptr; }
  /// Empty if it is absent.
  Bytes get(std::string_view id) const;
  /// One byte of an element; 0 where there is none.
  unsigned byte(std::string_view id, std::size_t index = 0) const;
  Pdu& add(std::string id, Bytes value);
};

inline Bytes octet(unsigned value) { return Bytes(1, static_cast<char>(value & 0xff)); }

struct Decoded {
  Pdu pdu;
  /// Why it cannot be read; empty if it can.
  std::string error;
  /// For a message that cannot be read: the status or reject that answers it, or no name.
  Pdu answer;
};

/// A plain or integrity-protected EPS message. Unknown optional elements are skipped.
Decoded decode_eps(std::string_view bytes, bool uplink);
/// The same for 5GS, where an unknown element that must be understood is an error. So is a NAS
/// TRANSPORT whose 5GSM message cannot be read, and the answer to that is in a NAS TRANSPORT too.
/// It also reads a 5GSM message by itself, which a log may hold but no UE may send.
Decoded decode_5gs(std::string_view bytes, bool uplink);
Decoded decode_dtap(std::string_view bytes, bool uplink);
/// For every layer but RRC and `cell`.
Bytes encode(const Pdu& pdu, bool uplink);

Layer layer_of(std::string_view name);
/// Whether the message is one of 5GMM, 5GSM or NR's RRC.
bool is_5gs(std::string_view name);

struct Kind {
  std::string id;
  /// Where either side can send it, this says which one usually does.
  bool uplink;
};
/// Every message of EPS and of the CS cells.
std::vector<Kind> kinds();
std::vector<Kind> kinds_5gs();

inline constexpr const char* kRrcRelease = "RRC CONNECTION RELEASE";
inline constexpr const char* kNrRrcRelease = "RRC RELEASE";
inline constexpr const char* kCellSearch = "CELL SEARCH";
inline constexpr const char* kCellInformation = "CELL INFORMATION";

}  // namespace fakeims::nas
