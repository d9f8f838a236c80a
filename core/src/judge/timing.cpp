// The times of steps, and what becomes of them where a capture's times cannot be trusted.

#include <fmt/core.h>

#include <algorithm>

#include "judge/walk.hpp"

namespace fakeims {

Time Judge::Walk::start_of(const Step& step) const {
  return step.after ? done_[*step.after].time.value_or(last_done_) : last_done_;
}

std::optional<Time> Judge::Walk::deadline_of(const Step& step) const {
  if (vantage_->waits_for_ever() || doubt_.lasts()) return std::nullopt;
  if (!vantage_->knows_start_of(step))
    return derailed_ ? std::optional{last_done_ + kShortWait} : std::nullopt;
  const Time start = latest_start_of(step);
  const Time stated =
      step.within
          ? start + *step.within
          : std::max(last_done_, start + step.not_before.value_or(Duration{})) + options_.timeout;
  return derailed_ ? std::min(stated, last_done_ + kShortWait) : stated;
}

Finding Judge::Walk::arrival_of(const Step& step, const Event& event) const {
  const auto elapsed = event.time - start_of(step);
  const bool early = step.not_before && elapsed < *step.not_before;
  Finding arrival{step.id, early ? Outcome::fail : Outcome::pass, step.clause, wanted(step),
                  fmt::format("it came after {}", format_duration(std::max(elapsed, {})))};
  if (!step.within && !step.not_before) return arrival;
  if (is_doubted(step)) {
    arrival.outcome = Outcome::not_observed;
    arrival.actual = "it came, but " + doubt_.why;
  } else if (!early && !vantage_->knows_start_of(step)) {
    arrival.outcome = Outcome::not_observed;
    arrival.actual = "it came, but the capture does not show when the action before it was";
  }
  return arrival;
}

void Judge::Walk::record_window(const Step& step, Time over) {
  if (!step.within && !step.not_before) return;
  const Time from = start_of(step) + step.not_before.value_or(Duration{});
  scorecard_.record_window(step, wanted(step), from,
                           step.within ? start_of(step) + *step.within : std::max(from, over));
}

bool Judge::Walk::watch(const Step& step) {
  if (step.kind == Step::Kind::never) bans_.impose(current_);
  if (!step.lasts) return go_to(current_ + 1);
  const Time end = latest_start_of(step) + *step.lasts;
  if (!is_doubted(step)) {
    scan([](const Event&) { return false; }, end, true, true);
  } else if (const auto over = end_by_order(step, end)) {
    bans_.doubt_window(current_, doubt_.why);
    doubt_.until = std::max(doubt_.until, *over);
    return complete(*over);
  }
  const auto what = format_duration(*step.lasts) +
                    (step.kind == Step::Kind::never ? " without " + step.pattern.text() : "");
  if (!expired(end)) return wait(step, what, end);
  scorecard_.record_window(step, step.kind == Step::Kind::wait ? "a pause of " + what : what,
                           start_of(step), end);
  if (is_doubted(step)) doubt_.until = std::max(doubt_.until, end);
  after_ban_ = after_ban_ || (step.kind == Step::Kind::never && !step.warns);
  return complete(end);
}

void Judge::Walk::follow_clock(const Event& event) {
  const bool is_wire = event.kind == Event::Kind::wire;
  if (!is_wire && event.from != kTimingCheck) return;
  const auto why = is_wire ? event.message->why_unseen(kTimingCheck) : std::string_view(event.text);
  if (!why.empty()) {
    doubt_ = {std::string(why), Time::max()};
  } else if (doubt_.lasts()) {
    doubt_.until = event.time;
  }
}

void Judge::Walk::end_capture() {
  ended_ = true;
  doubt_.at_end = doubt_.lasts();
  if (doubt_.at_end) doubt_.until = now_;
}

bool Judge::Walk::is_doubted(const Step& step) const {
  return !doubt_.why.empty() && start_of(step) <= doubt_.until;
}

Time Judge::Walk::latest_start_of(const Step& step) const {
  return is_doubted(step) && !doubt_.lasts() ? doubt_.until : start_of(step);
}

/// With no clock to go by, a pause is over when what follows it, or what it forbids, has come.
std::optional<Time> Judge::Walk::end_by_order(const Step& step, Time end) {
  const auto following = next_steps({current_ + 1}, true);
  const auto ends_it = [&](const Event& event) {
    return (step.kind == Step::Kind::never && fits(step, event)) ||
           std::ranges::any_of(following,
                               [&](const auto& each) { return fits(steps_[each.step], event); });
  };
  if (const auto found =
          scan(ends_it, doubt_.lasts() ? std::nullopt : std::optional{end}, true, true))
    return backlog_[*found].event.time;
  return doubt_.at_end && !expired(end) ? std::optional{now_} : std::nullopt;
}

}  // namespace fakeims
