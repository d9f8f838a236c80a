// What concerns a list of steps as a whole.

#include <fmt/core.h>

#include <algorithm>

#include "scenario/readers.hpp"

namespace fakeims {
namespace {

bool takes_time(const Step& step) {
  return step.kind == Step::Kind::expect || step.lasts.has_value();
}

}  // namespace

void name_preamble_steps(std::vector<Step>& steps) {
  std::map<std::string, int> counts;
  for (const bool in_branch : {false, true}) {
    std::size_t branch_end = 0;
    for (std::size_t index = 0; index < steps.size(); ++index) {
      Step& step = steps[index];
      step.in_preamble = true;
      for (const auto target : step.targets) branch_end = std::max(branch_end, target);
      if (step.kind != Step::Kind::expect || (index < branch_end) != in_branch) continue;
      const auto name = step.pattern.name.substr(0, step.pattern.name.find(" or "));
      step.own_id = "preamble." + join(split(lower(name), ' '), "-");
      if (const int count = ++counts[step.own_id]; count > 1)
        step.own_id += fmt::format("-{}", count);
    }
  }
}

void refuse_toothless(const std::vector<Step>& steps, const Node& root) {
  if (steps.empty()) return;
  for (auto step = steps.rbegin(); step != steps.rend() && !takes_time(*step); ++step) {
    if (step->kind == Step::Kind::never) {
      throw InputError(step->place, step->checks.empty()
                                        ? "no step waits after this 'never'; give it a 'for'"
                                        : "no step waits after this 'whenever'");
    }
  }
  const auto judges = [](const Step& step) {
    return !step.in_preamble && (step.kind == Step::Kind::expect || step.kind == Step::Kind::never);
  };
  if (std::ranges::none_of(steps, judges)) {
    (root["steps"].empty() ? root : root["steps"]).fail("'steps' needs an 'expect' or a 'never'");
  }
}

Node substituted(Vocabulary& vocabulary, const Node& node, const Node& arguments) {
  if (node.kind == Node::Kind::scalar && node.scalar.starts_with('$')) {
    if (const auto* argument = find_in_any_case(arguments, node.scalar.substr(1))) {
      vocabulary.charge(*argument, node.place);
      Node value = *argument;
      value.key = node.key;
      value.key_place = node.key_place;
      return value;
    }
  }
  Node result{node.kind, node.place, node.scalar, {}, node.key, node.key_place};
  for (const auto& child : node.children) {
    Node value = substituted(vocabulary, child, arguments);
    if (node.kind == Node::Kind::list && value.kind == Node::Kind::list &&
        child.kind != value.kind) {
      result.children.insert(result.children.end(), value.children.begin(), value.children.end());
    } else {
      result.children.push_back(std::move(value));
    }
  }
  return result;
}

std::size_t find_step(const StepNumbers& numbers, const Node& reference) {
  const auto found = numbers.find(reference.text());
  if (found != numbers.end()) return found->second;
  Strings known;
  for (const auto& [number, index] : numbers) {
    if (iequals(number, reference.text())) return index;
    known.push_back(number);
  }
  reference.fail(unknown_name("step", reference.text(), known));
}

}  // namespace fakeims
