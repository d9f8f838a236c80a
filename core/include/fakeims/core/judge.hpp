#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "fakeims/core/scenario.hpp"
#include "fakeims/core/trace.hpp"

namespace fakeims {

struct JudgeOptions {
  /// How long a step waits where its scenario does not say.
  Duration timeout = std::chrono::seconds(30);
  Capabilities declared;
  Strings waived;
  /// Layers whose checks fail if they cannot be observed.
  Strings required;
  /// No step times out until the first message of the test body has come.
  bool patient = false;
  /// Whether a registration of this kind and subscriber exists; an empty argument is any. Where
  /// this is set, such a registration stands for the preamble's procedure.
  std::function<bool(const std::string& kind, const std::string& subscriber)> registered;
  /// Nobody gave the orders, as in a capture: an action may come at any time, and a step of the
  /// network that does not happen is no fault of the UE.
  bool inferred = false;
  /// How long after the end of a call or a PDN something new is ordered.
  Duration pace = std::chrono::seconds(2);
  /// In words, a rule that has answered this request, or fits it and never met one; or empty.
  std::function<std::string(const Message&)> idle_rule{};
  /// Above 1 the clock is fast, and a verdict that it could explain is INCONC.
  unsigned speed = 1;
  /// The UE's clock is known to be as fast, so a time that it keeps is really kept.
  bool ue_follows = false;
};

/// What the judge tells as it goes. Any of these may be empty.
struct JudgeListener {
  /// A step cannot be done yet. The text says what for.
  std::function<void(const Step&, const std::string&)> waiting;
  std::function<void(const Step&, const Event&)> matched;
  /// A step with an action for the UE or an element was reached.
  std::function<void(const Step&)> action;
  std::function<void(const Finding&)> found;
};

/// Why a scenario does not apply to what the UE declares; empty if it does.
std::string not_applicable(const Scenario& scenario, const Capabilities& declared);

/// Matches a scenario's steps against the UE's wire. It acts on nothing and has no clock.
class Judge {
 public:
  /// The scenario must outlive it.
  Judge(const Scenario& scenario, JudgeOptions options, JudgeListener listener, Time start);
  ~Judge();

  /// Takes the next event of the trace. All but those of the wire are ignored.
  void see(const Event& event);
  /// Tells it that time has passed. The first call starts the steps.
  void advance(Time now);
  /// When `advance` is next needed.
  std::optional<Time> deadline() const;
  /// No further message can come from the UE.
  void ue_gone(std::string reason, Time now);
  /// The UE was killed, which fails it. `ue_gone` follows once its last packets are read.
  void ue_crashed(const std::string& how, Time now);
  /// Why an awaited message may not come, for the finding if it does not.
  void explain(std::string cause);
  /// An element could not carry out its order, so the UE is not failed for what does not follow.
  void order_failed(std::string why);
  /// Ends the run where it stands, which is never a PASS.
  void abandon(const std::string& reason);

  /// The network did not play its part, so the run is INCONC whatever was found.
  void annul(const std::string& reason);

  // For a capture.
  /// Nothing is known of the time after this, so a step that still waits gives no verdict.
  void capture_ended(Time now);
  /// The network broke one of the scenario's rules. Only the UE's earlier faults count.
  void network_strayed(const std::string& how);
  /// It may have, so that a later fault of the UE gives INCONC.
  void network_unverified(const std::string& behaviour);

  bool finished() const;
  std::size_t steps_done() const;
  /// The message that a step took; null if it has taken none.
  std::shared_ptr<const Message> message_of(std::size_t step) const;
  /// The subscriber whose messages it follows; empty until one is known.
  const std::string& subscriber() const;
  const Judgement& judgement() const;

 private:
  class Walk;
  std::unique_ptr<Walk> walk_;
};

}  // namespace fakeims
