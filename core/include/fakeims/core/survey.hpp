#pragma once

#include <memory>

#include "fakeims/core/judge.hpp"

namespace fakeims {

/// Judges messages one by one, in no order and of any number of UEs. Each is checked by the first
/// `expect` of a scenario that surely fits it.
class Survey {
 public:
  /// All findings of so many messages are kept. Of later ones, only the first few with each id and
  /// outcome are, and no passes.
  static constexpr std::uint64_t kWholeMessages = 200;
  static constexpr std::uint64_t kExamples = 10;

  /// The scenario must outlive it.
  Survey(const Scenario& defaults, JudgeOptions options);
  ~Survey();

  /// Whether a finding that is kept refers to the event.
  bool see(const Event& event);
  /// How many messages it has judged so far.
  std::uint64_t judged() const;
  /// `unfinished` says why there is no PASS to be had, if so.
  Judgement close(const std::string& unfinished = {});

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace fakeims
