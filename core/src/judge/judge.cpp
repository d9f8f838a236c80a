#include "fakeims/core/judge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "judge/bans.hpp"
#include "judge/checks.hpp"
#include "judge/scorecard.hpp"
#include "judge/vantage.hpp"

namespace fakeims {
namespace {

using Kind = Step::Kind;
using Skips = Vantage::Skips;

/// How long a step waits once the run has failed in a way that may keep its message from coming.
constexpr Duration kDerailedWait = std::chrono::seconds(2);
constexpr std::size_t kMaxBacklog = 10'000;
constexpr std::size_t kMaxMalformedWarnings = 20;

std::string wanted(const Step& step) {
  auto text = step.pattern.text_with_sender();
  if (step.not_before) text += ", not before " + format_duration(*step.not_before);
  if (step.within) text += ", within " + format_duration(*step.within);
  return text;
}

}  // namespace

/// The walk through the steps. Messages queue in a backlog, and each step takes the first that
/// fits it; those that it passes over are shown to the open `never` steps and forgotten.
class Judge::Walk {
 public:
  Walk(const Scenario& scenario, JudgeOptions options, JudgeListener listener, Time start,
       Skips skips = Skips::any)
      : scenario_(scenario),
        options_(std::move(options)),
        listener_(std::move(listener)),
        done_(steps_.size()),
        vantage_(make_vantage(steps_, options_, scorecard_, start)),
        now_(start),
        last_done_(start),
        deadline_(start) {
    if (const auto reason = not_applicable(scenario, options_.declared); !reason.empty()) {
      scorecard_.close(reason);
    } else {
      current_ = vantage_->first_step(skips);
    }
  }

  /// Until the test body has begun, a walk that began late may have to begin anew.
  std::optional<Skips> restart(const Event& event) const {
    if (!vantage_->may_be_replaced() || scorecard_.closed() || steps_.empty() ||
        !steps_[0].in_preamble || event.kind != Event::Kind::wire || event.repeat ||
        event.sender() != Side::ue) {
      return std::nullopt;
    }
    const Message& message = *event.message;
    const auto fits_it = [&](const Step& step) { return fits(step, event); };
    const bool repeated = std::ranges::any_of(done_, [&](const Done& done) {
      return done.event && done.event->message->name == message.name;
    });
    return vantage_->replacement(
        message,
        {steps_[std::min(current_, steps_.size() - 1)], subscriber_, is_of_another(message),
         message.starts_over && bans_.forbid(fits_it), repeated, fits_it});
  }

  void see(const Event& event) {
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
    if (backlog_.size() == kMaxBacklog) {
      return scorecard_.close(fmt::format("over {} messages are waiting for a step", kMaxBacklog));
    }
    backlog_.push_back({event});
    advance(event.time, event.time - Duration{1});
  }

  /// `over` is the last instant from which no further message can come.
  void advance(Time now, Time over) {
    now_ = std::max(now_, now);
    over_ = over;
    while (!scorecard_.closed()) {
      if (current_ == steps_.size()) return finish();
      lift_bans(current_);
      deadline_.reset();
      if (!do_step(steps_[current_])) return;
    }
  }

 private:
  friend class Judge;

  struct Entry {
    Event event;
    /// The open `never` steps have seen it.
    bool shown = false;
    bool forbidden = false;
  };

  struct Done {
    std::optional<Time> time;
    std::optional<Event> event;
  };

  /// A way on from a choice: where it starts, and the step whose message decides for it.
  struct Candidate {
    std::size_t entry;
    std::size_t step;
  };

  /// False if it has to wait.
  bool do_step(const Step& step) {
    switch (step.kind) {
      case Kind::expect:
        return expect(step);
      case Kind::choice:
        return choose(step);
      case Kind::never:
      case Kind::wait:
        return watch(step);
      case Kind::jump:
        go_to(step.targets[0]);
        return true;
      case Kind::not_covered:
        return skip_unobserved(step, step.text, "this is not observed");
      case Kind::ue:
      case Kind::order:
        break;
    }
    if (step.kind == Kind::ue && after_ban_) forget_early_messages();
    vantage_->reached_action(step, !unexposed(step));
    if (listener_.action && !unexposed(step)) listener_.action(step);
    return complete(now_);
  }

