#pragma once

#include <stdexcept>

namespace fakeims::capture {

/// Why a file cannot be read any further.
class Damage : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The file ends in the middle of something, as it does while it is still being written.
class CutOff : public Damage {
 public:
  CutOff() : Damage("it is cut off") {}
};

}  // namespace fakeims::capture
