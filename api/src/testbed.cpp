#include <fmt/core.h>

#include <algorithm>

#include "fakeims/core/director.hpp"
#include "fakeims/core/yaml.hpp"
#include "fakeims/selection.hpp"
#include "fakeims/setup.hpp"
#include "ims/directory.hpp"
#include "modem/text_modem.hpp"
#include "reference/faults.hpp"
#include "reference/reference_ue.hpp"
#include "ue_wire.hpp"

namespace fakeims {
namespace {

/// Far from where sums of times overflow.
constexpr Time kEndOfTime = std::chrono::hours(24) * 365 * 100;

Node config_of(const Options& options) {
  if (options.config_file.empty()) return parse_yaml(options.config, "config");
  if (!options.config.empty()) throw UsageError("give 'config' or 'config_file', not both");
  return load_yaml(options.config_file);
}

/// What a testbed that was made from text reads for itself.
struct OwnParts {
  OwnParts(const std::string& scenario, const Options& options)
      : setup(config_of(options), options.plugin_folders, options.required) {
    if (scenario.find('\n') != std::string::npos || scenario.find(": ") != std::string::npos) {
      scenarios.push_back(setup.library.read_alone(parse_yaml(scenario, "scenario")));
    } else if (!scenario.empty()) {
      scenarios = setup.library.select(scenario);
    }
    if (scenarios.size() > 1) {
      throw InputError({},
                       "a testbed takes one scenario, and this names " + join(ids_of(scenarios)));
    }
  }

  Setup setup;
  std::vector<Scenario> scenarios;
  Metrics metrics;
};

}  // namespace

class Testbed::State {
 public:
  explicit State(const Plan& given, std::shared_ptr<const void> owned = {})
      : owner(std::move(owned)),
        plan(given),
        own_runtime(
            plan.sockets != nullptr
                ? nullptr
                : make_virtual_runtime({}, [this](const Endpoint& local) { wire.claim(local); })),
        runtime(own_runtime ? *own_runtime : *plan.sockets),
        start(own_runtime ? Duration{} : wall_time_at_zero(runtime.clock())),
        network(runtime, plan.plugins, plan.config, plan.metrics, plan.seed) {
    const Scenario* scenario = plan.scenario;
    if (plan.reference_ue) {
      plan.judging.declared = ue::reference_profile(
          scenario != nullptr ? scenario->intended_ue() : Capabilities{}, plan.judging.declared);
    }
    auto listener = plan.watch ? plan.watch(network) : JudgeListener{};
    if (scenario == nullptr) return;
    if (scenario->steps.empty()) {
      network.set_rules(scenario->rules, plan.judging.declared);
      return;
    }
    const auto act = [this](const std::string& action) {
      if (const auto handler = on_action) handler(action);
      if (reference_ue) reference_ue->act(action);
    };
    director.emplace(network, *scenario, plan.judging, act, std::move(listener));
    const auto skipped = Skipped::of(*scenario, plan.judging.declared, false);
    if (skipped && Selection::take(*skipped)) director->abandon("skipped: " + skipped->reason());
  }

  /// Runs the loop, which must not be running already.
  void drive(const std::function<void()>& loop) {
    if (std::exchange(running, true)) throw UsageError("a callback cannot let time pass");
    const std::shared_ptr<void> done(nullptr, [this](void*) { running = false; });
    loop();
  }

