// `explain`: what a check wants, where it is used, and a message that fails it.

#include <fmt/core.h>

#include <algorithm>

#include "commands.hpp"
#include "fakeims/base/utf8.hpp"
#include "fakeims/core/check_list.hpp"
#include "fakeims/core/outline.hpp"
#include "manual/examples.hpp"
#include "manual/page.hpp"
#include "setup.hpp"

namespace fakeims::cli {
namespace {

/// What fits on a screen. --verbose lifts all of these.
constexpr std::size_t kMostDemands = 6;
constexpr std::size_t kMostUsers = 24;
constexpr std::size_t kLongestMessageLine = 92;
/// The lines of a body that are shown on either side of one at fault.
constexpr std::size_t kContextLines = 3;

/// One thing that a check asks for.
struct Demand {
  std::string text;
  Strings clauses;
  /// Of a default message's row: that message with the row's conditions, and what these mean.
  std::string origin;
  Strings conditions;
};

void add_once(Strings& list, const std::string& item) {
  if (!contains(list, item)) list.push_back(item);
}

bool uses_check(const std::vector<Step>& steps, const std::string& check) {
  return std::ranges::any_of(steps, [&](const Step& step) { return step.has_check(check); });
}

/// Whether the first step with this check is one that a UE may pass by.
bool is_in_branch(const std::vector<Step>& steps, const std::string& check) {
  std::size_t branch_end = 0;
  std::size_t index = 0;
  for (; index < steps.size() && !steps[index].has_check(check); ++index) {
    for (const auto target : steps[index].targets) branch_end = std::max(branch_end, target);
  }
  return index < branch_end;
}

std::string origin_of(const Node& table, const Node& row) {
  const auto when = row["when"].texts();
  const auto unless = row["unless"].texts();
  return concat({table["message"].text(), when.empty() ? "" : " under ", listed(when),
                 unless.empty() ? "" : ", not under ", listed(unless, "or")});
}

Strings conditions_of(const Node& table, const Node& row) {
  Strings meanings;
  for (const auto& condition : table["conditions"].entries()) {
    if (!icontains(row["when"].texts(), condition.key)) continue;
    meanings.push_back(fmt::format("{} of {}: {}", condition.key, table["message"].text(),
                                   sentence(condition["means"].text_or(""))));
  }
  return meanings;
}

std::string demand_of_step(const std::vector<Step>& steps, std::size_t index) {
  const Step& step = steps[index];
  const auto* sender = step.pattern.sender == Side::ue ? "The UE" : "The network";
  const auto* warns = step.warns ? " This only warns." : "";
  if (step.kind == Step::Kind::never) {
    const auto span = step.lasts   ? "for " + format_duration(*step.lasts)
                      : step.until ? "until a later step is done"
                                   : "up to the end";
    return fmt::format("{} sends no {} {}.{}", sender, step.pattern.text(), span, warns);
  }
  const Step* before = index > 0 ? &steps[index - 1] : nullptr;
  const bool optional = before != nullptr && before->kind == Step::Kind::choice &&
                        steps[before->targets.back() - 1].kind != Step::Kind::jump;
  return fmt::format("{} {} {}{}.{}", sender, optional ? "may send" : "sends", step.pattern.text(),
                     step.within ? " within " + format_duration(*step.within) : "", warns);
}

class Explainer {
 public:
  explicit Explainer(const Arguments& arguments)
      : setup_(read_setup(arguments)), page_(arguments.verbose), examples_(setup_.plugins) {
    auto& library = setup_.library;
    if (!arguments.scenario.empty()) scenarios_ = library.select(arguments.scenario);
    own_count_ = scenarios_.size();
    const auto own_ids = ids_of(scenarios_);
    for (const auto& id : library.shipped_ids()) {
      if (!contains(own_ids, id)) scenarios_.push_back(library.read(shipped_file("", id)));
    }
    for (const auto& id : library.shipped_ids("procedures")) {
      procedures_.emplace_back(
          id, Outline::of_procedure(setup_.plugins, shipped_file("procedures", id)).steps);
    }
    for (const auto& id : library.shipped_ids("messages")) {
      auto file = shipped_file("messages", id);
      auto rows = Outline::of_message(setup_.plugins, file).rows;
      std::erase_if(rows, [](const WrittenRow& row) { return row.check.id.empty(); });
      messages_.emplace_back(std::move(file), std::move(rows));
    }
    // The library would read every file again for this.
    CheckList list(setup_.plugins);
    for (const auto& [table, rows] : messages_) {
      for (const auto& row : rows) list.add(row.check);
    }
    for (const auto& [name, steps] : procedures_) list.add(steps);
    for (const auto& scenario : scenarios_) list.add(scenario.steps);
    checks_ = list.finish(shipped_scenario_folder());
  }

