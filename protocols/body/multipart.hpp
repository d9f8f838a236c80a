#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sdp/session.hpp"
#include "sip/message.hpp"

namespace fakeims::body {

inline constexpr std::size_t kMaxParts = 32;

struct Part {
  /// The media type, without parameters. Compare it without regard to case.
  std::string type;
  /// Byte for byte.
  std::string content;
  /// The Content-ID without its angle brackets.
  std::string id;
  std::string disposition;
};

using Parts = std::vector<Part>;

/// The parts of a multipart body (RFC 2046 5.1), a plain body as one part, or none.
/// sofia-sip's own splitter aborts on a NUL in a part's header, so this one is ours.
Result<Parts> parts_of(const sip::Message& message);

/// What the parts get wrong although they can be told apart, each in words.
Strings flaws_of_parts(const sip::Message& message);

const Part* find_type(const Parts& parts, std::string_view type);
/// The SDP of a body, in whichever part it is.
Result<sdp::Session> session_of(const sip::Message& message);
/// The part that a `cid:` URL names (RFC 2392).
const Part* find_cid(const Parts& parts, std::string_view url);

/// A lone part without an id becomes a plain body; anything else multipart/mixed.
void set_parts(sip::Message& message, const Parts& parts);

/// The URL between the angle brackets of a Geolocation or Call-Info value.
std::string bracketed_url(std::string_view value);

}  // namespace fakeims::body
