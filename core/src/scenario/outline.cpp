#include "fakeims/core/outline.hpp"

#include <algorithm>
#include <filesystem>

#include "behaviour_notes.hpp"
#include "scenario/parsed_files.hpp"
#include "scenario/readers.hpp"

namespace fakeims {
namespace {

/// `up` leads from the file's folder to the one that has `procedures/` and `messages/`.
template <typename Read>
Outline outlined(const Plugins& plugins, const Node& written, const char* up, const Read& read) {
  namespace fs = std::filesystem;
  Outline outline;
  Vocabulary vocabulary(plugins, shipped_scenario_folder());
  vocabulary.begin_file(fs::path(written.place.file ? *written.place.file : "").parent_path() / up);
  vocabulary.outline = &outline.written;
  read(vocabulary, outline);
  for (const auto& [path, file] : vocabulary.files) {
    const auto kind = fs::path(path).parent_path().filename().string();
    outline.files.emplace(lower(kind + "/" + stem_of(path)), *file);
  }
  return outline;
}

}  // namespace

Outline Outline::of_scenario(const Plugins& plugins, const Node& written, const Node& arguments) {
  return outlined(plugins, written, ".", [&](Vocabulary& vocabulary, Outline& outline) {
    Node values;
    for (const auto& parameter : written["parameters"].entries()) {
      const auto* given = arguments.find(parameter.key);
      values.set(parameter.key, given != nullptr ? *given : parameter);
    }
    Scenario scenario{.reference = written["reference"].text_or("")};
    Mistakes mistakes;
    read_steps(vocabulary, substituted(vocabulary, written, values), scenario, mistakes);
    mistakes.raise();
    outline.steps = std::move(scenario.steps);
  });
}

Outline Outline::of_procedure(const Plugins& plugins, const Node& written) {
  return outlined(plugins, written, "..", [&](Vocabulary& vocabulary, Outline& outline) {
    outline.steps = read_procedure(vocabulary, written);
  });
}

Outline Outline::of_message(const Plugins& plugins, const Node& written) {
  return outlined(plugins, written, "..", [&](Vocabulary& vocabulary, Outline& outline) {
    read_all_rows(vocabulary, written);
    for (const auto& row : written["rows"].items()) {
      auto& added = outline.rows.emplace_back(WrittenRow{row, {}});
      if (!row["include"].empty()) continue;
      auto bare = row;
      std::erase_if(bare.children,
                    [](const Node& entry) { return entry.key == "when" || entry.key == "unless"; });
      added.check = read_check(vocabulary, bare, written["clause"].text());
    }
  });
}

const Node& Outline::used(const std::string& kind, const std::string& name) const {
  return files.at(lower(kind + "/" + name));
}

std::string behaviour_in_words(const Plugins& plugins, const Rule& rule, const std::string& id) {
  if (const auto* common = find_id(kernel_behaviours(), id))
    return "It " + lower(common->description.substr(0, 1)) + common->description.substr(1);
  return "It " + behaviour_note(plugins, rule, id, "the message");
}

Node shipped_file(const std::string& kind, const std::string& id) {
  const auto files = yaml_files(std::filesystem::path(shipped_scenario_folder()) / kind);
  const auto path = std::ranges::find(files, id, stem_of);
  if (path == files.end()) throw InputError({}, "no file is shipped as " + printable(id));
  return *parsed_file(*path);
}

}  // namespace fakeims
