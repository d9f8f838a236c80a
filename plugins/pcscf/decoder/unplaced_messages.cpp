#include "unplaced_messages.hpp"

#include <fmt/core.h>

namespace fakeims::pcscf {

void UnplacedMessages::add(Entry entry) {
  if (gm_.is_in_core(entry.flow, tap_.now())) return count(entry.flow);
  kept_.push_back(std::move(entry));
  if (kept_.size() <= kMaxKept) return;
  count(kept_.front().flow);
  kept_.pop_front();
}

std::vector<UnplacedMessages::Entry> UnplacedMessages::take_placed() {
  std::vector<Entry> placed;
  if (std::exchange(discoveries_, gm_.discoveries()) == gm_.discoveries()) return placed;
  std::deque<Entry> others;
  for (auto& entry : kept_) {
    if (gm_.sender(entry.flow, tap_.now())) {
      placed.push_back(std::move(entry));
    } else {
      others.push_back(std::move(entry));
    }
  }
  kept_ = std::move(others);
  return placed;
}

void UnplacedMessages::finish() {
  for (const auto& entry : std::exchange(kept_, {})) count(entry.flow);
}

void UnplacedMessages::count(const Flow& flow) {
  if (gm_.is_in_core(flow, tap_.now()))
    return tap_.passed_over("SIP messages between the core's own nodes");
  if (heading_.empty()) {
    heading_ = fmt::format(
        "SIP messages of no known UE (the first from {} to {}; to judge a UE, give its address "
        "with --subscriber)",
        flow.remote.text(), flow.local.text());
  }
  tap_.passed_over(heading_);
}

}  // namespace fakeims::pcscf
