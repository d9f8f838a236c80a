#include "fakeims/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

namespace fakeims {
namespace {

char to_upper(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c; }

}  // namespace

bool istarts_with(std::string_view text, std::string_view prefix) {
  return iequals(text.substr(0, prefix.size()), prefix);
}

bool contains(const Strings& list, std::string_view item) {
  return std::ranges::find(list, item) != list.end();
}

bool icontains(const Strings& list, std::string_view item) {
  return std::ranges::any_of(list, [&](const std::string& each) { return iequals(each, item); });
}

bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

std::string lower(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = to_lower(c);
  return result;
}

std::string upper(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = to_upper(c);
  return result;
}

std::string concat(std::initializer_list<std::string_view> pieces) {
  std::size_t size = 0;
  for (const auto piece : pieces) size += piece.size();
  std::string result(size, '\0');
  char* end = result.data();
  for (const auto piece : pieces) end = std::ranges::copy(piece, end).out;
  return result;
}

Strings split(std::string_view text, char separator) {
  Strings pieces;
  while (!text.empty()) {
    const auto end = std::min(text.find(separator), text.size());
    if (const auto piece = trim(text.substr(0, end)); !piece.empty()) pieces.emplace_back(piece);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

std::string join(const Strings& pieces, std::string_view separator) {
  std::string result;
  for (const auto& piece : pieces) {
    if (&piece != pieces.data()) result += separator;
    result += piece;
  }
  return result;
}

bool glob_matches(std::string_view pattern, std::string_view text) {
  std::size_t in_pattern = 0;
  std::size_t in_text = 0;
  std::size_t star = std::string_view::npos;
  std::size_t star_text = 0;
  while (in_text < text.size()) {
    const bool more = in_pattern < pattern.size();
    if (more && pattern[in_pattern] == '*') {
      star = in_pattern++;
      star_text = in_text;
    } else if (more && (pattern[in_pattern] == '?' ||
                        to_lower(pattern[in_pattern]) == to_lower(text[in_text]))) {
      ++in_pattern;
      ++in_text;
    } else if (star != std::string_view::npos) {
      in_pattern = star + 1;
      in_text = ++star_text;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', in_pattern) == std::string_view::npos;
}

bool is_printable(std::string_view text) {
  // Eight bytes at a time: one that is below ' ' or above '~' gets its top bit set.
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    if (((word | (word + kOnes) | (word - ' ' * kOnes)) & (0x80 * kOnes)) != 0) return false;
  }
  return std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; });
}

std::string printable(std::string_view text, std::size_t limit) {
  std::string result;
  for (auto rest = text.substr(0, limit); !rest.empty(); rest.remove_prefix(1)) {
    const auto* odd = std::ranges::find_if(rest, [](char c) { return c < ' ' || c > '~'; });
    result.append(rest.begin(), odd);
    if (odd == rest.end()) break;
    result += fmt::format("\\x{:02x}", static_cast<unsigned char>(*odd));
    rest = {odd, rest.end()};
  }
  if (text.size() > limit) result += "...";
  return result;
}

std::string to_hex(std::string_view bytes) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string result(bytes.size() * 2, '\0');
  char* digit = result.data();
  for (const char c : bytes) {
    *digit++ = kDigits[static_cast<unsigned char>(c) >> 4];
    *digit++ = kDigits[c & 0xf];
  }
  return result;
}

std::optional<std::string> from_hex(std::string_view text) {
  std::string digits;
  for (const auto& word : split(text, ' ')) digits += word.substr(istarts_with(word, "0x") ? 2 : 0);
  if (digits.size() % 2 != 0) return std::nullopt;
  std::string bytes;
  for (std::size_t i = 0; i < digits.size(); i += 2) {
    const auto byte = parse_number<unsigned char>(std::string_view(digits).substr(i, 2), 16);
    if (!byte) return std::nullopt;
    bytes += static_cast<char>(*byte);
  }
  return bytes;
}

}  // namespace fakeims
