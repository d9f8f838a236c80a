#pragma once

#include <memory>
#include <string>
#include <vector>

#include "fakeims/core/plugins.hpp"
#include "fakeims/core/scenario.hpp"

namespace fakeims {

struct Vocabulary;

/// Finds and reads scenarios, with their procedures and default messages. Those are looked for in
/// `procedures/` and `messages/` beside the scenario, and then among the shipped ones. Every
/// method throws InputError.
class Library {
 public:
  explicit Library(const Plugins& plugins, std::string folder = shipped_scenario_folder());
  ~Library();

  /// Values that replace the defaults of scenarios' `parameters`.
  void set_arguments(const Node& arguments);
  /// Refuses one that no shipped scenario has, nor any that was read.
  void verify_arguments();

  /// In the order of their numbers. `kind` is `procedures`, `messages`, or empty for scenarios.
  Strings shipped_ids(const std::string& kind = {}) const;
  /// The scenarios of a shipped id, a glob of ids, a file or a folder.
  std::vector<Scenario> select(const std::string& selector);
  /// Whether the selector is one id or one file, whose scenario then runs whatever it `applies` to.
  bool names_outright(const std::string& selector) const;
  Scenario read(const Node& written);
  /// A scenario that lies in no folder, and so has only the shipped procedures and messages.
  Scenario read_alone(const Node& written);

  /// Reads a scenario, a procedure or a default message, and says which it is.
  std::string validate(const Node& root);

  /// The checks of the kernel, the plugins, the shipped files and `more`, each once, by id.
  std::vector<CheckSpec> checks(const std::vector<Scenario>& more = {});

 private:
  Scenario read_in(const std::string& folder, const Node& written);
  Scenario read_other_name(const Node& written);

  std::unique_ptr<Vocabulary> vocabulary_;
};

}  // namespace fakeims
