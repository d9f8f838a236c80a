#include "check/judge_capture.hpp"

#include <fmt/core.h>

#include "capture/reader.hpp"
#include "check/examiner.hpp"
#include "check/owners.hpp"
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
  Owners owners;
  const auto see = [&](Event event) {
    const auto owner = owners.of(*event.message);
    if (!plan.subscriber.empty() && !is_chosen(plan.subscriber, *event.message, owner)) return;
    if (plan.on_event) plan.on_event(as_traced(event));
    examiner->see(std::move(event), owner);
  };
  Replay replay(plugins, config, note.scenario.empty(),
                {see, [&](const Payload& segment) { reader->take_unwrapped(segment); }});
  const NetworkPart::Shows shows = [&](const Node& behaviour, const Message& sent) {
    return replay.shows(behaviour, sent);
  };
  examiner = plan.each_message
                 ? examine_each_message(plan.scenario, plan.judging)
                 : examine_each_ue(plan.scenario, plan.judging, same_run ? nullptr : shows);
  reader.emplace([&](const Payload& payload) { replay.take(payload); });

  while (const auto frame = file.next()) {
    replay.move_to(frame->number, frame->time);
    reader->take(*frame);
  }
  reader->finish();

  const bool unreadable = file.ending() == capture::File::Ending::unreadable;
  auto results = examiner->finish(file.end(), unreadable ? "not all of it could be checked" : "");
  for (auto& result : results) {
    result.capture = file.name();
    result.start = file.start();
    auto& reason = result.judgement.reason;
    for (const auto& [what, count] : replay.passed_over())
      reason += fmt::format("; {}: {}", what, count);
    if (!file.problem().empty()) reason += "; " + file.problem();
    if (result.judgement.verdict == Verdict::inconclusive) reason += "; " + reader->contents();
  }
  return results;
}

}  // namespace fakeims::cli
