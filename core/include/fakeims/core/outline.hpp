#pragma once

// Files as their authors wrote them, beside what the loader made of them. It is not installed.

#include <map>
#include <string>
#include <vector>

#include "fakeims/core/plugins.hpp"
#include "fakeims/core/scenario.hpp"

namespace fakeims {

struct WrittenStep {
  /// The key that makes it a step, such as `expect`, `run` or an element's name.
  std::string kind;
  /// With its parameters replaced.
  Node node;
  /// The steps that were made of it, as indexes.
  std::size_t first = 0;
  std::size_t end = 0;
  /// The steps of its procedure, or of all its branches.
  std::vector<WrittenStep> inner{};
};

/// One row of a default message. For an `include`, the check is empty.
struct WrittenRow {
  Node node;
  Check check;
};

/// Each maker throws InputError.
struct Outline {
  /// `arguments` replace the defaults of its parameters.
  static Outline of_scenario(const Plugins& plugins, const Node& written, const Node& arguments);
  static Outline of_procedure(const Plugins& plugins, const Node& written);
  static Outline of_message(const Plugins& plugins, const Node& written);

  /// The file with this name, in any letter case, among those that it uses. `kind` is `procedures`
  /// or `messages`. Throws std::out_of_range for one that it does not use.
  const Node& used(const std::string& kind, const std::string& name) const;

  std::vector<Step> steps;
  std::vector<WrittenStep> written;
  std::vector<WrittenRow> rows;
  /// By `KIND/NAME`, in lower case.
  std::map<std::string, Node> files;
};

/// What the element does under one behaviour of a rule: "It answers the message with 403".
std::string behaviour_in_words(const Plugins& plugins, const Rule& rule, const std::string& id);

/// The file of a shipped id. `kind` is `procedures`, `messages`, or empty for a scenario.
Node shipped_file(const std::string& kind, const std::string& id);

}  // namespace fakeims
