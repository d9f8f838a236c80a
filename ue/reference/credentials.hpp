#pragma once

#include <string>

#include "aka/digest.hpp"

namespace fakeims::ue {

/// The Authorization header of a REGISTER, before it is signed.
struct Credentials {
  aka::Digest digest;
  std::string opaque;
  std::string algorithm;
  std::string password;
  /// False leaves `response` as it is: empty in a first REGISTER and after a MAC failure.
  bool sign = false;

  std::string header() const;
};

}  // namespace fakeims::ue
