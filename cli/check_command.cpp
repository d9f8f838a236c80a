#include <fmt/core.h>

#include <filesystem>
#include <set>

#include "check/judge_capture.hpp"
#include "commands.hpp"
#include "fakeims/core/director.hpp"
#include "progress.hpp"
#include "report/ladder.hpp"
#include "report/report.hpp"
#include "setup.hpp"
#include "terminal.hpp"

namespace fakeims::cli {
namespace {

namespace fs = std::filesystem;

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

/// One fault of a UE recurs in many messages, and the reason has the counts.
Judgement with_first_examples(Judgement judgement) {
  std::set<std::pair<std::string, Outcome>> shown;
  std::vector<Finding> first;
  for (auto& finding : judgement.findings) {
    if (shown.emplace(finding.id, finding.outcome).second) first.push_back(std::move(finding));
  }
  judgement.findings = std::move(first);
  return judgement;
}

}  // namespace

int check_command(const Arguments& arguments) {
  auto setup = read_setup(arguments);
  const auto scenario = read_scenario(setup.library, arguments.scenario);
  CapturePlan plan{scenario, arguments.scenario.empty(),
                   setup.judge_options(arguments.waived, {scenario}), arguments.subscriber};
  capture::File file(arguments.operands);
  const bool reports = !arguments.report_folder.empty();
  for (const auto& path : reports ? arguments.operands : Strings{})
    protect_capture(path, arguments, scenario);
  if (reports) report::prepare_report_folder(arguments.report_folder);

  const Terminal terminal(arguments.quiet, arguments.verbose);
  terminal.heading(scenario);
  if (terminal.verbose())
    plan.on_event = [&](const Event& event) { terminal.line(report::ladder_line(event, {})); };
  Progress progress;
  if (!terminal.quiet() && !terminal.verbose())
    file.on_progress = [&](std::optional<double> share) { progress.show(file.frames(), share); };
  const auto results = judge_capture(file, setup.plugins, setup.config, std::move(plan));
  progress.clear();
  Metrics metrics;
  for (const auto& result : results) {
    count_result(metrics, scenario, result.judgement);
    terminal.result(
        result.scenario, result.events,
        arguments.scenario.empty() ? with_first_examples(result.judgement) : result.judgement);
  }

  const auto failed = count(results, Verdict::fail);
  const auto open = count(results, Verdict::inconclusive);
  terminal.line(fmt::format("{}{} passed, {} failed, {} inconclusive; {} frames",
                            arguments.quiet ? "" : "\n", count(results, Verdict::pass), failed,
                            open, file.frames()));
  if (reports) {
    report::write_report(arguments.report_folder, results, metrics);
    terminal.line(fmt::format("The report is in {}/index.html", arguments.report_folder));
  }
  if (failed > 0) return kFailed;
  return open > 0 ? kInconclusive : kAllPassed;
}

}  // namespace fakeims::cli