  std::shared_ptr<const void> owner;
  Plan plan;
  std::unique_ptr<Runtime> own_runtime;
  Runtime& runtime;
  Duration start;
  Network network;
  std::optional<Director> director;
  UeWire wire{runtime.transport()};
  std::optional<ue::TextModem> modem;
  std::unique_ptr<ue::Ue> reference_ue;
  OnLine on_action;
  OnLine on_modem;
  bool running = false;
};

namespace {

Plan plan_of(OwnParts& parts, const Options& options) {
  return {parts.setup.plugins,
          parts.setup.config,
          parts.metrics,
          parts.scenarios.empty() ? nullptr : parts.scenarios.data(),
          parts.setup.judge_options(options.waived, parts.scenarios),
          options.seed,
          options.reference_ue};
}

/// It needs nothing of the testbed that any other UE does not have.
std::unique_ptr<ue::Ue> connect_reference_ue(Runtime& runtime, const Network& network,
                                             const Plan& plan) {
  if (!plan.reference_ue) return nullptr;
  const auto& [fault, carrier] = *plan.reference_ue;
  if (!fault.empty() && find_id(ue::faults(), fault) == nullptr) {
    throw UsageError(unknown_name("fault", fault, ids_of(ue::faults())));
  }
  return ue::make_reference_ue(runtime, ue::surroundings_in(network), plan.config,
                               {plan.judging.declared, carrier, fault, plan.seed});
}

}  // namespace

Testbed::Testbed(const std::string& scenario, const Options& options) {
  const auto parts = std::make_shared<OwnParts>(scenario, options);
  state_ = std::make_unique<State>(plan_of(*parts, options), parts);
  state_->reference_ue = connect_reference_ue(state_->runtime, state_->network, state_->plan);
}

Testbed::Testbed(const Plan& plan) : state_(std::make_unique<State>(plan)) {
  state_->reference_ue = connect_reference_ue(state_->runtime, state_->network, state_->plan);
}

Testbed::Testbed(Testbed&&) noexcept = default;
Testbed& Testbed::operator=(Testbed&&) noexcept = default;
Testbed::~Testbed() = default;

Testbed::State& Testbed::state() const {
  if (!state_) throw UsageError("this testbed has been moved from");
  return *state_;
}

Endpoint Testbed::pcscf() const {
  return state().network.address("sip").value_or(Endpoint{}).reachable();
}
Endpoint Testbed::nas() const {
  return state().network.address("nas").value_or(Endpoint{}).reachable();
}

void Testbed::on_action(OnLine handler) { state().on_action = std::move(handler); }
void Testbed::on_modem(OnLine handler) { state().on_modem = std::move(handler); }
void Testbed::on_packet(std::function<void(const Packet&)> handler) {
  state().wire.on_packet = std::move(handler);
}
void Testbed::on_closed(std::function<void(const Packet&)> handler) {
  state().wire.on_closed = std::move(handler);
}

void Testbed::send(const Packet& packet) {
  if (!state().own_runtime) throw UsageError("on real sockets the UE sends its packets itself");
  state().wire.send(packet);
}

void Testbed::close(const Endpoint& from, const Endpoint& to) { state().wire.close(from, to); }

void Testbed::modem(const std::string& order) {
  State& own = state();
  // Posted, since the modem may answer at once.
  const auto reply = [&own](const std::string& line) {
    own.runtime.clock().post([&own, line] {
      if (const auto handler = own.on_modem) handler(line);
    });
  };
  if (!own.modem) {
    own.modem.emplace(own.runtime, ue::surroundings_in(own.network),
                      own.plan.config.derived<ims::Directory>().first(), reply);
  }
  if (!own.modem->take(istarts_with(order, "modem ") ? order : "modem " + order)) {
    throw UsageError("the modem has no order '" + printable(order, 80) + "'");
  }
}

bool Testbed::order(const std::string& element, const std::string& action) {
  const auto& plugins = state().plan.plugins;
  const auto* plugin = plugins.find(element);
  if (plugin == nullptr) throw UsageError(unknown_name("element", element, ids_of(plugins.all())));
  const auto order = Order::of(action);
  const auto& actions = plugin->description.actions;
  const auto* known = find_id(actions, order.verb);
  if (known == nullptr) throw UsageError(unknown_name("action", order.verb, ids_of(actions)));
  if (!known->takes(order.argument)) throw UsageError(known->usage());
  return state().network.order(element, order);
}

Time Testbed::now() const { return state().runtime.clock().now(); }
std::optional<Time> Testbed::next_due() const { return state().runtime.clock().next_due(); }
Clock& Testbed::clock() { return state().runtime.clock(); }
Runtime& Testbed::runtime() { return state().runtime; }

void Testbed::advance(Duration duration) {
  if (duration < Duration{}) {
    throw UsageError(fmt::format(
        "time cannot move backwards: it is {} now, and this goes back by {} microseconds",
        format_duration(now()), std::to_string(duration.count()).substr(1)));
  }
  if (duration > kEndOfTime - now()) throw UsageError("the clock ends after 100 years");
  state().drive([&] { runtime().run_for(duration); });
}

void Testbed::advance_to(Time time) { advance(std::max(time, -kEndOfTime) - now()); }

RunResult Testbed::run(const std::function<bool()>& stop) {
  if (!state().director && !stop)
    throw UsageError("with no steps there is no verdict to run to; use advance");
  state().drive([&] {
    runtime().run_until([&] { return finished() || (stop && stop()); });
    // Orders of the last steps are still to be given.
    if (finished()) runtime().run_for({});
  });
  return result();
}

bool Testbed::finished() const { return state().director && state().director->finished(); }

void Testbed::ue_gone(const std::string& reason) {
  if (state().director) state().director->ue_gone(reason);
}

void Testbed::ue_crashed(const std::string& how) {
  if (state().director) state().director->ue_crashed(how);
}

void Testbed::abandon(const std::string& reason) {
  if (state().director) state().director->abandon(reason);
}

RunResult Testbed::result() const {
  State& own = state();
  RunResult result{.seed = own.plan.seed,
                   .duration = now(),
                   .start = own.start,
                   .declared = own.plan.judging.declared,
                   .owner = own.owner};
  if (const auto* scenario = own.plan.scenario) {
    result.scenario = scenario->id;
    result.title = scenario->title;
  }
  if (own.director) result.judgement = own.director->judgement();
  if (!finished())
    result.judgement.reason =
        own.director ? "the steps are not done yet" : "there are no steps to judge";
  if (own.modem && own.modem->used()) ue::admit_own_encodings(result.judgement);

  for (const char* topic : {"ended-calls", "calls"}) {
    for (auto& call : own.network.records({topic})) result.calls.push_back(std::move(call));
  }
  result.events.assign(own.network.trace().events().begin(), own.network.trace().events().end());
  // It may have come before the first step or after the last.
  const auto trouble = std::ranges::find(result.events, Event::Kind::trouble, &Event::kind);
  if (trouble != result.events.end()) {
    result.judgement.verdict = Verdict::inconclusive;
    result.judgement.reason = printable(trouble->text);
  }
  if (own.reference_ue) result.ue_log = own.reference_ue->log();
  return result;
}

Endpoint endpoint(std::string_view text) {
  const auto parsed = Endpoint::parse(text);
  if (!parsed)
    throw UsageError("'" + printable(text, 80) + "' is not ADDR:PORT, such as 127.0.0.1:5070");
  return *parsed;
}

Strings shipped_scenarios() { return Library(Plugins{}).shipped_ids(); }

std::string_view version() { return FAKEIMS_VERSION; }

}  // namespace fakeims
