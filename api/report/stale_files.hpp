#pragma once

#include "fakeims/base/text.hpp"

namespace fakeims::report {

/// Removes the captures and logs that the folder's report.json names, less those in `spared`. Any
/// other file is the user's.
void remove_stale_files(const std::string& folder, const Strings& spared = {});

}  // namespace fakeims::report
