#pragma once

#include <cstddef>
#include <string>

#include "fakeims/base/node.hpp"

namespace fakeims {

inline constexpr std::size_t kMaxFileSize = std::size_t{32} << 20;
inline constexpr std::size_t kMaxYamlDepth = 64;
/// The values that aliases may add to one file.
inline constexpr std::size_t kMaxAliasValues = 200'000;

/// Both throw InputError.
Node parse_yaml(const std::string& text, const std::string& file_name);
Node load_yaml(const std::string& path);

}  // namespace fakeims
