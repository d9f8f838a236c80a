#include <fmt/core.h>

#include <algorithm>

#include "fakeims/base/spelling.hpp"
#include "scenario/readers.hpp"

namespace fakeims {
namespace {

constexpr std::uint64_t kMaxDuplicates = 100;

/// Says whose behaviour a key is, which helps more than its nearest spelling.
Strings refuse_foreign_behaviours(const Plugins& plugins, const Node& node, const Strings& allowed,
                                  Mistakes& mistakes) {
  Strings foreign;
  for (const auto& entry : node.entries()) {
    if (contains(allowed, entry.key)) continue;
    Strings owners;
    for (const auto& plugin : plugins.all()) {
      for (const auto& behaviour : plugin.description.behaviours) {
        if (behaviour.setting.id == entry.key) owners.push_back(plugin.id);
      }
    }
    if (owners.empty()) continue;
    mistakes.add(entry.key_place,
                 fmt::format("'{}' is a behaviour of {}", entry.key, join(owners)));
    foreign.push_back(entry.key);
  }
  return foreign;
}

void verify_fit(const BehaviourSpec& behaviour, const Node& value, const Rule& rule) {
  const auto fits = [&](const std::string& name) {
    return std::ranges::any_of(behaviour.messages,
                               [&](const auto& glob) { return glob_matches(glob, name); });
  };
  if (behaviour.point == rule.point && std::ranges::all_of(rule.pattern.globs, fits)) return;
  value.fail_at_key(fmt::format("'{}' goes with '{}:' and {}", value.key,
                                behaviour.point == Point::sends ? "sends" : "receives",
                                join(behaviour.messages, " or ")));
}

void read_kernel_key(const Node& entry, const StepNumbers& numbers, Rule& rule) {
  if (const auto* setting = find_id(kernel_behaviours(), entry.key)) validate(entry, *setting);
  if (entry.key == "times") rule.times = entry.number(1, 0xffffffff);
  if (entry.key == "after") rule.after = find_step(numbers, entry);
  if (entry.key == "drop") rule.drop = entry.flag();
  if (entry.key == "delay") rule.delay = entry.duration();
  if (entry.key == "lose") rule.lose = entry.number(1, 0xffffffff);
  if (entry.key == "hold") rule.hold_until = find_step(numbers, entry.at("until"));
  if (entry.key == "duplicate") {
    rule.duplicates = is_digits(entry.text()) ? entry.number(0, kMaxDuplicates)
                                              : static_cast<std::uint64_t>(entry.flag());
  }
}

Rule read_rule(const Vocabulary& vocabulary, const Plugin& plugin, const Node& node,
               const StepNumbers& numbers) {
  const auto* receives = node.find("receives");
  const auto* sends = node.find("sends");
  Rule rule{.element = plugin.id,
            .point = sends != nullptr ? Point::sends : Point::receives,
            .node = node};
  Mistakes mistakes;
  const bool has_pattern = mistakes.attempt([&] {
    if ((receives == nullptr) == (sends == nullptr))
      node.fail("a rule needs either 'receives' or 'sends'");
    rule.pattern = read_pattern(vocabulary, sends != nullptr ? *sends : *receives, node);
  });
  for (const auto& entry : node.entries())
    mistakes.attempt([&] { read_kernel_key(entry, numbers, rule); });
  for (const auto& setting : kernel_behaviours()) {
    if (node.find(setting.id) != nullptr) rule.behaviours.push_back(setting.id);
  }
  for (const auto& behaviour : plugin.description.behaviours) {
    const auto* value = node.find(behaviour.setting.id);
    if (value == nullptr) continue;
    mistakes.attempt([&] { validate(*value, behaviour.setting); });
    if (has_pattern) mistakes.attempt([&] { verify_fit(behaviour, *value, rule); });
    rule.behaviours.push_back(behaviour.setting.id);
  }
  mistakes.raise();
  return rule;
}

void add_rule(const Vocabulary& vocabulary, const Plugin& plugin, const Node& node,
              const StepNumbers& numbers, std::vector<Rule>& rules) {
  auto keys = ids_of(rule_settings());
  for (const auto& setting : kernel_behaviours()) keys.push_back(setting.id);
  for (const auto& behaviour : plugin.description.behaviours) keys.push_back(behaviour.setting.id);
  Mistakes mistakes;
  for (auto& key : refuse_foreign_behaviours(vocabulary.plugins, node, keys, mistakes))
    keys.push_back(std::move(key));
  mistakes.attempt([&] {
    read_map(node, keys, [&](const Node& known) {
      rules.push_back(read_rule(vocabulary, plugin, known, numbers));
    });
  });
  mistakes.raise();
}

}  // namespace

std::vector<Rule> read_rules(const Vocabulary& vocabulary, const Node& network,
                             const StepNumbers& numbers) {
  std::vector<Rule> rules;
  const auto elements = ids_of(vocabulary.plugins.all());
  Mistakes mistakes;
  for (const auto& element : network.entries()) {
    const auto* plugin = vocabulary.plugins.find(element.key);
    if (plugin == nullptr) {
      mistakes.add(element.key_place, unknown_name("element", element.key, elements));
      plugin = vocabulary.plugins.find(near_name(element.key, elements));
    }
    if (plugin == nullptr) continue;
    mistakes.attempt([&] {
      read_each(element.items(),
                [&](const Node& node) { add_rule(vocabulary, *plugin, node, numbers, rules); });
    });
  }
  mistakes.raise();
  return rules;
}

}  // namespace fakeims
