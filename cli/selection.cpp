#include "selection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace fakeims::cli {

Selected Selected::of(Setup& setup, const Arguments& arguments, bool reference_ue) {
  Selected selected;
  std::set<std::string> outright;
  for (const auto& selector : arguments.operands.empty() ? Strings{"*"} : arguments.operands) {
    for (auto& scenario : setup.library.select(selector)) {
      if (scenario.steps.empty()) {
        throw InputError(scenario.place,
                         "this scenario has no 'steps' to judge; use it with serve");
      }
      const auto& file = *scenario.place.file;
      if (!arguments.only_applicable && setup.library.names_outright(selector))
        outright.insert(file);
      const auto same = [&](const Scenario& other) { return *other.place.file == file; };
      if (std::ranges::none_of(selected.all, same)) selected.all.push_back(std::move(scenario));
    }
  }
  const auto declared = setup.config.declared();
  for (const auto& scenario : selected.all) {
    auto skipped = Skipped::of(scenario, declared, reference_ue);
    if (skipped && !outright.contains(*scenario.place.file)) {
      selected.skipped.push_back(std::move(*skipped));
    } else {
      selected.scenarios.push_back(scenario);
    }
  }
  return selected;
}

Selected Selected::shard(const std::string& i_of_n) const {
  const auto slash = std::min(i_of_n.find('/'), i_of_n.size());
  const auto index = parse_number<std::uint32_t>(i_of_n.substr(0, slash)).value_or(0);
  const auto total =
      parse_number<std::uint32_t>(i_of_n.substr(std::min(slash + 1, i_of_n.size()))).value_or(0);
  if (index == 0 || index > total)
    throw InputError(Place::whole("--shard"), "it is I/N with I from 1 to N, such as 2/4");
  const auto part_of = [&]<typename Item>(const std::vector<Item>& whole) {
    std::vector<Item> part;
    for (std::size_t at = index - 1; at < whole.size(); at += total) part.push_back(whole[at]);
    return part;
  };
  return {part_of(scenarios), part_of(skipped)};
}

Strings Selected::skipped_lines() const {
  if (skipped.empty()) return {};
  std::map<std::string, Strings> by_declaration;
  for (const auto& each : skipped)
    by_declaration[Skipped::text_of(each.undeclared)].push_back(each.scenario);
  Strings lines{fmt::format(
      "{} skipped. To run one, name it, or declare in the configuration what it applies to:",
      skipped.size())};
  for (const auto& [declaration, ids] : by_declaration)
    lines.push_back(fmt::format("  ue: {}  for {}", declaration, join(ids, " ")));
  return lines;
}

}  // namespace fakeims::cli
