#pragma once

#include "fakeims/core/judge.hpp"

namespace fakeims {

/// Collects findings, applies waivers and `--require`, and turns them into the verdict.
class Scorecard {
 public:
  /// How much has been recorded.
  struct Mark {
    std::size_t findings = 0;
    std::size_t matches = 0;
    std::size_t windows = 0;
  };

  Scorecard(const JudgeOptions& options, const JudgeListener& listener, const Time& now)
      : options_(options), listener_(listener), now_(now) {}

  /// What the scenario requires of the UE. A message that shows this cannot be one of a misfit.
  void require(Capabilities requirements) { requirements_ = std::move(requirements); }

  /// The finding's outcome after `--require` and the waivers.
  Outcome standing(const Step& step, const Finding& finding, const std::string& layer) const;
  /// Whether it is waived that the step's message is missing.
  bool waives(const Step& step) const;
  /// Returns the outcome that stands.
  Outcome record(const Step& step, Finding finding, const Event* event = nullptr,
                 const std::string& layer = {});
  void record_match(const Step& step, const Event& event);
  void record_window(const Step& step, std::string text, Time from, Time to);
  std::size_t size() const { return judgement_.findings.size(); }
  Mark mark() const { return {size(), judgement_.matches.size(), judgement_.windows.size()}; }
  /// Forgets what has been recorded since.
  void rewind(const Mark& mark);

  /// The verdict's reason is to name this failure, and not the first.
  void name_cause(std::size_t finding) { cause_ = finding; }
  void forget_cause() { cause_.reset(); }
  /// Gives the verdict of a run that cannot go on. `why` is empty where the cause says it all.
  void stop(const std::string& where, const std::string& why, bool in_preamble);
  /// Gives the verdict. `unfinished` says why not every step was done, if so.
  void close(const std::string& unfinished = {});
  /// The UE began in a state that the scenario does not allow for, so a FAIL becomes INCONC.
  void excuse(std::string reason) { excuse_ = {std::move(reason), 0}; }
  /// The same, but a failure that was found before stands.
  void excuse_from_here(std::string reason);
  /// Makes the failures from this finding on not-observed.
  void withdraw_failures(std::size_t first);
  void annul(const std::string& reason);
  bool closed() const { return closed_; }
  const Judgement& judgement() const { return judgement_; }

 private:
  void doubt_fast_clock();
  /// The cause if it is in this part of the scenario, or else its first failure; null if none.
  const Finding* main_failure(bool in_preamble) const;
  bool shows_as_required(const Event* event, const std::string& capability) const;
  std::string account_of(const Finding& failure) const;
  std::string preamble_failure(const Finding& failure, const std::string& unfinished) const;

  const JudgeOptions& options_;
  const JudgeListener& listener_;
  const Time& now_;
  Capabilities requirements_;
  Judgement judgement_;
  struct Excuse {
    std::string reason;
    /// The first finding that it covers.
    std::size_t first = SIZE_MAX;
  };
  Excuse excuse_;
  std::optional<std::size_t> cause_;
  struct Stop {
    std::string text;
    bool explained;
    bool in_preamble;
  };
  std::optional<Stop> stop_;
  /// By finding: the preamble's steps that have failed.
  std::map<std::size_t, std::string> failed_steps_;
  bool closed_ = false;
};

}  // namespace fakeims
