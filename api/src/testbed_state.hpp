#pragma once

#include <atomic>

#include "callback_loop.hpp"
#include "fakeims/core/director.hpp"
#include "fakeims/setup.hpp"
#include "modem/text_modem.hpp"
#include "network_thread.hpp"
#include "ue_wire.hpp"

namespace fakeims {

/// The network and the judge of a testbed. With `real_time` they belong to the network's thread,
/// and are reached through `on_network`.
class Testbed::State {
 public:
  State(Plan given, std::shared_ptr<const void> owned, bool real_time);
  ~State();

  template <typename Work>
  void on_network(const Work& work) {
    thread ? thread->call(work) : work();
  }
  /// Does nothing where there are no steps.
  void direct(const std::function<void(Director&)>& work);

  /// Gives the callbacks for this long.
  void pass_time(Duration duration);
  /// Gives the callbacks until there is a verdict, or until `stop` holds.
  void run(const std::function<bool()>& stop);
  void set_handler(OnLine& handler, OnLine next);
  /// For a line of the built-in modem.
  void tell_from_modem(const std::string& line);

  bool has_steps() const { return plan.scenario != nullptr && !plan.scenario->steps.empty(); }
  bool finished() const { return director && director->finished(); }
  RunResult result();

  std::shared_ptr<const void> owner;
  Plan plan;
  /// At most one of these two is set, and neither where the plan brings sockets.
  std::unique_ptr<NetworkThread> thread;
  std::unique_ptr<Runtime> virtual_runtime;
  Runtime& runtime;
  Duration start;
  Network network;
  const Endpoint pcscf = network.address("sip").value_or(Endpoint{}).reachable();
  const Endpoint nas = network.address("nas").value_or(Endpoint{}).reachable();
  std::optional<Director> director;
  UeWire wire{runtime.transport()};
  std::optional<ue::TextModem> modem;
  std::unique_ptr<ue::Ue> reference_ue;
  /// Set with `thread`.
  std::optional<CallbackLoop> callbacks;
  OnLine on_action;
  OnLine on_modem;

 private:
  /// An action that waits for its callback.
  struct Ordered {
    std::string action;
    Time time;
    /// How many steps had taken a message when its own was reached.
    std::size_t matches;
  };

  void connect_reference_ue();
  void begin();
  void act(const std::string& action);
  void conclude();
  void call_back(const OnLine& handler, const std::string& line);
  void drive(const Callback& loop);

  JudgeListener listener_;
  /// `Ordered::matches` of each action that is reached, and not ordered yet.
  std::deque<std::size_t> reached_;
  std::atomic<bool> running_ = false;
  /// The callbacks have all been given up to the verdict.
  bool told_verdict_ = false;
  /// Guards the two handlers and `undelivered_`.
  std::mutex mutex_;
  std::deque<Ordered> undelivered_;
  /// Why the verdict says nothing about the UE; usually empty.
  std::string void_because_;
};

}  // namespace fakeims
