#include "check/examiner.hpp"
#include "fakeims/core/survey.hpp"

namespace fakeims::cli {
namespace {

/// After so many events, the trace takes only those that a finding refers to.
constexpr std::size_t kWholeEvents = 1000;

class EachMessage final : public Examiner {
 public:
  EachMessage(const Scenario& defaults, JudgeOptions options)
      : result_{defaults.id, defaults.title}, survey_(defaults, std::move(options)) {}

  void see(Sighting sighting) override {
    auto& event = sighting.event;
    auto& events = result_.events;
    if (events.size() == kWholeEvents) {
      events.push_back({.from = "check",
                        .text = "from here on there are only messages with a finding",
                        .index = events.size(),
                        .time = event.time});
    }
    event.index = events.size();
    const auto judged = survey_.judged();
    if (survey_.see(event) || events.size() < kWholeEvents)
      events.push_back(as_traced(std::move(event)));
    sighting.ue->count.judged += survey_.judged() - judged;
  }

  std::vector<RunResult> finish(const Ending& ending) override {
    result_.judgement = survey_.close(ending.unread);
    result_.duration = ending.last.time;
    return {std::move(result_)};
  }

 private:
  RunResult result_;
  Survey survey_;
};

}  // namespace

std::unique_ptr<Examiner> examine_each_message(const Scenario& defaults, JudgeOptions options) {
  return std::make_unique<EachMessage>(defaults, std::move(options));
}

}  // namespace fakeims::cli
