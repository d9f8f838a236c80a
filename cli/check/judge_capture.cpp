#include "check/judge_capture.hpp"

#include <fmt/core.h>

#include "capture/reader.hpp"
#include "check/examiner.hpp"
#include "fakeims/core/library.hpp"
#include "fakeims/core/replay.hpp"
#include "report/run_note.hpp"

namespace fakeims::cli {

std::string default_messages_file() {
  return shipped_scenario_folder() + "/capture/default-messages.yaml";
}

std::vector<RunResult> judge_capture(capture::File& file, const Plugins& plugins,
                                     const Config& config, CapturePlan plan) {
  const auto note = report::RunNote::parse(file.run());
  plan.judging.declared.insert(note.declared.begin(), note.declared.end());
  const bool same_run = note.scenario == plan.scenario.id;

  std::unique_ptr<Examiner> examiner;
  std::optional<capture::Reader> reader;
  Roster roster;
  FrameTime now;
  WireClock clock;
  CaptureEnd end;
  std::uint64_t last_frame = 0;
  bool sorted = false;
  const auto see = [&](Event event) {
    clock.move_to(now);
    const auto frame = event.message->frame;
    if (frame < std::exchange(last_frame, frame) && sorted && plan.on_reordered)
      plan.on_reordered();
    auto ue = roster.owner_of(event);
    if (!plan.subscriber.empty() && !is_chosen(plan.subscriber, *event.message, *ue)) return;
    roster.count(event, ue);
    if (plan.on_event) plan.on_event(as_traced(event));
    examiner->see({std::move(event), std::move(ue), now});
  };
  Replay replay(
      plugins, config, note.scenario.empty(),
      {see, [&](const Payload& segment) { reader->take_unwrapped(segment); }, plan.subscriber});
  const NetworkPart::Shows shows = [&](const Node& behaviour, const Message& sent) {
    return replay.shows(behaviour, sent);
  };
  examiner = plan.each_message
                 ? examine_each_message(plan.scenario, plan.judging)
                 : examine_each_ue(plan.scenario, plan.judging, same_run ? nullptr : shows);
  reader.emplace([&](const Payload& payload) { replay.take(payload); });

  while (const auto frame = file.next()) {
    sorted = sorted || frame->number < now.number;
    now = {frame->number, frame->time, frame->stamp};
    end.see(now);
    replay.move_to(now.number, clock.read(now).time);
    reader->take(*frame);
  }
  reader->finish();
  replay.finish();

  const bool unreadable = file.ending() == capture::File::Ending::unreadable;
  auto results = examiner->finish({end.last(file.silence()), end.is_doubtful(),
                                   unreadable ? "not all of it could be checked" : ""});
  for (auto& result : results) {
    result.capture = file.name();
    result.start = file.start();
    result.ues = roster.listed();
    auto& reason = result.judgement.reason;
    if (roster.unlisted() > 0)
      reason += fmt::format("; UEs that are not listed: {}", roster.unlisted());
    for (const auto& [what, count] : replay.passed_over())
      reason += fmt::format("; {}: {}", what, count);
    if (!file.problem().empty()) reason += "; " + file.problem();
    if (result.judgement.verdict == Verdict::inconclusive) reason += "; " + reader->contents();
  }
  return results;
}

}  // namespace fakeims::cli
