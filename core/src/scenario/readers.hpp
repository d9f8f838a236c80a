#pragma once

// The parts of the scenario loader. Each throws InputError, with all the mistakes of its part.

#include <map>
#include <string>
#include <vector>

#include "fakeims/base/mistakes.hpp"
#include "fakeims/core/outline.hpp"
#include "fakeims/core/plugins.hpp"
#include "fakeims/core/scenario.hpp"

namespace fakeims {

/// The values that procedures, default messages and parameters may add to one file.
inline constexpr std::size_t kMaxExpandedValues = 1'000'000;

/// Everything that a scenario can name.
struct Vocabulary {
  Vocabulary(const Plugins& loaded, std::string shipped_folder);

  /// The procedure or default message that `name` names, from `kind`, which is a folder's name.
  const Node& shared_file(const std::string& kind, const std::string& name, const Place& used_at);
  /// Starts on a file, whose procedures and default messages are first looked for in `beside`.
  void begin_file(std::string beside);
  /// Counts a use of `copied` against kMaxExpandedValues.
  void charge(const Node& copied, const Place& used_at);

  const Plugins& plugins;
  std::string folder;
  std::vector<MessageSpec> messages;
  std::vector<FieldSpec> fields;
  std::vector<CheckSpec> named_checks;
  Strings capabilities;
  /// The folder of the file that is being read.
  std::string own_folder;
  std::size_t expanded_values = 0;
  /// Where this is set, each step that is read is also added to it.
  std::vector<WrittenStep>* outline = nullptr;
  std::map<std::string, Strings> listings;
  std::map<std::string, std::shared_ptr<const Node>> files;
  /// The user's values for the parameters of scenarios, and the names that those have shown.
  Node arguments;
  Strings parameters;
};

/// The YAML files of a folder, in the order of their numbers.
Strings yaml_files(const std::string& folder);
std::string stem_of(const std::string& path);

/// The entry with this key, or else with this key in another letter case; null if there is none.
const Node* find_in_any_case(const Node& map, std::string_view key);
/// The values of a test or a `where`, of which there is at least one.
std::vector<const Node*> read_values(const Node& entry);

/// Its `id` is the whole name, in the spelling that messages know it by.
FieldSpec read_field(const Vocabulary& vocabulary, std::string_view id, const Place& place);
Filter read_filter(const Vocabulary& vocabulary, const Node& node);
/// From the message's name, and the `where` and `from` of its step or rule.
Pattern read_pattern(const Vocabulary& vocabulary, const Node& name, const Node& owner);
std::string read_action(const Node& node, const std::vector<ActionSpec>& actions);

/// A step's own check. Its clause is `clause` unless it has one.
Check read_check(const Vocabulary& vocabulary, const Node& node, const std::string& clause);
/// The rows of `conforms: {A.2.1: [A6]}` that can apply, and what its conditions imply.
void read_conforms(Vocabulary& vocabulary, const Node& node, Step& step);
/// Every row of a default message, whatever its conditions.
std::vector<Check> read_all_rows(Vocabulary& vocabulary, const Node& table);

/// Replaces each `$name` with its argument. A list inside a list is spliced in.
Node substituted(Vocabulary& vocabulary, const Node& node, const Node& arguments);

/// Step numbers, each with the index of the last step that has it.
using StepNumbers = std::map<std::string, std::size_t>;
std::size_t find_step(const StepNumbers& numbers, const Node& reference);

/// `preamble.subscribe`; then `preamble.subscribe-2`, with those in branches counted last.
void name_preamble_steps(std::vector<Step>& steps);
/// A scenario that cannot fail would pass any UE.
void refuse_toothless(const std::vector<Step>& steps, const Node& root);

/// What other parts of a scenario can name of its steps, even of those with a mistake.
struct StepNames {
  StepNumbers numbers;
  /// With false, a mistake has kept some checks from being read.
  bool has_all_checks = true;
};

/// Appends the preamble and the steps of `root` to the scenario.
StepNames read_steps(Vocabulary& vocabulary, const Node& root, Scenario& scenario,
                     Mistakes& mistakes);
std::vector<Step> read_procedure(Vocabulary& vocabulary, const Node& procedure);

std::vector<Rule> read_rules(const Vocabulary& vocabulary, const Node& network,
                             const StepNumbers& numbers);

}  // namespace fakeims
