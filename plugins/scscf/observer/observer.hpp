#pragma once

#include <memory>

#include "fakeims/core/plugin.hpp"

namespace fakeims::scscf {

/// Follows challenges on the wire, and checks the answers against the configured keys.
std::unique_ptr<Observer> make_observer(const Config& config);
void describe_observer(Description& description);

}  // namespace fakeims::scscf
