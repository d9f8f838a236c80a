#pragma once

#include "fakeims/result.hpp"
#include "fakeims/selection.hpp"

namespace fakeims::report {

/// One test case for each result. INCONC is an error, so that no CI takes it for a pass.
std::string junit_xml(const std::vector<RunResult>& results, const Strings& names,
                      const std::vector<Skipped>& skipped);

}  // namespace fakeims::report
