#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sip/message.hpp"

namespace fakeims::sip {

/// What could be read from some bytes.
struct Parsed {
  /// Whole if `error` is empty. Otherwise it holds what was readable, for the 400.
  Message message;
  std::string error;
  /// The status that refuses a malformed request.
  int status = 400;
  /// Headers that break their grammar but are not needed to handle the message.
  Strings flawed_headers;
  /// Bytes after the declared body, other than blank lines (RFC 3261 18.3 discards them).
  std::size_t surplus = 0;

  /// A malformed request can be answered if it says where to.
  bool answerable() const;
};

Parsed parse(std::string_view bytes);

/// Unfolded `Name: value` lines.
Result<std::vector<Header>> parse_header_lines(std::string_view lines);

/// Where the first empty line starts and ends, with CR LF or bare LF line ends.
struct BlankLine {
  std::size_t start;
  std::size_t end;
};
std::optional<BlankLine> find_blank_line(std::string_view bytes);

}  // namespace fakeims::sip
