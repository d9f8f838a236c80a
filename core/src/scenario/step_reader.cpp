#include <fmt/core.h>

#include <algorithm>

#include "fakeims/base/spelling.hpp"
#include "scenario/readers.hpp"

namespace fakeims {
namespace {

using Kind = Step::Kind;

constexpr std::size_t kMaxSteps = 5000;
constexpr std::size_t kMaxProcedureDepth = 8;

/// Each kind of step, by the key that makes it one, with the other keys that it takes.
const std::map<std::string, Strings>& step_keys() {
  static const std::map<std::string, Strings> kKeys{
      {"expect",
       {"where", "from", "repeated", "conforms", "checks", "within", "not-before", "after",
        "answers", "overlaps", "unless", "decides", "layer", "optional", "id", "warn", "clause"}},
      {"never",
       {"where", "from", "repeated", "for", "tolerance", "after", "layer", "until", "id", "warn",
        "clause"}},
      {"whenever", {"where", "from", "conforms", "checks"}},
      {"wait", {}},
      {"ue", {}},
      {"send", {"by", "in"}},
      {"run", {"with", "as", "checks"}},
      {"optional", {"within"}},
      {"either", {}},
      {"not-covered", {"id", "clause", "layer"}}};
  return kKeys;
}

const Strings& procedure_keys() {
  static const Strings kKeys{"procedure", "title",      "description", "clause", "label",
                             "registers", "parameters", "meanings",    "steps"};
  return kKeys;
}

std::string registration_kind(const Node& node) { return node.choice({"normal", "emergency"}); }

/// What a procedure's parameter is when it gives nothing.
bool is_no_argument(const Node& node) {
  return node.kind == Node::Kind::list && node.children.empty();
}

/// Reads the steps of one file. Step numbers are local to it.
class StepReader {
 public:
  StepReader(Vocabulary& vocabulary, std::vector<Step>& steps, std::string clause, Strings callers)
      : vocabulary_(vocabulary),
        steps_(steps),
        clause_(std::move(clause)),
        callers_(std::move(callers)) {}

  void read_list(const Node& list) {
    if (list.kind != Node::Kind::list && !list.empty()) stand_in_for({});
    const auto keys = all_keys();
    read_each(list.items(), [&](const Node& node) {
      try {
        read_map(node, keys, [&](const Node& known) { read_step(known); });
      } catch (const InputError&) {
        stand_in_for(node);
        throw;
      }
    });
  }

  /// Resolves the references that point forwards.
  void finish() {
    read_each(untils_, [&](const auto& until) {
      const auto& [index, reference] = until;
      const auto end = find_step(names_.numbers, reference);
      if (end <= index) reference.fail("'until' names a later step");
      steps_[index].until = end;
    });
  }

  const StepNames& names() const { return names_; }

  /// The numbers in the order in which they first appear, each with its range of steps.
  struct Numbered {
    std::string number;
    std::size_t first;
    std::size_t end;
  };

  std::vector<Numbered> expand(const Node& procedure, const Node& with) {
    Node arguments = procedure["parameters"];
    Strings names;
    for (const auto& parameter : arguments.entries()) names.push_back(parameter.key);
    Mistakes mistakes;
    mistakes.attempt([&] {
      read_map(with, names, [&](const Node& known) {
        for (const auto& argument : known.entries()) arguments.set(argument.key, argument);
      });
    });
    mistakes.attempt([&] { procedure["meanings"].allow_keys(names); });
    auto callers = callers_;
    std::string clause;
    mistakes.attempt([&] { callers.push_back(procedure.at("procedure").text()); });
    mistakes.attempt([&] { clause = procedure.at("clause").text(); });
    if (const auto* kind = procedure.find("registers"))
      mistakes.attempt([&] { registration_kind(*kind); });
    StepReader inner(vocabulary_, steps_, clause, std::move(callers));
    mistakes.attempt(
        [&] { inner.read_list(substituted(vocabulary_, procedure.at("steps"), arguments)); });
    mistakes.attempt([&] { inner.finish(); });
    mistakes.raise();
    return std::move(inner.numbered_);
  }

