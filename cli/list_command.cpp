#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "commands.hpp"
#include "fakeims/core/library.hpp"
#include "fakeims/selection.hpp"
#include "reference/faults.hpp"
#include "setup.hpp"
#include "terminal.hpp"

namespace fakeims::cli {
namespace {

struct Row {
  std::string id;
  std::string description;
  /// One more member, and its values. It is left out where there are none.
  std::string key;
  Strings values;
  /// Further members, which only the JSON has.
  nlohmann::ordered_json more = nlohmann::ordered_json::object();
  /// What only the text has.
  Strings remarks{};
};
using Rows = std::vector<Row>;

/// Adds a row for something that several elements may have.
void add_for(Rows& rows, const std::string& id, const std::string& description,
             const std::string& element) {
  auto row = std::ranges::find(rows, id, &Row::id);
  if (row == rows.end()) row = rows.insert(rows.end(), {id, description, "elements"});
  row->values.push_back(element);
}

Rows behaviours(const Plugins& plugins) {
  Rows rows;
  for (const auto& plugin : plugins.all()) {
    for (const auto& setting : kernel_behaviours())
      add_for(rows, setting.id, setting.description, plugin.id);
    for (const auto& [setting, point, messages] : plugin.description.behaviours) {
      add_for(rows, setting.id, setting.description, plugin.id);
    }
  }
  return rows;
}

Rows actions(const Plugins& plugins) {
  Rows rows;
  for (const auto& action : ue_actions()) rows.push_back({"ue: " + action.id, action.description});
  for (const auto& plugin : plugins.all()) {
    for (const auto& action : plugin.description.actions) {
      rows.push_back({plugin.id + ": " + action.id, action.description});
    }
  }
  return rows;
}

Row scenario_row(const Scenario& scenario) {
  Row row{scenario.id, scenario.title};
  row.more["reference"] = scenario.reference;
  row.more["edition"] = scenario.edition;
  row.more["applies"] = scenario.applies;
  if (!scenario.same_as.empty()) {
    row.more["same_as"] = scenario.same_as;
    row.remarks.push_back("same as " + scenario.same_as);
  }
  row.more["requires"] = scenario.requirements;
  auto& covers = row.more["covers"] = nlohmann::ordered_json::object();
  for (const auto& [check, requirement] : scenario.covers) covers[check] = requirement;
  row.more["not_covered"] = scenario.not_covered;
  std::set<std::string> checks;
  for (const auto& step : scenario.steps) {
    if (!step.id.empty()) checks.insert(step.id);
    for (const auto& check : step.checks) checks.insert(check.id);
  }
  row.more["checks"] = checks;
  return row;
}

/// With a configuration, each row says whether a glob would skip it.
Rows scenario_rows(const Arguments& arguments) {
  const bool configured = arguments.only_applicable || !arguments.config.empty();
  auto setup = configured ? read_setup(arguments) : Setup({}, arguments.plugin_folders, {});
  Rows rows;
  for (const auto& scenario : setup.library.select("*")) {
    const auto skipped = Skipped::of(scenario, setup.config.declared(), false);
    if (skipped && arguments.only_applicable) continue;
    auto& row = rows.emplace_back(scenario_row(scenario));
    if (configured) row.more["skipped"] = skipped.has_value();
    if (skipped) {
      row.remarks.push_back((configured ? "skipped without ue: " : "for ue: ") +
                            Skipped::text_of(skipped->undeclared));
    }
  }
  return rows;
}

Rows rows_of(const Arguments& arguments) {
  const auto& topic = arguments.topic;
  if (topic == "scenarios") return scenario_rows(arguments);
  if (arguments.only_applicable)
    throw InputError(Place::whole("--applicable"), "it is only for the list of scenarios");
  const auto plugins = Plugins::load(arguments.plugin_folders);
  if (topic == "behaviours") return behaviours(plugins);
  if (topic == "actions") return actions(plugins);
  Library library(plugins);
  Rows rows;
  if (topic == "plugins") {
    for (const auto& plugin : plugins.all())
      rows.push_back({plugin.id, plugin.description.summary});
  } else if (topic == "checks") {
    for (const auto& check : library.checks()) {
      rows.push_back({check.id, check.description, "clause", {check.clause}});
    }
  } else if (topic == "fields") {
    for (const auto& field : plugins.gather(&Description::fields)) {
      rows.push_back({field.id, field.description, "values", field.choices});
    }
  } else {
    for (const auto& fault : ue::faults()) rows.push_back({fault.id, fault.description});
  }
  return rows;
}

std::string as_json(const Rows& rows) {
  auto array = nlohmann::ordered_json::array();
  for (const auto& [id, description, key, values, more, remarks] : rows) {
    nlohmann::ordered_json item{{"id", id}, {"description", description}};
    if (key == "clause") {
      item[key] = join(values);
    } else if (!values.empty()) {
      item[key] = values;
    }
    item.update(more);
    array.push_back(std::move(item));
  }
  return array.dump(1, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

}  // namespace

const Strings& list_topics() {
  static const Strings kTopics{"scenarios", "plugins", "behaviours", "checks",
                               "faults",    "fields",  "actions"};
  return kTopics;
}

int list_command(const Arguments& arguments) {
  const auto rows = rows_of(arguments);
  const Terminal terminal(false, false);
  if (arguments.json) {
    terminal.line(as_json(rows));
    return kAllPassed;
  }
  std::size_t width = 0;
  for (const auto& row : rows) width = std::max(width, row.id.size());
  for (const auto& [id, description, key, values, more, remarks] : rows) {
    const auto& added = values.empty() ? remarks : values;
    terminal.line(fmt::format("{:<{}}  {}{}", id, width, description,
                              added.empty() ? "" : " [" + join(added) + "]"));
  }
  return kAllPassed;
}

}  // namespace fakeims::cli
