#pragma once

#include <memory>
#include <vector>

#include "check/roster.hpp"
#include "check/wire_clock.hpp"
#include "fakeims/core/network_part.hpp"
#include "fakeims/result.hpp"

namespace fakeims::cli {

/// A message of a capture.
struct Sighting {
  Event event;
  UePtr ue;
  FrameTime frame;
};

struct Ending {
  /// When the capturing stopped.
  FrameTime last;
  /// It may have gone on for longer.
  bool is_doubtful = false;
  /// Why a part of the file could not be looked at, if so.
  std::string unread;
};

/// One way to judge the events of a capture.
class Examiner {
 public:
  virtual ~Examiner() = default;

  virtual void see(Sighting sighting) = 0;
  /// By its end, each UE has its count of judged messages.
  virtual std::vector<RunResult> finish(const Ending& ending) = 0;
};

/// Checks each message by its default message, for one result.
std::unique_ptr<Examiner> examine_each_message(const Scenario& defaults, JudgeOptions options);

/// Judges each UE by the scenario, for a result each. With no `shows`, the capture is of a run of
/// that scenario: it has one UE, whose actions were ordered.
std::unique_ptr<Examiner> examine_each_ue(const Scenario& scenario, JudgeOptions options,
                                          NetworkPart::Shows shows);

/// What stands in the trace for a hidden message.
inline Event as_traced(Event event) {
  if (!event.message->hidden) return event;
  return {.kind = Event::Kind::note,
          .from = event.to,
          .text = "frame " + std::to_string(event.message->frame) + ": " + event.message->malformed,
          .index = event.index,
          .time = event.time};
}

}  // namespace fakeims::cli
