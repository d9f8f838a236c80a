#pragma once

#include <iosfwd>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "fakeims/core/trace.hpp"
#include "fakeims/core/verdict.hpp"

namespace fakeims {

/// A UE that a capture shows.
struct UeCount {
  /// Its subscriber or identity; empty if it named none.
  std::string name;
  Strings addresses;
  /// What it sent, less retransmissions and media, and how much of that was judged.
  std::uint64_t messages = 0;
  std::uint64_t judged = 0;
};

/// What one run of a scenario came to. It stays valid after its testbed has gone.
struct RunResult {
  std::string scenario;
  std::string title;
  std::uint64_t seed = 0;
  Judgement judgement;
  /// The trace up to the verdict.
  std::vector<Event> events;
  Duration duration{};
  std::string ue_log;
  /// The network or the UE could not be started; the reason says why.
  bool not_started = false;
  std::vector<Node> calls;
  /// The clock's zero, since 1970; 0 on virtual time.
  Duration start{};
  /// What the UE was declared to support.
  std::map<std::string, bool, std::less<>> declared;
  /// The file that was judged, where this was no run.
  std::string capture;
  /// The configuration, to which the events refer.
  std::shared_ptr<const void> owner;
  /// Every UE of that file.
  std::vector<UeCount> ues{};
  /// How many times as fast as real time the clock of real sockets could go.
  unsigned speed = 1;

  Verdict verdict() const { return judgement.verdict; }
  /// The ids of the checks with this outcome, sorted and each once.
  Strings checks(Outcome outcome = Outcome::fail) const;
  /// The verdict; unless it is a PASS, also each failure with its clause, and the ladder.
  std::string explain() const;
  /// The same as in report.json and ID.pcapng.
  std::string json() const;
  std::string pcapng() const;
};

/// Writes `explain`.
std::ostream& operator<<(std::ostream& out, const RunResult& result);

std::ptrdiff_t count(const std::vector<RunResult>& results, Verdict verdict);

}  // namespace fakeims
