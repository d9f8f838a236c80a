#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace fakeims {

/// A seeded source (SplitMix64) that gives the same bytes everywhere. It is not for real secrets.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next();
  std::string bytes(std::size_t count);
  /// Hex digits for a tag, branch or Call-ID.
  std::string token(std::size_t digits = 16);

 private:
  std::uint64_t state_;
};

}  // namespace fakeims
