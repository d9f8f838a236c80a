#pragma once

#include <fstream>
#include <optional>

#include "fakeims/core/director.hpp"
#include "live_view.hpp"
#include "report/pcapng.hpp"
#include "serve/history.hpp"
#include "serve/verdict_waits.hpp"
#include "setup.hpp"

namespace fakeims::cli {

/// The network of `serve`, whose scenario can be switched while it runs.
class LiveNetwork {
 public:
  /// With a `capture` path, it writes the wire there as it goes. Throws InputError or StartError.
  LiveNetwork(Runtime& runtime, const Setup& setup, JudgeOptions options, std::uint64_t seed,
              const Terminal& terminal, const std::string& capture);
  ~LiveNetwork() { write_capture(); }

  Network& network() { return *network_; }
  const Metrics& metrics() const { return metrics_; }
  std::uint64_t seed() const { return seed_; }
  /// Null for the healthy network.
  const Scenario* scenario() const { return scenario_ ? &*scenario_ : nullptr; }
  /// Null unless the scenario has steps.
  const Director* director() const { return director_ ? &*director_ : nullptr; }
  /// What the steps wait for.
  const std::string& waiting() const { return waiting_; }

  /// Whether the scenario that is on has its verdict, and since when.
  bool judged() const { return director_ && director_->finished(); }
  Time decided() const { return decided_; }
  /// The scenario that is on, or the healthy network, with all that the history does not have.
  RunResult present();
  /// It outlasts a reset.
  const History& history() const { return history_; }

  /// Registrations and calls stay. With no scenario the network is healthy.
  void play(std::optional<Scenario> scenario);
  /// A new, healthy network on the same ports. Throws StartError, and then there is none.
  void reset();
  bool stopped() const { return !network_; }
  /// Those since the last switch.
  std::vector<Event> events_of_scenario();
  /// Any thread may use it.
  VerdictWaits& waits() { return waits_; }

 private:
  void start(const Config& config);
  void show_verdict();
  void write_capture();

  Runtime& runtime_;
  const Setup& setup_;
  JudgeOptions options_;
  const Terminal& terminal_;
  std::uint64_t seed_;
  Metrics metrics_;
  VerdictWaits waits_;
  /// The configuration with the ports that the first network got.
  std::optional<Config> pinned_;
  std::optional<Network> network_;
  std::optional<LiveView> view_;
  std::optional<Scenario> scenario_;
  std::optional<Director> director_;
  std::uint64_t first_event_ = 0;
  std::string waiting_;
  Timer verdict_timer_;
  Time began_{};
  Time decided_{};
  History history_;
  /// The first event that came after the history's last result.
  std::uint64_t present_event_ = 0;

  std::ofstream capture_;
  report::Pcapng pcapng_;
  /// They wait until it is known whether a step takes them.
  std::vector<Event> uncaptured_;
  Timer capture_timer_;
  std::shared_ptr<void> capturing_;
};

}  // namespace fakeims::cli
