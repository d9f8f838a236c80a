#include "fakeims/base/utf8.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "fakeims/base/packet.hpp"

namespace fakeims {
namespace {

bool continues_character(char byte) { return (byte & 0xc0) == 0x80; }

/// Of a character of two bytes or more. The joiners U+200C and U+200D belong to scripts and emoji.
bool is_harmless(std::string_view character) {
  auto code = static_cast<char32_t>(character[0] & (0x7f >> character.size()));
  for (const char byte : character.substr(1)) code = code << 6 | static_cast<char32_t>(byte & 0x3f);
  constexpr std::array<std::pair<char32_t, char32_t>, 9> kEscaped{{{0x80, 0x9f},
                                                                   {0x61c, 0x61c},
                                                                   {0x200b, 0x200b},
                                                                   {0x200e, 0x200f},
                                                                   {0x2028, 0x202e},
                                                                   {0x2060, 0x206f},
                                                                   {0xfeff, 0xfeff},
                                                                   {0xfffe, 0xffff},
                                                                   {0xe0000, 0xe007f}}};
  return std::ranges::none_of(
      kEscaped, [&](const auto& range) { return code >= range.first && code <= range.second; });
}

}  // namespace

std::size_t character_size(std::string_view bytes) {
  const auto first = packet::number_at(bytes, 0, 1);
  if (first < 0x80) return 1;
  if (first < 0xc2 || first > 0xf4) return 0;
  const std::size_t size = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  if (bytes.size() < size || !std::ranges::all_of(bytes.substr(1, size - 1), continues_character))
    return 0;
  const auto start = packet::number_at(bytes, 0, 2);
  const bool overlong = (first == 0xe0 && start < 0xe0a0) || (first == 0xf0 && start < 0xf090);
  const bool surrogate = first == 0xed && start >= 0xeda0;
  return overlong || surrogate || start >= 0xf490 ? 0 : size;
}

std::string readable(std::string_view text, std::size_t limit) {
  if (is_printable(text)) return printable(text, limit);
  std::string result;
  std::size_t at = 0;
  while (at < std::min(text.size(), limit)) {
    const auto character =
        text.substr(at, std::max<std::size_t>(character_size(text.substr(at)), 1));
    result += character.size() > 1 && is_harmless(character) ? std::string(character)
                                                             : printable(character);
    at += character.size();
  }
  return at < text.size() ? result + "..." : result;
}

}  // namespace fakeims
