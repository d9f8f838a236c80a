#include <fmt/core.h>

#include <algorithm>

#include "commands.hpp"
#include "drivers/at_line.hpp"
#include "ending/ending.hpp"
#include "ending/groups.hpp"
#include "interrupt.hpp"
#include "reference/faults.hpp"
#include "repeat_command.hpp"
#include "report/report.hpp"
#include "report/stale_files.hpp"
#include "report_origin.hpp"
#include "selection.hpp"
#include "setup.hpp"
#include "suite.hpp"
#include "suite_progress.hpp"
#include "terminal.hpp"

namespace fakeims::cli {
namespace {

UeChoice choose_ue(const Arguments& arguments) {
  using Kind = UeChoice::Kind;
  if (!arguments.ue_command.empty()) return {Kind::exec, arguments.ue_command};
  if (!arguments.ue_modem.empty())
    return {.kind = Kind::at, .modem = std::make_shared<ue::AtLine>(arguments.ue_modem)};
  if (arguments.ue == "manual") return {Kind::manual};
  const auto colon = arguments.ue.find(':');
  const auto place = Place::whole("--ue");
  if (arguments.ue.substr(0, colon) != "reference") {
    throw InputError(
        place, unknown_name("UE", arguments.ue, {"reference", "manual"}) +
                   (arguments.ue.find('/') != std::string::npos ? "; a command goes after --ue-exec"
                                                                : ""));
  }
  const auto fault = colon == std::string::npos ? "" : arguments.ue.substr(colon + 1);
  if (colon != std::string::npos && find_id(ue::faults(), fault) == nullptr) {
    throw InputError(place, unknown_name("fault", fault, ids_of(ue::faults())));
  }
  return {Kind::reference, fault, arguments.ue_transport == "tcp" ? Carrier::tcp : Carrier::udp,
          arguments.real_time};
}

/// Several scenarios get a line each, unless somebody has to follow their steps, or asks to.
bool shows_steps(const Arguments& arguments, const UeChoice& ue, std::size_t runs) {
  if (arguments.quiet) return false;
  return runs == 1 ||
         (arguments.jobs == 1 && (arguments.verbose || ue.kind == UeChoice::Kind::manual));
}

void show_ending(const Terminal& terminal, const Arguments& arguments, const Suite& suite,
                 const RunPlan& plan, const std::vector<RunResult>& results) {
  const auto printed = !plan.shows_steps    ? Printed::nothing
                       : terminal.verbose() ? Printed::everything
                                            : Printed::steps;
  const auto repeat = [&](std::size_t index) {
    return repeat_command(arguments, suite.scenario(index), results[index].seed);
  };
  const auto flaky = flaky_scenarios(results, suite.repeats, arguments.quiet);
  auto closing = suite.selected.skipped_lines(arguments.quiet);
  if (const auto left = std::ranges::count_if(results, was_not_run); left > 0)
    closing.push_back(
        fmt::format("The run ended early: {} did not run, and count as inconclusive.", left));
  if (results.size() == 1) {
    show_result(terminal, results[0], printed, repeat(0));
  } else {
    Strings names;
    for (const auto& result : results) names.push_back(result.scenario);
    // Also to come: an empty line, the counts and the report's place.
    show_groups(terminal,
                {results, names, "scenario", printed, repeat,
                 SuiteProgress::tells_all(terminal, results.size())},
                flaky.size() + closing.size() + 3);
  }
  if (!arguments.quiet ||
      (results.size() > 1 && count(results, Verdict::pass) < std::ssize(results)))
    terminal.line("");
  for (const auto& line : flaky) terminal.line(line, Terminal::Colour::yellow);
  for (const auto& line : closing) terminal.line(line);
}

}  // namespace

int run_command(const Arguments& arguments) {
  // The UE is told where the NAS link is, so with a free SIP port it may as well be free too.
  auto adjusted = arguments;
  if (arguments.nas.empty() && arguments.listen.ends_with(":0")) adjusted.nas = arguments.listen;
  auto setup = read_setup(adjusted);
  const auto ue = choose_ue(arguments);
  const auto selected = Selected::of(setup, arguments, ue.kind == UeChoice::Kind::reference);
  const auto runs = selected.to_run.size() * arguments.repeats;
  auto judging = setup.judge_options(arguments.waived, selected.all);
  // Virtual time is as fast as can be, and a device's clock cannot follow ours.
  if (ue.kind == UeChoice::Kind::exec || ue.real_time) judging.speed = arguments.speed;
  judging.ue_follows = true;
  const RunPlan plan{setup.plugins, setup.config,       ue,
                     judging,       seed_of(arguments), shows_steps(arguments, ue, runs)};
  if (arguments.jobs > 1 &&
      (plan.ue.kind == UeChoice::Kind::manual || plan.ue.kind == UeChoice::Kind::at)) {
    throw InputError(
        Place::whole("--jobs"),
        "one device cannot run scenarios side by side; it needs --ue-exec or --ue reference");
  }
  const bool reports = !arguments.report_folder.empty();
  if (reports) {
    report::remove_stale_files(arguments.report_folder);
    report::prepare_report_folder(arguments.report_folder);
  }

  catch_interrupts();
  Terminal terminal(arguments.quiet, arguments.verbose);
  Metrics metrics;
  if (runs == 0 && selected.skipped.empty()) terminal.line("This shard has no scenario.");
  if (judging.speed != arguments.speed && ue.kind != UeChoice::Kind::reference)
    terminal.advise(
        {"this run is at speed 1: only the clock of an --ue-exec command can follow ours"});
  // On virtual time each network has a wire of its own.
  const bool shares_addresses = plan.ue.kind != UeChoice::Kind::reference || plan.ue.real_time;
  const auto jobs = static_cast<unsigned>(std::clamp<std::size_t>(runs, 1, arguments.jobs));
  const auto configs =
      shares_addresses && jobs > 1 ? job_configs(setup, jobs) : std::deque<Config>{};
  const Suite suite{selected, arguments.repeats, arguments.jobs, configs};
  const auto results = run_suite(suite, plan, metrics, terminal);
  show_ending(terminal, arguments, suite, plan, results);

  const auto failed = count(results, Verdict::fail);
  const auto open = count(results, Verdict::inconclusive);
  terminal.line(fmt::format("{} passed, {} failed, {} inconclusive; seed {}",
                            count(results, Verdict::pass), failed, open, plan.seed));
  if (reports) {
    report::write_report(arguments.report_folder, results, metrics, selected.skipped,
                         origin_of_run(arguments, setup.plugins));
    terminal.line(fmt::format("The report is in {}/index.html", arguments.report_folder));
  }
  if (interrupted()) return kInterrupted;
  if (failed > 0) return kFailed;
  return open > 0 ? kInconclusive : kAllPassed;
}

}  // namespace fakeims::cli
