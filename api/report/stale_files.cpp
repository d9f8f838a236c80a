#include "report/stale_files.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "report/json.hpp"

namespace fakeims::report {
namespace {

/// The results that got files of their own.
Strings names_with_files(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return {};
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  auto report = Json::parse(text.str(), nullptr, false);
  if (!report.is_object() || !report.contains("format") || !report["results"].is_array()) return {};
  Strings names;
  for (auto& result : report["results"]) {
    if (!result.is_object() || !result["name"].is_string()) continue;
    auto name = result["name"].get<std::string>();
    const bool later_pass = result["scenario"] != name && result["trace"].empty();
    if (!later_pass && name.find('/') == std::string::npos) names.push_back(std::move(name));
  }
  return names;
}

}  // namespace

void remove_stale_files(const std::string& folder, const Strings& spared) {
  const std::filesystem::path root(folder);
  std::error_code ignored;
  for (const auto& name : names_with_files(root / "report.json")) {
    for (const char* ending : {".pcapng", ".ue.log", ".pcapng.partial", ".ue.log.partial"}) {
      const auto path = root / (name + ending);
      const auto is_it = [&](const std::string& other) {
        return std::filesystem::equivalent(path, other, ignored);
      };
      if (std::filesystem::is_regular_file(std::filesystem::symlink_status(path, ignored)) &&
          std::ranges::none_of(spared, is_it))
        std::filesystem::remove(path, ignored);
    }
  }
}

}  // namespace fakeims::report
