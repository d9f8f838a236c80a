// The preamble is only a way into the test body, so the walk goes on wherever the UE can follow.

#include <algorithm>

#include "judge/checks.hpp"
#include "judge/walk.hpp"

namespace fakeims {
namespace {

constexpr std::size_t kMaxFreshStarts = 3;
/// How long an overlapping step still waits once the UE has gone on to its next procedure.
constexpr Duration kLongestOverlap = std::chrono::seconds(5);

}  // namespace

bool Judge::Walk::is_dispensable(const Step& step) const {
  return step.in_preamble &&
         (scorecard_.waives(step) || (!PreambleLacks::is_essential(step) && !step.warns));
}

std::optional<Time> Judge::Walk::patience_with(const Step& step) const {
  if (!step.in_preamble) return std::nullopt;
  const bool waived = scorecard_.waives(step);
  if (waived && step.overlaps) return last_done_ + kShortWait;
  if (!waived && !step.overlaps) return std::nullopt;
  auto next = current_ + 1;
  while (next < steps_.size() && steps_[next].overlaps) ++next;
  // Within a procedure the messages that follow prove nothing.
  const bool leaves_procedure =
      next < steps_.size() && steps_[next].kind != Step::Kind::choice &&
      (steps_[next].registers != step.registers || step.registers.empty());
  const auto since =
      leaves_procedure || vantage_->waits_for_ever() ? ahead_since(next) : std::nullopt;
  if (!since) return std::nullopt;
  return ended_ ? over_ : *since + kLongestOverlap;
}

bool Judge::Walk::go_on_without(const Step& step, const std::string& why) {
  if (!is_dispensable(step)) return stop(step, why);
  lacks_.add(step, !step.overlaps || !ue_gone_.empty() || (absence_.explained() && !derailed_));
  // The network has given up on that layer meanwhile, and what the UE does next follows from it.
  if (!scorecard_.waives(step) && !step.pattern.layer.empty() && !step.registers.empty())
    scorecard_.excuse("without " + lacks_.text() + ", the test body cannot be held against the UE");
  derailed_ = false;
  absence_.clear(Side::ue);
  return go_to(current_ + 1);
}

bool Judge::Walk::take_short_cut(const Step& step, const Event& answer) {
  if (!PreambleLacks::is_essential(step)) return false;
  for (auto index = current_ + 1;
       index < steps_.size() && steps_[index].registers == step.registers; ++index) {
    const Step& later = steps_[index];
    const bool last = index + 1 == steps_.size() ||
                      !PreambleLacks::is_essential(steps_[index + 1]) ||
                      steps_[index + 1].registers != step.registers;
    if (!last) continue;
    if (later.pattern.sender != answer.sender() || !later.pattern.matches(fields(answer))) break;
    lacks_.add(step, false);
    go_to(index);
    return take(later, answer);
  }
  return false;
}

std::string Judge::Walk::excuse_for(const Step& step) const {
  if (step.in_preamble || !lacks_.any()) return {};
  if (step.pattern.sender == Side::ue) {
    return !body_begun_ && lacks_.crippling()
               ? "without " + lacks_.text() + ", the UE did not begin the test body"
               : "";
  }
  const bool ordered = current_ > 0 && steps_[current_ - 1].kind == Step::Kind::order;
  return ordered ? "without " + lacks_.text() + ", the network cannot play its part" : "";
}

/// Whether the steps themselves have a place for it: one forbids it, or takes it without a fault.
bool Judge::Walk::is_due(const Event& event) const {
  if (bans_.forbid([&](const Step& ban) { return fits(ban, event); })) return true;
  return std::ranges::any_of(next_steps({current_}, true), [&](const auto& candidate) {
    const Step& step = steps_[candidate.step];
    return fits(step, event) && std::ranges::none_of(step.checks, [&](const Check& check) {
             const auto finding = evaluate(check, fields(event), Words::unless_passed);
             return finding && finding->outcome == Outcome::fail;
           });
  });
}

void Judge::Walk::start_over_for(const Event& event) {
  const auto is_order = [&](std::size_t index) { return steps_[index].kind == Step::Kind::order; };
  if (body_begun_ || fresh_starts_ == kMaxFreshStarts || std::ranges::any_of(ordered_, is_order))
    return;
  std::size_t first = 0;
  while (first < current_ && !(done_[first].event && fits(steps_[first], event))) ++first;
  if (first == current_ || !steps_[first].in_preamble || is_due(event)) return;
  ++fresh_starts_;
  scorecard_.rewind(done_[first].mark);
  settled_ = scorecard_.size();
  bans_.forget_from(first);
  lacks_.forget_from(steps_[first]);
  blame_.emplace();
  std::fill(done_.begin() + static_cast<std::ptrdiff_t>(first), done_.end(), Done{});
  backlog_.clear();
  absence_.clear(Side::ue);
  derailed_ = after_ban_ = false;
  last_done_ = event.time;
  go_to(first);
}

}  // namespace fakeims
