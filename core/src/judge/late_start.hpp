#pragma once

#include "judge/vantage.hpp"

namespace fakeims {

/// The judge begins while UEs may be active, as under `serve`.
class LateStart : public Vantage {
 public:
  LateStart(const std::vector<Step>& steps, const JudgeOptions& options, Scorecard& scorecard,
            Time start)
      : steps_(steps), scorecard_(scorecard), options_(options), start_(start) {}

  /// The first step after the preamble's leading registrations that exist already.
  std::size_t first_step(Skips skips) override;
  bool may_be_replaced() const override { return options_.registered && patient_ && !ordered_; }
  /// The UE was restarted, or another takes its turn.
  std::optional<Skips> replacement(const Message& message, const Standing& standing) const override;
  /// A FAIL becomes INCONC if the message uses an emergency registration from before the start.
  Bearing bearing(const Message& message, bool of_another) override;
  bool admits(const std::string& subscriber) const override;
  bool waits_for_ever() const override { return patient_; }

  void reached_action(const Step& step, bool exposed) override;
  void took(const Step& step, bool faulty) override;
  void broke_ban() override { patient_ = false; }
  bool goes_past_hidden() override { return patient_; }

 protected:
  static constexpr const char* kEmergency = "emergency";

  virtual const char* why_skipped() const { return "it existed already"; }
  virtual const char* remedy() const { return "; restart the UE, or reset the network"; }
  const Strings& skipped() const { return skipped_; }

  const std::vector<Step>& steps_;
  Scorecard& scorecard_;

 private:
  const JudgeOptions& options_;
  Time start_;
  /// The test body has not begun.
  bool patient_ = options_.patient;
  /// An element has had an order.
  bool ordered_ = false;
  /// The kinds of registration that existed already.
  Strings skipped_;
};

}  // namespace fakeims
