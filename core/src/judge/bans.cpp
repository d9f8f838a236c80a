#include "judge/bans.hpp"

#include <algorithm>

#include "judge/checks.hpp"

namespace fakeims {

void Bans::impose(std::size_t step) {
  if (!steps_[step].checks.empty()) {
    watches_.insert(step);
    return;
  }
  // The first that fits a message takes it, so one that only warns comes last.
  if (std::ranges::count(bans_, step, &Ban::step) == 0)
    bans_.insert(steps_[step].warns ? bans_.end() : bans_.begin(), {step});
}

Outcome Bans::test(const Event& event, const FieldSource& fields, const StepTest& fits) {
  const auto ban =
      std::ranges::find_if(bans_, [&](const Ban& each) { return fits(steps_[each.step]); });
  if (ban == bans_.end()) return Outcome::pass;
  if (ban->outcome != Outcome::pass) return ban->outcome;
  const Step& step = steps_[ban->step];
  if (!surely_holds(step.pattern.where, fields)) {
    ban->doubt =
        "a " + event.message->name + " came, and the capture does not show whether it is one";
    return Outcome::pass;
  }
  return ban->outcome = scorecard_.record(step,
                                          {step.id, Outcome::fail, step.clause, in_words(step),
                                           "it sent " + event.message->summary()},
                                          &event);
}

bool Bans::forbid(const StepTest& fits) const {
  return std::ranges::any_of(bans_, [&](const Ban& each) { return fits(steps_[each.step]); });
}

void Bans::forget_from(std::size_t step) {
  std::erase_if(bans_, [&](const Ban& ban) { return ban.step >= step; });
  watches_.erase(watches_.lower_bound(step), watches_.end());
}

void Bans::doubt() {
  for (auto& ban : bans_) ban.doubt = "a message came that could not be read";
}

void Bans::doubt_window(std::size_t step, const std::string& why) {
  const auto ban = std::ranges::find(bans_, step, &Ban::step);
  if (ban != bans_.end()) ban->doubt = why;
}

void Bans::lift(std::size_t steps_done, const StepTest& blind) {
  std::erase_if(bans_, [&](const Ban& ban) {
    const Step& step = steps_[ban.step];
    if (steps_done <= (step.lasts ? ban.step : step.until.value_or(steps_.size()))) return false;
    if (ban.outcome != Outcome::pass) return true;
    Finding finding{step.id, Outcome::pass, step.clause, in_words(step), "none came"};
    if (blind(step)) {
      finding.outcome = Outcome::not_observed;
      finding.actual = "the UE does not expose " + step.pattern.layer;
    }
    if (!ban.doubt.empty() && !blind(step)) {
      finding.outcome = Outcome::not_observed;
      finding.actual = ban.doubt;
    }
    scorecard_.record(step, std::move(finding), nullptr, blind(step) ? step.pattern.layer : "");
    return true;
  });
}

std::string Bans::in_words(const Step& step) const {
  auto text = "no " + step.pattern.text_with_sender();
  if (step.lasts) return text + " for " + format_duration(*step.lasts);
  return step.until ? text + " until step " + steps_[*step.until].label : text;
}

}  // namespace fakeims