  void explain(const std::string& glob) {
    bool found = false;
    for (const auto& check : checks_) {
      if (!glob_matches(glob, check.id)) continue;
      found = true;
      page_.title(check.id, sentence(with_placeholders(check.description)));
      print_demands(check);
      print_users(check.id);
      print_example(check.id);
    }
    if (found) return;
    for (const char* kind : {"", "procedures", "messages"}) {
      if (icontains(setup_.library.shipped_ids(kind), glob))
        throw InputError({}, fmt::format("'{0}' is no check; try: fakeims show {0}", glob));
    }
    throw InputError({}, unknown_name("check", glob, ids_of(checks_)) +
                             " (for a check of your own, add --scenario FILE or --plugin-dir DIR)");
  }

 private:
  std::vector<Demand> demands_of(const std::string& id) const {
    std::vector<Demand> demands;
    Strings of_rows;
    for (const auto& [table, rows] : messages_) {
      for (const auto& [node, check] : rows) {
        if (check.id != id) continue;
        demands.push_back(
            {demand_of(check), {check.clause}, origin_of(table, node), conditions_of(table, node)});
        of_rows.push_back(check.expected + check.clause);
      }
    }
    const auto add = [&](const std::string& text, const std::string& clause) {
      auto demand = std::ranges::find(demands, text, &Demand::text);
      if (demand == demands.end()) demand = demands.insert(demands.end(), {text});
      add_once(demand->clauses, clause);
    };
    const auto add_steps = [&](const std::vector<Step>& steps) {
      for (std::size_t index = 0; index < steps.size(); ++index) {
        const Step& step = steps[index];
        for (const auto& check : step.checks) {
          if (check.id == id && !contains(of_rows, check.expected + check.clause))
            add(demand_of(check), check.clause);
        }
        if (step.id == id && (step.kind == Step::Kind::never || step.kind == Step::Kind::expect))
          add(demand_of_step(steps, index), step.clause);
      }
    };
    // The kernel's checks stand for every step that has none of its own.
    if (find_id(kernel_checks(), id) != nullptr) return demands;
    for (const auto& scenario : scenarios_) add_steps(scenario.steps);
    for (const auto& [name, steps] : procedures_) add_steps(steps);
    return demands;
  }

  std::string first_of(Strings names, std::size_t most, std::string_view separator = ", ") const {
    if (page_.verbose() || names.size() <= most) return join(names, separator);
    const auto more = names.size() - most;
    names.resize(most);
    return fmt::format("{}{}and {} more", join(names, separator), separator, more);
  }

