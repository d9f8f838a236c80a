#include "serve/live_network.hpp"

#include <iostream>

#include "ending/ending.hpp"

namespace fakeims::cli {

LiveNetwork::LiveNetwork(Runtime& runtime, const Setup& setup, JudgeOptions options,
                         std::uint64_t seed, const Terminal& terminal, const std::string& capture)
    : runtime_(runtime),
      setup_(setup),
      options_(std::move(options)),
      terminal_(terminal),
      seed_(seed),
      pcapng_(wall_time_at_zero(runtime.clock())) {
  options_.patient = true;
  options_.registered = [this](const std::string& kind, const std::string& subscriber) {
    return !network_->records({"registrations", subscriber, kind, 1}).empty();
  };
  metrics_.gauge("start_time_seconds", "When the server started, since 1970")
      .set(std::chrono::duration<double>(wall_time_at_zero(runtime.clock())).count());
  start(setup.config);
  if (capture.empty()) return;
  // Only now, so that a port in use does not cost the capture of the server that has it.
  capture_.open(capture, std::ios::binary);
  if (!(capture_ << report::Pcapng::header(options_.speed) << std::flush)) {
    throw InputError(Place::whole(capture),
                     "cannot be written: " + std::generic_category().message(errno));
  }
}

void LiveNetwork::start(const Config& config) {
  network_.emplace(runtime_, setup_.plugins, config, metrics_, seed_);
  view_.emplace(terminal_, *network_, LiveView::Shows::traffic);
  capturing_ = network_->trace().listen([this](const Event& event) {
    if (event.kind != Event::Kind::wire || !capture_.is_open()) return;
    if (uncaptured_.empty())
      capture_timer_ = runtime_.clock().after({}, [this] { write_capture(); });
    uncaptured_.push_back(event);
  });
}

void LiveNetwork::write_capture() {
  static const Judgement kNone;
  if (uncaptured_.empty()) return;
  for (const auto& event : std::exchange(uncaptured_, {})) {
    capture_ << pcapng_.blocks(event, director_ ? director_->judgement() : kNone);
  }
  if (capture_.flush()) return;
  std::cerr << "fakeims: the capture ends here: " << std::generic_category().message(errno) << '\n';
  capture_.close();
}

RunResult LiveNetwork::present() {
  constexpr std::size_t kCallsKept = 50;
  RunResult result{.scenario = scenario_ ? scenario_->id : "traffic",
                   .title = scenario_ ? scenario_->title : "A healthy network",
                   .seed = seed_,
                   .judgement = {.reason = "no scenario with steps is on"},
                   .duration = (judged() ? decided_ : runtime_.clock().now()) - began_,
                   .speed = options_.speed};
  if (director_) result.judgement = director_->judgement();
  if (director_ && !judged()) result.judgement.reason = "waiting for " + waiting_;
  for (const auto& event : network_->trace().events()) {
    if (event.index >= present_event_) result.events.push_back(event);
  }
  if (result.events.empty()) return result;
  result.calls = network_->records({"calls", "", "", kCallsKept});
  const auto since = std::chrono::duration<double>(result.events.front().time).count();
  for (auto& ended : network_->records({"ended-calls"})) {
    if (result.calls.size() < kCallsKept && std::stod(ended["started"].text_or("0")) >= since)
      result.calls.push_back(std::move(ended));
  }
  return result;
}

void LiveNetwork::play(std::optional<Scenario> scenario) {
  write_capture();
  if (judged()) {
    history_.add(present(), decided_);
    present_event_ = network_->trace().next_index();
  }
  began_ = runtime_.clock().now();
  decided_ = began_;
  verdict_timer_.cancel();
  director_.reset();
  waiting_.clear();
  waits_.switched();
  first_event_ = network_->trace().next_index();
  if (scenario_ && !scenario && !terminal_.quiet())
    terminal_.line("\nThe network is healthy again.");
  scenario_ = std::move(scenario);
  if (scenario_) terminal_.heading(*scenario_);
  if (!scenario_ || scenario_->steps.empty()) {
    return network_->set_rules(scenario_ ? scenario_->rules : std::vector<Rule>{},
                               options_.declared);
  }

  auto listener = view_->listener();
  listener.waiting = [this, show = std::move(listener.waiting)](const Step& step,
                                                                const std::string& what) {
    waiting_ = what;
    if (show) show(step, what);
  };
  director_.emplace(*network_, *scenario_, options_, nullptr, std::move(listener));
  director_->on_finished = [this] {
    decided_ = runtime_.clock().now();
    verdict_timer_ = runtime_.clock().after({}, [this] { show_verdict(); });
  };
  if (director_->finished()) show_verdict();
}

std::vector<Event> LiveNetwork::events_of_scenario() {
  std::vector<Event> events;
  for (const auto& event : network_->trace().events()) {
    if (event.index >= first_event_) events.push_back(event);
  }
  return events;
}

void LiveNetwork::show_verdict() {
  waits_.decided();
  const RunResult result{.scenario = scenario_->id,
                         .judgement = director_->judgement(),
                         .events = events_of_scenario()};
  show_result(terminal_, result, terminal_.quiet() ? Printed::nothing : Printed::everything);
}

void LiveNetwork::reset() {
  play(std::nullopt);
  if (!pinned_) {
    auto root = setup_.config.root();
    for (const auto& [key, service] : {std::pair{"listen", "sip"}, {"nas", "nas"}}) {
      if (const auto address = network_->address(service)) root.set(key, Node::of(address->text()));
    }
    pinned_.emplace(std::move(root), setup_.plugins, program_settings());
  }
  const auto next_event = network_->trace().next_index();
  view_.reset();
  network_.reset();
  // With the same seed, the tags and SPIs that UEs still hold would be valid again.
  ++seed_;
  start(*pinned_);
  network_->trace().continue_at(next_event);
}

}  // namespace fakeims::cli
