#pragma once

#include "fakeims/base/text.hpp"

namespace fakeims {

/// The candidate that `word` misspells or cuts short; empty if none is near.
std::string near_name(std::string_view word, const Strings& candidates);

/// "; did you mean 'NAME'?", or nothing if no candidate is near.
std::string suggestion(std::string_view word, const Strings& candidates);

}  // namespace fakeims
