#pragma once

#include <memory>

#include "fakeims/core/plugin.hpp"

namespace fakeims::pcscf {

/// Follows transactions, registrations, SA sets and calls from the UE's wire alone.
std::unique_ptr<Observer> make_observer(const Config& config);
void describe_observer(Description& description);

}  // namespace fakeims::pcscf