  void go_to(std::size_t index) {
    current_ = index;
    scanned_ = 0;
    announced_ = false;
  }

  bool complete(Time time) {
    last_done_ = std::max(last_done_, time);
    done_[current_].time = time;
    go_to(current_ + 1);
    return true;
  }

  bool wait(const Step& step, const std::string& what, std::optional<Time> deadline) {
    if (ended_) return run_out(step, what);
    deadline_ = deadline;
    if (!std::exchange(announced_, true) && listener_.waiting) listener_.waiting(step, what);
    return false;
  }

  FieldSource fields(const Event& event) const { return {*event.message, options_.declared}; }

  bool is_of_another(const Message& message) const {
    return !subscriber_.empty() && !message.subscriber.empty() && message.subscriber != subscriber_;
  }

  bool fits(const Step& step, const Event& event) const {
    if (is_of_another(*event.message) || event.repeat != step.pattern.repeated) return false;
    if (request_of(step) != nullptr && !answers(step, event)) return false;
    return event.sender() == step.pattern.sender && step.pattern.matches(fields(event));
  }

  const Event* request_of(const Step& step) const {
    if (!step.answers) return nullptr;
    const auto& request = done_[*step.answers].event;
    return request ? &*request : nullptr;
  }

  bool answers(const Step& step, const Event& event) const {
    const Event* request = request_of(step);
    return request != nullptr && event.repeat == step.pattern.repeated &&
           request->message->transaction == event.message->transaction;
  }

  /// Whether the UE has shown that it lacks the step's layer: it has spoken, but never that.
  bool unexposed(const Step& step) const {
    return !step.pattern.layer.empty() && !ue_protocols_.empty() &&
           !ue_protocols_.contains(step.pattern.layer);
  }

  Time start_of(const Step& step) const {
    return step.after ? done_[*step.after].time.value_or(last_done_) : last_done_;
  }

  std::optional<Time> deadline_of(const Step& step) const {
    if (vantage_->waits_for_ever()) return std::nullopt;
    if (!vantage_->knows_start_of(step))
      return derailed_ ? std::optional{last_done_ + kDerailedWait} : std::nullopt;
    const Time stated =
        step.within ? start_of(step) + *step.within
                    : std::max(last_done_, start_of(step) + step.not_before.value_or(Duration{})) +
                          options_.timeout;
    return derailed_ ? std::min(stated, last_done_ + kDerailedWait) : stated;
  }

  bool expired(std::optional<Time> deadline) const { return deadline && *deadline <= over_; }

  /// Finds the first message up to the deadline for which `wants` holds. Those before it go to the
  /// bans and are dropped, unless they are to be `kept` for later steps.
  std::optional<std::size_t> scan(const std::function<bool(const Event&)>& wants,
                                  std::optional<Time> deadline, bool kept, bool banned) {
    while (scanned_ < backlog_.size()) {
      Entry& entry = backlog_[scanned_];
      if (deadline && entry.event.time > *deadline) break;
      if (wants(entry.event)) return scanned_;
      if (banned) show_to_bans(entry);
      if (entry.event.message->stream != Message::Stream::none) note_sample(entry.event);
      if (kept) {
        ++scanned_;
      } else {
        note_near_miss(entry.event);
        backlog_.erase(backlog_.begin() + static_cast<std::ptrdiff_t>(scanned_));
      }
    }
    return std::nullopt;
  }

