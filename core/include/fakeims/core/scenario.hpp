#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "fakeims/core/config.hpp"
#include "fakeims/core/description.hpp"

namespace fakeims {

/// Values by field.
using Presumed = std::map<std::string, std::string, std::less<>>;

/// Reads a message's fields, and `ue.NAME` and `declared.NAME` for what the UE supports.
struct FieldSource {
  const Message& message;
  const Capabilities& declared;
  /// Values that stand in place of the message's own; may be null.
  const Presumed* presumed = nullptr;

  Strings operator()(std::string_view id) const;
};

/// A `where` or an `if`: it holds if all terms of any one alternative do.
struct Filter {
  struct Term {
    std::string field;
    Strings globs;
  };
  using Terms = std::vector<Term>;

  /// With none, it always holds.
  std::vector<Terms> alternatives;

  /// A field that an answer lacks is looked up in its request.
  bool holds(const FieldSource& fields) const;
  std::string text() const;
};

/// Which messages a step or a rule is about.
struct Pattern {
  /// As the user wrote it, such as `4xx INVITE`.
  std::string name;
  Strings globs;
  Filter where;
  Side sender = Side::ue;
  std::string layer;
  /// It is about retransmissions, which no other pattern of a step sees.
  bool repeated = false;

  bool names(const Message& message) const;
  bool matches(const FieldSource& fields) const;
  std::string text() const;
  std::string text_with_sender() const;
};

/// One row of a default message, or one check of a step.
struct Check {
  enum class Test { named, is, is_not, matches, has, lacks, present, absent, above, below, near };

  std::string id;
  std::string clause;
  /// It and the operands may hold `${field}`.
  std::string expected;
  Test test = Test::named;
  std::string field;
  bool case_sensitive = false;
  Strings operands;

  /// It applies if all of `only_if` hold and none of `not_if`.
  std::vector<Filter> only_if;
  std::vector<Filter> not_if;
  /// Where this holds, a failure is only a warning.
  std::optional<Filter> warn_if;
  /// The network discards a message that fails it, so the steps after it are not waited for.
  bool derails = false;
  std::string layer;
  /// The network refuses a message that fails it, so it is named as the cause of that answer.
  bool refused = false;
  /// Once one of these checks has failed, a failure of this one is the same mistake.
  Strings follows;
  bool numeric = false;
  /// Of `near`: the greatest difference.
  double by = 0;
};

/// The steps of a scenario form one list, with procedures expanded and branches as jumps.
struct Step {
  enum class Kind { expect, never, wait, ue, order, choice, jump, not_covered };

  Kind kind = Kind::expect;
  /// The specification's step number, if it has one.
  std::string label;
  Place place;
  bool in_preamble = false;
  /// The kind of registration that its procedure ends with; empty for any other.
  std::string registers;
  /// The check that fails if the message is missing or forbidden.
  std::string id;
  std::string clause;
  /// That check only warns.
  bool warns = false;
  /// Its checks that the scenario's `shown-by` names, each with the capability.
  std::map<std::string, std::string> shows;

  Pattern pattern;
  std::vector<Check> checks;
  std::optional<Duration> within;
  std::optional<Duration> not_before;
  /// Of a `wait`, or of a `never` that holds the steps up.
  std::optional<Duration> lasts;
  /// The message may come after those of later steps.
  bool overlaps = false;
  /// The test's purpose is not reached without it, even if its layer is not exposed.
  bool decides = false;

  /// Indexes of other steps: where times count from, whose answer this is, where a `never` ends.
  std::optional<std::size_t> after;
  std::optional<std::size_t> answers;
  std::optional<std::size_t> until;
  /// Where a choice or a jump goes. A choice takes the last if no message decides.
  std::vector<std::size_t> targets;

  std::string element;
  /// An action, or what is not covered.
  std::string text;

  /// Of a step in the preamble: a check that no other step has. It waives this step alone, and is
  /// reported where the step has no id of its author's.
  std::string own_id;
  /// What its message is meant to be. The network's rules take it for that, even where it is not.
  Presumed presumed;
  /// It is left out once the UE has sent a message of which this holds.
  std::optional<Filter> unless;
  /// See `ActionSpec::paced`.
  bool paced = false;
  /// Of a `send`: its further keys, and the step whose dialog it goes in.
  Node details;
  std::optional<std::size_t> in;

  bool has_check(std::string_view check) const {
    return id == check || own_id == check || find_id(checks, check) != nullptr;
  }
};

/// One entry under `network:`.
struct Rule {
  std::string element;
  Point point = Point::receives;
  Pattern pattern;
  std::optional<std::uint64_t> times;
  /// It applies only once this step is done.
  std::optional<std::size_t> after;

  bool drop = false;
  std::uint64_t lose = 0;
  std::uint64_t duplicates = 0;
  Duration delay{};
  std::optional<std::size_t> hold_until;

  /// The names of all its behaviours, and the rule as written, for those of plugins.
  Strings behaviours;
  Node node;
};

struct Scenario {
  std::string id;
  std::string title;
  std::string reference;
  Place place;
  Capabilities requirements;
  std::vector<Rule> rules;
  std::vector<Step> steps;
  /// For readers: each requirement under the id of its check, and what is left out.
  std::vector<Described> covers;
  Strings not_covered;
  /// The version of the standard that its steps follow.
  std::string edition;
  /// What a UE has to declare for a glob to select it.
  Capabilities applies;
  /// The shipped scenario of which it is another name.
  std::string same_as;

  /// The kind of UE that it is for: `requirements` and `applies`.
  Capabilities intended_ue() const;
  /// The part of `applies` that is not declared so; empty if it applies.
  Capabilities undeclared(const Capabilities& declared) const;
};

/// The keys of a scenario, a step, a check and a rule.
const std::vector<Setting>& scenario_settings();
const std::vector<Setting>& step_settings();
const std::vector<Setting>& check_settings();
const std::vector<Setting>& rule_settings();

/// The behaviours that work on any message of any element.
const std::vector<Setting>& kernel_behaviours();
/// What a scenario can ask of a UE.
const std::vector<ActionSpec>& ue_actions();

inline constexpr const char* kExpectedCheck = "sequence.expected";
inline constexpr const char* kForbiddenCheck = "sequence.forbidden";
inline constexpr const char* kTimingCheck = "sequence.timing";
inline constexpr const char* kMalformedCheck = "message.malformed";
inline constexpr const char* kPreambleCheck = "sequence.preamble";
inline constexpr const char* kCrashCheck = "sequence.no-crash";
/// The six above.
const std::vector<CheckSpec>& kernel_checks();

}  // namespace fakeims
