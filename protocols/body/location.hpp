#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sip/message.hpp"

namespace fakeims::body {

inline constexpr const char* kPidfType = "application/pidf+xml";

struct Position {
  double latitude = 0;
  double longitude = 0;
};

/// The first location of a PIDF-LO document (RFC 4119, RFC 5491).
struct Location {
  /// `Point`, `Circle`, `Polygon`, `civicAddress` and so on; empty if location-info is.
  std::string shape;
  /// The centre, or a polygon's first point.
  std::optional<Position> position;
  /// In metres.
  std::optional<double> radius;
  /// The parts of a civic address, as `NAME=value`.
  Strings civic;

  /// Requires one or more geopriv, each with one location-info and one usage-rules.
  static Result<Location> parse(std::string_view pidf);
  /// A PIDF-LO document with this position and radius as a circle.
  std::string pidf(const std::string& entity, const std::string& device) const;
  std::string text() const;
};

/// The URLs of a request's Geolocation headers (RFC 6442). They are never fetched.
Strings geolocation_urls(const sip::Message& request);

/// The location in the part that a `cid:` Geolocation names.
Result<Location> location_by_value(const sip::Message& request);

}  // namespace fakeims::body
