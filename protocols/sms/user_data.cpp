#include "sms/user_data.hpp"

#include <fmt/core.h>

namespace fakeims::sms {
namespace {

constexpr std::uint8_t kUcs2Coding = 8;
/// The elements for a reference of 8 and of 16 bits.
constexpr std::uint8_t kConcatenation = 0;
constexpr std::uint8_t kWideConcatenation = 8;

/// The septets that hold so many octets.
std::size_t septets_for(std::size_t octets) { return (8 * octets + 6) / 7; }

/// The septets or octets of text that fit beside a header of this size.
std::size_t room_beside(std::size_t header, bool gsm7) {
  return gsm7 ? septets_for(kMaxUserData) - septets_for(header) : (kMaxUserData - header) / 2 * 2;
}

}  // namespace

std::string UserData::text() const {
  if (alphabet() == Alphabet::data) return {};
  return alphabet() == Alphabet::gsm7 ? from_gsm7(content) : from_ucs2(content);
}

std::optional<Part> UserData::part() const {
  std::optional<Part> found;
  for (Reader elements(header); elements.left() > 0;) {
    const auto id = elements.take_octet("element");
    const auto value = elements.take_counted("element");
    const bool wide = id == kWideConcatenation;
    if ((id != kConcatenation && !wide) || value.size() != (wide ? 4 : 3)) continue;
    const unsigned first = octet_at(value, 0);
    const Part place{wide ? first << 8 | octet_at(value, 1) : first,
                     octet_at(value, value.size() - 2), octet_at(value, value.size() - 1)};
    // An element with an impossible number is ignored, and of several the last counts.
    if (place.number >= 1 && place.number <= place.count) found = place;
  }
  return found;
}

UserData UserData::read(Reader& reader, std::uint8_t coding, bool has_header) {
  UserData data{coding};
  const bool gsm7 = data.alphabet() == Alphabet::gsm7;
  const std::size_t length = reader.take_octet("TP-UDL");
  const auto size = gsm7 ? (7 * length + 7) / 8 : length;
  if (size > kMaxUserData) {
    reader.refuse(fmt::format("its TP-UDL of {} is more than a short message holds", length));
  } else if (size != reader.left()) {
    reader.refuse(fmt::format("its TP-UDL of {} asks for {} octets, and {} follow", length, size,
                              reader.left()));
  }
  const auto octets = reader.take(size, "TP-UD");
  const std::size_t header_size = has_header ? 1U + octet_at(octets, 0) : 0;
  const auto skipped = gsm7 ? septets_for(header_size) : header_size;
  if (skipped > length) reader.refuse("its user data header is longer than its TP-UD");
  if (!reader.error().empty()) return data;

  if (has_header) data.header = octets.substr(1, header_size - 1);
  Reader elements(data.header);
  while (elements.left() > 0) {
    elements.take_octet("element");
    elements.take_counted("element");
  }
  if (!elements.error().empty()) reader.refuse("an element overruns its user data header");
  data.content = (gsm7 ? unpack(octets, length) : Bytes(octets)).substr(skipped);
  if (data.alphabet() == Alphabet::ucs2 && data.content.size() % 2 != 0)
    reader.refuse("its UCS-2 text has an odd number of octets");
  return data;
}

Bytes UserData::bytes() const {
  const auto front = header.empty() ? Bytes{} : octet(header.size()) + header;
  if (alphabet() != Alphabet::gsm7) return octet(front.size() + content.size()) + front + content;
  // The text starts on a septet's boundary, so the header takes the place of whole septets.
  const auto septets = Bytes(septets_for(front.size()), '\0') + content;
  return octet(septets.size()) + pack(septets).replace(0, front.size(), front);
}

std::vector<UserData> segment(std::string_view text, unsigned reference, bool wide_reference) {
  const auto septets = to_gsm7(text);
  const bool gsm7 = septets.has_value();
  const auto whole = gsm7 ? *septets : to_ucs2(text);
  const std::uint8_t coding = gsm7 ? 0 : kUcs2Coding;
  if (whole.size() <= room_beside(0, gsm7)) return {{coding, {}, whole}};

  const auto element = wide_reference ? octet(kWideConcatenation) + octet(4) + octet(reference >> 8)
                                      : octet(kConcatenation) + octet(3);
  const auto room = room_beside(element.size() + 4, gsm7);
  std::vector<UserData> parts;
  for (std::string_view rest = whole; !rest.empty();) {
    if (parts.size() == kMaxParts) return {};
    auto piece = rest.substr(0, room);
    if (gsm7 && piece.back() == kEscape) piece.remove_suffix(1);
    if (!gsm7 && (octet_at(piece, piece.size() - 2) & 0xfc) == 0xd8) piece.remove_suffix(2);
    parts.push_back({coding, {}, Bytes(piece)});
    rest.remove_prefix(piece.size());
  }
  for (std::size_t i = 0; i < parts.size(); ++i)
    parts[i].header = element + octet(reference) + octet(parts.size()) + octet(i + 1);
  return parts;
}

std::string Reassembly::key(const Part& part, std::string_view from, std::string_view to) {
  return fmt::format("{} {} {} {}", part.reference, part.count, from, to);
}

void Reassembly::add(const UserData& data) {
  const auto place = data.part().value_or(Part{0, 1, 1});
  if (std::exchange(count_, place.count) != place.count) parts_.clear();
  parts_[place.number] = data;
}

std::string Reassembly::text() const {
  std::string whole;
  UserData run;
  for (const auto& [number, each] : parts_) {
    if (each.alphabet() != run.alphabet()) whole += std::exchange(run, {each.coding}).text();
    run.content += each.content;
  }
  return whole + run.text();
}

Bytes Reassembly::data() const {
  Bytes whole;
  for (const auto& [number, each] : parts_) {
    if (each.alphabet() == Alphabet::data) whole += each.content;
  }
  return whole;
}

}  // namespace fakeims::sms
