#include "fakeims/core/check_list.hpp"

#include <algorithm>
#include <filesystem>

#include "fakeims/core/library.hpp"
#include "fakeims/core/text_file.hpp"
#include "scenario/parsed_files.hpp"
#include "scenario/readers.hpp"

namespace fakeims {

CheckList::CheckList(const Plugins& plugins) {
  for (const auto& check : kernel_checks()) defined_.emplace(check.id, check);
  for (const auto& check : plugins.gather(&Description::checks)) defined_.emplace(check.id, check);
}

void CheckList::add(const Check& check) {
  add_use(check.id, check.expected, check.clause, check.layer);
}

void CheckList::add(const std::vector<Step>& steps) {
  std::size_t branch_end = 0;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    const Step& step = steps[index];
    for (const auto target : step.targets) branch_end = std::max(branch_end, target);
    for (const auto& check : step.checks) add(check);
    if (step.id.empty()) continue;
    const auto& pattern = step.pattern;
    if (!step.own_id.empty()) {
      defined_.try_emplace(step.own_id,
                           CheckSpec{step.own_id, "In the preamble, " + pattern.name + " comes",
                                     "the scenario's preamble", pattern.layer});
    }
    const std::string sender = pattern.sender == Side::ue ? "The UE" : "The network";
    const auto* sends = step.kind == Step::Kind::never ? " sends no " : " sends ";
    add_use(step.id,
            step.kind == Step::Kind::not_covered ? step.text : sender + sends + pattern.text(),
            step.clause, pattern.layer);
    // The clause of a branch that few UEs take is not the one to list.
    if (index < branch_end) --uses_.at(step.id).clauses[step.clause];
  }
}

void CheckList::add_use(const std::string& id, const std::string& description,
                        const std::string& clause, const std::string& layer) {
  const auto [entry, is_new] = uses_.try_emplace(id);
  auto& uses = entry->second;
  if (is_new) uses.first = {id, {}, {}, layer};
  if (!contains(uses.descriptions, description)) uses.descriptions.push_back(description);
  ++uses.clauses[clause];
}

std::vector<CheckSpec> CheckList::finish(const std::string& folder) {
  for (auto& [id, uses] : uses_) {
    uses.first.description = join(uses.descriptions, "; or: ");
    const auto count_of = [](const auto& clause) { return clause.second; };
    uses.first.clause = std::ranges::max_element(uses.clauses, {}, count_of)->first;
    defined_.emplace(id, uses.first);
  }
  const auto path = folder + "/checks.txt";
  for (const auto& line : split(std::filesystem::exists(path) ? read_text_file(path) : "", '\n')) {
    const auto gap = std::min(line.find(' '), line.size());
    if (const auto check = defined_.find(line.substr(0, gap)); check != defined_.end())
      check->second.description = trim(std::string_view(line).substr(gap));
  }
  std::vector<CheckSpec> checks;
  for (const auto& [id, check] : defined_) checks.push_back(check);
  return checks;
}

std::vector<CheckSpec> Library::checks(const std::vector<Scenario>& more) {
  const auto& folder = vocabulary_->folder;
  CheckList list(vocabulary_->plugins);
  vocabulary_->begin_file(folder);
  for (const auto& path : yaml_files(folder + "/messages")) {
    for (const auto& row : read_all_rows(*vocabulary_, *parsed_file(path))) list.add(row);
  }
  for (const auto& path : yaml_files(folder + "/procedures"))
    list.add(read_procedure(*vocabulary_, *parsed_file(path)));
  for (const auto& path : yaml_files(folder)) list.add(read(*parsed_file(path)).steps);
  for (const auto& scenario : more) list.add(scenario.steps);
  return list.finish(folder);
}

}  // namespace fakeims
