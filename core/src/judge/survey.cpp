#include "fakeims/core/survey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "judge/blame.hpp"
#include "judge/checks.hpp"
#include "judge/scorecard.hpp"

namespace fakeims {

class Survey::State {
 public:
  State(const Scenario& defaults, JudgeOptions options)
      : defaults_(defaults), options_(std::move(options)) {}

  bool see(const Event& event) {
    if (event.repeat || event.sender() != Side::ue) return false;
    const Message& message = *event.message;
    if (!message.malformed.empty()) return see_unreadable(event);
    const FieldSource fields{message, options_.declared};
    const auto step = std::ranges::find_if(defaults_.steps, [&](const Step& each) {
      return each.kind == Step::Kind::expect && each.pattern.names(message) &&
             surely_holds(each.pattern.where, fields);
    });
    if (step == defaults_.steps.end()) {
      if (message.stream == Message::Stream::none) ++unchecked_;
      return false;
    }
    ++judged_;
    bool kept = ++checked_ <= kWholeMessages;
    const auto words = kept ? Words::always : Words::unless_passed;
    blame_.turn_to(message);
    for (const auto& check : step->checks) {
      auto finding = evaluate(check, fields, words);
      if (!finding ||
          blame_.is_consequence(check, scorecard_.standing(*step, *finding, check.layer)))
        continue;
      if (record(*step, std::move(*finding), event, check.layer)) kept = true;
    }
    if (kept) scorecard_.record_match(*step, event);
    return kept;
  }

  std::uint64_t judged() const { return judged_; }

  Judgement close(std::string unfinished) {
    if (!hidden_.empty()) unfinished = hidden_;
    if (unfinished.empty() && passed_ == 0) unfinished = "there is no message of a UE to check";
    scorecard_.close(unfinished);
    auto judgement = scorecard_.judgement();
    Strings parts;
    if (judgement.verdict != Verdict::pass) parts.push_back(judgement.reason);
    if (checked_ > 0)
      parts.push_back(fmt::format("{} checks passed on {} message{}", passed_, checked_,
                                  checked_ == 1 ? "" : "s"));
    for (const auto& [outcome, counts] : counts_) {
      Strings ids;
      for (const auto& [id, count] : counts)
        ids.push_back(count == 1 ? id : fmt::format("{} ({})", id, count));
      parts.push_back(fmt::format("{}: {}", to_string(outcome), join(ids)));
    }
    if (unchecked_ > 0) parts.push_back(fmt::format("with no default message: {}", unchecked_));
    judgement.reason = join(parts, "; ");
    return judgement;
  }

 private:
  /// No step waits here that could fail in its place, so a malformed message fails by itself,
  /// unless its plugin takes it more lightly.
  bool see_unreadable(const Event& event) {
    const Message& message = *event.message;
    const auto& clause = message.malformed_clause;
    if (message.hidden && hidden_.empty()) {
      hidden_ = fmt::format("not every message can be checked, first in frame {}: {}",
                            message.frame, message.malformed);
    }
    auto [outcome, actual] =
        message.check(kMalformedCheck)
            .value_or(Assessment{message.hidden ? Outcome::not_observed : Outcome::fail,
                                 message.malformed});
    if (!message.hidden) ++judged_;
    return record({.place = defaults_.place},
                  {kMalformedCheck, outcome, clause.empty() ? "the protocol's grammar" : clause,
                   "a message that can be read", std::move(actual)},
                  event, {}, true);
  }

  /// Whether it is kept.
  bool record(const Step& step, Finding finding, const Event& event, const std::string& layer,
              bool only_examples = false) {
    const bool whole = checked_ <= kWholeMessages && !only_examples;
    const auto outcome = scorecard_.standing(step, finding, layer);
    const auto count = outcome == Outcome::pass ? ++passed_ : ++counts_[outcome][finding.id];
    if (!whole && (outcome == Outcome::pass || count > kExamples)) return false;
    scorecard_.record(step, std::move(finding), &event, layer);
    return true;
  }

  const Scenario& defaults_;
  JudgeOptions options_;
  JudgeListener listener_;
  Time now_{};
  Scorecard scorecard_{options_, listener_, now_};
  Blame blame_;
  /// Why there is no PASS, once the capture has hidden a message.
  std::string hidden_;
  std::uint64_t judged_ = 0;
  /// Those of them that could be read.
  std::uint64_t checked_ = 0;
  std::uint64_t unchecked_ = 0;
  std::uint64_t passed_ = 0;
  std::map<Outcome, std::map<std::string, std::uint64_t>> counts_;
};

Survey::Survey(const Scenario& defaults, JudgeOptions options)
    : state_(std::make_unique<State>(defaults, std::move(options))) {}

Survey::~Survey() = default;

bool Survey::see(const Event& event) { return state_->see(event); }

std::uint64_t Survey::judged() const { return state_->judged(); }

Judgement Survey::close(const std::string& unfinished) { return state_->close(unfinished); }

}  // namespace fakeims
