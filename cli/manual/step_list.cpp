#include "manual/step_list.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fakeims::cli {
namespace {

constexpr std::size_t kWidestLabel = 12;

std::string sender_of(const Pattern& pattern) {
  return pattern.sender == Side::ue ? "The UE" : "The network";
}

/// The kernel's checks go without saying.
std::string check_of(const Step& step) {
  if (step.id.empty() || find_id(kernel_checks(), step.id) != nullptr) return {};
  return fmt::format(" [{}{}]", step.id, step.warns ? ", which only warns" : "");
}

}  // namespace

StepList::StepList(Page& page, const Plugins& plugins, const Outline& outline)
    : page_(page), plugins_(plugins), outline_(outline) {
  for (const auto& step : outline.steps)
    column_ = std::max(column_, std::min(step.label.size(), kWidestLabel));
  column_ += 4;
}

void StepList::line(const std::string& label, const std::string& text, std::size_t depth) {
  page_.item(label.empty() ? "" : "  " + label, text, column_ + 2 * depth);
}

void StepList::print(const WrittenStep& written, std::size_t depth) {
  const auto& [kind, node, first, end, inner] = written;
  if (kind == "run") return print_procedure(written, depth);
  if (kind == "optional" || kind == "either") return print_branches(written, depth);
  // An optional `expect` comes after its choice, and the order of a `send` before its message.
  const Step& step = outline_.steps.at(kind == "expect" ? end - 1 : first);
  std::string text;
  if (kind == "expect") {
    text = expectation(node, step);
  } else if (kind == "never") {
    text = ban(step);
  } else if (kind == "whenever") {
    text = fmt::format("From here on, any {} that no step takes is checked.{}", named(step.pattern),
                       conformance(node["conforms"]));
  } else if (kind == "wait") {
    text = "The test waits " + format_duration(*step.lasts) + ".";
  } else if (kind == "not-covered") {
    text = "This is not observed: " + sentence(step.text) + check_of(step);
  } else {
    text = order(step);
  }
  line(step.label, text, depth);
  print_checks(node, step, depth + 1);
}

void StepList::print_procedure(const WrittenStep& written, std::size_t depth) {
  const auto& name = written.node["run"].text();
  const Node& procedure = outline_.used("procedures", name);
  const auto title = procedure["title"].text_or("");
  const auto begin = outline_.steps.begin();
  const bool only_watches =
      written.end - written.first > 1 &&
      std::all_of(begin + static_cast<std::ptrdiff_t>(written.first),
                  begin + static_cast<std::ptrdiff_t>(written.end), [](const Step& step) {
                    return step.kind == Step::Kind::never && !step.lasts && !step.until;
                  });
  // Such a list would push the steps that matter off the screen.
  if (const auto* description = procedure.find("description");
      description != nullptr && only_watches && !page_.verbose()) {
    return line("", fmt::format("Procedure {}: {}", name, description->text()), depth);
  }
  line("", fmt::format("Procedure {}{}{}", name, title.empty() ? "" : ": ", title), depth);
  for (const auto& inner : written.inner) print(inner, depth + 1);
  if (page_.verbose()) return;
  for (auto index = written.first; index < written.end; ++index) {
    const Step& step = outline_.steps[index];
    if (step.kind != Step::Kind::expect) continue;
    if (!written.node["checks"].items().empty())
      line("", "Its first " + step.pattern.name + " also has these checks:", depth + 1);
    return print_checks(written.node, step, depth + 2);
  }
}

void StepList::print_branches(const WrittenStep& written, std::size_t depth) {
  const auto& within = outline_.steps.at(written.first).within;
  if (written.kind == "optional") {
    line("",
         fmt::format("Only if the first of these comes{}:",
                     within ? " within " + format_duration(*within) : ""),
         depth);
    for (const auto& inner : written.inner) print(inner, depth + 1);
    return;
  }
  std::size_t next = 0;
  for (const auto& branch : written.node["either"].items()) {
    line("", next == 0 ? "Either:" : "Or:", depth);
    for (const auto end = next + branch.items().size(); next < end; ++next)
      print(written.inner.at(next), depth + 1);
  }
}

void StepList::print_checks(const Node& node, const Step& step, std::size_t depth) {
  const auto show = [&](const Check& check) {
    line("", fmt::format("{}: {}", check.id, demand_of(check)), depth);
  };
  if (page_.verbose()) return static_cast<void>(std::ranges::for_each(step.checks, show));
  for (const auto& check : step.checks) {
    const auto is_written_here = [&](const Node& own) {
      return own["id"].scalar == check.id || iequals(own["use"].scalar, check.id);
    };
    if (std::ranges::any_of(node["checks"].items(), is_written_here)) show(check);
  }
}

