#pragma once

#include "fakeims/core/plugins.hpp"
#include "fakeims/core/scenario.hpp"

namespace fakeims {

/// What a plugin's behaviour does to a message, in words: "does not answer the call".
std::string behaviour_note(const Plugins& plugins, const Rule& rule, const std::string& behaviour,
                           const std::string& message);

}  // namespace fakeims
