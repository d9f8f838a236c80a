// Whatever line of the file loses its first #, the file means what it meant before.

#include <fmt/core.h>

#include <filesystem>
#include <iostream>

#include "commands.hpp"
#include "report/report.hpp"
#include "setup.hpp"

namespace fakeims::cli {
namespace {

/// Its example is no default, and would change a run.
bool is_sample(const Setting& setting) {
  return contains({"parameters", "http-token"}, setting.id);
}

/// A section's name is not commented out, so that each of its keys can be switched on alone.
void write_setting(std::string& text, const Setting& setting, const std::string& indent) {
  if (indent.empty()) text += fmt::format("\n## {}.\n", setting.description);
  if (setting.type == Setting::Type::maps) {
    for (const auto& key : setting.children) {
      const auto choices = key.choices.empty() ? "" : " (" + join(key.choices, " | ") + ")";
      text += fmt::format("##   {}: {}{}\n", key.id, key.description, choices);
    }
    text += fmt::format("{}:{}\n", setting.id, setting.example);
    return;
  }
  const auto line =
      setting.children.empty()
          ? fmt::format("{}{}{}: {}", indent, is_sample(setting) ? "## For example, " : "#",
                        setting.id, setting.example)
          : indent + setting.id + ":";
  text += indent.empty() ? line + "\n" : fmt::format("{:<32} ## {}\n", line, setting.description);
  for (const auto& child : setting.children) write_setting(text, child, indent + "  ");
}

}  // namespace

int init_command(const Arguments& arguments) {
  const auto path = arguments.config.empty() ? kConfigName : arguments.config;
  if (std::filesystem::exists(path)) {
    throw InputError(Place::whole(path), "it exists already, and init does not overwrite it");
  }
  std::string text =
      "## fakeims reads this file from the current directory, or from --config FILE.\n"
      "## A line with one # is a setting with its default. To change it, remove the #.\n";
  for (const auto& setting :
       Config::settings(Plugins::load(arguments.plugin_folders), program_settings())) {
    if (setting.type != Setting::Type::map || !setting.children.empty())
      write_setting(text, setting, "");
  }
  report::write_file(path, text);
  if (!arguments.quiet) std::cout << "Wrote " << path << '\n';
  return kAllPassed;
}

}  // namespace fakeims::cli
