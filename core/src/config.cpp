#include "fakeims/core/config.hpp"

#include "fakeims/core/plugins.hpp"

namespace fakeims {
namespace {

/// Spells each choice as its setting does, and makes a word of `null` where one is needed, so that
/// no element has to.
void normalise(Node& map, const std::vector<Setting>& settings) {
  using Type = Setting::Type;
  for (auto& entry : map.children) {
    const Setting& setting = *find_id(settings, entry.key);
    if (setting.type == Type::choice) entry.scalar = entry.choice(setting.choices);
    if (setting.type == Type::choice || setting.type == Type::text) entry.kind = Node::Kind::scalar;
    if (setting.type == Type::map) normalise(entry, setting.children);
    if (setting.type != Type::maps) continue;
    for (auto& item : entry.children) normalise(item, setting.children);
  }
}

}  // namespace

Capabilities read_capabilities(const Node& map) {
  Capabilities capabilities;
  for (const auto& entry : map.entries()) capabilities[entry.key] = entry.flag();
  return capabilities;
}

std::vector<Setting> Config::settings(const Plugins& plugins, std::vector<Setting> extra) {
  using Type = Setting::Type;
  Setting ue{"ue", Type::map,
             "What the UE supports. What is left out is inferred from its messages"};
  for (const auto& [id, description] : plugins.gather(&Description::capabilities)) {
    ue.children.push_back({id, Type::flag, description, "true"});
  }
  std::vector<Setting> all{
      {"timeout", Type::duration, "How long a step waits where its scenario does not say", "30s"},
      {"pace", Type::duration,
       "How long after the end of a call or a PDN the user, or the network, starts something new",
       "2s"},
      ue,
      {"parameters", Type::text_map, "Values for the parameters of scenarios",
       "{emerg-request: 15s}"},
      {"require", Type::texts, "Layers that fail where they are not observed, as with --require",
       "[]"},
      {"waivers", Type::texts, "Checks that are reported but do not fail, as with --waive", "[]"}};
  for (auto& setting : plugins.gather(&Description::top_settings))
    all.push_back(std::move(setting));
  for (auto& setting : extra) all.push_back(std::move(setting));
  for (const auto& [id, path, info, description] : plugins.all()) {
    all.push_back({.id = id,
                   .type = Type::map,
                   .description = description.summary,
                   .children = description.settings});
  }
  return all;
}

Config::Config(Node root, const Plugins& plugins, std::vector<Setting> extra)
    : root_(std::move(root)) {
  const auto known = settings(plugins, std::move(extra));
  validate_keys(root_, known);
  normalise(root_, known);
  // An observer reads the configuration as its element does, but opens nothing.
  for (const auto& plugin : plugins.all()) {
    if (plugin.info.observe != nullptr) plugin.starting([&] { plugin.info.observe(*this); });
  }
}

Duration Config::timeout() const { return root_["timeout"].duration_or(std::chrono::seconds(30)); }

Duration Config::pace() const { return root_["pace"].duration_or(std::chrono::seconds(2)); }

}  // namespace fakeims