 private:
  /// What names a step with a mistake, or relies on it, is no further mistake.
  void stand_in_for(const Node& node) {
    auto& step = steps_.emplace_back(Step{.id = kExpectedCheck});
    for (const auto& entry : node.children) {
      if (entry.key == "id") step.id = entry.scalar;
      if (near_name(entry.key, {"step"}) == "step")
        names_.numbers[entry.scalar] = steps_.size() - 1;
      if (!near_name(entry.key, {"run", "conforms", "checks"}).empty())
        names_.has_all_checks = false;
      if (entry.key != "as") continue;
      for (const auto& number : entry.children) names_.numbers[number.scalar] = steps_.size() - 1;
    }
  }

  /// The keys of a `send` step that are the elements' to define.
  Strings detail_keys() const {
    Strings keys;
    for (const auto& plugin : vocabulary_.plugins.all()) {
      if (const auto* send = find_id(plugin.description.actions, "send"))
        std::ranges::copy(ids_of(send->details), std::back_inserter(keys));
    }
    return keys;
  }

  Strings all_keys() const {
    auto keys = ids_of(step_settings());
    for (const auto& plugin : vocabulary_.plugins.all()) keys.push_back(plugin.id);
    std::ranges::copy(detail_keys(), std::back_inserter(keys));
    return keys;
  }

  std::string kind_of(const Node& node) const {
    Strings kinds;
    for (const auto& entry : node.entries()) {
      const bool modifier = entry.key == "optional" && node.find("expect") != nullptr;
      if (!modifier &&
          (step_keys().contains(entry.key) || vocabulary_.plugins.find(entry.key) != nullptr)) {
        if (!kinds.empty()) {
          entry.fail_at_key(fmt::format("'{}' and '{}' are two steps; start each with '- '",
                                        kinds[0], entry.key));
        }
        kinds.push_back(entry.key);
      }
    }
    if (kinds.empty())
      node.fail("a step needs one of expect, never, wait, ue, send, run or an element");
    return kinds[0];
  }

  void read_step(const Node& node) {
    const auto kind = kind_of(node);
    Strings keys = step_keys().contains(kind) ? step_keys().at(kind) : Strings{};
    keys.insert(keys.end(), {"step", kind});
    if (kind == "send") std::ranges::copy(detail_keys(), std::back_inserter(keys));
    Mistakes mistakes;
    for (const auto& entry : node.entries()) {
      if (contains(keys, entry.key)) continue;
      mistakes.add(entry.key_place, fmt::format("'{}' does not go with '{}'{}", entry.key, kind,
                                                suggestion(entry.key, keys)));
    }

    std::optional<std::string> label;
    if (kind == "expect") mistakes.attempt([&] { label = take_over_from_send(node); });
    const auto first = steps_.size();
    mistakes.attempt([&] { read_and_outline(kind, node); });
    mistakes.raise();
    if (label) steps_.back().label = *label;
    if (const auto* number = node.find("step")) give_number(number->text(), first, steps_.size());
  }

  void read_and_outline(const std::string& kind, const Node& node) {
    auto* const outer = vocabulary_.outline;
    if (outer == nullptr) return read_kind(kind, node);
    auto& written = outer->emplace_back(WrittenStep{kind, node, steps_.size()});
    vocabulary_.outline = &written.inner;
    read_kind(kind, node);
    vocabulary_.outline = outer;
    written.end = steps_.size();
  }

