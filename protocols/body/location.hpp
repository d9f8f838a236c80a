#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sip/message.hpp"

namespace fakeims::body {

inline constexpr const char* kPidfType = "application/pidf+xml";

struct Position {
  double latitude = 0;
  double longitude = 0;
};

/// What a PIDF-LO document says (RFC 4119, RFC 5491): its first shape and its first civic address,
/// from whichever geopriv.
struct Location {
  /// `Point`, `Circle`, `Polygon`, `civicAddress` and so on.
  std::string shape;
  /// The centre, or a polygon's first point.
  std::optional<Position> position;
  /// In metres.
  std::optional<double> radius;
  /// The parts of a civic address, as `NAME=value`.
  Strings civic;
  /// What it gets wrong without making the location useless, each in words.
  Strings flaws;
  /// Each geopriv has one usage-rules, as RFC 4119 2.2 asks.
  bool has_usage_rules = true;
  /// The shape's lengths in metres and angles in degrees, by their names in RFC 5491. One in an
  /// unknown unit is left out.
  std::vector<std::pair<std::string, double>> measures{};
  /// Of a polygon or a prism's base, each once.
  std::vector<Position> corners{};

  /// Requires one or more geopriv, each with a shape or a civic address that can be used.
  static Result<Location> parse(std::string_view pidf);
  /// A PIDF-LO document with this position and radius as a circle.
  std::string pidf(const std::string& entity, const std::string& device) const;
  std::string text() const;
};

/// The URLs of a request's Geolocation headers (RFC 6442). They are never fetched.
Strings geolocation_urls(const sip::Message& request);

/// The location in the parts that Geolocation names by `cid:`.
Result<Location> location_by_value(const sip::Message& request);

}  // namespace fakeims::body
