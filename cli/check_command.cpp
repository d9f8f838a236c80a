#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <span>

#include "check/judge_capture.hpp"
#include "commands.hpp"
#include "ending/ending.hpp"
#include "ending/lines.hpp"
#include "fakeims/base/utf8.hpp"
#include "fakeims/core/director.hpp"
#include "progress.hpp"
#include "report/ladder.hpp"
#include "report/report.hpp"
#include "report/stale_files.hpp"
#include "setup.hpp"
#include "terminal.hpp"

namespace fakeims::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostUesShown = 20;

Scenario read_scenario(Library& library, const std::string& selector) {
  auto scenarios = library.select(selector.empty() ? default_messages_file() : selector);
  if (scenarios.size() > 1) {
    throw InputError(Place::whole("--scenario"),
                     "it takes one scenario, and this names " + join(ids_of(scenarios)));
  }
  if (scenarios[0].steps.empty())
    throw InputError(scenarios[0].place, "this scenario has no 'steps' to judge");
  return std::move(scenarios[0]);
}

/// The report has an ID.pcapng of its own.
void protect_capture(const std::string& path, const Arguments& arguments,
                     const Scenario& scenario) {
  std::error_code ignored;
  const auto capture = fs::weakly_canonical(path, ignored);
  if (fs::equivalent(capture.parent_path(), arguments.report_folder, ignored) &&
      capture.extension() == ".pcapng" && capture.filename().string().starts_with(scenario.id)) {
    throw InputError(Place::whole("--report-dir"),
                     "the report would replace the capture; name another folder");
  }
}

void show_results(const Terminal& terminal, const Scenario& scenario,
                  const std::vector<RunResult>& results) {
  const auto printed = terminal.verbose() ? Printed::everything : Printed::nothing;
  if (results.size() == 1) return show_result(terminal, results[0], printed);
  Strings names;
  for (const auto& result : results) {
    print(terminal, {verdict_line(result.scenario, result.judgement)});
    // Each of several UEs has its name after the scenario's title, in brackets.
    const auto name = result.title.substr(std::min(scenario.title.size() + 2, result.title.size()));
    names.push_back(name.empty() ? "others" : name.substr(0, name.size() - 1));
  }
  show_groups(terminal, {results, names, "UE", printed},
              std::min(results[0].ues.size(), kMostUesShown) + 3);
}

std::ptrdiff_t passed_checks(const std::vector<RunResult>& results) {
  std::ptrdiff_t passed = 0;
  for (const auto& result : results)
    passed += std::ranges::count(result.judgement.findings, Outcome::pass, &Finding::outcome);
  return passed;
}

/// Where a frame's time and its place disagree, either may be the wrong one. Only the messages
/// tell.
void try_file_order(const Strings& paths, const Setup& setup, CapturePlan plan,
                    std::vector<RunResult>& results) {
  std::error_code ignored;
  if (paths.size() != 1 || paths[0] == "-" || !fs::is_regular_file(paths[0], ignored)) return;
  plan.on_event = nullptr;
  capture::File file(paths, capture::File::Order::of_file);
  auto others = judge_capture(file, setup.plugins, setup.config, std::move(plan));
  if (count(others, Verdict::inconclusive) > 0 || passed_checks(others) <= passed_checks(results))
    return;
  for (auto& result : others)
    result.judgement.reason += "; the frames were taken in the file's order, against their times";
  results = std::move(others);
}

void show_ues(const Terminal& terminal, const std::vector<UeCount>& ues) {
  for (const auto& [name, addresses, messages, judged] :
       std::span(ues).first(std::min(ues.size(), kMostUesShown))) {
    terminal.line(fmt::format("UE     {}{}{}: {} of {} message{} judged", readable(name, 100),
                              name.empty() ? "" : " at ", join(addresses), judged, messages,
                              messages == 1 ? "" : "s"),
                  judged == 0 ? Terminal::Colour::yellow : Terminal::Colour::plain);
  }
  if (ues.size() > kMostUesShown)
    terminal.line(
        fmt::format("UE     and {} more, which the report lists", ues.size() - kMostUesShown));
}

}  // namespace

int check_command(const Arguments& arguments) {
  auto setup = read_setup(arguments);
  const auto scenario = read_scenario(setup.library, arguments.scenario);
  CapturePlan plan{scenario, arguments.scenario.empty(),
                   setup.judge_options(arguments.waived, {scenario}),
                   iequals(arguments.subscriber, "localhost") ? Address::loopback(false).text()
                                                              : arguments.subscriber};
  capture::File file(arguments.operands);
  const bool reports = !arguments.report_folder.empty();
  for (const auto& path : reports ? arguments.operands : Strings{})
    protect_capture(path, arguments, scenario);
  if (reports) {
    report::remove_stale_files(arguments.report_folder, arguments.operands);
    report::prepare_report_folder(arguments.report_folder);
  }

  const Terminal terminal(arguments.quiet, arguments.verbose);
  terminal.heading(scenario);
  if (terminal.verbose())
    plan.on_event = [&](const Event& event) { terminal.line(report::ladder_line(event, {})); };
  Progress progress;
  if (!terminal.quiet() && !terminal.verbose())
    file.on_progress = [&](std::optional<double> share) { progress.show(file.frames(), share); };
  bool reordered = false;
  plan.on_reordered = [&] { reordered = true; };
  auto results = judge_capture(file, setup.plugins, setup.config, plan);
  progress.clear();
  if (reordered && count(results, Verdict::pass) < std::ssize(results))
    try_file_order(arguments.operands, setup, std::move(plan), results);
  Metrics metrics;
  for (const auto& result : results) count_result(metrics, scenario, result.judgement);
  show_results(terminal, scenario, results);
  show_ues(terminal, results.front().ues);

  const auto failed = count(results, Verdict::fail);
  const auto open = count(results, Verdict::inconclusive);
  terminal.line(fmt::format("{}{} passed, {} failed, {} inconclusive; {} frames",
                            arguments.quiet ? "" : "\n", count(results, Verdict::pass), failed,
                            open, file.frames()));
  if (reports) {
    report::write_report(arguments.report_folder, results, metrics, {},
                         report::Origin::of(setup.plugins, {}, false));
    terminal.line(fmt::format("The report is in {}/index.html", arguments.report_folder));
  }
  if (failed > 0) return kFailed;
  return open > 0 ? kInconclusive : kAllPassed;
}

}  // namespace fakeims::cli
