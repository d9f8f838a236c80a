#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "commands.hpp"
#include "fakeims/core/library.hpp"
#include "fakeims/core/outline.hpp"
#include "fakeims/selection.hpp"
#include "manual/page.hpp"
#include "reference/faults.hpp"
#include "setup.hpp"
#include "terminal.hpp"

namespace fakeims::cli {
namespace {

/// A few ids are far longer, and would push every description to the right.
constexpr std::size_t kWidestId = 36;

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
  /// What the text has on lines of their own.
  std::vector<Described> parts{};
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

/// The procedures with their parameters, or the default messages with their conditions.
Rows shared_file_rows(const Library& library, const std::string& kind) {
  Rows rows;
  for (const auto& id : library.shipped_ids(kind)) {
    const auto file = shipped_file(kind, id);
    auto& row =
        rows.emplace_back(Row{id, file["title"].text_or(""), "clause", {file["clause"].text()}});
    const bool is_procedure = kind == "procedures";
    if (is_procedure) row.more["details"] = file["description"].text_or("");
    auto meanings = nlohmann::ordered_json::object();
    for (const auto& parameter : file["parameters"].entries())
      meanings[parameter.key] = file["meanings"][parameter.key].text_or("");
    for (const auto& condition : file["conditions"].entries()) {
      row.parts.push_back({condition.key, condition["means"].text_or("")});
      meanings[condition.key] = row.parts.back().description;
    }
    row.more[is_procedure ? "parameters" : "conditions"] = std::move(meanings);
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
  if (topic == "procedures" || topic == "messages") return shared_file_rows(library, topic);
  Rows rows;
  if (topic == "plugins") {
    for (const auto& plugin : plugins.all())
      rows.push_back({plugin.id, plugin.description.summary});
  } else if (topic == "checks") {
    for (const auto& check : library.checks()) {
      rows.push_back({check.id, with_placeholders(check.description), "clause", {check.clause}});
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

/// An action also goes by its name without the element's.
Rows matching_rows(Rows rows, const Strings& globs, const std::string& topic) {
  const auto fits = [](const Row& row, const std::string& glob) {
    return glob_matches(glob, row.id) || glob_matches("*: " + glob, row.id);
  };
  for (const auto& glob : globs) {
    if (std::ranges::any_of(rows, [&](const Row& row) { return fits(row, glob); })) continue;
    const bool is_plain = glob.find_first_of("*?") == std::string::npos;
    throw InputError({}, fmt::format("none of the {} matches '{}'{}", topic, printable(glob),
                                     is_plain ? "; a glob such as '*" + printable(glob) +
                                                    "*' finds a part of an id"
                                              : ""));
  }
  std::erase_if(rows, [&](const Row& row) {
    return !globs.empty() &&
           std::ranges::none_of(globs, [&](const auto& glob) { return fits(row, glob); });
  });
  return rows;
}

std::string as_json(const Rows& rows) {
  auto array = nlohmann::ordered_json::array();
  for (const auto& [id, description, key, values, more, remarks, parts] : rows) {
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
  static const Strings kTopics{"scenarios", "procedures", "messages", "plugins", "behaviours",
                               "checks",    "faults",     "fields",   "actions"};
  return kTopics;
}

int list_command(const Arguments& arguments) {
  const auto rows = matching_rows(rows_of(arguments), arguments.operands, arguments.topic);
  const Terminal terminal(false, false);
  if (arguments.json) {
    terminal.line(as_json(rows));
    return kAllPassed;
  }
  std::size_t width = 0;
  for (const auto& row : rows) width = std::max(width, std::min(row.id.size(), kWidestId));
  for (const auto& [id, description, key, values, more, remarks, parts] : rows) {
    const auto& added = values.empty() ? remarks : values;
    terminal.line(fmt::format("{:<{}}  {}{}", id, width, description,
                              added.empty() ? "" : " [" + join(added) + "]"));
    for (const auto& part : parts)
      terminal.line(fmt::format("  {:<{}}  {}", part.id, width, part.description));
  }
  return kAllPassed;
}

}  // namespace fakeims::cli
