#include "judge/lookahead.hpp"

#include <set>

namespace fakeims {

std::vector<Lookahead::Candidate> Lookahead::from(const std::vector<std::size_t>& entries) const {
  using Kind = Step::Kind;
  std::vector<Candidate> candidates;
  std::set<std::size_t> visited;
  const std::function<void(std::size_t, std::size_t)> gather = [&](auto entry, auto index) {
    for (; index < steps.size() && visited.insert(index).second; ++index) {
      const Step& step = steps[index];
      if (step.kind == Kind::expect && !skips(step)) {
        candidates.push_back({entry, index});
        if (!may_be_lacking || !may_be_lacking(index)) return;
      }
      for (const auto target : step.targets) gather(entry, target);
      const bool action = step.kind == Kind::ue || step.kind == Kind::order;
      if ((step.lasts && !past_pauses) || !step.targets.empty() || (action && !past_actions))
        return;
    }
  };
  for (const auto entry : entries) gather(entry, entry);
  return candidates;
}

}  // namespace fakeims
