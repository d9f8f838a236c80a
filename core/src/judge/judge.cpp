#include "fakeims/core/judge.hpp"

#include <fmt/core.h>

#include "judge/walk.hpp"

namespace fakeims {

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
  if (auto other = walk_->replacement(event)) walk_ = std::move(other);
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
  walk_->note_crash(how);
  advance(now);
}

void Judge::explain(std::string cause) { walk_->absence_.explain(std::move(cause)); }

void Judge::order_failed(std::string why) { walk_->failed_order_ = std::move(why); }

std::shared_ptr<const Message> Judge::message_of(std::size_t step) const {
  const auto& event = walk_->done_.at(step).event;
  return event ? event->message : nullptr;
}

void Judge::capture_ended(Time now) {
  walk_->end_capture();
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
