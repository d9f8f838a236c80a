#pragma once

#include <string>
#include <vector>

#include "runner.hpp"

namespace fakeims::cli {

/// The text of report.json, format 1.
std::string report_json(const std::vector<RunResult>& results);

/// Makes the folder, and proves that it can be written. Throws InputError.
void prepare_report_folder(const std::string& folder);
/// Writes report.json and each scenario's ID.ue.log. Throws InputError.
void write_report(const std::string& folder, const std::vector<RunResult>& results);

/// Replaces a file in one step, so that no reader sees half of it. Throws InputError.
void write_file(const std::string& path, std::string_view content);

}  // namespace fakeims::cli
