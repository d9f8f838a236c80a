#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fakeims/core/plugins.hpp"
#include "fakeims/core/runtime.hpp"
#include "fakeims/core/scenario.hpp"
#include "fakeims/core/trace.hpp"

namespace fakeims {

/// The elements, their observers, the bus and the trace, on one thread and with no global state.
/// With no rules it is a healthy network.
class Network {
 public:
  /// Starts every plugin's element. Throws StartError. The arguments must outlive it.
  Network(Runtime& runtime, const Plugins& plugins, const Config& config, Metrics& metrics,
          std::uint64_t seed);
  ~Network();

  Clock& clock();
  Trace& trace();
  Metrics& metrics();
  /// Where an element announced that it listens.
  std::optional<Endpoint> address(const std::string& service) const;

  /// What the elements cannot do on this machine, and what would enable it.
  const Strings& advice() const;
  std::vector<Node> records(const Query& query) const;

  /// Replaces the rules, and lets go what the old ones held.
  void set_rules(std::vector<Rule> rules, Capabilities declared);
  /// Tells the rules how many steps are done.
  void set_progress(std::size_t steps_done);
  /// Has the rules take the messages of this transaction for what a step presumes.
  void presume(const std::string& transaction, const Presumed& presumed);
  /// See `JudgeOptions::idle_rule`.
  std::string idle_rule(const Message& request) const;
  /// Lets held messages go, and holds no more until the rules are replaced.
  void stop_holding();
  /// Traces the order and gives it. False if the element had nothing to do it to.
  bool order(const std::string& element, const Order& order);

 private:
  class Kernel;
  std::unique_ptr<Kernel> kernel_;
};

}  // namespace fakeims
