#include "fakeims/core/config.hpp"

#include <utility>

#include "fakeims/base/mistakes.hpp"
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

/// Leaves out what is wrong, so that the rest can be read. What a map then lacks is no mistake.
void keep_valid(Node& map, const std::vector<Setting>& settings, Mistakes& mistakes) {
  const auto is_valid = [&](Node& entry) {
    const Setting* setting = find_id(settings, entry.key);
    if (setting == nullptr) return false;
    if (setting->type == Setting::Type::map && entry.kind == Node::Kind::map)
      keep_valid(entry, setting->children, mistakes);
    if (setting->type == Setting::Type::maps && entry.kind == Node::Kind::list) {
      for (auto& item : entry.children) {
        if (item.kind == Node::Kind::map) keep_valid(item, setting->children, mistakes);
      }
    }
    try {
      validate(entry, *setting);
      return true;
    } catch (const InputError&) {
      return false;
    }
  };
  for (auto& entry : std::exchange(map.children, {})) {
    if (is_valid(entry)) {
      map.children.push_back(std::move(entry));
    } else {
      mistakes.excuse(map.place);
    }
  }
}

bool is_inferred(const Node& capability) { return iequals(capability.text(), "auto"); }

void verify_declaration(const Node& capability) {
  if (!is_inferred(capability)) capability.flag();
}

}  // namespace

Capabilities read_capabilities(const Node& map) {
  Capabilities capabilities;
  read_each(map.entries(), [&](const Node& entry) { capabilities[entry.key] = entry.flag(); });
  return capabilities;
}

std::vector<Setting> Config::settings(const Plugins& plugins, std::vector<Setting> extra) {
  using Type = Setting::Type;
  Setting ue{"ue", Type::map,
             "What the UE supports, as true or false. What is auto or left out is inferred from "
             "its messages"};
  for (const auto& [id, description] : plugins.gather(&Description::capabilities)) {
    ue.children.push_back({.id = id,
                           .description = description,
                           .example = "auto",
                           .choices = {"true", "false", "auto"},
                           .verify = verify_declaration});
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
  root_.entries();
  Mistakes mistakes;
  if (!mistakes.attempt([&] { validate_keys(root_, known); })) keep_valid(root_, known, mistakes);
  normalise(root_, known);
  for (auto& entry : root_.children) {
    if (entry.key == "ue") std::erase_if(entry.children, is_inferred);
  }
  // An observer reads the configuration as its element does, but opens nothing.
  for (const auto& plugin : plugins.all()) {
    if (plugin.info.observe == nullptr) continue;
    mistakes.attempt([&] { plugin.starting([&] { plugin.info.observe(*this); }); });
  }
  mistakes.raise();
}

Duration Config::timeout() const { return root_["timeout"].duration_or(std::chrono::seconds(30)); }

Duration Config::pace() const { return root_["pace"].duration_or(std::chrono::seconds(2)); }

}  // namespace fakeims