  void print_demands(const CheckSpec& check) {
    const auto demands = demands_of(check.id);
    page_.heading("What it wants");
    if (demands.empty()) {
      page_.text(sentence(check.description));
      page_.item("    Clause:", check.clause, 12);
    }
    const auto shown = page_.verbose() ? demands.size() : std::min(demands.size(), kMostDemands);
    Strings texts;
    Strings meanings;
    for (std::size_t index = 0; index < shown; ++index) {
      const auto& [text, clauses, origin, conditions] = demands[index];
      page_.text(text);
      page_.item("    Clause:", first_of(clauses, 4, "; "), 12);
      if (!origin.empty()) page_.item("    Row of:", origin, 12);
      texts.push_back(text);
      for (const auto& condition : conditions) add_once(meanings, condition);
    }
    if (shown < demands.size())
      page_.text(fmt::format("--verbose shows {} more like these.", demands.size() - shown));
    add_fields(meanings, check.id, join(texts, " "));
    if (!meanings.empty()) page_.gap();
    for (const auto& meaning : meanings) page_.text(meaning);
  }

  /// Only those that the texts name, by a placeholder or as the subject of a test.
  void add_fields(Strings& meanings, const std::string& id, const std::string& texts) const {
    Strings tested;
    for (const auto& [table, rows] : messages_) {
      for (const auto& [node, check] : rows) {
        if (check.id == id && check.expected.starts_with(check.field + " "))
          tested.push_back(check.field);
      }
    }
    for (const auto& field : fields_) {
      if (texts.find("<" + field.id + ">") != std::string::npos || contains(tested, field.id))
        meanings.push_back(fmt::format("The field {}: {}", field.id, sentence(field.description)));
    }
  }

  void print_users(const std::string& id) {
    Strings tables;
    Strings procedures;
    Strings scenarios;
    for (const auto& [table, rows] : messages_) {
      for (const auto& row : rows) {
        if (row.check.id == id) add_once(tables, table["message"].text());
      }
    }
    for (const auto& [name, steps] : procedures_) {
      if (uses_check(steps, id)) procedures.push_back(name);
    }
    for (const auto& scenario : scenarios_) {
      if (uses_check(scenario.steps, id)) scenarios.push_back(scenario.id);
    }
    page_.heading("Where it is used");
    page_.item(tables.empty() ? "" : "  Default messages:", first_of(tables, kMostUsers), 20);
    page_.item(procedures.empty() ? "" : "  Procedures:", first_of(procedures, kMostUsers), 20);
    page_.item(scenarios.empty() ? "" : "  Scenarios:", first_of(scenarios, kMostUsers), 20);
    if (!tables.empty() || !procedures.empty() || !scenarios.empty()) return;
    const bool is_automatic =
        find_id(kernel_checks(), id) != nullptr || !examples_.remark(id).empty();
    page_.text(is_automatic ? "Any scenario can report it, without a step that names it."
                            : "No shipped scenario uses it. --scenario FILE adds your own.");
  }

  std::optional<FailingExample> example_of(const std::string& id) {
    const auto seek = [&](std::size_t first, std::size_t end) -> std::optional<FailingExample> {
      // A search may take hundreds of runs, so only one scenario gets it: if possible, one in which
      // the check's step is in no branch.
      std::vector<std::size_t> users;
      for (auto index = first; index < end; ++index) {
        if (uses_check(scenarios_[index].steps, id)) users.push_back(index);
      }
      std::ranges::stable_partition(
          users, [&](std::size_t index) { return !is_in_branch(scenarios_[index].steps, id); });
      if (users.empty()) return std::nullopt;
      const Scenario& scenario = scenarios_[users[0]];
      auto example = examples_.sought(id, scenario);
      if (example && users[0] < own_count_) example->scenario = *scenario.place.file;
      return example;
    };
    auto example = seek(0, own_count_);
    if (!example) example = examples_.proven(id);
    return example ? example : seek(own_count_, scenarios_.size());
  }

