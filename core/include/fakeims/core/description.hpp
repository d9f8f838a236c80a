#pragma once

#include <string>
#include <vector>

#include "fakeims/base/setting.hpp"
#include "fakeims/core/message.hpp"

namespace fakeims {

/// The two points of an element at which behaviours apply.
enum class Point { receives, sends };

/// Anything that has only a name and a meaning.
struct Described {
  std::string id;
  std::string description;
};

/// A message that steps and rules can name.
struct MessageSpec {
  std::string id;
  /// Who sends it, unless a step says otherwise.
  Side sender = Side::ue;
  /// It has answers, which are named `CODE ID` and come from the other side.
  bool answered = false;
  /// A layer that not every UE exposes; empty for one that all do.
  std::string layer;
};

struct FieldSpec {
  /// Two values of a `number` are equal however they are written.
  enum class Kind { text, case_sensitive, flag, number };

  /// It may end in `*`.
  std::string id;
  std::string description;
  Kind kind = Kind::text;
  /// Every value that it can have, if they are few.
  Strings choices;
};

/// A check that data cannot express. The plugin's observer carries it out.
struct CheckSpec {
  std::string id;
  /// What it expects.
  std::string description;
  std::string clause;
  /// The layer that `--require` names to turn not-observed into a failure.
  std::string layer;
  /// A field of the part that it reads, which a report then marks.
  std::string field;
};

struct BehaviourSpec {
  /// Its key in a rule, and its value.
  Setting setting;
  Point point = Point::receives;
  /// Globs of the messages that it applies to.
  Strings messages;
};

/// Something that a step can order: a verb and at most one argument.
struct ActionSpec {
  std::string id;
  std::string description;
  /// Globs of the arguments that it takes; an empty one makes the argument optional.
  Strings arguments = {""};
  /// It is not ordered for a UE that does not expose this layer.
  std::string layer;
  /// It is not ordered until `pace` after the last call or PDN has ended.
  bool paced = false;
  /// Its argument is the rest of the line, in any letter case and language. Otherwise it is a word.
  bool takes_text = false;
  /// The further keys of a `send` step, which only the action `send` has.
  std::vector<Setting> details{};

  bool takes(std::string_view argument) const;
  /// Which arguments it takes, for an error.
  std::string usage() const;
};

/// All that a plugin offers. `list`, `validate` and `init` derive from it.
struct Description {
  std::string summary;
  /// The plugins without which it cannot work.
  Strings needs;
  /// Observers see a message in this order. Stage 0 finds its UE and its cause.
  int stage = 1;
  /// Its keys under its own name in the configuration.
  std::vector<Setting> settings;
  /// Its keys at the top of the configuration.
  std::vector<Setting> top_settings;
  /// Its keys of `ue:` and `requires:`.
  std::vector<Described> capabilities;
  std::vector<MessageSpec> messages;
  std::vector<FieldSpec> fields;
  std::vector<CheckSpec> checks;
  std::vector<BehaviourSpec> behaviours;
  std::vector<ActionSpec> actions;
  /// Requests of a registered UE, outside a dialog, that come to it in place of their usual
  /// element.
  Strings serves;
};

}  // namespace fakeims
