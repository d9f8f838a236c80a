#include <fmt/core.h>

#include <algorithm>

#include "fakeims/core/yaml.hpp"
#include "ims/directory.hpp"
#include "testbed_state.hpp"

namespace fakeims {
namespace {

/// Far from where sums of times overflow.
constexpr Time kEndOfTime = std::chrono::hours(24) * 365 * 100;

/// Adds an option's values to a list of the configuration, so that a mistake names the option.
void add_option(Node& root, const std::string& key, const Strings& values, const char* option) {
  if (values.empty()) return;
  Node list{.kind = Node::Kind::list};
  for (const Node* each : root[key].one_or_many()) list.children.push_back(*each);
  for (const auto& value : values) list.children.push_back(Node::of(value, Place::whole(option)));
  root.set(key, std::move(list));
}

Node config_of(const Options& options) {
  if (!options.config_file.empty() && !options.config.empty())
    throw UsageError("give 'config' or 'config_file', not both");
  auto root = options.config_file.empty() ? parse_yaml(options.config, "config")
                                          : load_yaml(options.config_file);
  root.entries();
  add_option(root, "require", options.required, "required");
  add_option(root, "waivers", options.waived, "waived");
  for (const char* key : {"listen", "nas"}) {
    if (options.real_time && root[key].empty()) root.set(key, Node::of("127.0.0.1:0"));
  }
  return root;
}

/// What a testbed that was made from text reads for itself.
struct OwnParts {
  OwnParts(const std::string& scenario, const Options& options)
      : setup(config_of(options), options.plugin_folders, {}) {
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

Plan plan_of(OwnParts& parts, const Options& options) {
  return {parts.setup.plugins,
          parts.setup.config,
          parts.metrics,
          parts.scenarios.empty() ? nullptr : parts.scenarios.data(),
          parts.setup.judge_options({}, parts.scenarios),
          options.seed,
          options.reference_ue};
}

/// `what` is a call for the testbed's own wire.
void refuse_on_sockets(bool on_sockets, const std::string& what) {
  if (on_sockets) {
    throw UsageError(what +
                     " is for virtual time: on real sockets the UE sends and receives for itself");
  }
}

}  // namespace

Testbed::Testbed(const std::string& scenario, const Options& options) {
  const auto parts = std::make_shared<OwnParts>(scenario, options);
  state_ = std::make_unique<State>(plan_of(*parts, options), parts, options.real_time);
}

Testbed::Testbed(const Plan& plan) : state_(std::make_unique<State>(plan, nullptr, false)) {}

Testbed::Testbed(Testbed&&) noexcept = default;
Testbed& Testbed::operator=(Testbed&&) noexcept = default;
Testbed::~Testbed() = default;

Testbed::State& Testbed::state() const {
  if (!state_) throw UsageError("this testbed has been moved from");
  return *state_;
}

Endpoint Testbed::pcscf() const { return state().pcscf; }
Endpoint Testbed::nas() const { return state().nas; }

void Testbed::on_action(OnLine handler) {
  state().set_handler(state().on_action, std::move(handler));
}
void Testbed::on_modem(OnLine handler) {
  state().set_handler(state().on_modem, std::move(handler));
}
void Testbed::on_packet(std::function<void(const Packet&)> handler) {
  refuse_on_sockets(state().thread && handler, "on_packet");
  state().wire.on_packet = std::move(handler);
}
void Testbed::on_closed(std::function<void(const Packet&)> handler) {
  refuse_on_sockets(state().thread && handler, "on_closed");
  state().wire.on_closed = std::move(handler);
}

void Testbed::send(const Packet& packet) {
  refuse_on_sockets(!state().virtual_runtime, "send");
  state().wire.send(packet);
}

void Testbed::close(const Endpoint& from, const Endpoint& to) {
  refuse_on_sockets(!state().virtual_runtime, "close");
  state().wire.close(from, to);
}

void Testbed::modem(const std::string& order) {
  State& own = state();
  own.on_network([&] {
    if (!own.modem) {
      own.modem.emplace(own.runtime, ue::surroundings_in(own.network),
                        own.plan.config.derived<ims::Directory>().first(),
                        [&own](const std::string& line) { own.tell_from_modem(line); });
      if (own.plan.scenario != nullptr) own.modem->fit_to(own.plan.scenario->requirements);
    }
    if (!own.modem->take(istarts_with(order, "modem ") ? order : "modem " + order)) {
      throw UsageError("the modem has no order '" + printable(order, 80) + "'");
    }
  });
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
  bool done = false;
  state().on_network([&] { done = state().network.order(element, order); });
  return done;
}

Time Testbed::now() const { return state().runtime.clock().now(); }

std::optional<Time> Testbed::next_due() const {
  std::optional<Time> due;
  state().on_network([&] { due = state().runtime.clock().next_due(); });
  return due;
}

Clock& Testbed::clock() { return state().callbacks ? *state().callbacks : state().runtime.clock(); }

Runtime& Testbed::runtime() {
  refuse_on_sockets(state().thread != nullptr, "runtime");
  return state().runtime;
}

void Testbed::advance(Duration duration) {
  if (duration < Duration{}) {
    throw UsageError(fmt::format(
        "time cannot move backwards: it is {} now, and this goes back by {} microseconds",
        format_duration(now()), std::to_string(duration.count()).substr(1)));
  }
  if (duration > kEndOfTime - now()) throw UsageError("the clock ends after 100 years");
  state().pass_time(duration);
}

void Testbed::advance_to(Time time) {
  const auto duration = std::max(time, -kEndOfTime) - now();
  // A real clock may have passed it while the caller was reckoning.
  advance(state().thread ? std::max(duration, Duration{}) : duration);
}

RunResult Testbed::run(const std::function<bool()>& stop) {
  if (!state().has_steps() && !stop)
    throw UsageError("with no steps there is no verdict to run to; use advance");
  state().run(stop);
  return result();
}

bool Testbed::finished() const {
  bool finished = false;
  state().on_network([&] { finished = state().finished(); });
  return finished;
}

void Testbed::ue_gone(const std::string& reason) {
  state().direct([&](Director& director) { director.ue_gone(reason); });
}

void Testbed::ue_crashed(const std::string& how) {
  state().direct([&](Director& director) { director.ue_crashed(how); });
}

void Testbed::abandon(const std::string& reason) {
  state().direct([&](Director& director) { director.abandon(reason); });
}

RunResult Testbed::result() const {
  RunResult result;
  state().on_network([&] { result = state().result(); });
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
