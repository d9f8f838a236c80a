#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "commands.hpp"
#include "drivers/at_line.hpp"
#include "interrupt.hpp"
#include "reference/faults.hpp"
#include "report/report.hpp"
#include "report_origin.hpp"
#include "selection.hpp"
#include "setup.hpp"
#include "suite.hpp"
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
    throw InputError(place, unknown_name("UE", arguments.ue, {"reference", "manual"}));
  }
  const auto fault = colon == std::string::npos ? "" : arguments.ue.substr(colon + 1);
  if (colon != std::string::npos && find_id(ue::faults(), fault) == nullptr) {
    throw InputError(place, unknown_name("fault", fault, ids_of(ue::faults())));
  }
  return {Kind::reference, fault, arguments.ue_transport == "tcp" ? Carrier::tcp : Carrier::udp,
          arguments.real_time};
}

}  // namespace

int run_command(const Arguments& arguments) {
  // The UE is told where the NAS link is, so with a free SIP port it may as well be free too.
  auto adjusted = arguments;
  if (arguments.nas.empty() && arguments.listen.ends_with(":0")) adjusted.nas = arguments.listen;
  auto setup = read_setup(adjusted);
  const auto ue = choose_ue(arguments);
  const auto selected = Selected::of(setup, arguments, ue.kind == UeChoice::Kind::reference);
  const RunPlan plan{setup.plugins, setup.config, ue,
                     setup.judge_options(arguments.waived, selected.all), seed_of(arguments)};
  if (arguments.jobs > 1 &&
      (plan.ue.kind == UeChoice::Kind::manual || plan.ue.kind == UeChoice::Kind::at)) {
    throw InputError(
        Place::whole("--jobs"),
        "one device cannot run scenarios side by side; it needs --ue-exec or --ue reference");
  }
  const auto part = selected.shard(arguments.shard);
  const auto& scenarios = part.scenarios;
  const bool reports = !arguments.report_folder.empty();
  if (reports) report::prepare_report_folder(arguments.report_folder);

  catch_interrupts();
  Terminal terminal(arguments.quiet, arguments.verbose);
  Metrics metrics;
  if (scenarios.empty() && part.skipped.empty()) terminal.line("This shard has no scenario.");
  // On virtual time each network has a wire of its own.
  const bool shares_addresses = plan.ue.kind != UeChoice::Kind::reference || plan.ue.real_time;
  const auto jobs = static_cast<unsigned>(
      std::clamp<std::size_t>(scenarios.size() * arguments.repeats, 1, arguments.jobs));
  const auto configs =
      shares_addresses && jobs > 1 ? job_configs(setup, jobs) : std::deque<Config>{};
  const auto results =
      run_suite({scenarios, arguments.repeats, arguments.jobs, configs}, plan, metrics, terminal);
  for (const auto& line : flaky_scenarios(results, arguments.repeats))
    terminal.line(line, Terminal::Colour::yellow);

  const auto failed = count(results, Verdict::fail);
  const auto open = count(results, Verdict::inconclusive);
  if (!arguments.quiet) terminal.line("");
  for (const auto& line : part.skipped_lines()) terminal.line(line);
  terminal.line(fmt::format("{} passed, {} failed, {} inconclusive; seed {}",
                            count(results, Verdict::pass), failed, open, plan.seed));
  if (reports) {
    report::write_report(arguments.report_folder, results, metrics, part.skipped,
                         origin_of_run(arguments, setup.plugins));
    terminal.line(fmt::format("The report is in {}/index.html", arguments.report_folder));
  }
  if (interrupted()) return kInterrupted;
  if (failed > 0) return kFailed;
  return open > 0 ? kInconclusive : kAllPassed;
}

}  // namespace fakeims::cli