  bool expect(const Step& step) {
    if (unexposed(step) && !step.decides) {
      return skip_unobserved(step, wanted(step), "the UE does not expose " + step.pattern.layer);
    }
    const auto ends_it = [&](const Event& event) {
      // A stream has no single moment that could be too early: its earlier samples just pass.
      const bool sample = event.message->stream != Message::Stream::none;
      if (sample && step.not_before && event.time < start_of(step) + *step.not_before) return false;
      return fits(step, event) || (answers(step, event) && event.message->concludes);
    };
    if (const auto found = scan(ends_it, deadline_of(step), step.overlaps, !step.overlaps)) {
      const auto position = backlog_.begin() + static_cast<std::ptrdiff_t>(*found);
      const Event event = position->event;
      backlog_.erase(position);
      return fits(step, event) ? take(step, event) : answered_otherwise(step, event);
    }
    if (!ue_gone_.empty() && step.pattern.sender == Side::ue) return miss(step, ue_gone_);
    // The scan may have derailed the run, which brings the deadline nearer.
    const auto deadline = deadline_of(step);
    if (!expired(deadline)) return wait(step, awaited(step), deadline);
    if (!vantage_->gives_orders() && step.pattern.sender == Side::network)
      return stray(step.pattern.text() + " did not come");
    return miss(step,
                "nothing came within " + format_duration(deadline.value_or(now_) - start_of(step)));
  }

  /// Until the UE has spoken, it may as well be one that skips this step's layer.
  std::string awaited(const Step& step) const {
    const auto next = std::find_if(
        steps_.begin() + static_cast<std::ptrdiff_t>(current_), steps_.end(),
        [](const Step& each) { return each.kind == Kind::expect && each.pattern.layer.empty(); });
    if (step.pattern.layer.empty() || !ue_protocols_.empty() || next == steps_.end())
      return wanted(step);
    return fmt::format("{}, or {} if it speaks {}", wanted(*next), step.pattern.name,
                       step.pattern.layer);
  }

  bool take(const Step& step, const Event& event) {
    if (subscriber_.empty() && !event.message->subscriber.empty()) {
      subscriber_ = event.message->subscriber;
      if (!vantage_->admits(subscriber_)) {
        scorecard_.close("the preamble is not met: " + subscriber_ + " is not registered");
        return false;
      }
    }
    scorecard_.record_match(step, event);
    record_window(step, event.time);
    const auto elapsed = event.time - start_of(step);
    const bool early = step.not_before && elapsed < *step.not_before;
    const auto actual = fmt::format("it came after {}", format_duration(std::max(elapsed, {})));
    Finding arrival{step.id, early ? Outcome::fail : Outcome::pass, step.clause, wanted(step),
                    actual};
    if (!early && !vantage_->knows_start_of(step) && (step.within || step.not_before)) {
      arrival.outcome = Outcome::not_observed;
      arrival.actual = "it came, but the capture does not show when the action before it was";
    }
    scorecard_.record(step, std::move(arrival), &event);
    for (const auto& check : step.checks) {
      auto finding = evaluate(check, fields(event));
      if (!finding) continue;
      const auto outcome = scorecard_.record(step, std::move(*finding), &event, check.layer);
      if (outcome == Outcome::fail && check.derails) derailed_ = true;
    }
    vantage_->took(step, !scorecard_.judgement().failed_on(event.index).empty());
    settled_ = scorecard_.judgement().findings.size();
    after_ban_ = false;
    hint_.clear();
    done_[current_].event = event;
    return complete(event.time);
  }

  void record_window(const Step& step, Time over) {
    if (!step.within && !step.not_before) return;
    const Time from = start_of(step) + step.not_before.value_or(Duration{});
    scorecard_.record_window(step, wanted(step), from,
                             step.within ? start_of(step) + *step.within : std::max(from, over));
  }