  void read_kind(const std::string& kind, const Node& node) {
    const Node& value = node[kind];
    if (kind == "expect" && node["optional"].flag_or(false)) {
      read_optional(node, node, [&] { read_expect(node); });
    } else if (kind == "expect") {
      read_expect(node);
    } else if (kind == "never") {
      read_never(node);
    } else if (kind == "whenever") {
      read_whenever(node);
    } else if (kind == "wait") {
      add(Kind::wait, node).lasts = value.duration();
    } else if (kind == "send") {
      read_send(node);
    } else if (kind == "run") {
      read_run(node);
    } else if (kind == "optional") {
      read_optional(node, value, [&] { read_list(value); });
    } else if (kind == "either") {
      read_either(node);
    } else if (kind == "not-covered") {
      auto& step = add(Kind::not_covered, node, node.at("id").text());
      step.text = value.text();
      step.pattern.layer = lower(node["layer"].text_or(""));
    } else {
      const auto* plugin = vocabulary_.plugins.find(kind);
      auto& step = add(plugin != nullptr ? Kind::order : Kind::ue, node);
      const auto& actions = plugin != nullptr ? plugin->description.actions : ue_actions();
      step.element = kind;
      step.text = read_action(value, actions);
      const auto* action = find_id(actions, step.text.substr(0, step.text.find(' ')));
      step.pattern.layer = action->layer;
      step.paced = action->paced;
    }
  }

  Step& add(Kind kind, const Node& node, const std::string& check = {}) {
    if (steps_.size() >= kMaxSteps)
      stop_reading(node.place, fmt::format("there are over {} steps", kMaxSteps));
    return steps_.emplace_back(Step{.kind = kind,
                                    .place = node.place,
                                    .id = node["id"].text_or(check),
                                    .clause = node["clause"].text_or(clause_)});
  }

  void give_number(const std::string& number, std::size_t first, std::size_t end) {
    if (first == end) return;
    for (auto index = first; index < end; ++index) steps_[index].label = number;
    names_.numbers[number] = end - 1;
    numbered_.push_back({number, first, end});
  }

  std::size_t earlier_step(const Node& reference) const {
    return find_step(names_.numbers, reference);
  }

  std::size_t earlier_message(const Node& reference) const {
    const auto index = earlier_step(reference);
    if (steps_[index].kind != Kind::expect) reference.fail("that step takes no message");
    return index;
  }

  /// The pattern, and the keys that the kinds of step with one have in common.
  void read_message_step(Step& step, const Node& node, const Node& name) {
    const auto read_key = [&](const Node& entry) {
      if (entry.key == "layer") step.pattern.layer = lower(entry.text_or(step.pattern.layer));
      if (entry.key == "warn") step.warns = entry.flag_or(false);
      if (entry.key == "after") step.after = earlier_step(entry);
      if (entry.key == "conforms") read_conforms(vocabulary_, entry, step);
    };
    read_all([&] { step.pattern = read_pattern(vocabulary_, name, node); },
             [&] { read_each(node.entries(), read_key); }, [&] { add_checks(step.checks, node); });
  }

  void read_expect(const Node& node) {
    auto& step =
        add(Kind::expect, node, node["not-before"].empty() ? kExpectedCheck : kTimingCheck);
    const auto read_key = [&](const Node& entry) {
      if (entry.key == "overlaps") step.overlaps = entry.flag_or(false);
      if (entry.key == "decides") step.decides = entry.flag_or(false);
      if (entry.key == "within" && !is_no_argument(entry)) step.within = entry.duration();
      if (entry.key == "not-before") step.not_before = entry.duration();
      if (entry.key == "answers") step.answers = earlier_message(entry);
      if (entry.key == "unless") step.unless = read_filter(vocabulary_, entry);
      if (step.within && step.not_before > step.within)
        node["not-before"].fail("this is later than 'within'");
    };
    read_all([&] { read_message_step(step, node, node["expect"]); },
             [&] { read_each(node.entries(), read_key); });
  }

