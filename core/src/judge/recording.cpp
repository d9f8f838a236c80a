#include "judge/recording.hpp"

#include <algorithm>

namespace fakeims {

std::optional<Vantage::Skips> Recording::replacement(const Message& message,
                                                     const Standing& standing) const {
  if (!message.starts_over && contains(skipped(), kEmergency)) {
    const auto opening = std::ranges::find_if(steps_, [](const Step& step) {
      return step.registers == kEmergency && step.kind == Step::Kind::expect &&
             step.pattern.layer.empty();
    });
    if (opening != steps_.end() && standing.fits(*opening)) return Skips::normal;
  }
  return LateStart::replacement(message, standing);
}

bool Recording::knows_start_of(const Step& step) const {
  if (!step.after || (!step.within && !step.not_before)) return !acting_;
  const auto kind = steps_[*step.after].kind;
  return kind != Step::Kind::ue && kind != Step::Kind::order;
}

void Recording::reached_action(const Step& /*step*/, bool exposed) { acting_ = acting_ || exposed; }

void Recording::took(const Step& step, bool faulty) {
  if (waits_for_ever() && hidden_ && !step.in_preamble && faulty)
    scorecard_.excuse("the test body may have begun in what the capture hides");
  obeyed_ = obeyed_ || (step.pattern.sender == Side::network && &step != steps_.data() &&
                        (&step - 1)->kind == Step::Kind::order);
  acting_ = false;
  LateStart::took(step, faulty);
}

void Recording::broke_ban() {
  if (waits_for_ever() && (hidden_ || !skipped().empty()))
    scorecard_.excuse("the test body may have begun before what the capture shows");
  LateStart::broke_ban();
}

bool Recording::goes_past_hidden() {
  hidden_ = true;
  return LateStart::goes_past_hidden();
}

}  // namespace fakeims
