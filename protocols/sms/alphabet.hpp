#pragma once

// The alphabets of TS 23.038. All text is UTF-8, and septets are held one to a byte.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace fakeims::sms {

using Bytes = std::string;

enum class Alphabet { gsm7, data, ucs2 };

/// Leads into the extension table (6.2.1.1).
inline constexpr char kEscape = 0x1b;

/// Of a data coding scheme (4). Compressed text counts as data.
Alphabet alphabet_of(std::uint8_t coding);
/// `gsm7`, `8-bit` or `ucs2`.
const char* name_of(Alphabet alphabet);

/// Nullopt if the default alphabet and its extension table lack one of the characters.
std::optional<Bytes> to_gsm7(std::string_view text);
std::string from_gsm7(std::string_view septets);

/// Big-endian, with surrogates as phones use them. In both, what is no character becomes U+FFFD.
Bytes to_ucs2(std::string_view text);
std::string from_ucs2(std::string_view octets);

/// 6.1.2.1.1.
Bytes pack(std::string_view septets);
/// At most `count` septets.
Bytes unpack(std::string_view octets, std::size_t count);

inline Bytes octet(std::size_t value) { return Bytes(1, static_cast<char>(value & 0xff)); }
inline std::uint8_t octet_at(std::string_view bytes, std::size_t index) {
  return index < bytes.size() ? static_cast<std::uint8_t>(bytes[index]) : 0;
}

}  // namespace fakeims::sms
