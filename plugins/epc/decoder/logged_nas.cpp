#include "logged_nas.hpp"

#include "fakeims/base/packet.hpp"
#include "link_reader.hpp"
#include "nas/link.hpp"
#include "protected_nas.hpp"

namespace fakeims::epc {
namespace {

using packet::number_at;

constexpr std::size_t kGsmtapHeader = 16;
enum GsmtapType : std::uint32_t { kLteRrcType = 0x0d, kLteNasType = 0x12 };
constexpr std::uint32_t kDownlinkDcch = 1;

bool reads_as(std::string_view datagram, bool uplink) {
  return nas::unwrap(datagram, uplink).content.error.empty();
}

}  // namespace

std::optional<LoggedNas::Entry> LoggedNas::read(std::string_view datagram) {
  auto bytes = packet_core::as_version_2(datagram);
  const std::size_t header = 4 * number_at(bytes, 1, 1);
  const auto type = number_at(bytes, 2, 1);
  if (header < kGsmtapHeader || header > bytes.size()) return std::nullopt;
  if (type == kLteRrcType && number_at(bytes, 12, 1) != kDownlinkDcch) return std::nullopt;
  if (type == kLteNasType) {
    // A ciphered message may look plain by chance, and the log has the plain one too.
    const auto nas = packet_core::ProtectedNas::of(std::string_view(bytes).substr(header));
    ciphers_ = ciphers_ || (nas.ciphered && !nas.looks_plain());
    if (nas.ciphered && ciphers_) return std::nullopt;
    bytes.erase(header, bytes.size() - header - nas.body.size());
    // Zeros that fill a modem's buffer read as empty elements, but for an odd one.
    if (bytes.ends_with('\0') && !reads_as(bytes, true) && !reads_as(bytes, false))
      bytes.pop_back();
  }
  const bool uplink = is_uplink(bytes);
  const auto content = nas::unwrap(bytes, uplink).content;
  if (!content.error.empty()) return std::nullopt;

  const auto& pdu = content.pdu;
  if (pdu.name == "DETACH REQUEST" || pdu.name == "GMM DETACH REQUEST") ue_detaches_ = uplink;
  if (pdu.name == "CM SERVICE REQUEST") calling_ = true;
  if (pdu.name.ends_with("SETUP")) calling_ = uplink;
  if (pdu.name == "RELEASE COMPLETE") calling_ = false;
  const auto carried = std::exchange(carried_, pdu.get("esm"));
  const bool copy = !carried.empty() && std::string_view(bytes).substr(header).starts_with(carried);
  return Entry{std::move(bytes), uplink ? Side::ue : Side::network, copy};
}

bool LoggedNas::is_uplink(std::string_view datagram) {
  const auto type = number_at(datagram, 2, 1);
  if ((number_at(datagram, 4, 2) & 0x4000) != 0) {
    flagged_.set(type);
    return true;
  }
  const auto uplink = nas::unwrap(datagram, true).content;
  if (!uplink.error.empty()) return false;
  if (!reads_as(datagram, false)) return !flagged_.test(type) || type == kLteNasType;
  return !flagged_.test(type) && is_uplink_by_turn(uplink.pdu);
}

/// For a message that either side may send.
bool LoggedNas::is_uplink_by_turn(const nas::Pdu& pdu) const {
  if (pdu.name.ends_with("DETACH ACCEPT")) return !ue_detaches_;
  // Only the UE's has an identity, which this one was read with.
  if (pdu.name == "DETACH REQUEST") return true;
  // TS 24.007 11.2.3.1.3: the flag is 0 in the messages of the side that began the call.
  if (nas::layer_of(pdu.name) == nas::Layer::cc) return ((pdu.identity & 8) == 0) == calling_;
  if (pdu.name == nas::kCellSearch) return pdu.get("text").empty();
  const auto kinds = nas::kinds();
  const auto* kind = find_id(kinds, pdu.name);
  return kind != nullptr && kind->uplink;
}

}  // namespace fakeims::epc