  bool answered_otherwise(const Step& step, const Event& answer) {
    if (!vantage_->gives_orders() && step.pattern.sender == Side::network) {
      return stray(fmt::format("it answered {} in frame {}, and not {}", answer.message->name,
                               answer.message->frame, step.pattern.text()));
    }
    // An answer that differs because its request was wrong is not a second fault.
    if (scorecard_.judgement().failed_on(request_of(step)->index).empty()) {
      scorecard_.record(step,
                        {step.id, Outcome::fail, step.clause, wanted(step),
                         "the answer was " + answer.message->summary()},
                        &answer);
    }
    return stop(step);
  }

  bool miss(const Step& step, const std::string& why) {
    const auto actual = hint_.empty() ? why : why + "; " + hint_;
    record_window(step, now_);
    if (ue_protocols_.empty()) {
      scorecard_.close((hint_.empty() ? "no UE came: " : "nothing readable came: ") + actual);
    } else if (unexposed(step)) {
      skip_unobserved(step, wanted(step), "the UE does not expose " + step.pattern.layer);
      scorecard_.close(fmt::format(
          "{} decides this case, and it lies in a layer that this UE does not expose: {}",
          step.pattern.name, step.pattern.layer));
    } else if (derailed_) {
      stop(step);
    } else {
      const auto outcome =
          scorecard_.record(step, {step.id, Outcome::fail, step.clause, wanted(step), actual});
      if (!step.overlaps || step.in_preamble) return stop(step);
      // The messages that it overlaps with may have come, and are still judged.
      derailed_ = outcome == Outcome::fail;
      hint_.clear();
      go_to(current_ + 1);
      return true;
    }
    return false;
  }

  bool stop(const Step& step) {
    scorecard_.close(fmt::format("the run stopped at {}{}", step.pattern.name,
                                 step.label.empty() ? "" : " of step " + step.label));
    return false;
  }

  /// What the UE has done since its last step is then no fault.
  bool stray(const std::string& how) {
    scorecard_.withdraw_failures(settled_);
    scorecard_.close("the network did not play its part: " + how);
    return false;
  }

  bool run_out(const Step& step, const std::string& what) {
    if (!vantage_->gives_orders() && step.kind == Kind::expect &&
        step.pattern.sender == Side::network)
      scorecard_.withdraw_failures(settled_);
    scorecard_.close(fmt::format("the capture ends while {} waits for {}{}",
                                 step.label.empty() ? "a step" : "step " + step.label, what,
                                 hint_.empty() ? "" : "; " + hint_));
    return false;
  }

  bool skip_unobserved(const Step& step, const std::string& expected, const std::string& why) {
    scorecard_.record(step, {step.id, Outcome::not_observed, step.clause, expected, why}, nullptr,
                      step.pattern.layer);
    go_to(current_ + 1);
    return true;
  }

  /// Looks past steps that take no time for the messages that can come next from `index` on.
  void gather(std::size_t entry, std::size_t index, std::vector<Candidate>& candidates,
              std::set<std::size_t>& visited) const {
    for (; index < steps_.size() && visited.insert(index).second; ++index) {
      const Step& step = steps_[index];
      if (step.kind == Kind::expect && (!unexposed(step) || step.decides)) {
        return candidates.push_back({entry, index});
      }
      for (const auto target : step.targets) gather(entry, target, candidates, visited);
      const bool instant = step.kind == Kind::expect || step.kind == Kind::not_covered ||
                           (step.kind == Kind::never && !step.lasts);
      if (!instant) return;
    }
  }

  bool choose(const Step& choice) {
    std::vector<Candidate> candidates;
    std::set<std::size_t> visited;
    for (const auto target : choice.targets) gather(target, target, candidates, visited);
    std::optional<Time> deadline = last_done_;
    Strings names;
    for (const auto& candidate : candidates) {
      const auto own = deadline_of(steps_[candidate.step]);
      deadline = own && deadline ? std::max(deadline, own) : std::nullopt;
      names.push_back(steps_[candidate.step].pattern.text());
    }
    if (choice.within && !vantage_->waits_for_ever() && vantage_->knows_start_of(choice))
      deadline = last_done_ + *choice.within;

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
        !ended_ && (ue_gone_.empty() || !ue_awaited)) {
      return wait(choice, join(names, " or "), deadline);
    }
    go_to(next);
    return true;
  }

