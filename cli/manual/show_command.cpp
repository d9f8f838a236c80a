// `show`: a scenario, a procedure, a default message or a condition, for a reader.

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "commands.hpp"
#include "fakeims/core/yaml.hpp"
#include "manual/step_list.hpp"
#include "setup.hpp"

namespace fakeims::cli {
namespace {

class Presenter {
 public:
  explicit Presenter(const Arguments& arguments)
      : setup_(read_setup(arguments)), page_(arguments.verbose) {}

  void show(const std::string& operand) {
    std::error_code ignored;
    const bool is_shipped = contains(setup_.library.shipped_ids(), operand);
    if (!is_shipped && std::filesystem::is_regular_file(operand, ignored))
      return show_file(load_yaml(operand));
    bool found = false;
    for (const char* kind : {"", "procedures", "messages"}) {
      for (const auto& id : setup_.library.shipped_ids(kind)) {
        if (!glob_matches(operand, id)) continue;
        show_file(shipped_file(kind, id));
        found = true;
      }
    }
    if (found || show_condition(operand)) return;
    if (operand.find('/') == std::string::npos && !glob_matches("*.y*ml", operand) &&
        !std::filesystem::is_directory(operand, ignored))
      refuse(operand);
    for (const auto& scenario : setup_.library.select(operand))
      show_file(load_yaml(*scenario.place.file));
  }

 private:
  [[noreturn]] void refuse(const std::string& operand) {
    if (icontains(ids_of(setup_.library.checks()), operand))
      throw InputError({}, fmt::format("'{0}' is a check; try: fakeims explain {0}", operand));
    Strings known;
    for (const char* kind : {"", "procedures", "messages"})
      std::ranges::copy(setup_.library.shipped_ids(kind), std::back_inserter(known));
    throw InputError({}, unknown_name("scenario, procedure or default message", operand, known));
  }

  void show_file(const Node& file) {
    if (file.find("procedure") != nullptr) return show_procedure(file);
    if (file.find("message") != nullptr) return show_message(file);
    show_scenario(file);
  }

  void show_scenario(const Node& file) {
    const auto scenario = setup_.library.read(file);
    const auto written = scenario.same_as.empty() ? file : shipped_file("", scenario.same_as);
    const auto outline = Outline::of_scenario(setup_.plugins, written, setup_.config["parameters"]);
    page_.title(scenario.id, scenario.title);
    if (!scenario.same_as.empty()) page_.text("This is another name for " + scenario.same_as + ".");
    if (!scenario.reference.empty()) {
      page_.text(fmt::format("It follows {}{}.", scenario.reference,
                             scenario.edition.empty() ? "" : " (" + scenario.edition + ")"));
    }
    print_ue(scenario);
    print_parameters(written, setup_.config["parameters"]);
    StepList steps(page_, setup_.plugins, outline);
    page_.heading("What the network does");
    if (scenario.rules.empty()) page_.text("It behaves as a healthy network throughout.");
    for (const auto& rule : scenario.rules) {
      steps.note_fields(rule.pattern.where);
      print_rule(rule);
    }
    const auto in_preamble = written["preamble"].items().size();
    for (std::size_t index = 0; index < outline.written.size(); ++index) {
      if (index == in_preamble) {
        page_.heading("Test body");
      } else if (index == 0) {
        page_.heading("Preamble, in which a failure gives INCONC");
      }
      steps.print(outline.written[index]);
    }
    print_coverage(scenario);
    steps.print_terms();
  }

  void print_ue(const Scenario& scenario) {
    const auto intended = scenario.intended_ue();
    if (!intended.empty()) page_.heading("The UE that it is for");
    const auto known = setup_.plugins.gather(&Description::capabilities);
    for (const auto& [id, value] : intended) {
      page_.item(
          fmt::format("  {}: {}", id, value),
          concat({value ? "" : "It lacks this. True would say: ",
                  sentence(find_id(known, id)->description),
                  scenario.applies.contains(id)
                      ? " A glob selects the scenario only if the configuration declares this."
                      : ""}),
          26);
    }
  }

  void print_parameters(const Node& file, const Node& arguments) {
    if (!file["parameters"].entries().empty()) page_.heading("Parameters");
    for (const auto& parameter : file["parameters"].entries()) {
      const auto* given = arguments.find(parameter.key);
      const auto meaning = sentence(file["meanings"][parameter.key].text_or(""));
      page_.item("  " + parameter.key,
                 fmt::format("{} {} {}", meaning,
                             given != nullptr ? "The configuration sets it to" : "The default is",
                             sentence(flow_text(given != nullptr ? *given : parameter))),
                 22);
    }
  }

