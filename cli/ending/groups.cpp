#include "ending/groups.hpp"

#include <algorithm>

#include "fakeims/core/scenario.hpp"

namespace fakeims::cli {
namespace {

/// `no UE came`, of `no UE came: nothing came within 30s`.
std::string kind_of_reason(const std::string& reason) {
  return reason.substr(0,
                       std::min({reason.find(": "), reason.find("; "), reason.find(" of step ")}));
}

void add_hit(Group& group, std::size_t index) {
  if (group.hits.empty() || group.hits.back() != index) group.hits.push_back(index);
}

void add_checks(std::vector<Group>& groups, std::span<const RunResult> results, Outcome outcome) {
  for (std::size_t index = 0; index < results.size(); ++index) {
    for (const auto& finding : results[index].judgement.findings) {
      if (finding.outcome != outcome) continue;
      auto group = std::ranges::find_if(groups, [&](const Group& each) {
        return each.example != nullptr && is_alike(*each.example, finding);
      });
      if (group == groups.end()) group = groups.insert(group, {finding.id, &finding, index});
      // A case that is about the mistake tells more than one that meets it on its way in.
      if (group->example->in_preamble && !finding.in_preamble && group->example_result != index) {
        group->example = &finding;
        group->example_result = index;
      }
      add_hit(*group, index);
    }
  }
}

void add_reasons(std::vector<Group>& groups, std::span<const RunResult> results) {
  for (std::size_t index = 0; index < results.size(); ++index) {
    const auto& result = results[index];
    if (result.verdict() == Verdict::pass || was_not_run(result) || !result.checks().empty())
      continue;
    const auto name = kind_of_reason(result.judgement.reason);
    auto group = std::ranges::find(groups, name, &Group::name);
    if (group == groups.end()) group = groups.insert(group, {name, nullptr, index});
    add_hit(*group, index);
  }
}

}  // namespace

bool was_not_run(const RunResult& result) {
  return result.not_started && result.judgement.reason == kNotRun;
}

bool is_alike(const Finding& a, const Finding& b) {
  // These stand for any step without a check of its own, so only the message tells them apart.
  const bool generic = a.id == kExpectedCheck || a.id == kForbiddenCheck || a.id == kTimingCheck;
  return a.id == b.id && a.outcome == b.outcome && (!generic || a.message == b.message);
}

std::vector<Group> groups_of(std::span<const RunResult> results) {
  std::vector<Group> groups;
  add_checks(groups, results, Outcome::fail);
  add_reasons(groups, results);
  add_checks(groups, results, Outcome::warn);
  add_checks(groups, results, Outcome::waived);
  return groups;
}

}  // namespace fakeims::cli
