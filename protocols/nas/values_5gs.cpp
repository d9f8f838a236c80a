#include "nas/values_5gs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "fakeims/base/packet.hpp"

namespace fakeims::nas {
namespace {

using packet::big_endian;
using packet::number_at;

constexpr std::size_t kMostAreas = 16;

Bytes counted(std::string_view value) { return big_endian(value.size(), 1).append(value); }

/// Takes a length and its value from the front; nothing if the value is cut off.
std::optional<std::string_view> take_counted(std::string_view& rest) {
  const std::size_t size = number_at(rest, 0, 1);
  if (rest.size() <= size) return std::nullopt;
  const auto value = rest.substr(1, size);
  rest.remove_prefix(1 + size);
  return value;
}

std::optional<MobileIdentity> suci_of(std::string_view bytes) {
  constexpr std::size_t kSchemeOutput = 8;
  MobileIdentity suci{MobileIdentity::Type::suci};
  const auto supi_format = number_at(bytes, 0, 1) >> 4 & 7;
  // These three are an NAI, and every other format counts as an IMSI.
  if (supi_format >= 1 && supi_format <= 3) return suci;
  if (bytes.size() <= kSchemeOutput) return std::nullopt;
  suci.plmn = plmn_of(bytes.substr(1));
  if (!is_digits(suci.plmn)) return std::nullopt;
  if ((bytes[6] & 0x0f) != 0) return suci;
  suci.digits = suci.plmn + from_bcd(bytes.substr(kSchemeOutput));
  if (!is_digits(suci.digits) || suci.digits.size() > 15) return std::nullopt;
  return suci;
}

/// TS 23.038 6.1.2.1. The characters of a sub-service have their ASCII codes in that alphabet.
Bytes sub_services_bytes(std::string text) {
  // Seven spare bits would read as one more character.
  if (text.size() % 8 == 7) text += '\r';
  Bytes bytes((text.size() * 7 + 7) / 8, '\0');
  for (std::size_t bit = 0; bit < text.size() * 7; ++bit) {
    if ((text[bit / 7] >> bit % 7 & 1) != 0)
      bytes[bit / 8] = static_cast<char>(bytes[bit / 8] | 1 << bit % 8);
  }
  return bytes;
}

std::string sub_services_of(std::string_view bytes) {
  std::string text(bytes.size() * 8 / 7, '\0');
  for (std::size_t bit = 0; bit < text.size() * 7; ++bit) {
    if ((bytes[bit / 8] >> bit % 8 & 1) != 0)
      text[bit / 7] = static_cast<char>(text[bit / 7] | 1 << bit % 7);
  }
  if (text.ends_with('\r') || text.ends_with('\0')) text.pop_back();
  return text;
}

}  // namespace

std::optional<MobileIdentity> MobileIdentity::from(std::string_view bytes) {
  if (bytes.empty()) return std::nullopt;
  MobileIdentity identity{static_cast<Type>(bytes[0] & 7)};
  if (identity.type == Type::suci) return suci_of(bytes);
  if (identity.type == Type::imei || identity.type == Type::imeisv) {
    identity.digits = from_bcd(bytes).substr(1);
    const std::size_t size = identity.type == Type::imei ? 15 : 16;
    if (identity.digits.size() != size || !is_digits(identity.digits)) return std::nullopt;
  } else if (identity.type == Type::guti) {
    identity.plmn = plmn_of(bytes.substr(1));
    if (bytes.size() < 11 || !is_digits(identity.plmn)) return std::nullopt;
    identity.amf = number_at(bytes, 4, 3);
    identity.tmsi = number_at(bytes, 7, 4);
  } else if (identity.type == Type::s_tmsi) {
    if (bytes.size() < 7) return std::nullopt;
    identity.amf = number_at(bytes, 1, 2);
    identity.tmsi = number_at(bytes, 3, 4);
  }
  return identity;
}

Bytes MobileIdentity::bytes() const {
  const auto code = static_cast<unsigned>(type);
  if (type == Type::imei || type == Type::imeisv) return digit_identity(code, digits);
  if (type == Type::suci) {
    return concat({octet(code), plmn_bytes(plmn), to_bcd("0fff"), big_endian(0, 2),
                   to_bcd(std::string_view(digits).substr(std::min(plmn.size(), digits.size())))});
  }
  if (type == Type::guti)
    return concat({octet(0xf0 | code), plmn_bytes(plmn), big_endian(amf, 3), big_endian(tmsi, 4)});
  if (type == Type::s_tmsi)
    return concat({octet(0xf0 | code), big_endian(amf, 2), big_endian(tmsi, 4)});
  return octet(code);
}

std::string_view MobileIdentity::type_name() const {
  constexpr std::array kNames{"none",   "suci",   "guti",        "imei",
                              "s-tmsi", "imeisv", "mac-address", "eui-64"};
  return kNames.at(static_cast<std::size_t>(type));
}

FeatureSupport FeatureSupport::from(std::string_view bytes) {
  const unsigned first = number_at(bytes, 0, 1);
  return {(first & 1) != 0, first >> 2 & 3, first >> 4 & 3};
}

Bytes FeatureSupport::bytes() const {
  return octet((voice ? 1 : 0) | (emergency & 3) << 2 | (fallback & 3) << 4) + octet(0);
}

Bytes tai_list_bytes(const std::vector<TrackingArea>& areas) {
  if (areas.empty()) return {};
  const auto count = static_cast<unsigned>(std::min(areas.size(), kMostAreas));
  const bool one_plmn = std::ranges::all_of(
      areas, [&](const TrackingArea& area) { return area.plmn == areas.front().plmn; });
  auto bytes = octet((one_plmn ? 0 : 0x40) | (count - 1));
  for (std::size_t i = 0; i < count; ++i) {
    if (i == 0 || !one_plmn) bytes += plmn_bytes(areas[i].plmn);
    bytes += big_endian(areas[i].code, 3);
  }
  return bytes;
}

std::vector<TrackingArea> tai_list_of(std::string_view bytes) {
  enum ListType : unsigned { kCodes, kRange, kIdentities, kReserved };
  std::vector<TrackingArea> areas;
  std::size_t next = 0;
  while (next < bytes.size()) {
    const unsigned head = number_at(bytes, next++, 1);
    const unsigned type = head >> 5 & 3;
    if (type == kReserved) break;
    TrackingArea area;
    for (unsigned i = 0; i <= (head & 0x1f); ++i) {
      const bool has_plmn = i == 0 || type == kIdentities;
      const bool has_code = i == 0 || type != kRange;
      const std::size_t size = (has_plmn ? 3 : 0) + (has_code ? 3 : 0);
      if (areas.size() == kMostAreas || next + size > bytes.size()) return areas;
      if (has_plmn) area.plmn = plmn_of(bytes.substr(next));
      if (!is_digits(area.plmn)) return areas;
      next += size;
      area.code = has_code ? number_at(bytes, next - 3, 3) : (area.code + 1) & 0xffffff;
      areas.push_back(area);
    }
  }
  return areas;
}

std::optional<Slice> Slice::from(std::string_view bytes) {
  const auto size = bytes.size();
  if (size != 1 && size != 2 && size != 4 && size != 5 && size != 8) return std::nullopt;
  std::optional<Slice> slice(std::in_place);
  slice->type = number_at(bytes, 0, 1);
  if (size >= 4) slice->differentiator = number_at(bytes, 1, 3);
  return slice;
}

Bytes Slice::bytes() const {
  return octet(type) + (differentiator ? big_endian(*differentiator, 3) : "");
}

std::string Slice::text() const {
  return differentiator ? fmt::format("{}-{:06x}", type, *differentiator) : std::to_string(type);
}

Bytes nssai_bytes(const std::vector<Slice>& slices) {
  Bytes bytes;
  for (const auto& slice : slices) bytes += counted(slice.bytes());
  return bytes;
}

std::vector<Slice> nssai_of(std::string_view bytes) {
  std::vector<Slice> slices;
  while (const auto value = take_counted(bytes)) {
    if (const auto slice = Slice::from(*value)) slices.push_back(*slice);
  }
  return slices;
}

Bytes session_status_bytes(const std::vector<unsigned>& sessions) {
  unsigned bits = 0;
  for (const unsigned session : sessions) bits |= session < 16 ? 1U << session : 0;
  return octet(bits & 0xfe) + octet(bits >> 8);
}

std::vector<unsigned> session_status_of(std::string_view bytes) {
  std::vector<unsigned> sessions;
  for (unsigned session = 1; session < 16; ++session) {
    if ((number_at(bytes, session / 8, 1) >> session % 8 & 1) != 0) sessions.push_back(session);
  }
  return sessions;
}

Strings emergency_numbers_of(std::string_view bytes) {
  Strings numbers;
  while (const auto entry = take_counted(bytes)) {
    if (entry->size() > 1) numbers.push_back(from_bcd(entry->substr(1)));
  }
  return numbers;
}

// TS 24.301 9.9.3.37A. The first byte says that the list is valid in the whole country.
Bytes extended_emergency_number_list(const std::vector<ExtendedEmergencyNumber>& numbers) {
  auto bytes = octet(0);
  for (const auto& [number, sub_services] : numbers)
    bytes += counted(to_bcd(number)) + counted(sub_services_bytes(sub_services));
  return bytes;
}

std::vector<ExtendedEmergencyNumber> extended_emergency_numbers_of(std::string_view bytes) {
  std::vector<ExtendedEmergencyNumber> numbers;
  if (!bytes.empty()) bytes.remove_prefix(1);
  while (const auto number = take_counted(bytes)) {
    const auto sub_services = take_counted(bytes);
    if (!sub_services) break;
    numbers.push_back({from_bcd(*number), sub_services_of(*sub_services)});
  }
  return numbers;
}

Pdu in_transport(const Pdu& session, bool uplink) {
  return {uplink ? "UL NAS TRANSPORT" : "DL NAS TRANSPORT",
          {{"payload-type", octet(kSessionPayload)},
           {"payload", encode(session, uplink)},
           {"session", octet(session.identity)}}};
}

Pdu whole_message(const Pdu& pdu) {
  if (!pdu.has("container")) return pdu;
  const auto whole = decode_5gs(pdu.get("container"), true);
  const bool fits = whole.pdu.name == pdu.name || pdu.name == "5GMM SECURITY MODE COMPLETE";
  return whole.error.empty() && fits ? whole.pdu : pdu;
}

}  // namespace fakeims::nas
