#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "fakeims/base/result.hpp"

namespace fakeims::ecall {

inline constexpr std::size_t kMaxMsdSize = 140;

/// The minimum set of data of EN 15722, versions 2 and 3, in unaligned PER.
struct Msd {
  static constexpr std::int64_t kUnknownPosition = 2147483647;
  static constexpr unsigned kUnknown = 255;

  /// In steps of 100 milliarcseconds.
  struct Offset {
    int latitude = 0;
    int longitude = 0;
  };

  unsigned version = 3;
  unsigned id = 1;
  bool automatic = false;
  bool test = false;
  bool position_trusted = false;
  /// From 1 for M1; 0 for a type of a later edition.
  unsigned vehicle_type = 1;
  std::string vin = std::string(17, '0');
  /// Gasoline, diesel, CNG, LPG, electric, hydrogen, other.
  std::array<bool, 7> propulsion{};
  std::uint32_t timestamp = 0;
  /// In milliarcseconds.
  std::int64_t latitude = kUnknownPosition;
  std::int64_t longitude = kUnknownPosition;
  /// In steps of two degrees.
  unsigned direction = kUnknown;
  std::array<std::optional<Offset>, 2> recent;
  std::optional<unsigned> occupants;
  /// Additional data is present if it has an OID.
  std::vector<unsigned> oid;
  std::string data;

  /// The error names the field at fault. Extensions are skipped.
  static Result<Msd> decode(std::string_view bytes);
  std::string encode() const;
  /// VIN, position, heading and occupants, in words.
  std::string text() const;
};

}  // namespace fakeims::ecall
