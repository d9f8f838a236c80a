#include "aligned_per.hpp"

#include "fakeims/base/packet.hpp"

namespace fakeims::packet_core {

std::uint32_t AlignedPer::bits(unsigned count) {
  failed_ = failed_ || bit_ + count > 8 * bytes_.size();
  std::uint32_t value = 0;
  for (; !failed_ && count > 0; --count, ++bit_)
    value = value << 1 | (packet::number_at(bytes_, bit_ / 8, 1) >> (7 - bit_ % 8) & 1);
  return value;
}

std::string_view AlignedPer::octets(std::size_t count) {
  const auto start = (bit_ + 7) / 8;
  failed_ = failed_ || start + count > bytes_.size();
  if (failed_) return {};
  bit_ = 8 * (start + count);
  return bytes_.substr(start, count);
}

std::uint32_t AlignedPer::number(std::size_t size) {
  return packet::number_at(octets(size), 0, size);
}

/// X.691 11.9.3: from 16K octets on, it comes in pieces.
std::string AlignedPer::counted_octets() {
  constexpr std::size_t kPiece = 16384;
  std::string value;
  auto first = number(1);
  for (; first >= 0xc0; first = number(1)) value += octets((first & 0x3f) * kPiece);
  return value.append(octets(first < 0x80 ? first : (first & 0x3f) << 8 | number(1)));
}

std::vector<AlignedPer::Field> AlignedPer::fields(std::size_t count) {
  std::vector<Field> all;
  while (all.size() < count) {
    const auto id = number(2);
    // The criticality.
    bits(2);
    auto value = counted_octets();
    if (failed_) break;
    all.push_back({id, std::move(value)});
  }
  return all;
}

/// X.691 19.7 to 19.9: a count, a bit for each addition, and those that are there.
void Preamble::skip_rest(AlignedPer& per) const {
  if ((present & 1) != 0) per.fields(per.number(2) + 1);
  if (!extended) return;
  std::uint32_t additions = 0;
  for (auto count = per.bits(7) + 1; count > 0; --count) additions += per.bits(1);
  for (; additions > 0; --additions) per.counted_octets();
}

}  // namespace fakeims::packet_core