  bool watch(const Step& step) {
    if (step.kind == Kind::never) bans_.impose(current_);
    if (!step.lasts) {
      go_to(current_ + 1);
      return true;
    }
    const Time end = start_of(step) + *step.lasts;
    scan([](const Event&) { return false; }, end, true, true);
    const auto what = format_duration(*step.lasts) +
                      (step.kind == Kind::never ? " without " + step.pattern.text() : "");
    if (!expired(end)) return wait(step, what, end);
    scorecard_.record_window(step, step.kind == Kind::wait ? "a pause of " + what : what,
                             start_of(step), end);
    after_ban_ = after_ban_ || step.kind == Kind::never;
    return complete(end);
  }

  /// A UE may run ahead of its action, unless a `never` stands in between.
  void forget_early_messages() {
    std::erase_if(backlog_, [&](const Entry& entry) {
      if (entry.forbidden || entry.event.time > last_done_) return false;
      if (entry.event.sender() == Side::ue) {
        hint_ = entry.event.message->name + " came too early, before the action was ordered";
      }
      return true;
    });
  }

  void show_to_bans(Entry& entry) {
    if (std::exchange(entry.shown, true)) return;
    const auto outcome = bans_.test(
        entry.event, [&](const Step& ban) { return !unexposed(ban) && fits(ban, entry.event); });
    entry.forbidden = outcome != Outcome::pass;
    if (outcome != Outcome::fail) return;
    vantage_->broke_ban();
    derailed_ = true;
    // The shortened wait counts from here, but a window keeps its start.
    if (current_ < steps_.size() && !steps_[current_].lasts)
      last_done_ = std::max(last_done_, entry.event.time);
  }

  void note_near_miss(const Event& event) {
    const Step& step = steps_[current_];
    if (!step.pattern.names(*event.message) || event.sender() != step.pattern.sender) return;
    Strings values;
    for (const auto& terms : step.pattern.where.alternatives) {
      for (const auto& term : terms) {
        values.push_back(term.field + ": " + join(fields(event)(term.field)));
      }
    }
    if (event.message->subscriber != subscriber_) {
      values.push_back("subscriber: " + event.message->subscriber);
    }
    hint_ = fmt::format("{} came, but did not fit ({})", event.message->name, join(values));
  }

  void note_sample(const Event& event) {
    if (!steps_[current_].pattern.names(*event.message)) return;
    hint_ = fmt::format("{} had come, the last time at {}", event.message->name,
                        format_duration(event.time));
  }

