#pragma once

#include <deque>

#include "commands.hpp"
#include "fakeims/setup.hpp"

namespace fakeims::cli {

inline constexpr const char* kConfigName = "fakeims.yaml";

/// What `run` and `serve` read before anything listens. Throws InputError or StartError.
Setup read_setup(const Arguments& arguments);
/// A configuration for each job, with PDN addresses of its own: real stacks bind fixed ports.
std::deque<Config> job_configs(const Setup& setup, unsigned jobs);
/// The given one, or else one from the operating system.
std::uint64_t seed_of(const Arguments& arguments);

}  // namespace fakeims::cli