void StepList::note_fields(const Filter& filter) {
  for (const auto& terms : filter.alternatives) {
    for (const auto& term : terms) fields_.insert(term.field);
  }
}

std::string StepList::named(const Pattern& pattern) {
  note_fields(pattern.where);
  const auto where = pattern.where.text();
  return concat({pattern.repeated ? "repeated " : "", pattern.name, where.empty() ? "" : " (",
                 where, where.empty() ? "" : ")"});
}

std::string StepList::step_at(std::size_t index) const {
  const Step& step = outline_.steps.at(index);
  const bool takes = step.kind == Step::Kind::expect;
  if (step.label.empty()) return takes ? "the " + step.pattern.name : "an earlier step";
  return (takes ? "the " + step.pattern.name + " of step " : "step ") + step.label;
}

std::string StepList::expectation(const Node& node, const Step& step) {
  auto text =
      fmt::format("{} {} {}", sender_of(step.pattern),
                  node["optional"].flag_or(false) ? "may send" : "sends", named(step.pattern));
  Strings window;
  if (step.not_before > Duration{})
    window.push_back("at least " + format_duration(*step.not_before));
  if (step.within) window.push_back("at most " + format_duration(*step.within));
  if (!window.empty()) {
    text += fmt::format(", {} after {}", listed(window),
                        step.after ? step_at(*step.after) : "the step before");
  }
  if (step.unless) {
    note_fields(*step.unless);
    text += ", unless the UE has sent a message with " + step.unless->text();
  }
  text += "." + conformance(node["conforms"]);
  if (step.overlaps && page_.verbose()) text += " It may come after later steps.";
  return text + check_of(step);
}

std::string StepList::ban(const Step& step) {
  auto span = step.until ? "until " + step_at(*step.until) : "from here to the end";
  if (step.lasts)
    span =
        "for " + format_duration(*step.lasts) + (step.after ? " from " + step_at(*step.after) : "");
  return fmt::format("{} sends no {} {}.{}", sender_of(step.pattern), named(step.pattern), span,
                     check_of(step));
}

std::string StepList::order(const Step& step) const {
  const auto* plugin = plugins_.find(step.element);
  const auto& actions = plugin != nullptr ? plugin->description.actions : ue_actions();
  const auto verb = step.text.substr(0, step.text.find(' '));
  if (plugin != nullptr && verb == "send") {
    return fmt::format("{} sends {}{}{}.", step.element, step.text.substr(verb.size() + 1),
                       step.in ? " in the dialog of " + step_at(*step.in) : "",
                       step.details.children.empty() ? "" : ", with " + flow_text(step.details));
  }
  const auto* action = find_id(actions, verb);
  return fmt::format("{} is told \"{}\". {}", plugin != nullptr ? step.element : "The UE",
                     step.text, sentence(action != nullptr ? action->description : ""));
}

std::string StepList::conformance(const Node& conforms) {
  Strings tables;
  const auto add = [&](const std::string& name, const Strings& conditions) {
    auto& known = conditions_[lower(name)];
    for (const auto& condition : conditions) known.insert(lower(condition));
    tables.push_back(name + (conditions.empty() ? "" : " [" + join(conditions) + "]"));
  };
  if (conforms.kind == Node::Kind::scalar) add(conforms.text(), {});
  for (const auto& entry : conforms.children) add(entry.key, entry.texts());
  return tables.empty() ? "" : " It has to conform to " + listed(tables) + ".";
}

void StepList::print_terms() {
  if (!conditions_.empty()) page_.heading("Default messages, and the conditions listed above");
  for (const auto& [name, conditions] : conditions_) {
    const Node& table = outline_.used("messages", name);
    page_.item("  " + table["message"].text_or(name), table["title"].text_or(""), 22);
    for (const auto& condition : table["conditions"].entries()) {
      if (conditions.contains(lower(condition.key)))
        page_.item("    " + condition.key, sentence(condition["means"].text_or("")), 22);
    }
  }
  const auto known = plugins_.gather(&Description::fields);
  bool first = true;
  for (const auto& id : fields_) {
    const auto* field = find_id(known, id);
    if (field == nullptr) continue;
    if (std::exchange(first, false)) page_.heading("Fields named above");
    page_.item("  " + id, sentence(field->description), 22);
  }
}

}  // namespace fakeims::cli
