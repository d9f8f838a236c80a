#include "command_starts.hpp"

#include <algorithm>

namespace fakeims::cli {
namespace {

constexpr unsigned kMostFailuresAlike = 3;

}  // namespace

bool CommandStarts::are_hopeless_after(const RunResult& result, const std::string& ended) {
  const std::lock_guard lock(mutex_);
  has_started_ = has_started_ || std::ranges::any_of(result.events, [](const Event& event) {
                   return event.kind == Event::Kind::wire && event.sender() == Side::ue;
                 });
  if (has_started_ || ended.empty() || ended.ends_with("status 0") ||
      result.verdict() != Verdict::inconclusive)
    return false;
  // What a shell says of a program that it cannot run, and an interpreter of a missing script.
  if (ended.ends_with("status 126") || ended.ends_with("status 127") ||
      (ended.ends_with("status 2") && result.ue_log.find("No such file") != std::string::npos))
    return true;
  const auto failure = ended + result.ue_log;
  alike_ = failure == last_failure_ ? alike_ + 1 : 1;
  last_failure_ = failure;
  return alike_ >= kMostFailuresAlike;
}

}  // namespace fakeims::cli
