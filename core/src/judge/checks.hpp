#pragma once

#include <optional>

#include "fakeims/core/scenario.hpp"

namespace fakeims {

/// Carries out one check on one message. Nullopt if it does not apply to it. A check that compares
/// with a value which the wire never showed is not-observed.
std::optional<Finding> evaluate(const Check& check, const FieldSource& fields);

}  // namespace fakeims
