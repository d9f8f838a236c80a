#include "fakeims/core/library.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <utility>

#include "fakeims/base/spelling.hpp"
#include "fakeims/core/yaml.hpp"
#include "scenario/parsed_files.hpp"
#include "scenario/readers.hpp"

namespace fakeims {
namespace {

namespace fs = std::filesystem;

std::string folder_of(const Place& place) {
  const auto folder = place.file ? fs::path(*place.file).parent_path().string() : "";
  return folder.empty() ? "." : folder;
}

/// An id names files of the report, so it cannot hold a path.
std::string read_id(const Node& root) {
  const auto& node = root["id"];
  auto id = node.text_or(root.place.file ? stem_of(*root.place.file) : "scenario");
  const bool plain = std::ranges::all_of(id, [](unsigned char c) {
    return (c < 128 && std::isalnum(c) != 0) || c == '.' || c == '-' || c == '_';
  });
  if (!plain || id.empty() || id.size() > 100 || id.starts_with('.')) {
    (node.empty() ? root : node).fail("'id' must be up to 100 letters, digits, '.', '-' and '_'");
  }
  return id;
}

void require_check(const Scenario& scenario, const std::string& id, const Place& place) {
  if (std::ranges::any_of(scenario.steps, [&](const Step& step) { return step.has_check(id); }))
    return;
  Strings known;
  for (const auto& step : scenario.steps) {
    if (!step.id.empty()) known.push_back(step.id);
    for (const auto& check : step.checks) known.push_back(check.id);
  }
  throw InputError(place, unknown_name("check of this scenario", id, known));
}

void read_shown_by(const Node& entry, const Node& root, bool has_all_checks, Scenario& scenario) {
  if (root["requires"].find(entry.key) == nullptr)
    entry.fail_at_key(
        fmt::format("'{}' is not among what the scenario requires", printable(entry.key, 80)));
  read_each(read_values(entry), [&](const Node* check) {
    if (has_all_checks) require_check(scenario, check->text(), check->place);
    for (auto& step : scenario.steps) {
      if (step.has_check(check->text())) step.shows[check->text()] = entry.key;
    }
  });
}

Capabilities read_declarations(const Vocabulary& vocabulary, const Node& map) {
  Capabilities capabilities;
  read_map(map, vocabulary.capabilities,
           [&](const Node& known) { capabilities = read_capabilities(known); });
  return capabilities;
}

void read_heading(const Vocabulary& vocabulary, const Node& entry, Scenario& scenario) {
  if (entry.key == "title") scenario.title = entry.text_or(scenario.title);
  if (entry.key == "reference") scenario.reference = entry.text_or("");
  if (entry.key == "edition") scenario.edition = entry.text_or("");
  if (entry.key == "requires") scenario.requirements = read_declarations(vocabulary, entry);
  if (entry.key == "applies") scenario.applies = read_declarations(vocabulary, entry);
  if (entry.key == "not-covered") scenario.not_covered = entry.texts();
}

Scenario read_scenario(Vocabulary& vocabulary, const Node& root) {
  Scenario scenario{.place = root.place};
  Mistakes mistakes;
  mistakes.attempt([&] {
    if (root["network"].empty() && root["steps"].items().empty())
      root.fail("a scenario needs 'network' or 'steps'");
    scenario.id = read_id(root);
  });
  for (const auto& entry : root.entries())
    mistakes.attempt([&] { read_heading(vocabulary, entry, scenario); });
  const auto names = read_steps(vocabulary, root, scenario, mistakes);
  mistakes.attempt(
      [&] { scenario.rules = read_rules(vocabulary, root["network"], names.numbers); });
  mistakes.attempt([&] {
    read_each(root["shown-by"].entries(), [&](const Node& entry) {
      read_shown_by(entry, root, names.has_all_checks, scenario);
    });
  });
  mistakes.attempt([&] {
    read_each(root["covers"].entries(), [&](const Node& entry) {
      if (names.has_all_checks) require_check(scenario, entry.key, entry.key_place);
      scenario.covers.push_back({entry.key, entry.text()});
    });
  });
  mistakes.raise();
  return scenario;
}

/// Whether it has this key, however it is spelt.
bool has_key_like(const Node& root, const std::string& key) {
  return std::ranges::any_of(
      root.entries(), [&](const Node& entry) { return !near_name(entry.key, {key}).empty(); });
}

}  // namespace

Strings yaml_files(const std::string& folder) {
  std::vector<std::pair<std::string, std::string>> by_stem;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    const auto& path = entry.path().native();
    const auto stem = stem_of(path);
    const auto extension = std::string_view(path).substr(path.rfind('/') + 1 + stem.size());
    if (iequals(extension, ".yaml") || iequals(extension, ".yml")) by_stem.emplace_back(stem, path);
  }
  std::ranges::sort(by_stem, [](const auto& a, const auto& b) {
    return strverscmp(a.first.c_str(), b.first.c_str()) < 0;
  });
  Strings files;
  for (auto& [stem, path] : by_stem) files.push_back(std::move(path));
  return files;
}

std::string stem_of(const std::string& path) {
  const auto name = std::string_view(path).substr(path.rfind('/') + 1);
  const auto dot = name.rfind('.');
  return std::string(dot == 0 ? name : name.substr(0, dot));
}

Vocabulary::Vocabulary(const Plugins& loaded, std::string shipped_folder)
    : plugins(loaded),
      folder(std::move(shipped_folder)),
      messages(loaded.gather(&Description::messages)),
      fields(loaded.gather(&Description::fields)),
      named_checks(loaded.gather(&Description::checks)),
      capabilities(ids_of(loaded.gather(&Description::capabilities))) {}

