#include "sms/alphabet.hpp"

namespace fakeims::sms {
namespace {

constexpr char32_t kReplacement = 0xfffd;

/// 6.2.1. An escape that leads to nothing reads as a blank.
constexpr std::u32string_view kDefaultTable =
    U"@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞ ÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
    U"¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà";
static_assert(kDefaultTable.size() == 128);

/// 6.2.1.1: each character, and the septet that follows the escape.
constexpr std::u32string_view kExtended = U"\f^{}\\[~]|€";
constexpr std::string_view kExtendedSeptets = "\n\024()/<=>@e";

bool is_surrogate(char32_t code) { return code >= 0xd800 && code < 0xe000; }

/// RFC 3629 3.
char32_t take_character(std::string_view& text) {
  const char32_t lead = octet_at(text, 0);
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  if (lead < 0xc2 || lead > 0xf4) return kReplacement;
  const unsigned following = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
  char32_t code = lead & (0x3fU >> following);
  for (unsigned i = 0; i < following; ++i) {
    if ((octet_at(text, 0) & 0xc0) != 0x80) return kReplacement;
    code = code << 6 | (octet_at(text, 0) & 0x3fU);
    text.remove_prefix(1);
  }
  const char32_t least = following == 1 ? 0x80 : following == 2 ? 0x800 : 0x10000;
  return code < least || code > 0x10ffff || is_surrogate(code) ? kReplacement : code;
}

std::string utf8(char32_t code) {
  if (code < 0x80) return octet(code);
  const unsigned following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  auto text = octet(0xff80U >> following | code >> (6 * following));
  for (unsigned i = following; i-- > 0;) text += octet(0x80 | (code >> (6 * i) & 0x3f));
  return text;
}

}  // namespace

Alphabet alphabet_of(std::uint8_t coding) {
  const unsigned group = coding >> 4U;
  if (group == 0xe) return Alphabet::ucs2;
  if (group == 0xf) return (coding & 4) != 0 ? Alphabet::data : Alphabet::gsm7;
  // Whatever is reserved means the default alphabet.
  if (group >= 8) return Alphabet::gsm7;
  if ((coding & 0x20) != 0 || (coding & 0x0c) == 4) return Alphabet::data;
  return (coding & 0x0c) == 8 ? Alphabet::ucs2 : Alphabet::gsm7;
}

const char* name_of(Alphabet alphabet) {
  return alphabet == Alphabet::gsm7 ? "gsm7" : alphabet == Alphabet::data ? "8-bit" : "ucs2";
}

std::optional<Bytes> to_gsm7(std::string_view text) {
  Bytes septets;
  while (!text.empty()) {
    const auto character = take_character(text);
    // From the end, so that a blank is not taken for the escape.
    if (const auto plain = kDefaultTable.rfind(character); plain != std::u32string_view::npos) {
      septets += octet(plain);
    } else if (const auto at = kExtended.find(character); at != std::u32string_view::npos) {
      septets += {kEscape, kExtendedSeptets[at]};
    } else {
      return std::nullopt;
    }
  }
  return septets;
}

std::string from_gsm7(std::string_view septets) {
  std::string text;
  for (std::size_t i = 0; i < septets.size(); ++i) {
    const bool escaped = septets[i] == kEscape && i + 1 < septets.size();
    if (escaped) ++i;
    const auto at = escaped ? kExtendedSeptets.find(septets[i]) : std::string_view::npos;
    text += utf8(at != std::string_view::npos ? kExtended[at] : kDefaultTable[septets[i] & 0x7f]);
  }
  return text;
}

Bytes to_ucs2(std::string_view text) {
  Bytes octets;
  const auto put = [&](char32_t unit) { octets += octet(unit >> 8) + octet(unit); };
  while (!text.empty()) {
    const auto code = take_character(text);
    if (code >= 0x10000) put(0xd800 | (code - 0x10000) >> 10);
    put(code >= 0x10000 ? 0xdc00 | (code & 0x3ff) : code);
  }
  return octets;
}

std::string from_ucs2(std::string_view octets) {
  const auto unit = [&](std::size_t at) {
    return at + 1 < octets.size() ? char32_t{octet_at(octets, at)} << 8 | octet_at(octets, at + 1)
                                  : kReplacement;
  };
  std::string text;
  for (std::size_t i = 0; i < octets.size(); i += 2) {
    char32_t code = unit(i);
    if (code >> 10 == 0xd800 >> 10 && unit(i + 2) >> 10 == 0xdc00 >> 10) {
      i += 2;
      code = 0x10000 + ((code & 0x3ff) << 10 | (unit(i) & 0x3ff));
    }
    text += utf8(is_surrogate(code) ? kReplacement : code);
  }
  return text;
}

Bytes pack(std::string_view septets) {
  Bytes octets;
  unsigned pending = 0;
  unsigned bits = 0;
  for (const char septet : septets) {
    pending |= (static_cast<unsigned>(septet) & 0x7f) << bits;
    bits += 7;
    if (bits < 8) continue;
    octets += octet(pending);
    pending >>= 8;
    bits -= 8;
  }
  return bits > 0 ? octets + octet(pending) : octets;
}

Bytes unpack(std::string_view octets, std::size_t count) {
  Bytes septets;
  for (std::size_t bit = 0; septets.size() < count && bit + 7 <= 8 * octets.size(); bit += 7) {
    const unsigned pair = octet_at(octets, bit / 8) | unsigned{octet_at(octets, bit / 8 + 1)} << 8;
    septets += octet(pair >> (bit % 8) & 0x7f);
  }
  return septets;
}

}  // namespace fakeims::sms
