#pragma once

#include <functional>
#include <list>
#include <memory>
#include <string>
#include <vector>

#include "fakeims/base/recent.hpp"
#include "fakeims/core/metrics.hpp"
#include "fakeims/core/plugins.hpp"
#include "fakeims/core/scenario.hpp"
#include "fakeims/core/trace.hpp"

namespace fakeims {

/// Picks the rule for each message at each point, and carries out the kernel's own behaviours.
class Behaviours {
 public:
  /// Passes a message on, with the rule that it met.
  using Pass = std::function<void(const Node& rule)>;

  Behaviours(const Plugins& plugins, Clock& clock, Trace& trace, Metrics& metrics);

  void set_rules(std::vector<Rule> rules, Capabilities declared);
  void set_progress(std::size_t steps_done);
  void presume(const std::string& transaction, const Presumed& presumed);
  void stop_holding();
  std::string idle_rule(const Message& request);

  const Node& rule_for(const std::string& element, Point point, const Message& message);
  /// Calls `pass` never, once or several times, now or later, and then `departed` if it is set.
  template <typename AnyPass>
  void apply(const std::string& element, Point point, const Message& message, AnyPass pass,
             Callback&& departed) {
    if (const auto decision = decide(element, point, message); decision && decision->chosen)
      return carry_out(decision, element, message, std::move(pass), std::move(departed));
    pass(kNoRule);
    if (departed) departed();
  }

  static const Node kNoRule;

 private:
  struct CountedRule {
    Rule rule;
    /// For each UE.
    Recent<std::uint64_t> uses;
    bool met = false;
  };

  /// What was decided for one message, and holds for its retransmissions.
  struct Decision {
    std::shared_ptr<CountedRule> chosen;
    std::uint64_t packets = 0;
    bool waiting = false;
  };

  struct Waiting {
    std::shared_ptr<Decision> decision;
    Callback go;
    bool held = false;
    Timer timer;
  };

  std::shared_ptr<Decision> decide(const std::string& element, Point point, const Message& message);
  void carry_out(const std::shared_ptr<Decision>& decision, const std::string& element,
                 const Message& message, Pass pass, Callback departed);
  bool take_use(CountedRule& counted, const Message& message);
  bool holds_back(const Rule& rule) const;
  void release_due();
  void start_delay(std::list<Waiting>::iterator waiting);
  void note(const std::string& element, std::string text, std::string behaviour = {});

  const Plugins& plugins_;
  Clock& clock_;
  Trace& trace_;
  Metrics& metrics_;
  std::vector<std::shared_ptr<CountedRule>> rules_;
  Capabilities declared_;
  std::size_t steps_done_ = 0;
  bool holding_ = true;
  Recent<std::shared_ptr<Decision>> decisions_;
  /// By transaction.
  Recent<Presumed> presumed_;
  std::list<Waiting> waiting_;
};

}  // namespace fakeims