  void print_rule(const Rule& rule) {
    const Node& node = rule.node;
    auto when = fmt::format("When {} {} {}", rule.element,
                            rule.point == Point::sends ? "sends" : "receives", rule.pattern.text());
    if (rule.times)
      when +=
          *rule.times == 1 ? ", the first time" : fmt::format(", the first {} times", *rule.times);
    if (rule.after) when += ", after step " + node["after"].text();
    page_.text(when + ":");
    if (rule.behaviours.empty()) page_.text("It behaves as a healthy network.", 4);
    for (const auto& id : rule.behaviours) {
      page_.text(fmt::format("{} [{}: {}]", sentence(behaviour_in_words(setup_.plugins, rule, id)),
                             id, flow_text(node[id])),
                 4);
    }
  }

  void print_coverage(const Scenario& scenario) {
    if (!scenario.covers.empty()) page_.heading("What it requires of the UE");
    for (const auto& [id, requirement] : scenario.covers)
      page_.item("  " + id, sentence(requirement), 36);
    if (!scenario.not_covered.empty()) page_.heading("What it leaves out");
    for (const auto& text : scenario.not_covered) page_.text(sentence(text));
  }

  void print_head(const Node& file, const std::string& key, const char* kind) {
    page_.title(file[key].text(), file["title"].text_or(""));
    page_.text(fmt::format("This {} follows {}. {}", kind, file["clause"].text(),
                           file["description"].text_or("")));
  }

  void show_procedure(const Node& file) {
    const auto outline = Outline::of_procedure(setup_.plugins, file);
    print_head(file, "procedure", "procedure");
    print_parameters(file, {});
    page_.heading("Steps");
    StepList steps(page_, setup_.plugins, outline);
    for (const auto& written : outline.written) steps.print(written);
    steps.print_terms();
  }

  void show_message(const Node& file) {
    const auto outline = Outline::of_message(setup_.plugins, file);
    print_head(file, "message", "default message");
    if (!file["conditions"].entries().empty()) page_.heading("Conditions");
    for (const auto& condition : file["conditions"].entries())
      page_.item("  " + condition.key, meaning_of(condition), 16);
    std::vector<Strings> groups{{}};
    for (const auto& row : outline.rows) {
      auto when = row.node["when"].texts();
      if (std::ranges::find(groups, when) == groups.end()) groups.push_back(std::move(when));
    }
    for (const auto& when : groups) {
      bool first = true;
      for (const auto& row : outline.rows) {
        if (row.node["when"].texts() != when) continue;
        if (std::exchange(first, false))
          page_.heading(when.empty() ? "Checks" : "Checks under " + listed(when));
        print_row(outline, row);
      }
    }
  }

  void print_row(const Outline& outline, const WrittenRow& row) {
    const auto unless = row.node["unless"].texts();
    const auto except = unless.empty() ? "" : " Not under " + listed(unless, "or") + ".";
    const auto* included = row.node.find("include");
    if (included == nullptr) {
      const auto clause = page_.verbose() ? " [" + row.check.clause + "]" : "";
      return page_.item("  " + row.check.id, demand_of(row.check) + except + clause, 32);
    }
    page_.item("  all of " + included->text(),
               sentence(outline.used("messages", included->text())["title"].text_or("")) + except +
                   (row.node["warn"].flag_or(false) ? " These only warn." : ""),
               32);
  }

  /// The same name means something else in each default message.
  bool show_condition(const std::string& name) {
    bool found = false;
    for (const auto& id : setup_.library.shipped_ids("messages")) {
      const auto file = shipped_file("messages", id);
      for (const auto& condition : file["conditions"].entries()) {
        if (!iequals(condition.key, name)) continue;
        found = true;
        page_.title(condition.key, fmt::format("A condition of {}: {}", id, file["title"].text()));
        page_.text(meaning_of(condition));
      }
    }
    return found;
  }

  Setup setup_;
  Page page_;
};

}  // namespace

int show_command(const Arguments& arguments) {
  Presenter presenter(arguments);
  for (const auto& operand : arguments.operands) presenter.show(operand);
  return kAllPassed;
}

}  // namespace fakeims::cli
