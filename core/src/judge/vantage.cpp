#include "judge/vantage.hpp"

#include "judge/recording.hpp"

namespace fakeims {

std::unique_ptr<Vantage> make_vantage(const std::vector<Step>& steps, const JudgeOptions& options,
                                      Scorecard& scorecard, Time start) {
  if (options.inferred) return std::make_unique<Recording>(steps, options, scorecard, start);
  if (options.patient || options.registered)
    return std::make_unique<LateStart>(steps, options, scorecard, start);
  return std::make_unique<Vantage>();
}

}  // namespace fakeims
