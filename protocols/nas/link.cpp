#include "nas/link.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "fakeims/base/packet.hpp"
#include "sip/uri.hpp"

namespace fakeims::nas {
namespace {

constexpr std::size_t kHeaderSize = 16;
constexpr unsigned kUplinkFlag = 0x4000;
/// GSMTAP version 2 has none for the last three, so they are our own.
enum Type : unsigned {
  kDtap = 0x02,
  kRrc = 0x0d,
  kEps = 0x12,
  kCell = 0xf0,
  k5gs = 0xf1,
  kNrRrc = 0xf2
};

/// The header's sub-slot holds the index of the cause. TS 38.331 has them in this order.
constexpr std::size_t kRrcCauseAt = 14;
constexpr std::array<std::string_view, 11> kRrcCauses{"",
                                                      "emergency",
                                                      "highPriorityAccess",
                                                      "mt-Access",
                                                      "mo-Signalling",
                                                      "mo-Data",
                                                      "mo-VoiceCall",
                                                      "mo-VideoCall",
                                                      "mo-SMS",
                                                      "mps-PriorityAccess",
                                                      "mcs-PriorityAccess"};

Bytes link_header(unsigned type, bool uplink, unsigned cell) {
  const unsigned arfcn = cell | (uplink ? kUplinkFlag : 0);
  return "\x02\x04" + octet(type) + octet(0) + octet(arfcn >> 8) + octet(arfcn) + Bytes(6, '\0') +
         octet(type == kRrc ? 1 : 0) + Bytes(3, '\0');
}

/// DL-DCCH of TS 38.331 in UPER. The redirect is to EARFCN 300, and names the EPC.
Bytes nr_rrc_bytes(bool redirects) {
  return redirects ? Bytes("\x10\x81\x80\x25\x80") : Bytes("\x10\x00", 2);
}

Decoded decode_nr_rrc(std::string_view bytes) {
  if (bytes.size() < 2 || (bytes[0] & 0xf9) != 0x10)
    return {.error = "this RRC message is no release"};
  return {nr_rrc_release((bytes[1] & 0x83) == 0x81 ? kEutraCell : 0)};
}

/// DL-DCCH in UPER: cause "other", and a redirect to UARFCN 10700 or to ARFCN 20.
Bytes rrc_bytes(std::string_view redirect) {
  if (redirect == "utran") return {"\x28\x22\x54\xe6\x00", 5};
  if (redirect == "geran") return {"\x28\x22\x20\xa0\x00", 5};
  return "\x28\x02";
}

Decoded decode_rrc(std::string_view bytes) {
  if (bytes.size() < 2 || (bytes[0] & 0xf8) != 0x28)
    return {.error = "this RRC message is no release"};
  const bool redirects = (bytes[1] & 0x20) != 0 && bytes.size() > 2;
  const int carrier = redirects ? bytes[2] >> 5 & 7 : 0;
  if (carrier != 1 && carrier != 2) return {rrc_release(0)};
  return {rrc_release(carrier == 1 ? kGeranCell : kUtranCell)};
}

}  // namespace

std::string access_of(unsigned cell) {
  if (cell == kEutraCell || cell == kOtherEutraCell) return "e-utran";
  if (cell == kNrCell) return "nr";
  if (cell == kUtranCell) return "utran";
  return cell == kGeranCell ? "geran" : "unknown";
}

std::string global_identity_of(std::string_view plmn, unsigned cell) {
  if (cell == kNrCell) return fmt::format("{}{:06X}{:09X}", plmn, area_of(cell), identity_of(cell));
  return fmt::format("{}{:04X}{:07X}", plmn, area_of(cell), identity_of(cell));
}

Datagram unwrap(std::string_view datagram, bool uplink) {
  const auto at = [&](std::size_t index) -> unsigned {
    return static_cast<unsigned char>(datagram[index]);
  };
  if (datagram.size() < kHeaderSize || at(0) != 2 || at(1) * 4 < kHeaderSize ||
      at(1) * 4 > datagram.size()) {
    return {{.error = "it has no GSMTAP version 2 header"}};
  }
  const auto bytes = datagram.substr(at(1) * 4);
  const unsigned cell = (at(4) << 8 | at(5)) & 0x3fff;
  if (at(2) == kNrRrc && !uplink) return {decode_nr_rrc(bytes), cell};
  if (at(2) != kNrRrc && carries_5gs(datagram)) return {decode_5gs(bytes, uplink), cell};
  if (at(2) == kEps) return {decode_eps(bytes, uplink), cell};
  if (at(2) == kDtap) return {decode_dtap(bytes, uplink), cell};
  if (at(2) == kRrc && !uplink) return {decode_rrc(bytes), cell};
  if (at(2) == kCell)
    return {{{uplink ? kCellSearch : kCellInformation, {{"text", Bytes(bytes)}}}}, cell};
  return {{.error = fmt::format("GSMTAP type 0x{:02x} is not taken here", at(2))}, cell};
}

std::uint32_t frame_number(std::string_view datagram) { return packet::number_at(datagram, 8, 4); }

Bytes with_frame_number(Bytes datagram, std::uint32_t number) {
  return datagram.size() < kHeaderSize ? datagram
                                       : datagram.replace(8, 4, packet::big_endian(number, 4));
}

Bytes wrap(const Pdu& pdu, bool uplink, unsigned cell) {
  const auto layer = layer_of(pdu.name);
  const auto header = [&](unsigned type) { return link_header(type, uplink, cell); };
  if (pdu.name == kNrRrcRelease) return header(kNrRrc) + nr_rrc_bytes(pdu.has("redirect"));
  if (layer == Layer::mm5g || layer == Layer::sm5g) return header(k5gs) + encode(pdu, uplink);
  if (layer == Layer::cell) return header(kCell) + pdu.get("text");
  if (layer == Layer::rrc) return header(kRrc) + rrc_bytes(pdu.get("redirect"));
  return header(layer == Layer::emm || layer == Layer::esm ? kEps : kDtap) + encode(pdu, uplink);
}

std::string rrc_cause(std::string_view datagram) {
  const auto index = packet::number_at(datagram, kRrcCauseAt, 1);
  return std::string(index == 0 ? "" : rrc_cause_named(index - 1));
}

std::string_view rrc_cause_named(unsigned value) {
  return value < kRrcCauses.size() - 1 ? kRrcCauses.at(value + 1) : "";
}

Bytes with_rrc_cause(Bytes datagram, std::string_view cause) {
  const auto* const found = std::ranges::find(kRrcCauses, cause);
  if (datagram.size() >= kHeaderSize && found != kRrcCauses.end())
    datagram[kRrcCauseAt] = static_cast<char>(found - kRrcCauses.begin());
  return datagram;
}

bool carries_5gs(std::string_view datagram) {
  const auto at = [&](std::size_t index) { return packet::number_at(datagram, index, 1); };
  if (datagram.size() < kHeaderSize || at(0) != 2) return false;
  // Some tools give 5GMM the type of EPS NAS, where its discriminator tells it from the rest.
  return at(2) == k5gs || at(2) == kNrRrc || (at(2) == kEps && at(at(1) * 4) == 0x7e);
}

bool carries_nr_rrc(std::string_view datagram) {
  return packet::number_at(datagram, 2, 1) == kNrRrc;
}

Bytes wrap_5gs(std::string_view message, bool uplink, unsigned cell) {
  return link_header(k5gs, uplink, cell).append(message);
}

Pdu nr_rrc_release(unsigned cell) {
  if (access_of(cell) != "e-utran") return {kNrRrcRelease};
  return {kNrRrcRelease, {{"redirect", access_of(cell)}}};
}

Pdu rrc_release(unsigned cell) {
  if (cell != kUtranCell && cell != kGeranCell) return {kRrcRelease};
  return {kRrcRelease, {{"redirect", access_of(cell)}}};
}

CellInformation CellInformation::from(const Pdu& pdu) {
  CellInformation information;
  for (const auto& line : split(pdu.get("text"), '\n')) {
    const auto words = sip::Params::parse(line, ' ');
    if (words.has("cell")) {
      information.cells.push_back({parse_number<unsigned>(words.get("id")).value_or(0),
                                   words.get("plmn"), words.get("suitable") == "yes",
                                   words.get("emergency") == "yes", words.get("ecall") == "yes"});
    } else if (words.has("prefixes")) {
      information.ims_prefix = Address::parse(words.get("ims")).value_or(Address{true});
      information.emergency_prefix = Address::parse(words.get("emergency")).value_or(Address{true});
    }
  }
  return information;
}

Pdu CellInformation::pdu() const {
  std::string text;
  for (const auto& cell : cells) {
    text += fmt::format("cell id={} access={} plmn={} suitable={} emergency={} ecall={}", cell.id,
                        access_of(cell.id), cell.plmn, yes_no(cell.suitable),
                        yes_no(cell.emergency), yes_no(cell.ecall));
    if (area_of(cell.id) != kAreaCode) text += fmt::format(" tac={:04x}", area_of(cell.id));
    text += '\n';
  }
  text += fmt::format("prefixes ims={} emergency={}\n", ims_prefix.text(), emergency_prefix.text());
  return {kCellInformation, {{"text", text}}};
}

}  // namespace fakeims::nas
