#include "schema.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "fakeims/setup.hpp"

namespace fakeims::cli {
namespace {

using Json = nlohmann::ordered_json;
using Type = Setting::Type;

Json ref(const std::string& name) { return {{"$ref", "#/definitions/" + name}}; }
Json any_of(Json choices) { return {{"anyOf", std::move(choices)}}; }
Json list_of(Json item) { return {{"type", {"array", "null"}}, {"items", std::move(item)}}; }
Json one_or_many(const Json& item) { return any_of(Json::array({item, list_of(item)})); }
Json map_of(Json value) {
  return {{"type", {"object", "null"}}, {"additionalProperties", std::move(value)}};
}
Json matching(const char* pattern) { return {{"type", "string"}, {"pattern", pattern}}; }

/// YAML reads `21.10` or `00101` as a number, and fakeims as text.
Json text() { return {{"type", {"string", "number", "boolean"}}}; }

/// An editor offers these, and takes any other text too.
Json suggesting(const Strings& words) { return any_of(Json::array({{{"enum", words}}, text()})); }

Json closed(Json properties) {
  return {{"type", {"object", "null"}},
          {"properties", std::move(properties)},
          {"additionalProperties", false}};
}

Json described(Json schema, const std::string& description) {
  // Beside a $ref, draft 7 ignores every other key.
  if (schema.contains("$ref")) schema = any_of(Json::array({schema}));
  schema["description"] = description;
  return schema;
}

/// Any value may also be a `$parameter`.
Json or_parameter(Json schema) {
  return any_of(Json::array({std::move(schema), matching("^\\$")}));
}

Json properties_of(const std::vector<Setting>& settings);

Json schema_of(const Setting& setting) {
  switch (setting.type) {
    case Type::text:
      return setting.choices.empty() ? text() : suggesting(setting.choices);
    case Type::texts:
      return one_or_many(text());
    case Type::flag:
      return or_parameter(any_of(Json::array(
          {{{"type", "boolean"}}, matching("^([Yy]es|[Nn]o|[Oo]n|[Oo]ff|true|false)$")})));
    case Type::number:
      return any_of(
          Json::array({{{"type", "integer"}, {"minimum", setting.least}, {"maximum", setting.most}},
                       matching("^([0-9]+$|\\$)")}));
    case Type::duration:
      return matching("^([0-9.]+ *(ms|s|min|h)$|\\$)");
    case Type::endpoint:
      return matching("^(localhost|[0-9.]+|\\[[0-9A-Fa-f:.]+\\]):[0-9]+$");
    case Type::choice: {
      Json choices = setting.choices;
      if (contains(setting.choices, "null")) choices.push_back(nullptr);
      return or_parameter({{"enum", std::move(choices)}});
    }
    case Type::map:
      return closed(properties_of(setting.children));
    case Type::maps:
      return list_of(closed(properties_of(setting.children)));
    case Type::text_map:
      break;
  }
  return map_of(one_or_many(text()));
}

Json properties_of(const std::vector<Setting>& settings) {
  auto properties = Json::object();
  for (const auto& setting : settings)
    properties[setting.id] = described(schema_of(setting), setting.description);
  return properties;
}

Json action_of(const std::vector<ActionSpec>& actions) {
  Strings spellings;
  Strings with_free_argument;
  for (const auto& action : actions) {
    for (const auto& argument : action.arguments) {
      if (argument.find_first_of("*?") != std::string::npos) {
        with_free_argument.push_back(action.id);
      } else {
        spellings.emplace_back(trim(action.id + " " + argument));
      }
    }
  }
  auto choices = Json::array({{{"enum", spellings}}});
  for (const auto& verb : with_free_argument)
    choices.push_back(matching(("^" + verb + " ").c_str()));
  return or_parameter(any_of(std::move(choices)));
}

Json rule_of(const Plugin& plugin) {
  auto settings = rule_settings();
  for (const auto& behaviour : kernel_behaviours()) settings.push_back(behaviour);
  for (const auto& behaviour : plugin.description.behaviours) settings.push_back(behaviour.setting);
  auto properties = properties_of(settings);
  for (const char* key : {"receives", "sends"})
    properties[key] = described(ref("messages"), find_id(settings, key)->description);
  properties["where"] = described(ref("where"), find_id(settings, "where")->description);
  return closed(std::move(properties));
}

/// The keys whose shape a `Setting` cannot say get theirs here.
Json with_shapes(const std::vector<Setting>& settings, const std::map<std::string, Json>& shapes) {
  auto properties = properties_of(settings);
  for (const auto& [key, shape] : shapes)
    properties[key] = described(shape, find_id(settings, key)->description);
  return properties;
}

Json step_of(const Plugins& plugins, const Library& library) {
  Json conforms = map_of(one_or_many(text()));
  conforms["propertyNames"] = suggesting(library.shipped_ids("messages"));
  auto properties = with_shapes(
      step_settings(),
      {{"expect", ref("messages")},
       {"never", ref("messages")},
       {"where", or_parameter(ref("where"))},
       {"unless", or_parameter(ref("where"))},
       {"ue", action_of(ue_actions())},
       {"run", suggesting(library.shipped_ids("procedures"))},
       {"conforms",
        any_of(Json::array({one_or_many(suggesting(library.shipped_ids("messages"))), conforms}))},
       {"with", map_of(true)},
       {"checks", or_parameter(list_of(ref("check")))},
       {"optional", any_of(Json::array({schema_of({.type = Type::flag}), ref("steps")}))},
       {"either", list_of(ref("steps"))}});
  for (const auto& plugin : plugins.all()) {
    if (const auto* send = find_id(plugin.description.actions, "send"))
      properties.update(properties_of(send->details));
    if (!plugin.description.actions.empty()) {
      properties[plugin.id] =
          described(action_of(plugin.description.actions), "An action of this element");
    }
  }
  return closed(std::move(properties));
}

Json where_of(const Plugins& plugins) {
  Json terms = map_of(one_or_many(text()));
  for (const auto& field : plugins.gather(&Description::fields)) {
    if (field.id.ends_with('*')) continue;
    terms["properties"][field.id] = described(
        one_or_many(field.choices.empty() ? text() : suggesting(field.choices)), field.description);
  }
  return one_or_many(terms);
}

std::string document(const char* title, const Json& schema) {
  Json whole{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", title}};
  whole.update(schema);
  return whole.dump(1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::string config_schema(const Plugins& plugins) {
  return document("A fakeims configuration",
                  closed(properties_of(Config::settings(plugins, program_settings()))));
}

std::string scenario_schema(const Plugins& plugins) {
  auto network = Json::object();
  for (const auto& plugin : plugins.all())
    network[plugin.id] = described(list_of(rule_of(plugin)), plugin.description.summary);
  const auto capabilities = schema_of(*find_id(Config::settings(plugins), "ue"));
  auto schema = closed(with_shapes(scenario_settings(), {{"requires", capabilities},
                                                         {"applies", capabilities},
                                                         {"network", closed(network)},
                                                         {"preamble", ref("steps")},
                                                         {"steps", ref("steps")}}));

  const auto flag_or_where = any_of(Json::array({schema_of({.type = Type::flag}), ref("where")}));
  const Json check = closed(with_shapes(
      check_settings(), {{"use", {{"enum", ids_of(plugins.gather(&Description::checks))}}},
                         {"field", suggesting(ids_of(plugins.gather(&Description::fields)))},
                         {"if", ref("where")},
                         {"warn", flag_or_where}}));
  schema["definitions"] = {
      {"messages", one_or_many(suggesting(ids_of(plugins.gather(&Description::messages))))},
      {"where", where_of(plugins)},
      {"check", check},
      {"steps", list_of(step_of(plugins, Library(plugins)))}};
  return document("A fakeims scenario", schema);
}

}  // namespace fakeims::cli
