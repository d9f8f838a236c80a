#include <fmt/core.h>

#include <algorithm>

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
    for (const auto& node : list.items()) read_step(node);
  }

  /// Resolves the references that point forwards.
  StepNumbers finish() {
    for (const auto& [index, reference] : untils_) {
      const auto end = find_step(numbers_, reference);
      if (end <= index) reference.fail("'until' names a later step");
      steps_[index].until = end;
    }
    return numbers_;
  }

  /// The numbers in the order in which they first appear, each with its range of steps.
  struct Numbered {
    std::string number;
    std::size_t first;
    std::size_t end;
  };
  const std::vector<Numbered>& numbered() const { return numbered_; }

  StepReader expand(const Node& procedure, const Node& with) {
    procedure.allow_keys({"procedure", "title", "description", "clause", "label", "registers",
                          "parameters", "meanings", "steps"});
    Node arguments = procedure["parameters"];
    Strings names;
    for (const auto& parameter : arguments.entries()) names.push_back(parameter.key);
    procedure["meanings"].allow_keys(names);
    with.allow_keys(names);
    for (const auto& argument : with.entries()) arguments.set(argument.key, argument);
    auto callers = callers_;
    callers.push_back(procedure.at("procedure").text());
    StepReader inner(vocabulary_, steps_, procedure.at("clause").text(), std::move(callers));
    inner.read_list(substituted(vocabulary_, procedure.at("steps"), arguments));
    inner.finish();
    return inner;
  }

 private:
  /// The keys of a `send` step that are the elements' to define.
  Strings detail_keys() const {
    Strings keys;
    for (const auto& plugin : vocabulary_.plugins.all()) {
      if (const auto* send = find_id(plugin.description.actions, "send"))
        std::ranges::copy(ids_of(send->details), std::back_inserter(keys));
    }
    return keys;
  }

  std::string kind_of(const Node& node) const {
    Strings kinds;
    auto all_keys = ids_of(step_settings());
    const auto elements = ids_of(vocabulary_.plugins.all());
    all_keys.insert(all_keys.end(), elements.begin(), elements.end());
    std::ranges::copy(detail_keys(), std::back_inserter(all_keys));
    node.allow_keys(all_keys);
    for (const auto& entry : node.entries()) {
      const bool modifier = entry.key == "optional" && node.find("expect") != nullptr;
      if (!modifier && (step_keys().contains(entry.key) || contains(elements, entry.key))) {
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
    for (const auto& entry : node.entries()) {
      if (contains(keys, entry.key)) continue;
      entry.fail_at_key(fmt::format("'{}' does not go with '{}'; did you mean '{}'?", entry.key,
                                    kind, nearest(entry.key, keys)));
    }

    const auto label = kind == "expect" ? take_over_from_send(node) : std::nullopt;
    const auto first = steps_.size();
    read_kind(kind, node);
    if (label) steps_.back().label = *label;
    if (const auto* number = node.find("step")) give_number(number->text(), first, steps_.size());
  }

  void read_kind(const std::string& kind, const Node& node) {
    const Node& value = node[kind];
    if (kind == "expect" && node["optional"].flag_or(false)) {
      const auto choice = begin_choice(node);
      add_branch(choice, node, [&] { read_expect(node); });
      steps_[choice].targets.push_back(steps_.size());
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
      const auto choice = begin_choice(node);
      add_branch(choice, value, [&] { read_list(value); });
      steps_[choice].targets.push_back(steps_.size());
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
    if (steps_.size() == kMaxSteps) node.fail(fmt::format("there are over {} steps", kMaxSteps));
    return steps_.emplace_back(Step{.kind = kind,
                                    .place = node.place,
                                    .id = node["id"].text_or(check),
                                    .clause = node["clause"].text_or(clause_),
                                    .warns = node["warn"].flag_or(false)});
  }

  void give_number(const std::string& number, std::size_t first, std::size_t end) {
    if (first == end) return;
    for (auto index = first; index < end; ++index) steps_[index].label = number;
    numbers_[number] = end - 1;
    numbered_.push_back({number, first, end});
  }

  std::size_t earlier_step(const Node& reference) const { return find_step(numbers_, reference); }

  void read_expect(const Node& node) {
    auto& step =
        add(Kind::expect, node, node["not-before"].empty() ? kExpectedCheck : kTimingCheck);
    step.pattern = read_pattern(vocabulary_, node["expect"], node);
    step.pattern.layer = node["layer"].text_or(step.pattern.layer);
    step.overlaps = node["overlaps"].flag_or(false);
    step.decides = node["decides"].flag_or(false);
    if (const auto* within = node.find("within"); within != nullptr && !is_no_argument(*within))
      step.within = within->duration();
    if (const auto* earliest = node.find("not-before")) {
      step.not_before = earliest->duration();
      if (step.within && step.not_before > step.within)
        earliest->fail("this is later than 'within'");
    }
    if (const auto* after = node.find("after")) step.after = earlier_step(*after);
    if (const auto* answers = node.find("answers")) {
      step.answers = earlier_step(*answers);
      if (steps_[*step.answers].kind != Kind::expect) answers->fail("that step takes no message");
    }
    if (const auto* conforms = node.find("conforms")) read_conforms(vocabulary_, *conforms, step);
    if (const auto* unless = node.find("unless")) step.unless = read_filter(vocabulary_, *unless);
    add_checks(step, node);
  }

  /// An order, and a step that takes the request, so that later ones can name it.
  void read_send(const Node& node) {
    Strings senders;
    for (const auto& plugin : vocabulary_.plugins.all()) {
      if (find_id(plugin.description.actions, "send") != nullptr) senders.push_back(plugin.id);
    }
    const auto element = node.at("by").choice(senders);
    const auto& action = *find_id(vocabulary_.plugins.find(element)->description.actions, "send");
    const auto name = node["send"].choice(action.arguments);
    Node details{.kind = Node::Kind::map, .place = node.place};
    for (const auto& entry : node.entries()) {
      if (contains(detail_keys(), entry.key)) details.children.push_back(entry);
    }
    validate_keys(details, action.details);
    std::optional<std::size_t> in;
    if (const auto* reference = node.find("in")) {
      in = earlier_step(*reference);
      if (steps_[*in].kind != Kind::expect) reference->fail("that step takes no message");
    }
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

  void add_checks(Step& step, const Node& node) {
    for (const auto& check : node["checks"].items()) {
      step.checks.push_back(read_check(vocabulary_, check, clause_));
    }
  }

  /// It is in force as a `never` is, and differs from one by having checks.
  void read_whenever(const Node& node) {
    auto& step = add(Kind::never, node);
    step.pattern = read_pattern(vocabulary_, node["whenever"], node);
    if (const auto* conforms = node.find("conforms")) read_conforms(vocabulary_, *conforms, step);
    add_checks(step, node);
    if (step.checks.empty()) node.fail("a 'whenever' needs 'conforms' or 'checks'");
  }

  void read_never(const Node& node) {
    auto& step = add(Kind::never, node, kForbiddenCheck);
    step.pattern = read_pattern(vocabulary_, node["never"], node);
    step.pattern.layer = lower(node["layer"].text_or(step.pattern.layer));
    if (const auto* lasts = node.find("for")) {
      step.lasts = lasts->duration() - node["tolerance"].duration_or({});
      if (step.lasts <= Duration{})
        lasts->fail("this leaves no time in which the message is forbidden");
    }
    if (const auto* after = node.find("after")) {
      if (!step.lasts) after->fail_at_key("'after' says where a 'for' counts from");
      step.after = earlier_step(*after);
    }
    if (const auto* until = node.find("until")) {
      if (step.lasts) until->fail_at_key("a 'never' takes 'for' or 'until', not both");
      untils_.emplace_back(steps_.size() - 1, *until);
    }
  }

  std::size_t begin_choice(const Node& node) {
    auto& choice = add(Kind::choice, node, kExpectedCheck);
    if (const auto* within = node.find("within")) choice.within = within->duration();
    return steps_.size() - 1;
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
    for (const auto& branch : branches) {
      add_branch(choice, branch, [&] { read_list(branch); });
      jumps.push_back(steps_.size());
      add(Kind::jump, node);
    }
    for (const auto jump : jumps) steps_[jump].targets = {steps_.size()};
  }

  void read_run(const Node& node) {
    const Node& name = node["run"];
    const auto& procedure = vocabulary_.shared_file("procedures", name.text(), name.place);
    const auto& id = procedure.at("procedure").text();
    if (contains(callers_, id)) {
      name.fail(fmt::format("procedures include each other: {}, {}", join(callers_), id));
    }
    if (callers_.size() == kMaxProcedureDepth) {
      name.fail(fmt::format("procedures are nested over {} deep: {}, {}", kMaxProcedureDepth,
                            join(callers_), id));
    }
    const auto first = steps_.size();
    const auto inner = expand(procedure, node["with"]);
    for (auto index = first; index < steps_.size(); ++index) {
      steps_[index].place = node.place;
      if (const auto* kind = procedure.find("registers"))
        steps_[index].registers = kind->choice({"normal", "emergency"});
      if (steps_[index].label.empty()) steps_[index].label = procedure["label"].text_or(id);
    }
    for (const auto& [number, from, end] : inner.numbered()) {
      for (auto index = from; index < end; ++index) {
        steps_[index].label = procedure["label"].text_or(id + "/" + number);
      }
    }
    if (const auto* numbers = node.find("as")) renumber(inner.numbered(), *numbers);
    if (node.find("checks") == nullptr) return;
    const auto opening =
        std::find_if(steps_.begin() + static_cast<std::ptrdiff_t>(first), steps_.end(),
                     [](const Step& step) { return step.kind == Kind::expect; });
    if (opening == steps_.end()) node["checks"].fail_at_key(id + " expects no message to check");
    add_checks(*opening, node);
  }

  /// `as: {1: "15"}` gives the procedure's step 1 the test case's number 15.
  void renumber(const std::vector<Numbered>& own, const Node& numbers) {
    Strings known;
    for (const auto& each : own) known.push_back(each.number);
    for (const auto& entry : numbers.entries()) {
      if (!icontains(known, entry.key)) entry.fail_at_key(unknown_name("key", entry.key, known));
    }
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
  StepNumbers numbers_;
  /// The step that takes the request of the latest `send`.
  std::size_t sent_ = kMaxSteps;
  std::vector<Numbered> numbered_;
  std::vector<std::pair<std::size_t, Node>> untils_;
};

bool takes_time(const Step& step) { return step.kind == Kind::expect || step.lasts.has_value(); }

/// `preamble.subscribe`; then `preamble.subscribe-2`, with those in branches counted last.
void name_preamble_steps(std::vector<Step>& steps) {
  std::map<std::string, int> counts;
  for (const bool in_branch : {false, true}) {
    std::size_t branch_end = 0;
    for (std::size_t index = 0; index < steps.size(); ++index) {
      Step& step = steps[index];
      step.in_preamble = true;
      for (const auto target : step.targets) branch_end = std::max(branch_end, target);
      if (step.kind != Kind::expect || (index < branch_end) != in_branch) continue;
      const auto name = step.pattern.name.substr(0, step.pattern.name.find(" or "));
      step.own_id = "preamble." + join(split(lower(name), ' '), "-");
      if (const int count = ++counts[step.own_id]; count > 1)
        step.own_id += fmt::format("-{}", count);
    }
  }
}

/// A scenario that cannot fail would pass any UE.
void refuse_toothless(const std::vector<Step>& steps, const Node& root) {
  if (steps.empty()) return;
  for (auto step = steps.rbegin(); step != steps.rend() && !takes_time(*step); ++step) {
    if (step->kind == Kind::never) {
      throw InputError(step->place, step->checks.empty()
                                        ? "no step waits after this 'never'; give it a 'for'"
                                        : "no step waits after this 'whenever'");
    }
  }
  const auto judges = [](const Step& step) {
    return !step.in_preamble && (step.kind == Kind::expect || step.kind == Kind::never);
  };
  if (std::ranges::none_of(steps, judges)) {
    (root["steps"].empty() ? root : root["steps"]).fail("'steps' needs an 'expect' or a 'never'");
  }
}

}  // namespace

Node substituted(Vocabulary& vocabulary, const Node& node, const Node& arguments) {
  if (node.kind == Node::Kind::scalar && node.scalar.starts_with('$')) {
    if (const auto* argument = find_in_any_case(arguments, node.scalar.substr(1))) {
      vocabulary.charge(*argument, node.place);
      Node value = *argument;
      value.key = node.key;
      value.key_place = node.key_place;
      return value;
    }
  }
  Node result{node.kind, node.place, node.scalar, {}, node.key, node.key_place};
  for (const auto& child : node.children) {
    Node value = substituted(vocabulary, child, arguments);
    if (node.kind == Node::Kind::list && value.kind == Node::Kind::list &&
        child.kind != value.kind) {
      result.children.insert(result.children.end(), value.children.begin(), value.children.end());
    } else {
      result.children.push_back(std::move(value));
    }
  }
  return result;
}

std::size_t find_step(const StepNumbers& numbers, const Node& reference) {
  const auto found = numbers.find(reference.text());
  if (found != numbers.end()) return found->second;
  Strings known;
  for (const auto& [number, index] : numbers) {
    if (iequals(number, reference.text())) return index;
    known.push_back(number);
  }
  reference.fail(unknown_name("step", reference.text(), known));
}

StepNumbers read_steps(Vocabulary& vocabulary, const Node& root, Scenario& scenario) {
  StepReader reader(vocabulary, scenario.steps,
                    scenario.reference.empty() ? "scenario " + scenario.id : scenario.reference,
                    {});
  reader.read_list(root["preamble"]);
  name_preamble_steps(scenario.steps);
  reader.read_list(root["steps"]);
  auto numbers = reader.finish();
  refuse_toothless(scenario.steps, root);
  return numbers;
}

std::vector<Step> read_procedure(Vocabulary& vocabulary, const Node& procedure) {
  std::vector<Step> steps;
  StepReader(vocabulary, steps, {}, {}).expand(procedure, {});
  return steps;
}

}  // namespace fakeims
