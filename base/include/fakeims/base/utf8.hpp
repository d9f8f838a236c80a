#pragma once

#include "fakeims/base/text.hpp"

namespace fakeims {

/// The size of the character that `bytes` begins with, or 0 if that is not UTF-8 (RFC 3629 4).
std::size_t character_size(std::string_view bytes);

/// As `printable`, but valid UTF-8 stays, less the characters that control, hide or reorder text.
std::string readable(std::string_view text, std::size_t limit = kLongestPrintable);

}  // namespace fakeims
