#include <fmt/core.h>

#include <algorithm>

#include "scenario/readers.hpp"

namespace fakeims {
namespace {

Filter::Term read_term(const Vocabulary& vocabulary, const Node& entry) {
  const auto field = read_field(vocabulary, entry.key, entry.key_place);
  Filter::Term term{field.id};
  read_each(read_values(entry), [&](const Node* value) {
    if (field.kind == FieldSpec::Kind::flag) {
      term.globs.push_back(flag_value(value->flag())[0]);
    } else {
      term.globs.push_back(field.choices.empty() ? value->text() : value->choice(field.choices));
    }
  });
  return term;
}

bool is_code(std::string_view word) {
  return word.size() == 3 && word.find_first_not_of("0123456789xX") == std::string_view::npos;
}

/// The first name of a list decides the sender and the layer.
void add_name(const Vocabulary& vocabulary, const Node& name, Pattern& pattern) {
  auto words = split(upper(name.text()), ' ');
  std::string code;
  if (!words.empty() && is_code(words[0])) {
    code = lower(words[0]) + " ";
    words.erase(words.begin());
    if (words.empty()) name.fail(fmt::format("say what it answers: '{}' and the request", code));
    if (code[0] != 'x' && (code[0] < '1' || code[0] > '6')) name.fail("a code is from 100 to 699");
  }
  const auto* message = find_id(vocabulary.messages, join(words, " "));
  if (message == nullptr) {
    name.fail(unknown_name("message", join(words, " "), ids_of(vocabulary.messages)));
  }
  if (!code.empty() && !message->answered) name.fail(message->id + " has no answer with a code");
  if (pattern.globs.empty()) {
    pattern.layer = message->layer;
    pattern.sender = (message->sender == Side::ue) == code.empty() ? Side::ue : Side::network;
  }
  pattern.name += (pattern.globs.empty() ? "" : " or ") + code + message->id;
  std::ranges::replace(code, 'x', '?');
  pattern.globs.push_back(code + message->id);
}

}  // namespace

const Node* find_in_any_case(const Node& map, std::string_view key) {
  if (const auto* exact = map.find(key)) return exact;
  const auto found = std::ranges::find_if(
      map.children, [&](const Node& entry) { return iequals(entry.key, key); });
  return found == map.children.end() ? nullptr : &*found;
}

std::vector<const Node*> read_values(const Node& entry) {
  if (!entry.scalar.empty()) return {&entry};
  auto values = entry.one_or_many();
  if (values.empty()) entry.fail(fmt::format("'{}' needs a value", entry.key));
  return values;
}

FieldSpec read_field(const Vocabulary& vocabulary, std::string_view id, const Place& place) {
  const std::string prefix = istarts_with(id, "request.") ? "request." : "";
  id.remove_prefix(prefix.size());
  const auto named = [&](FieldSpec field, const std::string& name) {
    field.id = prefix + name;
    return field;
  };
  const auto dot = std::min(id.find('.'), id.size());
  const bool declared = iequals(id.substr(0, dot), "declared");
  if (dot < id.size() && (declared || iequals(id.substr(0, dot), "ue"))) {
    for (const auto& capability : vocabulary.capabilities) {
      if (!iequals(id.substr(dot + 1), capability)) continue;
      return declared ? named({.choices = {"true", "false", "nothing"}}, "declared." + capability)
                      : named({.kind = FieldSpec::Kind::flag}, "ue." + capability);
    }
  }
  for (const auto& field : vocabulary.fields) {
    if (iequals(field.id, id)) return named(field, field.id);
  }
  for (const auto& field : vocabulary.fields) {
    if (!field.id.ends_with('*')) continue;
    const auto stem = field.id.substr(0, field.id.size() - 1);
    if (id.size() > stem.size() && istarts_with(id, stem)) {
      return named(field, stem + std::string(id.substr(stem.size())));
    }
  }
  auto known = ids_of(vocabulary.fields);
  for (const auto& capability : vocabulary.capabilities) known.push_back("ue." + capability);
  throw InputError(place, unknown_name("field", id, known));
}

Filter read_filter(const Vocabulary& vocabulary, const Node& node) {
  Filter filter;
  read_each(node.one_or_many(), [&](const Node* alternative) {
    auto& terms = filter.alternatives.emplace_back();
    read_each(alternative->entries(),
              [&](const Node& entry) { terms.push_back(read_term(vocabulary, entry)); });
  });
  return filter;
}

Pattern read_pattern(const Vocabulary& vocabulary, const Node& name, const Node& owner) {
  Pattern pattern;
  Mistakes mistakes;
  if (name.one_or_many().empty()) mistakes.add(name.place, "this needs a message's name");
  for (const Node* each : name.one_or_many())
    mistakes.attempt([&] { add_name(vocabulary, *each, pattern); });
  for (const auto& entry : owner.entries()) {
    mistakes.attempt([&] {
      if (entry.key == "where") pattern.where = read_filter(vocabulary, entry);
      if (entry.key == "repeated") pattern.repeated = entry.flag_or(false);
      if (entry.key == "from")
        pattern.sender = entry.choice({"ue", "network"}) == "ue" ? Side::ue : Side::network;
    });
  }
  mistakes.raise();
  return pattern;
}

std::string read_action(const Node& node, const std::vector<ActionSpec>& actions) {
  const auto order = Order::of(node.text());
  const auto* action = find_id(actions, lower(order.verb));
  if ((action == nullptr || !action->takes_text) && printable(node.text()) != node.text())
    node.fail("an action is one line of plain ASCII");
  if (action == nullptr) node.fail(unknown_name("action", order.verb, ids_of(actions)));
  const auto form = std::ranges::find_if(
      action->arguments, [&](const auto& glob) { return glob_matches(glob, order.argument); });
  if (form != action->arguments.end() && action->takes(order.argument))
    return std::string(
        trim(action->id + " " + (iequals(*form, order.argument) ? *form : order.argument)));
  if (form != action->arguments.end() && action->takes_text) node.fail(action->usage());
  Strings forms;
  for (const auto& glob : action->arguments) {
    auto words = split(glob, ' ');
    std::ranges::replace(words, std::string("?*"), std::string("VALUE"));
    if (action->takes_text && !words.empty()) words.back() = "TEXT";
    forms.push_back(fmt::format("'{}'", trim(action->id + " " + join(words, " "))));
  }
  node.fail("write this action as " + join(forms, " or "));
}

}  // namespace fakeims
