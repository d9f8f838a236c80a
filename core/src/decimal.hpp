#pragma once

#include <charconv>
#include <cmath>
#include <optional>
#include <string_view>

namespace fakeims {

/// The whole of `text` as a finite number, such as `-48.25`.
inline std::optional<double> parse_decimal(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc{} && stop == end && std::isfinite(value) ? std::optional{value}
                                                                     : std::nullopt;
}

}  // namespace fakeims
