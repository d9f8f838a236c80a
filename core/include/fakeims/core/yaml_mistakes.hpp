#pragma once

#include "fakeims/base/mistakes.hpp"

namespace fakeims {

/// As `load_yaml`, but a key that a map has twice goes to `mistakes`, and its first value counts.
Node load_yaml(const std::string& path, Mistakes& mistakes);

}  // namespace fakeims