  void print_example(const std::string& id) {
    if (const auto remark = examples_.remark(id); !remark.empty()) {
      page_.heading("No message fails it");
      return page_.text("It only says what was not observed: " + sentence(remark));
    }
    const auto example = example_of(id);
    if (!example) return print_lack_of_example(id);
    const auto& finding = example->finding;
    const bool warns = finding.outcome == Outcome::warn;
    page_.heading(fmt::format("{} that {}", example->message.empty() ? "A run" : "A message",
                              warns ? "gets its warning" : "fails it"));
    page_.text(fmt::format(
        "This is the reference UE in {}. {}",
        example->scenario.empty() ? "a scenario made for this check" : example->scenario,
        example->cause));
    page_.gap();
    // A step's own check is about when a message comes, and a row about what it holds.
    const bool is_of_step = finding.field.empty() && example->marked.empty();
    if (is_of_step || example->message.empty()) {
      for (const auto& line : example->ladder) page_.verbatim(line);
      page_.gap();
    }
    print_message(*example);
    if (finding.id != id) page_.item("  reported:", "as " + finding.id, 12);
    page_.item("  expected:", finding.expected, 12);
    page_.item("  actual:", finding.actual, 12);
    if (example->ue.empty() || example->scenario.empty()) return;
    page_.gap();
    page_.verbatim(fmt::format("  To see the whole run: fakeims run {} --ue {}", example->scenario,
                               example->ue));
  }

  void print_lack_of_example(const std::string& id) {
    const auto is_its_step = [&](const Scenario& scenario) {
      return std::ranges::find(scenario.steps, id, &Step::own_id) != scenario.steps.end();
    };
    if (std::ranges::any_of(scenarios_, is_its_step)) {
      page_.heading("No run of the reference UE fails it");
      return page_.text(fmt::format(
          "Its message is optional or the network's own, so no UE fails by leaving it out. The id "
          "is there for --waive {}, which waives all that is wrong at that step.",
          id));
    }
    page_.heading("No example was found");
    page_.text("Neither a fault of the reference UE nor a change to one of its headers fails it.");
  }

  void print_message(const FailingExample& example) {
    const auto& lines = example.message;
    const auto limit = page_.verbose() ? kLongestPrintable : kLongestMessageLine;
    const auto body = static_cast<std::size_t>(std::ranges::find(lines, "") - lines.begin());
    const auto& marked = example.marked;
    const auto is_shown = [&](std::size_t index) {
      const auto is_near = [&](std::size_t mark) {
        return mark > body && mark <= index + kContextLines && index <= mark + kContextLines;
      };
      return page_.verbose() || index <= body || marked.empty() ||
             std::ranges::any_of(marked, is_near);
    };
    for (std::size_t index = 0; index < lines.size(); ++index) {
      if (std::ranges::find(marked, index) != marked.end()) {
        page_.verbatim("  > " + lines[index], Terminal::Colour::red);
      } else if (!is_shown(index)) {
        if (is_shown(index - 1)) page_.verbatim("    ...", Terminal::Colour::dim);
      } else if (!lines[index].empty() || index + 1 < lines.size()) {
        const auto line = readable(lines[index]);
        page_.verbatim(line.empty()
                           ? ""
                           : "    " + line.substr(0, limit) + (line.size() > limit ? "..." : ""));
      }
    }
    if (!lines.empty()) page_.gap();
    if (example.replaced.empty()) return;
    page_.text("Before it was altered, it had:");
    for (const auto& line : example.replaced)
      page_.verbatim("    " + line, Terminal::Colour::green);
    page_.gap();
  }

  Setup setup_;
  Page page_;
  Examples examples_;
  /// The user's own come first.
  std::vector<Scenario> scenarios_;
  std::size_t own_count_ = 0;
  std::vector<CheckSpec> checks_;
  std::vector<FieldSpec> fields_ = setup_.plugins.gather(&Description::fields);
  std::vector<std::pair<std::string, std::vector<Step>>> procedures_;
  std::vector<std::pair<Node, std::vector<WrittenRow>>> messages_;
};

}  // namespace

int explain_command(const Arguments& arguments) {
  Explainer explainer(arguments);
  for (const auto& operand : arguments.operands) explainer.explain(operand);
  return kAllPassed;
}

}  // namespace fakeims::cli
