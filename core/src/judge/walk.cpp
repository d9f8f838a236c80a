#include "judge/walk.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "judge/checks.hpp"

namespace fakeims {
namespace {

using Kind = Step::Kind;

constexpr std::size_t kMaxBacklog = 10'000;

bool is_preamble_message(const Step& step) { return step.in_preamble && step.kind == Kind::expect; }

}  // namespace

std::string wanted(const Step& step) {
  auto text = step.pattern.text_with_sender();
  if (step.not_before) text += ", not before " + format_duration(*step.not_before);
  if (step.within) text += ", within " + format_duration(*step.within);
  return text;
}

Judge::Walk::Walk(const Scenario& scenario, JudgeOptions options, JudgeListener listener,
                  Time start, Vantage::Skips skips)
    : scenario_(scenario),
      heeds_repeats_(
          std::ranges::any_of(steps_, [](const Step& step) { return step.pattern.repeated; })),
      options_(std::move(options)),
      listener_(std::move(listener)),
      now_(start),
      vantage_(make_vantage(steps_, options_, scorecard_, start)),
      done_(steps_.size()),
      last_done_(start),
      deadline_(start) {
  scorecard_.require(scenario.requirements);
  if (const auto reason = not_applicable(scenario, options_.declared); !reason.empty()) {
    scorecard_.close(reason);
  } else {
    current_ = vantage_->first_step(skips);
  }
}

std::unique_ptr<Judge::Walk> Judge::Walk::replacement(const Event& event) const {
  if (!vantage_->may_be_replaced() || scorecard_.closed() || steps_.empty() ||
      !steps_[0].in_preamble || event.kind != Event::Kind::wire || event.repeat ||
      event.sender() != Side::ue) {
    return nullptr;
  }
  // Where the UE is to be silent in the preamble, its start belongs to the test body.
  if (std::ranges::none_of(steps_, is_preamble_message)) return nullptr;
  const Message& message = *event.message;
  const auto fits_it = [&](const Step& step) { return fits(step, event); };
  const bool repeated = std::ranges::any_of(done_, [&](const Done& done) {
    return done.event && done.event->message->name == message.name;
  });
  const auto skips = vantage_->replacement(
      message, {steps_[std::min(current_, steps_.size() - 1)], subscriber_, is_of_another(message),
                message.starts_over && bans_.forbid(fits_it), repeated, fits_it});
  if (!skips) return nullptr;
  return std::make_unique<Walk>(scenario_, options_, listener_,
                                std::min(event.time, message.call_began.value_or(event.time)),
                                *skips);
}

void Judge::Walk::see(const Event& event) {
  follow_clock(event);
  if (event.kind != Event::Kind::wire || scorecard_.closed()) return;
  if (event.repeat && !heeds_repeats_) return;
  // Steps that need no message, and deadlines that have passed, come first.
  advance(event.time, event.time - Duration{1});
  if (scorecard_.closed()) return;
  const Message& message = *event.message;
  // A capture has no timer to go first: what the end of a pause sets off can bear its very time.
  if (message.frame != 0 && steps_[current_].lasts && deadline_ == event.time) {
    advance(event.time, event.time);
    if (scorecard_.closed()) return;
  }
  if (message.hidden) return note_hidden(event);
  if (!message.malformed.empty()) return note_malformed(event);
  const auto bearing = vantage_->bearing(message, is_of_another(message));
  if (bearing == Vantage::Bearing::from_before) return;
  if (event.sender() == Side::ue && bearing == Vantage::Bearing::judged)
    ue_protocols_.insert(message.protocol);
  if (!event.repeat && !is_of_another(message)) {
    note_overdue(event);
    absence_.follow(message);
    if (message.ends_session) session_ended_ = event.time;
    if (message.begins_anew || (message.starts_over && steps_[current_].in_preamble))
      start_over_for(event);
  }
  if (backlog_.size() == kMaxBacklog) {
    return scorecard_.close(fmt::format("over {} messages are waiting for a step", kMaxBacklog));
  }
  backlog_.push_back({event});
  advance(event.time, event.time - Duration{1});
}

void Judge::Walk::advance(Time now, Time over) {
  now_ = std::max(now_, now);
  over_ = over;
  while (!scorecard_.closed()) {
    if (current_ == steps_.size()) return finish();
    lift_bans(current_);
    deadline_.reset();
    if (!do_step(steps_[current_])) return;
  }
}

bool Judge::Walk::do_step(const Step& step) {
  switch (step.kind) {
    case Kind::expect:
      return expect(step);
    case Kind::choice:
      return choose(step);
    case Kind::never:
      return watch(step);
    case Kind::wait:
      if (!step.in_preamble || backlog_.empty() || backlog_.front().event.message->frame == 0 ||
          std::ranges::any_of(steps_, is_preamble_message))
        return watch(step);
      // A capture begins with the UE's first message, and so does not show the silence before it.
      bans_.forget_from(0);
      scorecard_.record(step, {kPreambleCheck, Outcome::not_observed, step.clause,
                               "a pause of " + format_duration(*step.lasts),
                               "the capture does not show when the action before it was"});
      return go_to(current_ + 1);
    case Kind::jump:
      return go_to(step.targets[0]);
    case Kind::not_covered:
      return skip_unobserved(step, step.text, "this is not observed");
    case Kind::ue:
    case Kind::order:
      break;
  }
  return act(step);
}

/// A user cannot answer in the moment that the network calls, before the UE has shown any sign of
/// it.
std::optional<Time> Judge::Walk::unheard_call(const Step& step) const {
  if (step.kind != Kind::ue || (step.text != "answer" && step.text != "reject"))
    return std::nullopt;
  for (auto index = current_; index-- > 0;) {
    const auto& done = done_[index];
    if (done.event && done.event->sender() == Side::ue) break;
    if (done.event || (steps_[index].kind == Kind::order && done.time)) return done.time;
  }
  return std::nullopt;
}

bool Judge::Walk::act(const Step& step) {
  if (step.kind == Kind::ue && after_ban_) forget_early_messages();
  lacks_.end_consequences();
  const bool exposed = !unexposed(step);
  const bool ahead = ahead_since(current_ + 1).has_value();
  const bool again = ordered_.contains(current_);
  if (exposed && !ahead && vantage_->gives_orders() && ue_gone_.empty()) {
    std::optional<Time> due;
    if (step.paced && session_ended_) due = *session_ended_ + options_.pace;
    if (const auto call = unheard_call(step)) due = *call + options_.pace;
    // The UE may have kept the order from before it started over.
    if (again) due = std::max(due.value_or(Time{}), last_done_ + kShortWait);
    if (due > now_) return wait(step, "the moment for " + step.text, due);
  }
  ordered_.insert(current_);
  vantage_->reached_action(step, exposed);
  if (listener_.action && exposed && !(again && ahead)) listener_.action(step);
  // The times of a UE that ran ahead count from its own messages.
  return complete(ahead && step.kind == Kind::ue && lacks_.any() ? last_done_ : now_);
}

bool Judge::Walk::go_to(std::size_t index) {
  // The test body is judged in full, whatever went wrong on the way to it.
  if (steps_[current_].in_preamble && index < steps_.size() && !steps_[index].in_preamble)
    derailed_ = false;
  current_ = index;
  scanned_ = 0;
  announced_ = false;
  return true;
}

bool Judge::Walk::complete(Time time) {
  last_done_ = std::max(last_done_, time);
  done_[current_].time = time;
  return go_to(current_ + 1);
}

bool Judge::Walk::wait(const Step& step, const std::string& what, std::optional<Time> deadline) {
  if (ended_) return run_out(step, what);
  deadline_ = doubt_.lasts() ? std::nullopt : deadline;
  if (!std::exchange(announced_, true) && listener_.waiting) listener_.waiting(step, what);
  return false;
}

bool Judge::Walk::is_of_another(const Message& message) const {
  return !subscriber_.empty() && !message.subscriber.empty() && message.subscriber != subscriber_;
}

bool Judge::Walk::fits(const Step& step, const Event& event) const {
  if (is_of_another(*event.message) || event.repeat != step.pattern.repeated) return false;
  if (request_of(step) != nullptr && !answers(step, event)) return false;
  return event.sender() == step.pattern.sender && step.pattern.matches(fields(event));
}

const Event* Judge::Walk::request_of(const Step& step) const {
  if (!step.answers) return nullptr;
  const auto& request = done_[*step.answers].event;
  return request ? &*request : nullptr;
}

bool Judge::Walk::answers(const Step& step, const Event& event) const {
  const Event* request = request_of(step);
  return request != nullptr && event.repeat == step.pattern.repeated &&
         request->message->transaction == event.message->transaction;
}

/// Whether the UE has shown that it lacks the step's layer: it has spoken, but never that.
bool Judge::Walk::unexposed(const Step& step) const {
  return !step.pattern.layer.empty() && !ue_protocols_.empty() &&
         !ue_protocols_.contains(step.pattern.layer);
}

bool Judge::Walk::is_left_out(const Step& step) const {
  return step.unless && std::ranges::any_of(backlog_, [&](const Entry& entry) {
           return entry.event.sender() == Side::ue && !is_of_another(*entry.event.message) &&
                  step.unless->holds(fields(entry.event));
         });
}

std::vector<Lookahead::Candidate> Judge::Walk::next_steps(const std::vector<std::size_t>& entries,
                                                          bool past_actions) const {
  const auto skips = [this](const Step& step) {
    return (unexposed(step) && !step.decides) || is_left_out(step);
  };
  // Where no time tells that a step is over, only the messages of later ones do.
  const bool by_order = current_ < steps_.size() && is_doubted(steps_[current_]);
  return Lookahead{steps_, skips, past_actions || by_order, by_order,
                   [this](std::size_t index) { return may_be_lacking(index); }}
      .from(entries);
}

std::optional<Time> Judge::Walk::ahead_since(std::size_t index) const {
  if (backlog_.empty()) return std::nullopt;
  const auto candidates = next_steps({index}, true);
  const auto found = std::ranges::find_if(backlog_, [&](const Entry& entry) {
    return std::ranges::any_of(
        candidates, [&](const auto& each) { return fits(steps_[each.step], entry.event); });
  });
  return found == backlog_.end() ? std::nullopt : std::optional{found->event.time};
}

/// Finds the first message up to the deadline for which `wants` holds. Those before it go to the
/// bans and are dropped, unless they are to be `kept` for later steps.
std::optional<std::size_t> Judge::Walk::scan(const std::function<bool(const Event&)>& wants,
                                             std::optional<Time> deadline, bool kept, bool banned) {
  while (scanned_ < backlog_.size()) {
    Entry& entry = backlog_[scanned_];
    if (deadline && entry.event.time > *deadline) break;
    if (wants(entry.event)) return scanned_;
    if (banned) show_to_bans(entry);
    if (steps_[current_].kind == Kind::expect)
      absence_.pass_over(steps_[current_], entry.event, fields(entry.event), subscriber_);
    if (kept || step_for_final(entry.event)) {
      ++scanned_;
    } else {
      backlog_.erase(backlog_.begin() + static_cast<std::ptrdiff_t>(scanned_));
    }
  }
  return std::nullopt;
}

bool Judge::Walk::expect(const Step& step) {
  if (unexposed(step) && !step.decides) {
    return skip_unobserved(step, wanted(step), "the UE does not expose " + step.pattern.layer);
  }
  const auto ends_it = [&](const Event& event) {
    // A stream has no single moment that could be too early: its earlier samples just pass.
    const bool sample = event.message->stream != Message::Stream::none;
    if (sample && step.not_before && event.time < start_of(step) + *step.not_before &&
        !is_doubted(step))
      return false;
    return fits(step, event) || (answers(step, event) && event.message->concludes) ||
           overtakes(step, event);
  };
  // A preamble that fails must not use up the messages of the test body.
  const bool consequence = lacks_.is_consequence(step);
  const bool kept = step.overlaps || consequence || is_dispensable(step);
  if (auto found = scan(ends_it, deadline_of(step), kept, !kept)) {
    if (kept && !step.overlaps) {
      scanned_ = 0;
      found = scan(ends_it, std::nullopt, false, true);
    }
    const auto position = backlog_.begin() + static_cast<std::ptrdiff_t>(*found);
    const Event event = position->event;
    if (!fits(step, event) && overtakes(step, event)) return give_way(step, *found);
    backlog_.erase(position);
    return fits(step, event) ? take(step, event) : answered_otherwise(step, event);
  }
  if (is_left_out(step)) return go_to(current_ + 1);
  if (consequence) {
    lacks_.add_consequence(step);
    scorecard_.record(step, {step.id, Outcome::not_observed, step.clause, wanted(step),
                             "the message before it did not come"});
    return go_to(current_ + 1);
  }
  if (!ue_gone_.empty() && step.pattern.sender == Side::ue)
    return miss(step, ue_gone_ + absence_.details(step));
  // The scan may have derailed the run, which brings the deadline nearer.
  auto deadline = deadline_of(step);
  if (const auto sooner = patience_with(step))
    deadline = std::min(*sooner, deadline.value_or(*sooner));
  if (!expired(deadline)) return wait(step, awaited(step), deadline);
  if (!vantage_->gives_orders() && step.pattern.sender == Side::network && !step.in_preamble)
    return stray(step.pattern.text() + " did not come");
  return miss(step, absence_.account(step, std::max(*deadline - start_of(step), {})));
}

const Step* Judge::Walk::next_of_any_ue() const {
  const auto next = std::find_if(
      steps_.begin() + static_cast<std::ptrdiff_t>(current_), steps_.end(),
      [](const Step& each) { return each.kind == Kind::expect && each.pattern.layer.empty(); });
  return next == steps_.end() ? nullptr : &*next;
}

/// Until the UE has spoken, it may as well be one that skips this step's layer.
std::string Judge::Walk::awaited(const Step& step) const {
  const Step* next = ue_protocols_.empty() ? next_of_any_ue() : nullptr;
  if (next == nullptr || next == &step) return wanted(step);
  return fmt::format("{}, or {} if it speaks {}", wanted(*next), step.pattern.name,
                     step.pattern.layer);
}

bool Judge::Walk::take(const Step& step, const Event& event) {
  if (subscriber_.empty() && !event.message->subscriber.empty()) {
    subscriber_ = event.message->subscriber;
    if (!vantage_->admits(subscriber_)) {
      scorecard_.close("the preamble is not met: " + subscriber_ + " is not registered");
      return false;
    }
  }
  done_[current_] = {.event = event, .mark = scorecard_.mark()};
  // The network did not discard the request after all.
  if (step.in_preamble && step.answers && derailed_) {
    derailed_ = false;
    scorecard_.forget_cause();
  }
  scorecard_.record_match(step, event);
  record_window(step, event.time);
  done_[current_].faulty =
      scorecard_.record(step, arrival_of(step, event), &event) == Outcome::fail;
  run_checks(step, event, done_[current_]);
  vantage_->took(step, done_[current_].faulty);
  body_begun_ = body_begun_ || (!step.in_preamble && event.sender() == Side::ue);
  settled_ = scorecard_.size();
  after_ban_ = false;
  absence_.clear(event.sender());
  lacks_.end_consequences();
  failed_order_.clear();
  // No order waited for the walk, so what follows counts from the message, however late it is
  // taken.
  if (!vantage_->gives_orders() && !step.overlaps) last_done_ = event.time;
  return complete(event.time);
}

void Judge::Walk::run_checks(const Step& step, const Event& event, Done& done) {
  blame_->turn_to(*event.message, step.in_preamble);
  for (const auto& check : step.checks) {
    auto finding = evaluate(check, fields(event));
    if (!finding) continue;
    auto outcome = scorecard_.standing(step, *finding, check.layer);
    const bool is_new = !blame_->is_consequence(check, outcome);
    if (is_new) outcome = scorecard_.record(step, std::move(*finding), &event, check.layer);
    if (outcome != Outcome::fail) continue;
    done.faulty = true;
    if (is_new && check.refused && !done.refusal) done.refusal = scorecard_.size() - 1;
    if (is_new && check.derails) derail();
    derailed_ = derailed_ || check.derails;
  }
}

bool Judge::Walk::skip_unobserved(const Step& step, const std::string& expected,
                                  const std::string& why) {
  scorecard_.record(step, {step.id, Outcome::not_observed, step.clause, expected, why}, nullptr,
                    step.pattern.layer);
  return go_to(current_ + 1);
}

bool Judge::Walk::choose(const Step& choice) {
  const auto candidates = next_steps(choice.targets, false);
  std::optional<Time> deadline = last_done_;
  Strings names;
  for (const auto& candidate : candidates) {
    const auto own = deadline_of(steps_[candidate.step]);
    deadline = own && deadline ? std::max(deadline, own) : std::nullopt;
    names.push_back(steps_[candidate.step].pattern.text());
  }
  if (choice.within && !vantage_->waits_for_ever() && vantage_->knows_start_of(choice))
    deadline =
        doubt_.lasts() ? std::nullopt : std::optional{latest_start_of(choice) + *choice.within};

  auto next = choice.targets.back();
  const auto decides = [&](const Event& event) {
    for (const auto& [entry, index] : candidates) {
      if (!fits(steps_[index], event)) continue;
      next = entry;
      return true;
    }
    return event.message->concludes && std::ranges::any_of(candidates, [&](const auto& each) {
             return answers(steps_[each.step], event);
           });
  };
  // Nothing is dropped here: the step that is chosen goes over the backlog again.
  const bool ue_awaited = std::ranges::all_of(
      candidates, [&](const auto& each) { return steps_[each.step].pattern.sender == Side::ue; });
  if (!scan(decides, deadline, true, true) && !candidates.empty() && !expired(deadline) &&
      !ended_ && (ue_gone_.empty() || !ue_awaited) && !lacks_.is_consequence(choice)) {
    return wait(choice, join(names, " or "), deadline);
  }
  return go_to(next);
}

/// A UE may run ahead of its action, unless a `never` stands in between.
void Judge::Walk::forget_early_messages() {
  std::erase_if(backlog_, [&](const Entry& entry) {
    if (entry.forbidden || entry.event.time > last_done_) return false;
    if (entry.event.sender() == Side::ue && entry.event.message->stream == Message::Stream::none)
      absence_.hint(entry.event.message->name + " came too early, before the action was ordered");
    return true;
  });
}

void Judge::Walk::show_to_bans(Entry& entry) {
  if (std::exchange(entry.shown, true)) return;
  const auto before = scorecard_.size();
  const auto outcome = bans_.test(entry.event, fields(entry.event), [&](const Step& ban) {
    return !unexposed(ban) && fits(ban, entry.event);
  });
  entry.forbidden = outcome != Outcome::pass;
  // Once the run has gone astray, what the UE sends unasked is no news.
  for (const auto watch : bans_.watches()) {
    Done unasked;
    if (outcome != Outcome::fail && !derailed_ && fits(steps_[watch], entry.event))
      run_checks(steps_[watch], entry.event, unasked);
  }
  if (outcome != Outcome::fail) return;
  vantage_->broke_ban();
  if (scorecard_.size() > before) derail();
  derailed_ = true;
  if (current_ == steps_.size()) return;
  body_begun_ = body_begun_ || !steps_[current_].in_preamble;
  // The shortened wait counts from here, but a window keeps its start.
  if (!steps_[current_].lasts) last_done_ = std::max(last_done_, entry.event.time);
}

void Judge::Walk::lift_bans(std::size_t steps_done) {
  bans_.lift(steps_done, [this](const Step& ban) { return unexposed(ban); });
}

void Judge::Walk::finish() {
  lift_bans(current_);
  for (auto& entry : backlog_) show_to_bans(entry);
  lift_bans(current_ + 1);
  deadline_.reset();
  const auto silence = "no UE came: " + (ue_gone_.empty() ? "nothing was sent" : ue_gone_);
  scorecard_.close(ue_protocols_.empty() ? silence : "");
}

}  // namespace fakeims