  void note_malformed(const Event& event) {
    hint_ = "a malformed message came: " + event.message->malformed;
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
  void note_hidden(const Event& event) {
    const auto& why = event.message->malformed;
    if (!vantage_->goes_past_hidden()) {
      return scorecard_.close(
          fmt::format("the steps cannot be followed past frame {}: {}", event.message->frame, why));
    }
    hint_ = why;
    if (const Step& step = steps_[current_]; step.in_preamble) {
      scorecard_.record(step, {kPreambleCheck, Outcome::not_observed, step.clause,
                               "the rest of the preamble", why});
      go_to(std::ranges::count(steps_, true, &Step::in_preamble));
      advance(now_, over_);
    }
    bans_.doubt();
  }

  void lift_bans(std::size_t steps_done) {
    bans_.lift(steps_done, [this](const Step& ban) { return unexposed(ban); });
  }

  void finish() {
    lift_bans(current_);
    for (auto& entry : backlog_) show_to_bans(entry);
    lift_bans(current_ + 1);
    deadline_.reset();
    const auto silence = "no UE came: " + (ue_gone_.empty() ? "nothing was sent" : ue_gone_);
    scorecard_.close(ue_protocols_.empty() ? silence : "");
  }

  const Scenario& scenario_;
  const std::vector<Step>& steps_ = scenario_.steps;
  const bool heeds_repeats_ =
      std::ranges::any_of(steps_, [](const Step& step) { return step.pattern.repeated; });
  JudgeOptions options_;
  JudgeListener listener_;
  Scorecard scorecard_{options_, listener_, now_};

  std::size_t current_ = 0;
  std::vector<Done> done_;
  Bans bans_{steps_, scorecard_};
  std::deque<Entry> backlog_;
  /// How much of the backlog the current step has turned down.
  std::size_t scanned_ = 0;

  std::unique_ptr<Vantage> vantage_;
  Time now_;
  Time over_{};
  Time last_done_;
  std::optional<Time> deadline_;

  bool announced_ = false;
  bool derailed_ = false;
  bool after_ban_ = false;
  /// Nothing is known of the time after now.
  bool ended_ = false;
  /// How many findings there were when a step last took a message.
  std::size_t settled_ = 0;
  std::size_t malformed_ = 0;
  std::set<std::string> ue_protocols_;
  std::string subscriber_;
  std::string ue_gone_;
  /// What came near to the awaited message, for the report if that never comes.
  std::string hint_;
};

std::string not_applicable(const Scenario& scenario, const Capabilities& declared) {
  for (const auto& [name, required] : scenario.requirements) {
    const auto found = declared.find(name);
    if (found == declared.end() || found->second == required) continue;
    return fmt::format("not applicable: it requires {}: {}, and the UE declares {}", name, required,
                       found->second);
  }
  return {};
}

Judge::Judge(const Scenario& scenario, JudgeOptions options, JudgeListener listener, Time start)
    : walk_(std::make_unique<Walk>(scenario, std::move(options), std::move(listener), start)) {}

Judge::~Judge() = default;

void Judge::see(const Event& event) {
  if (const auto skips = walk_->restart(event)) {
    walk_ = std::make_unique<Walk>(
        walk_->scenario_, walk_->options_, walk_->listener_,
        std::min(event.time, event.message->call_began.value_or(event.time)), *skips);
  }
  walk_->see(event);
}

void Judge::advance(Time now) { walk_->advance(now, now); }

std::optional<Time> Judge::deadline() const { return finished() ? std::nullopt : walk_->deadline_; }

void Judge::ue_gone(std::string reason, Time now) {
  walk_->ue_gone_ = std::move(reason);
  advance(now);
}

void Judge::ue_crashed(const std::string& how, Time now) {
  advance(now);
  if (finished()) return;
  const Step& step = walk_->steps_[walk_->current_];
  walk_->scorecard_.record(step,
                           {kCrashCheck, Outcome::fail, step.clause, "the UE keeps running", how});
}

void Judge::explain(std::string cause) { walk_->hint_ = std::move(cause); }

void Judge::capture_ended(Time now) {
  walk_->ended_ = true;
  advance(now);
}

void Judge::network_strayed(const std::string& how) {
  if (!finished()) walk_->stray(how);
}

void Judge::network_unverified(const std::string& behaviour) {
  if (finished()) return;
  const auto why = "the capture does not show whether the network applied " + behaviour;
  const Step& step = walk_->steps_[walk_->current_];
  walk_->scorecard_.record(
      step, {kExpectedCheck, Outcome::not_observed, step.clause, "the network's part", why});
  walk_->scorecard_.excuse_from_here(why);
}

void Judge::abandon(const std::string& reason) { walk_->scorecard_.close(reason); }

void Judge::annul(const std::string& reason) { walk_->scorecard_.annul(reason); }
bool Judge::finished() const { return walk_->scorecard_.closed(); }

std::size_t Judge::steps_done() const { return walk_->current_; }

const std::string& Judge::subscriber() const { return walk_->subscriber_; }

const Judgement& Judge::judgement() const { return walk_->scorecard_.judgement(); }

}  // namespace fakeims
