#include "runner.hpp"

#include "command_starts.hpp"
#include "drivers/at_ue.hpp"
#include "drivers/exec_ue.hpp"
#include "drivers/manual_ue.hpp"
#include "drivers/speed.hpp"
#include "drivers/ue_clock.hpp"
#include "fakeims/base/utf8.hpp"
#include "interrupt.hpp"
#include "live_view.hpp"
#include "modem/text_modem.hpp"

namespace fakeims::cli {
namespace {

using Kind = UeChoice::Kind;

constexpr std::size_t kLastOutput = 600;

std::string last_output(const std::string& log) {
  const auto text = trim(log);
  if (text.empty()) return "; it printed nothing";
  auto last = text.substr(text.size() - std::min(text.size(), kLastOutput));
  for (int cut = 0; cut < 3 && last.size() < text.size() && character_size(last) == 0; ++cut)
    last.remove_prefix(1);
  const auto lines = split(last, '\n');
  return "; its last output: " + readable(join(lines, " | "));
}

class Run {
 public:
  Run(const Scenario& scenario, const RunPlan& plan, Terminal* terminal)
      : scenario_(scenario),
        plan_(plan),
        terminal_(terminal),
        ue_clock_(plan.ue.kind == Kind::exec && plan.judging.speed > 1
                      ? std::make_unique<ue::UeClock>(plan.judging.speed)
                      : nullptr),
        speed_(plan.judging.speed, ue_clock_.get()),
        sockets_(plan.ue.kind != Kind::reference || plan.ue.real_time ? speed_.make_runtime()
                                                                      : nullptr),
        waking_(sockets_ ? wake_on_interrupt(*sockets_) : nullptr) {}

  RunResult play(Metrics& metrics) {
    Plan plan{plan_.plugins, plan_.config, metrics, &scenario_, plan_.judging, plan_.seed};
    if (plan_.ue.kind == Kind::reference) plan.reference_ue = {plan_.ue.detail, plan_.ue.carrier};
    plan.sockets = sockets_.get();
    std::optional<LiveView> view;
    plan.watch = [&](Network& network) { return watch(network, view); };
    Testbed testbed(plan);
    // The view has timers on the testbed's clock.
    const std::shared_ptr<void> closing(nullptr, [&view](void*) { view.reset(); });

    const auto outside = plan.reference_ue || testbed.finished() ? nullptr : connect_ue(testbed);
    const auto hearing = ue_clock_ && outside ? hear_ue() : nullptr;
    auto result = testbed.run([this] { return interrupted() || !lost_clock().empty(); });
    if (!testbed.finished()) {
      testbed.abandon(interrupted() ? "interrupted" : lost_clock());
      result = testbed.result();
    }
    result.speed = plan_.judging.speed;
    if (!lost_clock().empty()) {
      doubt_ = "the UE's clock did not follow: " + lost_clock();
    } else if (result.speed > 1 && result.verdict() == Verdict::inconclusive) {
      doubt_ = "the fast run was inconclusive";
    }
    view.reset();
    if (outside) finish(*outside, result);
    // How the network is set up does not explain that.
    const bool ended_silent = !ue_ended_.empty() && result.judgement.matches.empty();
    if (plan_.starts != nullptr && plan_.starts->are_hopeless_after(result, ue_ended_)) {
      result.not_started = true;
      result.judgement.reason = "the UE cannot start: " + ue_ended_ + last_output(result.ue_log);
    } else if (result.verdict() == Verdict::inconclusive && !advice_.empty() && !ended_silent) {
      result.judgement.reason += "; " + join(advice_, "; ");
    }
    return result;
  }

  /// Why the result of a fast run cannot stand; empty if it can.
  const std::string& doubt() const { return doubt_; }

 private:
  std::string lost_clock() const { return ue_clock_ ? ue_clock_->lost() : ""; }

  /// NAS may come from the built-in modem, which is no part of the command.
  std::shared_ptr<void> hear_ue() {
    return network_->trace().listen([this](const Event& event) {
      if (event.kind == Event::Kind::wire && event.sender() == Side::ue &&
          iequals(event.message->protocol, "sip")) {
        ue_clock_->heard();
      }
    });
  }

  JudgeListener watch(Network& network, std::optional<LiveView>& view) {
    network_ = &network;
    advice_ = network.advice();
    if (terminal_ == nullptr) return {};
    terminal_->advise(advice_);
    if (!plan_.shows_steps) return {};
    return view.emplace(*terminal_, network, LiveView::Shows::steps)
        .listener(plan_.judging.timeout);
  }

