#pragma once

#include <memory>

#include "fakeims/core/plugin.hpp"

namespace fakeims::psap {

/// Reads the bodies that a UE sends, and follows its audio.
std::unique_ptr<Observer> make_observer(const Config& config);
void describe_observer(Description& description);

}  // namespace fakeims::psap
