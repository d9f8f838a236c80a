#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "fakeims/base/node.hpp"

namespace fakeims {

/// Describes one key that users may write, for validation, `list` and `init`.
struct Setting {
  enum class Type { text, texts, flag, number, duration, endpoint, choice, map, maps, text_map };

  std::string id;
  Type type = Type::text;
  std::string description;
  /// The default or a sample, as YAML.
  std::string example;
  Strings choices;
  /// The keys of a `map`, or of each item of `maps`.
  std::vector<Setting> children;
  std::uint64_t least = 0;
  std::uint64_t most = 0xffffffff;
  /// Whatever the type cannot say. It throws InputError.
  std::function<void(const Node&)> verify;
};

void validate(const Node& value, const Setting& setting);
/// Validates a map whose keys are `settings`.
void validate_keys(const Node& map, const std::vector<Setting>& settings);

}  // namespace fakeims
