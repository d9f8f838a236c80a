// `schema` and `reference`, which both come from the descriptions.

#include <fmt/core.h>

#include <iostream>

#include "commands.hpp"
#include "fakeims/setup.hpp"
#include "manual/page.hpp"
#include "schema.hpp"

namespace fakeims::cli {
namespace {

std::string cell(std::string_view text) {
  std::string escaped;
  for (const char c : text)
    escaped += std::string_view("|<*").find(c) != std::string_view::npos ? std::string{'\\', c}
                                                                         : std::string{c};
  return escaped;
}

void table(const std::string& title, const std::string& introduction, const Strings& columns) {
  std::cout << fmt::format("\n## {}\n\n{}\n\n| {} |\n|{}|\n", title, introduction,
                           join(columns, " | "), join(Strings(columns.size(), "---"), "|"));
}

void row(const std::string& id, const Strings& cells) {
  std::cout << "| `" << id << "` |";
  for (const auto& each : cells) std::cout << ' ' << cell(each) << " |";
  std::cout << '\n';
}

std::string values_of(const Setting& setting) {
  if (!setting.choices.empty()) return join(setting.choices);
  return setting.children.empty() ? setting.example : "";
}

void rows(const std::vector<Setting>& settings, const std::string& prefix = {}) {
  for (const auto& setting : settings) {
    row(prefix + setting.id, {setting.description, values_of(setting)});
    rows(setting.children,
         prefix + setting.id + (setting.type == Setting::Type::maps ? "[]." : "."));
  }
}

void settings_table(const std::string& title, const std::string& introduction,
                    const std::vector<Setting>& settings) {
  table(title, introduction, {"Key", "Meaning", "Values, or an example"});
  rows(settings);
}

/// The keys that the elements add to a `send` step.
void print_send_keys(const Plugins& plugins) {
  Strings printed;
  for (const auto& action : plugins.gather(&Description::actions)) {
    for (const auto& key : action.details) {
      if (contains(printed, key.id)) continue;
      printed.push_back(key.id);
      row(key.id, {"With send: " + key.description, key.example});
    }
  }
}

void print_behaviours(const Plugins& plugins) {
  settings_table("Behaviours of every element", "Any rule may have these keys.",
                 kernel_behaviours());
  table("Behaviours of some elements",
        "A rule may have one of these keys if it is under one of the elements and names one of the "
        "messages.",
        {"Key", "Elements", "On", "Meaning", "Values, or an example"});
  std::map<std::string, std::pair<Strings, const BehaviourSpec*>> known;
  for (const auto& plugin : plugins.all()) {
    for (const auto& behaviour : plugin.description.behaviours) {
      auto& [elements, spec] = known[behaviour.setting.id + " " + behaviour.setting.description +
                                     join(behaviour.messages)];
      elements.push_back(plugin.id);
      spec = &behaviour;
    }
  }
  for (const auto& [key, entry] : known) {
    const auto& [setting, point, messages] = *entry.second;
    row(setting.id,
        {join(entry.first), (point == Point::receives ? "receives " : "sends ") + join(messages),
         setting.description, values_of(setting)});
    for (const auto& child : setting.children)
      row(setting.id + "." + child.id, {"", "", child.description, values_of(child)});
  }
}

void print_actions(const Plugins& plugins) {
  table("Actions", "A step gives an action to the UE or to an element.",
        {"Step", "Argument", "Meaning"});
  const auto add = [](const std::string& element, const std::vector<ActionSpec>& list) {
    for (auto action : list) {
      std::erase(action.arguments, "");
      for (auto& argument : action.arguments) {
        if (argument.starts_with("?*")) argument = action.takes_text ? "any text" : "any word";
      }
      row(element + ": " + action.id, {join(action.arguments), action.description});
    }
  };
  add("ue", ue_actions());
  for (const auto& plugin : plugins.all()) add(plugin.id, plugin.description.actions);
}

}  // namespace

int schema_command(const Arguments& arguments) {
  const auto plugins = Plugins::load(arguments.plugin_folders);
  std::cout << (arguments.topic == "config" ? config_schema(plugins) : scenario_schema(plugins))
            << '\n';
  return kAllPassed;
}

int reference_command(const Arguments& arguments) {
  const auto plugins = Plugins::load(arguments.plugin_folders);
  std::cout << "# Reference\n\n`fakeims reference` prints this page from the descriptions of the "
               "kernel and the plugins. [Writing scenarios](scenarios.md) shows how the keys work "
               "together, and the [glossary](glossary.md) has the terms.\n";
  settings_table("Configuration",
                 "These are the keys of `fakeims.yaml`. A dot leads to a key inside another, and "
                 "`[]` to one in each item of a list. Under `ue`, \"it\" is the UE.",
                 Config::settings(plugins, program_settings()));
  settings_table("A scenario", "These keys stand at the top of a scenario's file.",
                 scenario_settings());
  settings_table(
      "A step",
      "Each item of `preamble` and `steps` has one key that says what kind of step it is, "
      "such as `expect`, and may have others that refine it.",
      step_settings());
  print_send_keys(plugins);
  settings_table("A check",
                 "An item of `checks`, or a row of a default message, has `use`, or else `id`, "
                 "`field` and one test such as `is`.",
                 check_settings());
  settings_table("A rule",
                 "An item under an element in `network` has `receives` or `sends`, and any "
                 "behaviours.",
                 rule_settings());
  print_behaviours(plugins);
  print_actions(plugins);
  table("Fields",
        "A check tests one of these, and `where` and `if` select messages by them. \"It\" is the "
        "message. A field that is described by a statement is `true` or `false`.",
        {"Field", "Meaning", "Values"});
  for (const auto& field : plugins.gather(&Description::fields))
    row(field.id, {field.description, join(field.choices)});
  table("Checks", "`fakeims explain ID` says more about each, and shows a message that fails it.",
        {"Id", "What it wants", "Clause"});
  for (const auto& check : Library(plugins).checks())
    row(check.id, {with_placeholders(check.description), check.clause});
  return kAllPassed;
}

}  // namespace fakeims::cli
