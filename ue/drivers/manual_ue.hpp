#pragma once

#include <memory>

#include "fakeims/base/clock.hpp"
#include "ue.hpp"

namespace fakeims::ue {

/// Asks a person for each action. `timeout` is how long a step waits.
std::unique_ptr<Ue> make_manual_ue(const Surroundings& surroundings, Duration timeout,
                                   std::function<void(const std::string&)> prompt);

}  // namespace fakeims::ue
