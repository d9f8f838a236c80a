#pragma once

#include <functional>
#include <set>
#include <vector>

#include "judge/scorecard.hpp"

namespace fakeims {

/// The `never` and `whenever` steps that are in force.
class Bans {
 public:
  using StepTest = std::function<bool(const Step&)>;

  Bans(const std::vector<Step>& steps, Scorecard& scorecard)
      : steps_(steps), scorecard_(scorecard) {}

  /// Does nothing if it is in force already.
  void impose(std::size_t step);
  /// `pass` unless a ban `fits` the message. Each ban is recorded as broken only once.
  Outcome test(const Event& event, const FieldSource& fields, const StepTest& fits);
  bool forbid(const StepTest& fits) const;
  /// The `whenever` steps.
  const std::set<std::size_t>& watches() const { return watches_; }
  /// As if the steps from this one on had not been reached.
  void forget_from(std::size_t step);
  /// A message came that could not be read, and may have broken any of those in force.
  void doubt();
  /// How long this one was in force cannot be measured.
  void doubt_window(std::size_t step, const std::string& why);
  /// Ends those whose last step is done. One that was `blind` is not observed rather than passed.
  void lift(std::size_t steps_done, const StepTest& blind);

 private:
  struct Ban {
    std::size_t step;
    Outcome outcome = Outcome::pass;
    /// Why it cannot be said to have been kept; empty if it can.
    std::string doubt{};
  };

  std::string in_words(const Step& step) const;

  const std::vector<Step>& steps_;
  Scorecard& scorecard_;
  /// The newest is the most specific, so it is first.
  std::vector<Ban> bans_;
  std::set<std::size_t> watches_;
};

}  // namespace fakeims
