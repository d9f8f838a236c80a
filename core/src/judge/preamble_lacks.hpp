#pragma once

#include <algorithm>
#include <vector>

#include "fakeims/core/scenario.hpp"

namespace fakeims {

/// The steps of the preamble whose messages did not come, and past which the walk went on.
class PreambleLacks {
 public:
  /// Without it the UE is not registered, as the test body assumes.
  static bool is_essential(const Step& step) { return !step.registers.empty() && !step.overlaps; }

  /// With `crippling`, the UE may be unable to begin the test body.
  void add(const Step& step, bool crippling) {
    lacks_.push_back({&step, crippling});
    last_ = &step;
  }
  /// Whether the step's message is missing only because the one before was.
  bool is_consequence(const Step& step) const {
    if (last_ == nullptr || !step.in_preamble) return false;
    if (is_essential(step) && !is_essential(*lacks_.back().step)) return false;
    const bool same_procedure =
        step.place.line == last_->place.line && step.place.column == last_->place.column;
    return same_procedure || step.answers || step.pattern.sender == Side::network ||
           last_->pattern.sender == Side::network;
  }
  void add_consequence(const Step& step) { last_ = &step; }
  void end_consequences() { last_ = nullptr; }
  void forget_from(const Step& step) {
    std::erase_if(lacks_, [&](const Lack& lack) { return lack.step >= &step; });
    last_ = nullptr;
  }

  bool any() const { return !lacks_.empty(); }
  bool crippling() const { return std::ranges::any_of(lacks_, &Lack::crippling); }
  std::string text() const {
    Strings names;
    for (const auto& lack : lacks_) names.push_back(lack.step->pattern.name);
    return "the preamble's " + join(names, " and ");
  }

 private:
  struct Lack {
    const Step* step;
    bool crippling;
  };

  std::vector<Lack> lacks_;
  /// The step before, if its message was missing.
  const Step* last_ = nullptr;
};

}  // namespace fakeims
