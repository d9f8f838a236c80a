#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <string>

#include "fakeims/core/judge.hpp"
#include "fakeims/core/network.hpp"

namespace fakeims {

/// Counts the verdict and each failed check.
void count_result(Metrics& metrics, const Scenario& scenario, const Judgement& judgement);

/// Plays one scenario on a network. It switches the scenario's rules on, follows the judge's
/// progress and gives the orders: actions to the UE and the elements, and the end of a hold.
class Director {
 public:
  /// Takes an action such as `dial-emergency`.
  using UeActions = std::function<void(const std::string&)>;

  /// The network and the scenario must outlive it. Nothing happens until the clock runs.
  Director(Network& network, const Scenario& scenario, const JudgeOptions& options,
           UeActions ue_actions, JudgeListener listener = {});

  void ue_gone(std::string reason);
  void ue_crashed(const std::string& how);
  void abandon(const std::string& reason);

  bool finished() const { return judge_.finished(); }
  const Judgement& judgement() const { return judge_.judgement(); }

  /// Called once, when the verdict is known.
  Callback on_finished;

 private:
  JudgeOptions with_network(JudgeOptions options);
  JudgeListener intercept(JudgeListener listener);
  /// Lets the judge work, and follows it. A plugin that throws on the way annuls the run.
  void judging(const Callback& work);
  void follow();
  void give_orders();

  Network& network_;
  const Scenario& scenario_;
  UeActions ue_actions_;
  std::deque<const Step*> orders_;
  Judge judge_;
  bool concluded_ = false;
  Timer order_timer_;
  Timer deadline_timer_;
  std::shared_ptr<void> listening_;
};

}  // namespace fakeims
