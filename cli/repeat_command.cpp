#include "repeat_command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "fakeims/base/utf8.hpp"
#include "fakeims/core/plugins.hpp"

namespace fakeims::cli {
namespace {

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char c) {
    return (to_lower(c) >= 'a' && to_lower(c) <= 'z') || (c >= '0' && c <= '9') ||
           std::string_view("-_./:,+@").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return std::string(text);
  std::string word;
  // A control character must not reach the terminal, and printf brings it back in any shell.
  if (readable(text, text.size()) != text) {
    for (const char c : text) {
      const bool stays = c == ' ' || (is_plain(c) && !word.empty());
      word += stays ? std::string{c} : fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    }
    return "\"$(printf '" + word + "')\"";
  }
  for (const char c : text) c == '\'' ? word += R"('\'')" : word += c;
  return "'" + word + "'";
}

std::string selector_of(const Scenario& scenario) {
  const std::filesystem::path file(*scenario.place.file);
  if (file.parent_path() == shipped_scenario_folder()) return file.stem();
  return (file.native().starts_with('-') ? "./" : "") + file.native();
}

/// A waiver may name a check that only another of the run's scenarios has, and is then refused.
bool can_fail(const Scenario& scenario, const std::string& check) {
  const auto has_it = [&](const Step& step) {
    return step.has_check(check) || step.has_check(lower(check));
  };
  return find_id(kernel_checks(), lower(check)) != nullptr ||
         std::ranges::any_of(scenario.steps, has_it);
}

}  // namespace

std::string repeat_command(const Arguments& arguments, const Scenario& scenario,
                           std::uint64_t seed) {
  // With --report-dir it would replace the whole run's report.
  const Strings of_the_whole_run{"--applicable", "--jobs", "--quiet", "--repeat",
                                 "--report-dir", "--seed", "--shard", "--verbose"};
  Strings words{shell_word(arguments.program), "run", shell_word(selector_of(scenario))};
  for (const auto& [name, value] : arguments.options) {
    if (contains(of_the_whole_run, name) || (name == "--waive" && !can_fail(scenario, *value)))
      continue;
    words.push_back(!value ? name
                           : name + (value->starts_with('-') ? "=" : " ") + shell_word(*value));
  }
  const bool on_sockets = arguments.real_time || !arguments.ue.starts_with("reference");
  if (arguments.jobs > 1 && on_sockets && !arguments.free_ports) words.emplace_back("--free-ports");
  return join(words, " ") + " --seed " + std::to_string(seed);
}

}  // namespace fakeims::cli
