#include "fakeims/result.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>
#include <set>

#include "report/json.hpp"
#include "report/ladder.hpp"
#include "report/pcapng.hpp"
#include "report/run_note.hpp"

namespace fakeims {

Strings RunResult::checks(Outcome outcome) const {
  std::set<std::string> ids;
  for (const auto& finding : judgement.findings) {
    if (finding.outcome == outcome) ids.insert(finding.id);
  }
  return {ids.begin(), ids.end()};
}

std::string RunResult::explain() const {
  Strings lines{fmt::format("{} {}: {}", to_string(verdict()), scenario, judgement.reason)};
  if (verdict() == Verdict::pass) return lines[0] + "\n";
  for (const auto& finding : judgement.findings) {
    if (finding.outcome != Outcome::fail) continue;
    lines.insert(lines.end(), {finding.heading(), "  expected: " + finding.expected,
                               "  actual:   " + finding.actual});
  }
  lines.emplace_back();
  for (auto& line : report::ladder(events, judgement)) lines.push_back(std::move(line));
  return join(lines, "\n") + "\n";
}

std::string RunResult::json() const {
  return report::dump(report::to_json(*this, report::Detail::brief));
}

std::string RunResult::pcapng() const {
  report::Pcapng writer(start);
  auto bytes = report::Pcapng::header(speed);
  for (const auto& event : events) bytes += writer.blocks(event, judgement);
  // Only the whole of a run can be judged again as that run.
  const bool whole = capture.empty() && (events.empty() || events.front().index == 0);
  return bytes + writer.ending(duration, whole ? report::RunNote{scenario, declared}.text() : "");
}

std::ostream& operator<<(std::ostream& out, const RunResult& result) {
  return out << result.explain();
}

std::ptrdiff_t count(const std::vector<RunResult>& results, Verdict verdict) {
  return std::ranges::count(results, verdict, &RunResult::verdict);
}

}  // namespace fakeims