  std::unique_ptr<ue::Ue> connect_ue(Testbed& testbed) {
    const auto ended = [this, &testbed](const std::string& how) {
      if (!testbed.finished()) ue_ended_ = how;
    };
    auto made = make_ue(testbed, {.pcscf = testbed.pcscf(),
                                  .nas = testbed.nas(),
                                  .on_gone =
                                      [ended, &testbed](const std::string& how) {
                                        ended(how);
                                        testbed.ue_gone(how);
                                      },
                                  .on_crashed =
                                      [this, ended, &testbed](const std::string& how) {
                                        ended(how);
                                        ue_crashed_ = true;
                                        testbed.ue_crashed(how);
                                      },
                                  .broadcast = [this] { return ue::broadcast_of(*network_); },
                                  .interrupted = interrupted});
    testbed.on_action([ue = made.get()](const std::string& action) { ue->act(action); });
    return made;
  }

  std::unique_ptr<ue::Ue> make_ue(Testbed& testbed, const ue::Surroundings& surroundings) {
    if (plan_.ue.kind == Kind::exec) {
      return ue::make_exec_ue(*sockets_, surroundings, plan_.ue.detail, scenario_, plan_.config,
                              ue_clock_.get());
    }
    if (plan_.ue.kind == Kind::at) {
      return ue::make_at_ue(*sockets_, surroundings, *plan_.ue.modem, plan_.config["at"],
                            [&testbed](const std::string& why) { testbed.abandon(why); });
    }
    return ue::make_manual_ue(surroundings, plan_.judging.timeout, [this](const std::string& text) {
      if (terminal_ != nullptr) terminal_->prompt(text);
    });
  }

  void finish(ue::Ue& outside, RunResult& result) const {
    outside.finish();
    result.ue_log = outside.log();
    if (outside.used_modem()) ue::admit_own_encodings(result.judgement);
    // A crash has a finding. An exit with an error breaks no rule, but is worth knowing.
    if (result.verdict() == Verdict::pass && !ue_crashed_ && !ue_ended_.empty() &&
        !ue_ended_.ends_with("status 0")) {
      result.judgement.reason += "; before the last step was done, " + ue_ended_;
    }
    const bool silent = result.judgement.matches.empty();
    if (plan_.ue.kind != Kind::manual && result.verdict() != Verdict::pass &&
        (!ue_ended_.empty() || silent)) {
      result.judgement.reason += last_output(result.ue_log);
    }
  }

  const Scenario& scenario_;
  const RunPlan& plan_;
  Terminal* terminal_;
  std::unique_ptr<ue::UeClock> ue_clock_;
  ue::Speed speed_;
  std::unique_ptr<SocketRuntime> sockets_;
  std::shared_ptr<void> waking_;
  Network* network_ = nullptr;
  Strings advice_;
  /// How the UE ended, if it did so before the verdict.
  std::string ue_ended_;
  bool ue_crashed_ = false;
  std::string doubt_;
};

RunResult run_at_speed(const Scenario& scenario, RunPlan plan, Metrics& metrics,
                       Terminal* terminal) {
  std::string doubt;
  {
    Run run(scenario, plan, terminal);
    auto result = run.play(metrics);
    doubt = run.doubt();
    if (doubt.empty() || interrupted()) return result;
  }
  const auto note = "repeated at speed 1, as " + doubt;
  if (terminal != nullptr && plan.shows_steps) terminal->line("\nThis is " + note + ".\n");
  plan.judging.speed = 1;
  auto result = Run(scenario, plan, terminal).play(metrics);
  result.judgement.reason += "; " + note;
  return result;
}

}  // namespace

RunResult run_scenario(const Scenario& scenario, const RunPlan& plan, Metrics& metrics,
                       Terminal* terminal) {
  RunResult result{scenario.id, scenario.title, plan.seed};
  try {
    return run_at_speed(scenario, plan, metrics, terminal);
  } catch (const StartError& error) {
    result.judgement = {Verdict::inconclusive, error.what()};
    result.not_started = true;
  } catch (const std::exception& error) {
    result.judgement = {Verdict::inconclusive, "internal error: " + readable(error.what())};
  }
  return result;
}

}  // namespace fakeims::cli
