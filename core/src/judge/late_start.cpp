#include "judge/late_start.hpp"

#include <algorithm>

namespace fakeims {

std::size_t LateStart::first_step(Skips skips) {
  std::size_t first = 0;
  if (!options_.registered || skips == Skips::none) return first;
  for (std::size_t index = 0; index < steps_.size() && steps_[index].in_preamble; ++index) {
    const Step& step = steps_[index];
    if (step.kind == Step::Kind::ue || (step.registers.empty() && !step.pattern.layer.empty()))
      continue;
    if (step.registers.empty() || !options_.registered(step.registers, {}) ||
        (skips == Skips::normal && step.registers == kEmergency)) {
      break;
    }
    first = index + 1;
    if (contains(skipped_, step.registers)) continue;
    skipped_.push_back(step.registers);
    scorecard_.record(step, {kPreambleCheck, Outcome::not_observed, step.clause,
                             "the " + step.registers + " registration", why_skipped()});
  }
  return first;
}

std::optional<Vantage::Skips> LateStart::replacement(const Message& message,
                                                     const Standing& standing) const {
  const auto afresh_if = [](bool restarted) {
    return restarted ? std::optional{Skips::none} : std::nullopt;
  };
  if (!standing.step.in_preamble) return afresh_if(message.starts_over && !standing.forbidden);
  // Where the preamble has had such a message already, the UE was restarted in the middle of it.
  if (!standing.of_another) return afresh_if(message.starts_over && standing.repeated);
  if (message.starts_over) return Skips::none;
  const bool both_registered =
      options_.registered({}, standing.subscriber) && options_.registered({}, message.subscriber);
  return both_registered ? std::optional{Skips::any} : std::nullopt;
}

Vantage::Bearing LateStart::bearing(const Message& message, bool of_another) {
  if (message.call_began && message.call_began < start_) return Bearing::from_before;
  if (options_.registered && of_another) return Bearing::of_another_ue;
  if (message.emergency_registered && message.emergency_registered < start_ &&
      !contains(skipped_, kEmergency)) {
    scorecard_.excuse(
        concat({"the UE used an emergency registration that existed already", remedy()}));
  }
  return Bearing::judged;
}

bool LateStart::admits(const std::string& subscriber) const {
  return ordered_ || std::ranges::all_of(skipped_, [&](const auto& kind) {
           return options_.registered(kind, subscriber);
         });
}

void LateStart::reached_action(const Step& step, bool /*exposed*/) {
  ordered_ = ordered_ || step.kind == Step::Kind::order;
}

void LateStart::took(const Step& step, bool /*faulty*/) { patient_ = patient_ && step.in_preamble; }

}  // namespace fakeims
