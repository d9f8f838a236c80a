#pragma once

#include "commands.hpp"
#include "report/origin.hpp"

namespace fakeims::cli {

/// For the report of `run`.
report::Origin origin_of_run(const Arguments& arguments, const Plugins& plugins);

}  // namespace fakeims::cli
