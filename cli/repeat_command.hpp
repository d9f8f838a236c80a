#pragma once

#include "commands.hpp"
#include "fakeims/core/scenario.hpp"

namespace fakeims::cli {

/// A line for a shell that runs this scenario alone, as the given command ran it with this seed.
std::string repeat_command(const Arguments& arguments, const Scenario& scenario,
                           std::uint64_t seed);

}  // namespace fakeims::cli
