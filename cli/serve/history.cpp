#include "serve/history.hpp"

#include <algorithm>

namespace fakeims::cli {
namespace {

class EventBudget {
 public:
  /// False once the events so far are too many or too large.
  bool admits(const Event& event) {
    bytes_ += event.kind == Event::Kind::wire ? event.message->bytes.size() : event.text.size();
    return ++events_ <= Trace::kMaxEvents && bytes_ <= kMaxBytes;
  }

 private:
  static constexpr std::size_t kMaxBytes = std::size_t{16} << 20;

  std::size_t events_ = 0;
  std::size_t bytes_ = 0;
};

std::shared_ptr<const RunResult> without_messages(RunResult result) {
  result.events = std::vector<Event>{};
  result.calls = std::vector<Node>{};
  std::erase_if(result.judgement.findings,
                [](const Finding& finding) { return finding.outcome == Outcome::pass; });
  result.judgement.findings.shrink_to_fit();
  result.judgement.windows.clear();
  return std::make_shared<const RunResult>(std::move(result));
}

}  // namespace

void keep_newest(std::vector<Event>& events) {
  EventBudget budget;
  auto first = events.size();
  while (first > 0 && budget.admits(events[first - 1])) --first;
  events.erase(events.begin(), events.begin() + static_cast<std::ptrdiff_t>(first));
}

void History::add(RunResult result, Time decided) {
  keep_newest(result.events);
  if (entries_.size() == kMaxResults) entries_.pop_front();
  entries_.push_back({std::make_shared<const RunResult>(std::move(result)), decided});
  EventBudget budget;
  for (auto index = entries_.size(); index-- > 0;) {
    auto& kept = entries_[index].result;
    if (!std::ranges::all_of(kept->events, [&](const Event& each) { return budget.admits(each); }))
      kept = without_messages(*kept);
  }
}

}  // namespace fakeims::cli