const Node& Vocabulary::shared_file(const std::string& kind, const std::string& name,
                                    const Place& used_at) {
  Strings known;
  for (const auto& root : {own_folder, folder}) {
    const auto [listing, is_new] = listings.try_emplace(root + "/" + kind);
    if (is_new) listing->second = yaml_files(listing->first);
    for (const auto& path : listing->second) {
      known.push_back(stem_of(path));
      if (!iequals(known.back(), name)) continue;
      if (!files.contains(path)) files.emplace(path, parsed_file(path));
      charge(*files.at(path), used_at);
      return *files.at(path);
    }
  }
  throw InputError(used_at,
                   unknown_name(kind == "messages" ? "default message" : "procedure", name, known));
}

void Vocabulary::begin_file(std::string beside) {
  own_folder = std::move(beside);
  expanded_values = 0;
  listings.clear();
}

void Vocabulary::charge(const Node& copied, const Place& used_at) {
  expanded_values += count_values(copied);
  if (expanded_values <= kMaxExpandedValues) return;
  stop_reading(used_at,
               fmt::format("procedures, default messages and parameters expand to over {} values",
                           kMaxExpandedValues));
}

Library::Library(const Plugins& plugins, std::string folder)
    : vocabulary_(std::make_unique<Vocabulary>(plugins, std::move(folder))) {}

Library::~Library() = default;

Strings Library::shipped_ids(const std::string& kind) const {
  Strings ids;
  for (const auto& path : yaml_files(fs::path(vocabulary_->folder) / kind))
    ids.push_back(stem_of(path));
  return ids;
}

std::vector<Scenario> Library::select(const std::string& selector) {
  Strings paths;
  std::error_code ignored;
  const bool is_path = fs::exists(selector, ignored) && !contains(shipped_ids(), selector);
  if (is_path) {
    paths = fs::is_directory(selector) ? yaml_files(selector) : Strings{selector};
    if (paths.empty()) throw InputError(Place::whole(selector), "this folder has no .yaml file");
  } else {
    paths = yaml_files(vocabulary_->folder);
    std::erase_if(paths, [&](const auto& path) { return !glob_matches(selector, stem_of(path)); });
  }
  if (paths.empty()) {
    if (selector.find('/') != std::string::npos || glob_matches("*.y*ml", selector)) {
      throw InputError(Place::whole(selector), "there is no such file or folder");
    }
    throw InputError({}, unknown_name("scenario", selector, shipped_ids()));
  }
  std::vector<Scenario> scenarios;
  read_each(paths, [&](const std::string& path) { scenarios.push_back(read(*parsed_file(path))); });
  return scenarios;
}

bool Library::names_outright(const std::string& selector) const {
  std::error_code ignored;
  if (selector.find_first_of("*?") != std::string::npos)
    return fs::is_regular_file(selector, ignored);
  return !fs::is_directory(selector, ignored) || contains(shipped_ids(), selector);
}

void Library::set_arguments(const Node& arguments) { vocabulary_->arguments = arguments; }

void Library::verify_arguments() {
  const auto is_known = [&](const Node& each) {
    return contains(vocabulary_->parameters, each.key);
  };
  if (std::ranges::all_of(vocabulary_->arguments.entries(), is_known)) return;
  select("*");
  vocabulary_->arguments.allow_keys(vocabulary_->parameters);
}

Scenario Library::read(const Node& written) { return read_in(folder_of(written.place), written); }

Scenario Library::read_alone(const Node& written) { return read_in(vocabulary_->folder, written); }

Scenario Library::read_other_name(const Node& written) {
  Scenario scenario;
  const auto read_original = [&](const Node& name) {
    const auto files = yaml_files(vocabulary_->folder);
    const auto path = std::ranges::find(files, name.text(), stem_of);
    if (path == files.end()) name.fail(unknown_name("scenario", name.text(), shipped_ids()));
    const auto original = parsed_file(*path);
    if (const auto* next = original->find("same-as"))
      name.fail(fmt::format("'{}' is itself another name for '{}'", name.text(), next->text()));
    scenario = read(*original);
    scenario.place = written.place;
    scenario.applies.clear();
  };
  read_map(written, {"id", "title", "same-as", "applies"}, [&](const Node& root) {
    read_all([&] { read_original(root["same-as"]); },
             [&] { scenario.same_as = std::exchange(scenario.id, read_id(root)); },
             [&] {
               read_each(root.entries(),
                         [&](const Node& entry) { read_heading(*vocabulary_, entry, scenario); });
             });
  });
  return scenario;
}

Scenario Library::read_in(const std::string& folder, const Node& written) {
  if (written.find("same-as") != nullptr) return read_other_name(written);
  Scenario scenario;
  vocabulary_->begin_file(folder);
  read_map(written, ids_of(scenario_settings()), [&](const Node& root) {
    Node arguments;
    for (const auto& parameter : root["parameters"].entries()) {
      const auto* given = vocabulary_->arguments.find(parameter.key);
      arguments.set(parameter.key, given != nullptr ? *given : parameter);
      if (!contains(vocabulary_->parameters, parameter.key))
        vocabulary_->parameters.push_back(parameter.key);
    }
    scenario = arguments.empty()
                   ? read_scenario(*vocabulary_, root)
                   : read_scenario(*vocabulary_, substituted(*vocabulary_, root, arguments));
  });
  return scenario;
}

std::string Library::validate(const Node& root) {
  vocabulary_->begin_file(fs::path(folder_of(root.place)) / "..");
  if (has_key_like(root, "procedure")) {
    read_procedure(*vocabulary_, root);
    return "procedure";
  }
  if (has_key_like(root, "message") || root.find("rows") != nullptr) {
    read_all_rows(*vocabulary_, root);
    return "default message";
  }
  read(root);
  return "scenario";
}

}  // namespace fakeims
