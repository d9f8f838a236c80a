#pragma once

#include <memory>
#include <string>

#include "fakeims/core/config.hpp"
#include "fakeims/core/runtime.hpp"
#include "fakeims/core/scenario.hpp"
#include "ue.hpp"

namespace fakeims::ue {

class UeClock;

/// Starts a shell command in a process group of its own, and writes actions to its standard
/// input. Destroying the result ends the group. With a `clock` it follows a fast one. Throws
/// StartError.
std::unique_ptr<Ue> make_exec_ue(SocketRuntime& runtime, Surroundings surroundings,
                                 const std::string& command, const Scenario& scenario,
                                 const Config& config, UeClock* clock = nullptr);

}  // namespace fakeims::ue
