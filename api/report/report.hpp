#pragma once

#include <string>
#include <vector>

#include "fakeims/core/metrics.hpp"
#include "fakeims/result.hpp"
#include "fakeims/selection.hpp"
#include "report/origin.hpp"

namespace fakeims::report {

/// Makes the folder, and proves that it can be written. Throws InputError.
void prepare_report_folder(const std::string& folder);
/// Writes every file of the report. Throws InputError.
void write_report(const std::string& folder, const std::vector<RunResult>& results,
                  const Metrics& metrics, const std::vector<Skipped>& skipped = {},
                  const Origin& origin = {});
/// The page for what `serve` has kept. With `pending`, the last result has no verdict yet.
std::string served_report(const std::vector<RunResult>& results, const Origin& origin,
                          bool pending);
/// Replaces a file in one step, so that no reader sees half of it. Throws InputError.
void write_file(const std::string& path, std::string_view content);

}  // namespace fakeims::report
