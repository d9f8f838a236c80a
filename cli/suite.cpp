#include "suite.hpp"

#include <fmt/core.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>

#include "command_starts.hpp"
#include "ending/groups.hpp"
#include "interrupt.hpp"
#include "suite_progress.hpp"
#include "terminal.hpp"

namespace fakeims::cli {
namespace {

constexpr std::size_t kSeedsShown = 10;
constexpr std::size_t kFlakyShown = 5;

/// A long hunt would otherwise keep thousands of traces that nobody reads.
void keep_only_the_verdict(RunResult& result) {
  result.events = std::vector<Event>{};
  result.ue_log = std::string{};
  result.calls.clear();
  auto& judgement = result.judgement;
  std::erase_if(judgement.findings,
                [](const Finding& finding) { return finding.outcome == Outcome::pass; });
  judgement.findings.shrink_to_fit();
  judgement.matches.clear();
  judgement.windows.clear();
}

/// A person needs time between two cases. False if nobody is there to ask any more.
bool wait_for_person(const Terminal& terminal, const Scenario& next) {
  // What was typed during the last case is no answer to this.
  tcflush(STDIN_FILENO, TCIFLUSH);
  terminal.prompt(fmt::format("Next is {}. Switch the UE off, and then press Enter", next.id));
  return wait_for_enter();
}

}  // namespace

std::vector<RunResult> run_suite(const Suite& suite, const RunPlan& plan, Metrics& metrics,
                                 Terminal& terminal) {
  std::vector<RunResult> results(suite.size());
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> cannot_start = false;
  bool asks_person = plan.ue.kind == UeChoice::Kind::manual;
  CommandStarts starts;
  std::mutex showing;
  SuiteProgress progress(terminal, results.size());
  const bool several = results.size() > 1;

  const auto run_one = [&](std::size_t index, std::size_t job) {
    const Scenario& scenario = suite.scenario(index);
    const RunPlan own{plan.plugins,
                      suite.configs.empty() ? plan.config : suite.configs.at(job),
                      plan.ue,
                      plan.judging,
                      plan.seed + index % suite.repeats,
                      plan.shows_steps,
                      plan.ue.kind == UeChoice::Kind::exec ? &starts : nullptr};
    if (asks_person && index > 0 && !interrupted() && !cannot_start)
      asks_person = wait_for_person(terminal, scenario);
    RunResult& result = results[index];
    if (interrupted() || cannot_start) {
      result = {.scenario = scenario.id,
                .title = scenario.title,
                .seed = own.seed,
                .judgement = {Verdict::inconclusive, kNotRun},
                .not_started = true};
      return;
    }
    const auto name =
        suite.repeats == 1 ? scenario.id : fmt::format("{} (seed {})", scenario.id, own.seed);
    if (several) {
      const std::lock_guard lock(showing);
      progress.began(name);
    }
    if (plan.shows_steps) terminal.heading(scenario);
    result = run_scenario(scenario, own, metrics, &terminal);

    const std::lock_guard lock(showing);
    if (result.not_started && !cannot_start.exchange(true))
      terminal.advise({result.judgement.reason});
    if (several) progress.ended(name, result.judgement);
    if (index % suite.repeats != 0 && result.verdict() == Verdict::pass)
      keep_only_the_verdict(result);
  };
  const auto work = [&](std::size_t job) {
    for (auto index = next++; index < results.size(); index = next++) run_one(index, job);
  };

  std::vector<std::jthread> others;
  while (others.size() + 1 < std::min<std::size_t>(suite.jobs, results.size()))
    others.emplace_back(work, others.size() + 1);
  work(0);
  others.clear();
  return results;
}

Strings flaky_scenarios(const std::vector<RunResult>& results, unsigned repeats, bool brief) {
  Strings lines;
  for (std::size_t first = 0; first < results.size(); first += repeats) {
    Strings seeds;
    std::size_t passes = 0;
    for (auto index = first; index < first + repeats; ++index) {
      const auto& result = results[index];
      if (result.verdict() == Verdict::pass) {
        ++passes;
      } else if (!result.not_started) {
        seeds.push_back(std::to_string(result.seed));
      }
    }
    const auto runs = passes + seeds.size();
    if (passes == 0 || seeds.empty()) continue;
    if (seeds.size() > kSeedsShown) {
      seeds.resize(kSeedsShown);
      seeds.emplace_back("...");
    }
    lines.push_back(fmt::format("FLAKY  {}  passed {} of {} runs; not with --seed {}",
                                results[first].scenario, passes, runs, join(seeds)));
  }
  if (brief && lines.size() > kFlakyShown + 1) {
    const auto more = lines.size() - kFlakyShown;
    lines.resize(kFlakyShown);
    lines.push_back(fmt::format("and {} more are flaky; without --quiet each has a line", more));
  }
  return lines;
}

}  // namespace fakeims::cli
