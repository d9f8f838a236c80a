#include <algorithm>
#include <cstring>
#include <filesystem>
#include <iostream>
#include <set>

#include "commands.hpp"
#include "fakeims/base/spelling.hpp"
#include "fakeims/core/yaml_mistakes.hpp"
#include "setup.hpp"

namespace fakeims::cli {
namespace {

/// A file is a configuration if more of its keys are, or are near, those of one, so that a file
/// with a mistyped key still gets the right suggestion.
bool is_configuration(const std::string& path, const Node& root, const Plugins& plugins) {
  if (root.entries().empty()) return std::filesystem::path(path).filename() == kConfigName;
  const auto own = ids_of(Config::settings(plugins, program_settings()));
  auto others = ids_of(scenario_settings());
  others.insert(others.end(), {"procedure", "message", "conditions", "rows", "clause"});
  auto all = own;
  all.insert(all.end(), others.begin(), others.end());
  int votes = 0;
  for (const auto& entry : root.entries()) {
    const auto key = near_name(entry.key, all);
    votes += (contains(own, key) ? 1 : 0) - (contains(others, key) ? 1 : 0);
  }
  if (votes != 0) return votes > 0;
  return std::ranges::all_of(
      root.entries(), [&](const Node& entry) { return contains(own, nearest(entry.key, all)); });
}

/// In the order of their numbers.
Strings yaml_files_in(const std::filesystem::path& folder) {
  Strings files;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    if (icontains({".yaml", ".yml"}, entry.path().extension().native()))
      files.push_back(entry.path());
  }
  std::ranges::sort(
      files, [](const auto& a, const auto& b) { return strverscmp(a.c_str(), b.c_str()) < 0; });
  return files;
}

class Validator {
 public:
  explicit Validator(const Arguments& arguments)
      : plugins_(Plugins::load(arguments.plugin_folders)), quiet_(arguments.quiet) {}

  bool found_mistakes() const { return found_mistakes_; }

  void take(const std::string& operand) {
    std::error_code ignored;
    if (std::filesystem::is_directory(operand, ignored)) {
      bool has_files = false;
      for (const char* part : {"", "procedures", "messages"}) {
        for (const auto& path : yaml_files_in(std::filesystem::path(operand) / part)) {
          has_files = true;
          tell(path, [&] { return read_file(path); });
        }
      }
      if (has_files) return;
    }
    tell(operand, [&] {
      const bool is_file = std::filesystem::exists(operand, ignored) &&
                           !std::filesystem::is_directory(operand, ignored);
      return is_file ? read_file(operand) : "scenarios " + join(ids_of(library_.select(operand)));
    });
  }

 private:
  /// `read` says what kind of file it is.
  void tell(const std::string& name, const std::function<std::string()>& read) {
    try {
      const auto kind = read();
      if (!quiet_) std::cout << name << ": ok (" << kind << ")" << std::endl;
    } catch (const InputError& error) {
      found_mistakes_ = true;
      print(error);
    }
  }

  /// A procedure's mistake is met again in each file that runs it.
  void print(const InputError& error) {
    for (const auto& line : mistake_lines(error)) {
      if (printed_.insert(line).second) std::cerr << line << '\n';
    }
  }

  std::string read_file(const std::string& path) {
    Mistakes mistakes;
    std::vector<InputError> warnings;
    std::string kind = "configuration";
    mistakes.attempt([&] {
      const auto root = load_yaml(path, mistakes);
      if (!is_configuration(path, root, plugins_)) {
        kind = library_.validate(root);
        return;
      }
      read_all([&] { const Config config(root, plugins_, program_settings()); },
               [&] {
                 read_each(root["require"].one_or_many(),
                           [](const Node* layer) { layer->choice(known_layers()); });
               },
               [&] { warnings = doubtful_waivers(root["waivers"]); });
    });
    for (const auto& warning : warnings) mistakes.empty() ? print(warning) : mistakes.add(warning);
    mistakes.raise();
    return kind;
  }

  /// Such a waiver may belong to a scenario of the user's, which only `run` can tell.
  std::vector<InputError> doubtful_waivers(const Node& waivers) {
    std::vector<InputError> warnings;
    const auto known = waivers.one_or_many().empty() ? Strings{} : ids_of(library_.checks());
    for (const Node* waiver : waivers.one_or_many()) {
      if (waiver->kind == Node::Kind::scalar && !icontains(known, waiver->scalar))
        warnings.emplace_back(waiver->place,
                              "warning: " + unknown_name("check", waiver->scalar, known));
    }
    return warnings;
  }

  Plugins plugins_;
  Library library_{plugins_};
  bool quiet_;
  bool found_mistakes_ = false;
  std::set<std::string> printed_;
};

}  // namespace

int validate_command(const Arguments& arguments) {
  Validator validator(arguments);
  for (const auto& operand : arguments.operands) validator.take(operand);
  return validator.found_mistakes() ? kBadInput : kAllPassed;
}

}  // namespace fakeims::cli
