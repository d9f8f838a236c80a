#pragma once

#include <memory>

#include "fakeims/core/plugin.hpp"

namespace fakeims::psap {

/// Reads the SDP offer and the location of what a UE sends.
std::unique_ptr<Observer> make_observer(const Config& config);
void describe_observer(Description& description);

}  // namespace fakeims::psap
