#include "testbed_state.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "fakeims/selection.hpp"
#include "reference/faults.hpp"
#include "reference/reference_ue.hpp"

namespace fakeims {

Testbed::State::State(Plan given, std::shared_ptr<const void> owned, bool real_time)
    : owner(std::move(owned)),
      plan(std::move(given)),
      thread(real_time ? std::make_unique<NetworkThread>([this] { begin(); }) : nullptr),
      virtual_runtime(
          real_time || plan.sockets != nullptr
              ? nullptr
              : make_virtual_runtime({}, [this](const Endpoint& local) { wire.claim(local); })),
      runtime(virtual_runtime ? *virtual_runtime
              : thread        ? static_cast<Runtime&>(*thread)
                              : *plan.sockets),
      start(virtual_runtime ? Duration{} : wall_time_at_zero(runtime.clock())),
      network(runtime, plan.plugins, plan.config, plan.metrics, plan.seed) {
  const Scenario* scenario = plan.scenario;
  if (thread) callbacks.emplace(runtime.clock());
  if (plan.reference_ue) {
    plan.judging.declared = ue::reference_profile(
        scenario != nullptr ? scenario->intended_ue() : Capabilities{}, plan.judging.declared);
  }
  if (plan.watch) listener_ = plan.watch(network);
  if (scenario != nullptr && !has_steps())
    network.set_rules(scenario->rules, plan.judging.declared);
  // On real time the steps wait for a stack that is slow to start.
  if (!thread) begin();
  const auto skipped =
      has_steps() ? Skipped::of(*scenario, plan.judging.declared, false) : std::nullopt;
  if (skipped && Selection::take(*skipped)) {
    begin();
    director->abandon("skipped: " + skipped->reason());
  }
  connect_reference_ue();
  if (!thread) return;
  thread->start([this](const std::exception_ptr& failure) {
    callbacks->post([failure] { std::rethrow_exception(failure); });
  });
}

Testbed::State::~State() {
  if (thread) thread->stop();
}

/// It needs nothing of the testbed that any other UE does not have.
void Testbed::State::connect_reference_ue() {
  if (!plan.reference_ue) return;
  const auto& [fault, carrier] = *plan.reference_ue;
  if (!fault.empty() && find_id(ue::faults(), fault) == nullptr) {
    throw UsageError(unknown_name("fault", fault, ids_of(ue::faults())));
  }
  reference_ue = ue::make_reference_ue(runtime, ue::surroundings_in(network), plan.config,
                                       {plan.judging.declared, carrier, fault, plan.seed});
}

void Testbed::State::direct(const std::function<void(Director&)>& work) {
  on_network([&] {
    begin();
    if (director) work(*director);
  });
}

void Testbed::State::begin() {
  if (director || !has_steps()) return;
  if (thread) {
    listener_.action = [this](const Step& step) {
      if (step.kind == Step::Kind::ue) reached_.push_back(director->judgement().matches.size());
    };
  }
  director.emplace(
      network, *plan.scenario, plan.judging, [this](const std::string& action) { act(action); },
      std::move(listener_));
  if (!thread) return;
  director->on_finished = [this] { conclude(); };
  if (finished()) conclude();
}

void Testbed::State::act(const std::string& action) {
  if (callbacks) {
    const std::lock_guard lock(mutex_);
    undelivered_.push_back({action, runtime.clock().now(), reached_.front()});
    reached_.pop_front();
    callbacks->post([this, action] {
      {
        const std::lock_guard delivering(mutex_);
        undelivered_.pop_front();
      }
      call_back(on_action, action);
    });
  } else {
    call_back(on_action, action);
  }
  if (reference_ue) reference_ue->act(action);
}

void Testbed::State::conclude() {
  // Posted on the network first, where the orders of the last steps are still to be given.
  runtime.clock().post([this] { callbacks->post([this] { told_verdict_ = true; }); });

  // The silence of a UE that was never told to act is neither right nor wrong.
  constexpr Duration kUsualDelay = std::chrono::milliseconds(250);
  const std::lock_guard lock(mutex_);
  if (!on_action || reference_ue || undelivered_.empty()) return;
  const auto& matches = director->judgement().matches;
  const auto acted_since = [&](const Ordered& ordered) {
    const auto later = std::span(matches).subspan(std::min(ordered.matches, matches.size()));
    return std::ranges::any_of(later, [&](const Match& match) {
      const auto* event = find_event(network.trace().events(), match.event);
      return event != nullptr && event->sender() == Side::ue;
    });
  };
  for (const auto& ordered : undelivered_) {
    if (runtime.clock().now() - ordered.time < kUsualDelay || acted_since(ordered)) continue;
    void_because_ = fmt::format(
        "the UE was not given the action '{}' in time: callbacks come only inside run and advance, "
        "and one after the other",
        printable(ordered.action));
    return;
  }
}

void Testbed::State::set_handler(OnLine& handler, OnLine next) {
  const std::lock_guard lock(mutex_);
  handler.swap(next);
}

/// By a copy, since the handler may replace itself.
void Testbed::State::call_back(const OnLine& handler, const std::string& line) {
  std::unique_lock lock(mutex_);
  const auto copy = handler;
  lock.unlock();
  if (copy) copy(line);
}

void Testbed::State::tell_from_modem(const std::string& line) {
  constexpr std::size_t kLargestBacklog = 10'000;
  if (callbacks && callbacks->backlog() >= kLargestBacklog) return;
  // Posted, since the modem may answer at once.
  (callbacks ? *callbacks : runtime.clock()).post([this, line] { call_back(on_modem, line); });
}

void Testbed::State::drive(const Callback& loop) {
  if (running_.exchange(true)) {
    throw UsageError(thread ? "a callback cannot let time pass, nor can a second thread"
                            : "a callback cannot let time pass");
  }
  const std::shared_ptr<void> done(nullptr, [this](void*) { running_ = false; });
  on_network([this] { begin(); });
  loop();
}

void Testbed::State::pass_time(Duration duration) {
  drive([&] {
    if (!callbacks) return runtime.run_for(duration);
    // Posted when the time is up, so that what was posted by then comes first.
    const auto over = std::make_shared<bool>(false);
    const Timer timer =
        callbacks->after(duration, [&] { callbacks->post([over] { *over = true; }); });
    callbacks->run_until([&] { return *over; });
  });
}

void Testbed::State::run(const std::function<bool()>& stop) {
  drive([&] {
    if (callbacks) return callbacks->run_until([&] { return told_verdict_ || (stop && stop()); });
    runtime.run_until([&] { return finished() || (stop && stop()); });
    // Orders of the last steps are still to be given.
    if (finished()) runtime.run_for({});
  });
}

RunResult Testbed::State::result() {
  RunResult result{.seed = plan.seed,
                   .duration = runtime.clock().now(),
                   .start = start,
                   .declared = plan.judging.declared,
                   .owner = owner};
  if (const auto* scenario = plan.scenario) {
    result.scenario = scenario->id;
    result.title = scenario->title;
  }
  if (director) result.judgement = director->judgement();
  if (!finished())
    result.judgement.reason =
        has_steps() ? "the steps are not done yet" : "there are no steps to judge";
  if (!void_because_.empty()) {
    result.judgement.verdict = Verdict::inconclusive;
    result.judgement.reason = void_because_ + "; " + result.judgement.reason;
  }
  if (virtual_runtime && !reference_ue && result.judgement.reason.starts_with("no UE came")) {
    result.judgement.reason +=
        "; this testbed is on virtual time and has no sockets, so a stack with sockets of its own "
        "needs the option real_time (in C, \"real-time\")";
  }
  if (modem && modem->used()) ue::admit_own_encodings(result.judgement);

  for (const char* topic : {"ended-calls", "calls"}) {
    for (auto& call : network.records({topic})) result.calls.push_back(std::move(call));
  }
  result.events.assign(network.trace().events().begin(), network.trace().events().end());
  // It may have come before the first step or after the last.
  const auto trouble = std::ranges::find(result.events, Event::Kind::trouble, &Event::kind);
  if (trouble != result.events.end()) {
    result.judgement.verdict = Verdict::inconclusive;
    result.judgement.reason = printable(trouble->text);
  }
  if (reference_ue) result.ue_log = reference_ue->log();
  return result;
}

}  // namespace fakeims
