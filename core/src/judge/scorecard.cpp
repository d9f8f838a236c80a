#include "judge/scorecard.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "fakeims/base/utf8.hpp"

namespace fakeims {
namespace {

std::string summary(const Finding& finding) {
  return fmt::format("{}: {}: {}", finding.subject(), finding.id, finding.actual);
}

bool observed_in_body(const Finding& finding) {
  return !finding.in_preamble && finding.outcome != Outcome::not_observed &&
         finding.id != kMalformedCheck;
}

std::string tally(const std::vector<Finding>& findings) {
  const auto passed = std::ranges::count(findings, Outcome::pass, &Finding::outcome);
  std::string text = fmt::format("{} checks passed", passed);
  for (const auto outcome : {Outcome::warn, Outcome::waived, Outcome::not_observed}) {
    std::set<std::string> ids;
    for (const auto& finding : findings) {
      if (finding.outcome == outcome) ids.insert(finding.id);
    }
    if (!ids.empty()) {
      text += fmt::format("; {}: {}", to_string(outcome), join({ids.begin(), ids.end()}));
    }
  }
  return text;
}

}  // namespace

Outcome Scorecard::standing(const Step& step, const Finding& finding,
                            const std::string& layer) const {
  const bool fails =
      finding.outcome == Outcome::fail ||
      (finding.outcome == Outcome::not_observed && contains(options_.required, layer));
  if (!fails) return finding.outcome;
  // A step's own id waives all that is wrong at it, but not what the user requires of the run.
  const bool with_step = finding.outcome == Outcome::fail && finding.id != kCrashCheck &&
                         contains(options_.waived, step.own_id);
  return with_step || contains(options_.waived, finding.id) ? Outcome::waived : Outcome::fail;
}

bool Scorecard::waives(const Step& step) const {
  return contains(options_.waived, step.id) || contains(options_.waived, step.own_id);
}

bool Scorecard::shows_as_required(const Event* event, const std::string& capability) const {
  const auto required = requirements_.find(capability);
  return event != nullptr && required != requirements_.end() &&
         event->message->field("ue." + capability) == flag_value(required->second);
}

Outcome Scorecard::record(const Step& step, Finding finding, const Event* event,
                          const std::string& layer) {
  if (closed_) return Outcome::not_observed;
  // A UE is not failed for what it never claimed to be.
  const auto shown = step.shows.find(finding.id);
  const bool misfit = finding.outcome == Outcome::fail && shown != step.shows.end() &&
                      !options_.declared.contains(shown->second) &&
                      !shows_as_required(event, shown->second);
  if (finding.outcome == Outcome::fail && step.warns && finding.id == step.id)
    finding.outcome = Outcome::warn;
  finding.step = step.label;
  finding.place = step.place;
  finding.time = event != nullptr ? event->time : now_;
  finding.in_preamble = step.in_preamble;
  finding.message = event != nullptr ? event->message->name : step.pattern.name;
  if (event != nullptr) finding.event = event->index;
  if (event != nullptr) finding.frame = event->message->frame;
  const auto outcome = standing(step, finding, layer);
  if (!step.own_id.empty() && finding.id == step.id && find_id(kernel_checks(), step.id) != nullptr)
    finding.id = step.own_id;
  if (finding.outcome == Outcome::not_observed && outcome != finding.outcome) {
    finding.actual += fmt::format(" ({} is required)", layer);
    // The user's demand holds for the whole run, so it fails in the preamble too.
    finding.in_preamble = false;
  }
  finding.outcome = misfit ? Outcome::not_observed : outcome;
  // A UE chose some of this text, and it ends on terminals and in reports.
  for (auto* text : {&finding.actual, &finding.expected, &finding.message}) {
    if (text->size() > kLongestPrintable || !is_printable(*text)) *text = readable(*text);
  }
  if (finding.outcome == Outcome::fail && finding.in_preamble && !step.own_id.empty())
    failed_steps_[size()] = step.own_id;
  const Finding& added = judgement_.findings.emplace_back(std::move(finding));
  if (listener_.found) listener_.found(added);
  if (misfit) {
    close(fmt::format("not applicable: the UE does not declare {}, and is not as required: {}",
                      shown->second, summary(added)));
  }
  return added.outcome;
}

void Scorecard::record_match(const Step& step, const Event& event) {
  judgement_.matches.push_back({step.label, event.index});
  if (listener_.matched) listener_.matched(step, event);
}

void Scorecard::record_window(const Step& step, std::string text, Time from, Time to) {
  judgement_.windows.push_back({step.label, step.id, std::move(text), from, to});
}

void Scorecard::rewind(const Mark& mark) {
  judgement_.findings.resize(mark.findings);
  judgement_.matches.resize(mark.matches);
  judgement_.windows.resize(mark.windows);
  failed_steps_.erase(failed_steps_.lower_bound(mark.findings), failed_steps_.end());
  if (cause_ >= mark.findings) cause_.reset();
}

void Scorecard::excuse_from_here(std::string reason) {
  if (excuse_.reason.empty()) excuse_ = {std::move(reason), judgement_.findings.size()};
}

void Scorecard::withdraw_failures(std::size_t first) {
  for (auto index = first; index < judgement_.findings.size(); ++index) {
    auto& finding = judgement_.findings[index];
    if (finding.outcome != Outcome::fail) continue;
    finding.outcome = Outcome::not_observed;
    finding.actual += ", but the network had not done its part";
  }
}

void Scorecard::annul(const std::string& reason) {
  if (std::exchange(closed_, true)) return;
  judgement_.verdict = Verdict::inconclusive;
  judgement_.reason = readable(reason);
}

void Scorecard::stop(const std::string& where, const std::string& why, bool in_preamble) {
  if (closed_) return;
  stop_ = {readable(why.empty() ? where : where + ": " + why), !why.empty(), in_preamble};
  close(stop_->text);
}

const Finding* Scorecard::main_failure(bool in_preamble) const {
  const auto& findings = judgement_.findings;
  const auto counts = [&](const Finding& finding) {
    return finding.outcome == Outcome::fail && finding.in_preamble == in_preamble;
  };
  if (cause_ && counts(findings[*cause_])) return &findings[*cause_];
  const auto first = std::ranges::find_if(findings, counts);
  return first == findings.end() ? nullptr : &*first;
}

std::string Scorecard::account_of(const Finding& failure) const {
  if (!stop_ || stop_->in_preamble != failure.in_preamble) return summary(failure);
  if (!cause_ || &judgement_.findings[*cause_] != &failure)
    return stop_->text + "; before that, " + summary(failure);
  return stop_->explained ? summary(failure) + "; " + stop_->text : summary(failure);
}

std::string Scorecard::preamble_failure(const Finding& failure,
                                        const std::string& unfinished) const {
  auto text = "the preamble failed: " + account_of(failure);
  if (stop_ && stop_->in_preamble) return text;
  if (!unfinished.empty()) return text + "; " + readable(unfinished);
  auto body = judgement_.findings;
  std::erase_if(body, [](const Finding& finding) { return finding.in_preamble; });
  if (std::ranges::none_of(body, observed_in_body)) return text;
  Strings steps;
  for (const auto& [finding, id] : failed_steps_) {
    if (!contains(steps, id)) steps.push_back(id);
  }
  return fmt::format("{}; the test body passed: {}{}", text, tally(body),
                     steps.empty() ? "" : "; to pass all the same, waive " + join(steps));
}

void Scorecard::close(const std::string& unfinished) {
  if (std::exchange(closed_, true)) return;
  const auto& findings = judgement_.findings;
  judgement_.verdict = Verdict::inconclusive;
  if (const auto* failure = main_failure(false)) {
    const auto first = std::ranges::find_if(findings, [](const Finding& finding) {
      return finding.outcome == Outcome::fail && !finding.in_preamble;
    });
    const bool excused = static_cast<std::size_t>(first - findings.begin()) >= excuse_.first;
    if (!excused) judgement_.verdict = Verdict::fail;
    // A failure that is excused cannot stand for one that is not.
    const bool stands =
        excused || static_cast<std::size_t>(failure - findings.data()) < excuse_.first;
    judgement_.reason =
        (excused ? excuse_.reason + ": " : "") + (stands ? account_of(*failure) : summary(*first));
  } else if (const auto* early = main_failure(true)) {
    judgement_.reason = preamble_failure(*early, unfinished);
  } else if (!unfinished.empty()) {
    judgement_.reason = readable(unfinished);
  } else if (std::ranges::none_of(findings, observed_in_body)) {
    judgement_.reason = "nothing of the test body could be observed; " + tally(findings);
  } else {
    judgement_.verdict = Verdict::pass;
    judgement_.reason = tally(findings);
  }
  doubt_fast_clock();
}

void Scorecard::doubt_fast_clock() {
  if (options_.speed == 1) return;
  const auto is_in_message = [](const Finding& finding) {
    return finding.outcome == Outcome::fail && !finding.in_preamble && !finding.field.empty();
  };
  const bool doubted = judgement_.verdict == Verdict::fail
                           ? std::ranges::none_of(judgement_.findings, is_in_message)
                           : judgement_.verdict == Verdict::pass && !options_.ue_follows &&
                                 !judgement_.windows.empty();
  if (!doubted) return;
  judgement_.reason =
      fmt::format("at speed {}, a UE whose clock does not follow could get this {}: {}",
                  options_.speed, to_string(judgement_.verdict), judgement_.reason);
  judgement_.verdict = Verdict::inconclusive;
}

}  // namespace fakeims