  /// An order, and a step that takes the request, so that later ones can name it.
  void read_send(const Node& node) {
    Strings senders;
    for (const auto& plugin : vocabulary_.plugins.all()) {
      if (find_id(plugin.description.actions, "send") != nullptr) senders.push_back(plugin.id);
    }
    Node details{.kind = Node::Kind::map, .place = node.place};
    for (const auto& entry : node.entries()) {
      if (contains(detail_keys(), entry.key)) details.children.push_back(entry);
    }
    std::string element;
    std::string name;
    std::optional<std::size_t> in;
    const auto read_request = [&] {
      element = node.at("by").choice(senders);
      const auto& action = *find_id(vocabulary_.plugins.find(element)->description.actions, "send");
      read_all([&] { name = node["send"].choice(action.arguments); },
               [&] { validate_keys(details, action.details); });
    };
    read_all(read_request, [&] {
      if (const auto* reference = node.find("in")) in = earlier_message(*reference);
    });
    auto& order = add(Kind::order, node);
    order.element = element;
    order.text = "send " + name;
    order.details = std::move(details);
    order.in = in;
    auto& sent = add(Kind::expect, node, kExpectedCheck);
    sent.pattern = read_pattern(vocabulary_, node["send"], {});
    sent.pattern.sender = Side::network;
    sent.overlaps = true;
    sent_ = steps_.size() - 1;
  }

  /// An `expect` of the request that was just sent stands in place of the send's own. It gives the
  /// label of that.
  std::optional<std::string> take_over_from_send(const Node& node) {
    if (sent_ + 1 != steps_.size() || node["optional"].flag_or(false)) return std::nullopt;
    const auto pattern = read_pattern(vocabulary_, node["expect"], node);
    if (pattern.sender != Side::network || pattern.name != steps_.back().pattern.name)
      return std::nullopt;
    auto label = std::move(steps_.back().label);
    steps_.pop_back();
    sent_ = kMaxSteps;
    return label;
  }

  void add_checks(std::vector<Check>& checks, const Node& node) {
    read_each(node["checks"].items(), [&](const Node& check) {
      checks.push_back(read_check(vocabulary_, check, clause_));
    });
  }

  /// It is in force as a `never` is, and differs from one by having checks.
  void read_whenever(const Node& node) {
    auto& step = add(Kind::never, node);
    read_message_step(step, node, node["whenever"]);
    if (step.checks.empty()) node.fail("a 'whenever' needs 'conforms' or 'checks'");
  }

  void read_never(const Node& node) {
    auto& step = add(Kind::never, node, kForbiddenCheck);
    const bool is_timed = node.find("for") != nullptr;
    const auto read_key = [&](const Node& entry) {
      if (entry.key == "tolerance") entry.duration_or({});
      if (entry.key == "for") {
        const auto whole = entry.duration();
        step.lasts = whole - node["tolerance"].duration_or({});
        if (step.lasts <= Duration{})
          entry.fail("this leaves no time in which the message is forbidden");
      }
      if (entry.key == "after" && !is_timed)
        entry.fail_at_key("'after' says where a 'for' counts from");
      if (entry.key != "until") return;
      if (is_timed) entry.fail_at_key("a 'never' takes 'for' or 'until', not both");
      untils_.emplace_back(steps_.size() - 1, entry);
    };
    read_all([&] { read_message_step(step, node, node["never"]); },
             [&] { read_each(node.entries(), read_key); });
  }

  std::size_t begin_choice(const Node& node) {
    add(Kind::choice, node, kExpectedCheck);
    return steps_.size() - 1;
  }

  void read_optional(const Node& node, const Node& branch, const Callback& read) {
    const auto choice = begin_choice(node);
    read_all([&] { add_branch(choice, branch, read); },
             [&] { steps_[choice].warns = node["warn"].flag_or(false); },
             [&] {
               if (const auto* within = node.find("within"))
                 steps_[choice].within = within->duration();
             });
    steps_[choice].targets.push_back(steps_.size());
  }

  void add_branch(std::size_t choice, const Node& node, const Callback& read) {
    const auto first = steps_.size();
    read();
    if (first == steps_.size() ||
        (steps_[first].kind != Kind::expect && steps_[first].kind != Kind::choice)) {
      node.fail("a branch starts with an 'expect', whose message decides whether it is taken");
    }
    steps_[choice].targets.push_back(first);
  }

  void read_either(const Node& node) {
    const auto& branches = node["either"].items();
    if (branches.size() < 2)
      node["either"].fail("'either' is a list of two or more lists of steps");
    const auto choice = begin_choice(node);
    std::vector<std::size_t> jumps;
    read_each(branches, [&](const Node& branch) {
      add_branch(choice, branch, [&] { read_list(branch); });
      jumps.push_back(steps_.size());
      add(Kind::jump, node);
    });
    for (const auto jump : jumps) steps_[jump].targets = {steps_.size()};
  }

