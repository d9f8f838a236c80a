#pragma once

#include "judge/late_start.hpp"

namespace fakeims {

/// The judge reads a capture from any network. It shows no orders, and may hide messages.
class Recording final : public LateStart {
 public:
  using LateStart::LateStart;

  /// Also where the UE makes an emergency registration that was skipped.
  std::optional<Skips> replacement(const Message& message, const Standing& standing) const override;
  bool may_be_replaced() const override { return !obeyed_ && LateStart::may_be_replaced(); }
  bool knows_start_of(const Step& step) const override;
  bool gives_orders() const override { return false; }

  void reached_action(const Step& step, bool exposed) override;
  void took(const Step& step, bool faulty) override;
  void broke_ban() override;
  bool goes_past_hidden() override;

 private:
  const char* why_skipped() const override { return "it is not in the capture"; }
  const char* remedy() const override { return ""; }

  /// No step has taken a message since an action.
  bool acting_ = false;
  /// The network has been seen to carry out an order, so what the UE does next follows from that.
  bool obeyed_ = false;
  /// Something was hidden before the test body.
  bool hidden_ = false;
};

}  // namespace fakeims
