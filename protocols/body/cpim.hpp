#pragma once

#include <string>
#include <string_view>

namespace fakeims::body {

inline constexpr const char* kCpimType = "message/cpim";

/// The plain text that it wraps; empty if it wraps anything else.
std::string text_in_cpim(std::string_view content);

}  // namespace fakeims::body
