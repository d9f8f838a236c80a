#pragma once

#include <memory>

#include "fakeims/core/plugin.hpp"

namespace fakeims::five_gc {

/// Follows the NAS link, and tells the bearer of each SIP message from its address.
std::unique_ptr<Observer> make_observer(const Config& config);
void describe_observer(Description& description);

}  // namespace fakeims::five_gc
