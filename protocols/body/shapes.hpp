#pragma once

// Private to protocols/: the places that a PIDF-LO can name (RFC 5491 5.2, RFC 5139).

#include "body/location.hpp"
#include "body/xml.hpp"

namespace fakeims::body {

inline constexpr const char* kGmlSpace = "http://www.opengis.net/gml";
inline constexpr const char* kShapeSpace = "http://www.opengis.net/pidflo/1.0";

/// Reads one child of location-info. One that is no place, such as a confidence, has no `shape`.
Result<Location> read_place(pugi::xml_node element);

}  // namespace fakeims::body
