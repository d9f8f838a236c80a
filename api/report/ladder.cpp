#include "report/ladder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fakeims/base/utf8.hpp"
#include "fakeims/core/plugin.hpp"

namespace fakeims::report {
namespace {

constexpr std::size_t kLinesBeforeFailure = 16;
constexpr std::size_t kMaxLines = 60;

std::string content(const Event& event) {
  if (event.kind == Event::Kind::note || event.kind == Event::Kind::trouble)
    return fmt::format("{:>6}: {}", event.from, event.text);
  if (event.kind == Event::Kind::order) {
    return fmt::format("{:>6}: {}", event.to == kUe ? "user" : event.to, event.text);
  }
  const Message& message = *event.message;
  const auto what = message.summary() + (event.repeat ? " (again)" : "");
  if (event.kind == Event::Kind::bus)
    return fmt::format("{:>6} > {}: {}", event.from, event.to, what);
  const bool up = event.sender() == Side::ue;
  // The element at the wire may only relay it, as the EPC does for the MSC.
  const auto peer = message.labels()["peer"].text_or(up ? event.to : event.from);
  return fmt::format("UE {} {:<6} {}", up ? "--->" : "<---", peer, what);
}

}  // namespace

std::string ladder_line(const Event& event, std::string_view step) {
  return fmt::format("{:9.3f}  {:<7} {}", std::chrono::duration<double>(event.time).count(),
                     readable(step), readable(trim(content(event)), 400));
}

Strings ladder(const std::vector<Event>& events, const Judgement& judgement) {
  Strings lines;
  std::optional<std::size_t> first_failure;
  for (const auto& event : events) {
    if (event.kind == Event::Kind::bus) continue;
    const auto match = std::ranges::find(judgement.matches, event.index, &Match::event);
    const bool routine = event.message && event.message->stream == Message::Stream::continues;
    if (routine && match == judgement.matches.end()) continue;
    auto line = ladder_line(event, match == judgement.matches.end() ? "" : match->step);
    if (const auto failed = judgement.failed_on(event.index); !failed.empty()) {
      line += "   <== " + join(failed);
      first_failure = first_failure.value_or(lines.size());
    }
    lines.push_back(std::move(line));
  }
  const auto anchor = first_failure.value_or(lines.size());
  const auto skipped = anchor - std::min(anchor, kLinesBeforeFailure);
  lines.erase(lines.begin(), lines.begin() + static_cast<std::ptrdiff_t>(skipped));
  if (lines.size() > kMaxLines) {
    const auto later = lines.size() - kMaxLines;
    lines.resize(kMaxLines);
    lines.push_back(fmt::format("{:19}({} later lines)", "", later));
  }
  if (skipped > 0) lines.insert(lines.begin(), fmt::format("{:19}({} earlier lines)", "", skipped));
  if (events.size() >= Trace::kMaxEvents && events.front().index > 0) {
    lines.insert(lines.begin(),
                 fmt::format("{:19}(the trace keeps {} events, and has dropped the first {})", "",
                             Trace::kMaxEvents, events.front().index));
  }
  return lines;
}

}  // namespace fakeims::report
