#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "fakeims/core/description.hpp"

namespace fakeims::support {

/// Fields and named checks, each described and computed in one place. `Input` is what they read.
template <typename Input>
struct FieldTable {
  struct Field {
    FieldSpec spec;
    Strings (*read)(const Input&);
  };
  struct NamedCheck {
    CheckSpec spec;
    Assessment (*assess)(const Input&);
  };

  std::vector<Field> fields;
  std::vector<NamedCheck> checks;

  std::optional<Strings> field(const Input& input, std::string_view id) const {
    for (const auto& each : fields) {
      if (each.spec.id == id) return each.read(input);
    }
    return std::nullopt;
  }

  std::optional<Assessment> check(const Input& input, std::string_view id) const {
    for (const auto& each : checks) {
      if (each.spec.id == id) return each.assess(input);
    }
    return std::nullopt;
  }

  void describe(Description& description) const {
    for (const auto& each : fields) description.fields.push_back(each.spec);
    for (const auto& each : checks) description.checks.push_back(each.spec);
  }
};

inline Strings number_value(std::uint64_t number) { return {std::to_string(number)}; }

}  // namespace fakeims::support
