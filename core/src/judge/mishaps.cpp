// What the walk does where the wire is not as the steps have it.

#include <fmt/core.h>

#include <algorithm>

#include "judge/walk.hpp"

namespace fakeims {
namespace {

constexpr std::size_t kMaxMalformedWarnings = 20;

}  // namespace

bool Judge::Walk::answered_otherwise(const Step& step, const Event& answer) {
  if (!vantage_->gives_orders() && step.pattern.sender == Side::network) {
    return stray(fmt::format("it answered {} in frame {}, and not {}", answer.message->name,
                             answer.message->frame, step.pattern.text()));
  }
  auto why = "the answer was " + answer.message->summary();
  const Done& request = done_[*step.answers];
  if (const auto fault = network_fault(step); !fault.empty()) return stop(step, fault + "; " + why);
  // An answer that differs because its request was wrong is not a second fault.
  if (!request.faulty && record_miss(step, why, &answer) == Outcome::fail) {
    scorecard_.name_cause(scorecard_.size() - 1);
    why.clear();
  }
  if (step.in_preamble && take_short_cut(step, answer)) return true;
  if (request.refusal) scorecard_.name_cause(*request.refusal);
  return step.in_preamble ? go_on_without(step, why) : stop(step, why);
}

Outcome Judge::Walk::record_miss(const Step& step, const std::string& actual, const Event* event) {
  return scorecard_.record(step, {step.id, Outcome::fail, step.clause, wanted(step), actual},
                           event);
}

bool Judge::Walk::miss(const Step& step, const std::string& actual) {
  record_window(step, now_);
  const Step* first = ue_protocols_.empty() ? next_of_any_ue() : nullptr;
  // A UE that cannot register yet is silent until it is told to call.
  const bool may_be_silent = first != nullptr && first->in_preamble && scorecard_.waives(*first);
  if (may_be_silent && first != &step)
    return skip_unobserved(step, wanted(step), "the UE does not expose " + step.pattern.layer);
  if (ue_protocols_.empty() && !may_be_silent) {
    scorecard_.close((absence_.hinted() ? "nothing readable came: " : "no UE came: ") + actual);
    return false;
  }
  if (unexposed(step)) {
    skip_unobserved(step, wanted(step), "the UE does not expose " + step.pattern.layer);
    scorecard_.close(
        fmt::format("{} decides this case, and it lies in a layer that this UE does not expose: {}",
                    step.pattern.name, step.pattern.layer));
    return false;
  }
  // The network does no more for a request that it has refused.
  const auto before =
      std::find_if(done_.rend() - static_cast<std::ptrdiff_t>(current_), done_.rend(),
                   [](const Done& done) { return done.event.has_value(); });
  if (step.pattern.sender == Side::network && before != done_.rend() && before->refusal &&
      !derailed_) {
    scorecard_.name_cause(*before->refusal);
    derailed_ = true;
  }
  if (derailed_) return step.in_preamble ? go_on_without(step) : stop(step);
  if (const auto excuse = excuse_for(step); !excuse.empty())
    return stop(step, excuse + ": " + actual);
  const bool ue_owes = absence_.network_waits() && failed_order_.empty();
  if (const auto fault = network_fault(step); !fault.empty() && !ue_owes) return stop(step, fault);
  const bool failed = record_miss(step, actual) == Outcome::fail;
  if (failed) scorecard_.name_cause(scorecard_.size() - 1);
  if (step.in_preamble) return go_on_without(step);
  if (!step.overlaps) return stop(step, failed ? "" : actual);
  // The messages that it overlaps with may have come, and are still judged.
  derailed_ = failed;
  absence_.clear(Side::ue);
  return go_to(current_ + 1);
}

bool Judge::Walk::stop(const Step& step, const std::string& why) {
  scorecard_.stop(fmt::format("the run stopped at {}{}", step.pattern.name,
                              step.label.empty() ? "" : " of step " + step.label),
                  why, step.in_preamble);
  return false;
}

std::string Judge::Walk::network_fault(const Step& step) const {
  auto why = failed_order_;
  // Without `answers`, it most likely answers the UE's last message.
  const auto asked = std::find_if(
      done_.rend() - static_cast<std::ptrdiff_t>(step.answers.value_or(current_)) - 1, done_.rend(),
      [](const Done& done) { return done.event && done.event->sender() == Side::ue; });
  if (why.empty() && options_.idle_rule && !step.in_preamble &&
      step.pattern.sender == Side::network && asked != done_.rend() && !asked->faulty)
    why = options_.idle_rule(*asked->event->message);
  return why.empty() ? why : "the network could not play its part: " + why;
}

/// What the UE has done since its last step is then no fault.
bool Judge::Walk::stray(const std::string& how) {
  scorecard_.withdraw_failures(settled_);
  scorecard_.close("the network did not play its part: " + how);
  return false;
}

bool Judge::Walk::run_out(const Step& step, const std::string& what) {
  const bool expects = step.kind == Step::Kind::expect;
  if (!vantage_->gives_orders() && expects && step.pattern.sender == Side::network)
    scorecard_.withdraw_failures(settled_);
  scorecard_.close(fmt::format("the capture ends while {} waits for {}{}",
                               step.label.empty() ? "a step" : "step " + step.label, what,
                               absence_.details(step)));
  return false;
}

void Judge::Walk::derail() {
  if (!std::exchange(derailed_, true)) scorecard_.name_cause(scorecard_.size() - 1);
}

void Judge::Walk::note_crash(const std::string& how) {
  const Step& step = steps_[current_];
  const Finding crash{kCrashCheck, Outcome::fail, step.clause, "the UE keeps running", how};
  if (scorecard_.record(step, crash) != Outcome::fail) return;
  scorecard_.name_cause(scorecard_.size() - 1);
  if (step.in_preamble) stop(step);
  derailed_ = true;
}

void Judge::Walk::note_malformed(const Event& event) {
  absence_.hint("a malformed message came: " + event.message->malformed);
  bans_.doubt();
  if (++malformed_ > kMaxMalformedWarnings) return;
  const auto& clause = event.message->malformed_clause;
  scorecard_.record(
      steps_[current_],
      {kMalformedCheck, Outcome::warn, clause.empty() ? "the protocol's grammar" : clause,
       "a message that can be read", event.message->malformed},
      &event);
}

/// It may be any step's message, so only the test body that begins after it can be judged.
void Judge::Walk::note_hidden(const Event& event) {
  const auto& why = event.message->malformed;
  if (!vantage_->goes_past_hidden()) {
    return scorecard_.close(
        fmt::format("the steps cannot be followed past frame {}: {}", event.message->frame, why));
  }
  absence_.hint(why);
  if (const Step& step = steps_[current_]; step.in_preamble) {
    scorecard_.record(step, {kPreambleCheck, Outcome::not_observed, step.clause,
                             "the rest of the preamble", why});
    go_to(std::ranges::count(steps_, true, &Step::in_preamble));
    advance(now_, over_);
  }
  bans_.doubt();
}

}  // namespace fakeims
