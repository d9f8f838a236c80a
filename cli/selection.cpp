#include "selection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "fakeims/base/mistakes.hpp"

namespace fakeims::cli {
namespace {

constexpr std::size_t kMostBriefDeclarations = 4;

/// Every N-th of a list, from the I-th on.
struct Shard {
  explicit Shard(const std::string& i_of_n) {
    const auto slash = std::min(i_of_n.find('/'), i_of_n.size());
    index = parse_number<std::uint32_t>(i_of_n.substr(0, slash)).value_or(0);
    total =
        parse_number<std::uint32_t>(i_of_n.substr(std::min(slash + 1, i_of_n.size()))).value_or(0);
    if (index == 0 || index > total)
      throw InputError(Place::whole("--shard"), "it is I/N with I from 1 to N, such as 2/4");
  }

  bool takes(std::size_t position) const { return position % total == index - 1; }

  std::size_t index;
  std::size_t total;
};

}  // namespace

Selected Selected::of(Setup& setup, const Arguments& arguments, bool reference_ue) {
  const Shard shard(arguments.shard);
  Selected selected;
  std::set<std::string> files;
  std::set<std::string> outright;
  read_each(arguments.operands.empty() ? Strings{"*"} : arguments.operands,
            [&](const std::string& selector) {
              for (auto& scenario : setup.library.select(selector)) {
                if (scenario.steps.empty()) {
                  throw InputError(scenario.place,
                                   "this scenario has no 'steps' to judge; use it with serve");
                }
                const auto& file = *scenario.place.file;
                if (!arguments.only_applicable && setup.library.names_outright(selector))
                  outright.insert(file);
                if (files.insert(file).second) selected.all.push_back(std::move(scenario));
              }
            });
  const auto declared = setup.config.declared();
  std::size_t skips = 0;
  for (std::size_t index = 0; index < selected.all.size(); ++index) {
    const auto& scenario = selected.all[index];
    auto skipped = Skipped::of(scenario, declared, reference_ue);
    if (skipped && !outright.contains(*scenario.place.file)) {
      if (shard.takes(skips++)) selected.skipped.push_back(std::move(*skipped));
    } else if (shard.takes(index - skips)) {
      selected.to_run.push_back(index);
    }
  }
  return selected;
}

Strings Selected::skipped_lines(bool brief) const {
  if (skipped.empty()) return {};
  std::map<std::string, Strings> by_declaration;
  for (const auto& each : skipped)
    by_declaration[Skipped::text_of(each.undeclared)].push_back(each.scenario);
  Strings lines{fmt::format(
      "{} skipped. To run one, name it, or declare in the configuration what it applies to:",
      skipped.size())};
  if (brief && by_declaration.size() > kMostBriefDeclarations) {
    lines.emplace_back(
        "  `fakeims list` shows what each applies to, and so does a run without --quiet");
    return lines;
  }
  for (const auto& [declaration, ids] : by_declaration)
    lines.push_back(fmt::format("  ue: {}  for {}", declaration, join(ids, " ")));
  return lines;
}

}  // namespace fakeims::cli