  void read_run(const Node& node) {
    const auto first = static_cast<std::ptrdiff_t>(steps_.size());
    std::vector<Check> checks;
    read_all([&] { add_procedure(node); }, [&] { add_checks(checks, node); });
    if (node.find("checks") == nullptr) return;
    const auto opening = std::find_if(steps_.begin() + first, steps_.end(),
                                      [](const Step& step) { return step.kind == Kind::expect; });
    if (opening == steps_.end())
      node["checks"].fail_at_key(node["run"].text() + " expects no message to check");
    std::ranges::move(checks, std::back_inserter(opening->checks));
  }

  void add_procedure(const Node& node) {
    const Node& name = node["run"];
    const auto& procedure = vocabulary_.shared_file("procedures", name.text(), name.place);
    procedure.allow_keys(procedure_keys());
    const auto& id = procedure.at("procedure").text();
    if (contains(callers_, id)) {
      name.fail(fmt::format("procedures include each other: {}, {}", join(callers_), id));
    }
    if (callers_.size() == kMaxProcedureDepth) {
      stop_reading(name.place, fmt::format("procedures are nested over {} deep: {}, {}",
                                           kMaxProcedureDepth, join(callers_), id));
    }
    const auto first = steps_.size();
    const auto numbered = expand(procedure, node["with"]);
    for (auto index = first; index < steps_.size(); ++index) {
      steps_[index].place = node.place;
      if (const auto* kind = procedure.find("registers"))
        steps_[index].registers = registration_kind(*kind);
      if (steps_[index].label.empty()) steps_[index].label = procedure["label"].text_or(id);
    }
    for (const auto& [number, from, end] : numbered) {
      for (auto index = from; index < end; ++index) {
        steps_[index].label = procedure["label"].text_or(id + "/" + number);
      }
    }
    if (const auto* numbers = node.find("as")) renumber(numbered, *numbers);
  }

  /// `as: {1: "15"}` gives the procedure's step 1 the test case's number 15.
  void renumber(const std::vector<Numbered>& own, const Node& numbers) {
    Strings known;
    for (const auto& each : own) known.push_back(each.number);
    read_each(numbers.entries(), [&](const Node& entry) {
      if (!icontains(known, entry.key)) entry.fail_at_key(unknown_name("key", entry.key, known));
    });
    for (const auto& [number, first, end] : own) {
      const auto* given = find_in_any_case(numbers, number);
      if (given == nullptr || (given->key != number && contains(known, given->key))) continue;
      give_number(given->text(), first, end);
    }
  }

  Vocabulary& vocabulary_;
  std::vector<Step>& steps_;
  std::string clause_;
  Strings callers_;
  StepNames names_;
  /// The step that takes the request of the latest `send`.
  std::size_t sent_ = kMaxSteps;
  std::vector<Numbered> numbered_;
  std::vector<std::pair<std::size_t, Node>> untils_;
};

}  // namespace

StepNames read_steps(Vocabulary& vocabulary, const Node& root, Scenario& scenario,
                     Mistakes& mistakes) {
  StepReader reader(vocabulary, scenario.steps,
                    scenario.reference.empty() ? "scenario " + scenario.id : scenario.reference,
                    {});
  mistakes.attempt([&] { reader.read_list(root["preamble"]); });
  name_preamble_steps(scenario.steps);
  mistakes.attempt([&] { reader.read_list(root["steps"]); });
  mistakes.attempt([&] { reader.finish(); });
  mistakes.attempt([&] { refuse_toothless(scenario.steps, root); });
  return reader.names();
}

std::vector<Step> read_procedure(Vocabulary& vocabulary, const Node& procedure) {
  std::vector<Step> steps;
  read_map(procedure, procedure_keys(),
           [&](const Node& known) { StepReader(vocabulary, steps, {}, {}).expand(known, {}); });
  return steps;
}

}  // namespace fakeims
