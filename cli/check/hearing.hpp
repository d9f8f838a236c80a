#pragma once

#include "check/examiner.hpp"

namespace fakeims::cli {

/// The judging of one UE by a scenario, on that UE's own clock.
class Hearing {
 public:
  /// With no `shows`, the capture is of a run of that scenario.
  Hearing(const Scenario& scenario, const JudgeOptions& options, const NetworkPart::Shows& shows,
          Time start);

  void see(Sighting sighting);
  RunResult finish(const Ending& ending);
  /// It began something itself, or a step took one of its messages. This holds after `finish`.
  bool took_part() const { return took_part_; }

 private:
  void release(std::string_view doubt);
  void hear(Sighting sighting, std::string_view doubt);
  /// As a director's timer would.
  void pass_time(Time until);
  void count_judged();

  const Scenario& scenario_;
  Capabilities declared_;
  NetworkPart::Shows shows_;
  Judge judge_;
  std::optional<NetworkPart> part_;
  WireClock clock_;
  /// Its first messages, until their times have been seen to differ.
  std::vector<Sighting> held_;
  bool holding_;
  std::deque<Event> events_;
  /// Whose each of these events is.
  std::deque<UePtr> owners_;
  std::uint64_t next_index_ = 0;
  Time last_{};
  /// About the first time that cannot be trusted.
  std::string remark_;
  bool took_part_ = false;
};

}  // namespace fakeims::cli
