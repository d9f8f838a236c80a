#include "rtp/packet.hpp"

#include <fmt/core.h>

#include "fakeims/base/packet.hpp"

namespace fakeims::rtp {
namespace {

using packet::big_endian;
using packet::number_at;

constexpr std::size_t kHeaderSize = 12;
constexpr unsigned kVersion = 2;

}  // namespace

Result<Header> Header::parse(std::string_view bytes, bool encrypted) {
  const auto first = number_at(bytes, 0, 1);
  if (first >> 6 != kVersion) return Error{fmt::format("the RTP version is {}, not 2", first >> 6)};
  std::size_t size = kHeaderSize + 4 * (first & 0xf);
  if ((first & 0x10) != 0) size += 4 + 4 * number_at(bytes, size + 2, 2);
  if (bytes.size() < size) {
    return Error{
        fmt::format("the RTP header needs {} bytes, and there are {}", size, bytes.size())};
  }
  const std::size_t padding =
      (first & 0x20) != 0 && !encrypted ? number_at(bytes, bytes.size() - 1, 1) : 0;
  if (size + padding > bytes.size()) return Error{"the RTP padding is longer than the payload"};
  return Header{number_at(bytes, 1, 1) & 0x7f, static_cast<std::uint16_t>(number_at(bytes, 2, 2)),
                number_at(bytes, 4, 4),        number_at(bytes, 8, 4),
                bytes.size() - size - padding, size};
}

std::string Header::packet(std::string_view payload) const {
  return (big_endian(kVersion << 14 | payload_type, 2) + big_endian(sequence, 2) +
          big_endian(timestamp, 4) + big_endian(ssrc, 4))
      .append(payload);
}

bool is_keep_alive(std::string_view bytes) {
  return bytes.empty() || (number_at(bytes, 0, 1) < 4 && number_at(bytes, 4, 4) == 0x2112a442);
}

bool is_rtcp(std::string_view bytes) {
  const auto type = number_at(bytes, 1, 1);
  return bytes.size() >= 8 && number_at(bytes, 0, 1) >> 6 == kVersion && type >= 192 && type <= 223;
}

std::string with_ssrc(std::string_view bytes, std::uint32_t ssrc) {
  return std::string(bytes).replace(8, 4, big_endian(ssrc, 4));
}

}  // namespace fakeims::rtp
