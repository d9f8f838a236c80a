#pragma once

#include <memory>

#include "ue.hpp"

namespace fakeims::ue {

/// Asks a person for each action.
std::unique_ptr<Ue> make_manual_ue(const Surroundings& surroundings,
                                   std::function<void(const std::string&)> prompt);

}  // namespace fakeims::ue
