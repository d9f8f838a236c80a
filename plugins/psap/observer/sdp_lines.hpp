#pragma once

// The lines of an SDP as fields, so that a table of annex C can be written row by row.

#include "body_reader.hpp"

namespace fakeims::psap {

/// Such as `sdp.audio.b.AS`. Nullopt if it is none of these fields.
std::optional<Strings> sdp_line_field(const BodyReader& in, std::string_view id);
void describe_sdp_lines(Description& description);

}  // namespace fakeims::psap
