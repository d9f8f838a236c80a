#include "behaviour_notes.hpp"

#include <algorithm>

#include "fakeims/core/yaml.hpp"

namespace fakeims {
namespace {

const Node& shipped_notes() {
  static const Node kNotes = [] {
    try {
      return load_yaml(shipped_data_folder() + "/notes.yaml");
    } catch (const InputError&) {
      return Node{};
    }
  }();
  return kNotes;
}

/// Of a map, its keys.
std::string value_in_words(const Node& value, const Setting& setting) {
  if (setting.type == Setting::Type::flag) return value.flag() ? "true" : "false";
  if (setting.type == Setting::Type::choice) return value.choice(setting.choices);
  Strings parts;
  for (const auto& child : value.children)
    parts.push_back(child.key.empty() ? child.scalar : child.key);
  return parts.empty() ? value.scalar : join(parts);
}

void fill_in(std::string& text, const std::string& name, const std::string& value) {
  const auto at = text.find("{" + name + "}");
  if (at != std::string::npos) text.replace(at, name.size() + 2, value);
}

}  // namespace

std::string behaviour_note(const Plugins& plugins, const Rule& rule, const std::string& behaviour,
                           const std::string& message) {
  const auto& specs = plugins.find(rule.element)->description.behaviours;
  const auto spec =
      std::ranges::find_if(specs, [&](const auto& each) { return each.setting.id == behaviour; });
  const Node& value = rule.node[behaviour];
  const auto words = value_in_words(value, spec->setting);
  const Node& note = shipped_notes()[behaviour];
  auto text = note.kind == Node::Kind::map ? note[words].scalar : note.scalar;
  if (text.empty()) {
    text = spec->setting.description;
    if (text.size() > 1 && text[1] == to_lower(text[1])) text[0] = to_lower(text[0]);
    return concat({text, "; for ", message, ", with ", behaviour, ": ", words});
  }
  fill_in(text, "message", message);
  fill_in(text, "value", words);
  for (const auto& entry : value.children) fill_in(text, entry.key, entry.scalar);
  return text;
}

}  // namespace fakeims
