#pragma once

// A whole IMS core inside a program. It needs no sockets, no privileges and no waiting, unless
// `Options::real_time` is set.

#if __cplusplus < 202002L
#error "fakeims.hpp needs C++20; older code can use fakeims.h"
#endif

#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

#include "fakeims/core/plugin.hpp"
#include "fakeims/core/runtime.hpp"
#include "fakeims/result.hpp"

namespace fakeims {

/// A call that cannot be carried out. The testbed is as it was before it.
class UsageError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// The built-in UE.
struct ReferenceUe {
  /// One of `fakeims list faults`; empty for a correct UE.
  std::string fault;
  Carrier carrier = Carrier::udp;
};

struct Options {
  /// The text of a configuration, or the path of one; not both.
  std::string config{};
  std::string config_file{};
  Strings plugin_folders{};
  /// As `--waive` and `--require`.
  Strings waived{};
  Strings required{};
  /// The same seed, with the same UE, gives the same bytes.
  std::uint64_t seed = 1;
  std::optional<ReferenceUe> reference_ue{};
  /// Real sockets and real time, for a stack that has its own threads and sockets. The ports are
  /// free ones on 127.0.0.1, unless the configuration has `listen` or `nas`.
  bool real_time = false;
};

struct Packet {
  /// `tcp` is the next bytes of a stream. `esp` runs from the SPI to the ICV, and has no ports.
  enum class Protocol { udp, tcp, esp };

  Endpoint from;
  Endpoint to;
  std::string bytes;
  Protocol protocol = Protocol::udp;
};

struct Plan;

/// One network that plays one scenario, on a clock of its own. Testbeds share nothing that changes,
/// so each thread can have its own. Callbacks come only from inside `run` and `advance`, and must
/// not destroy the testbed.
///
/// With `real_time` the network has a thread of its own, and answers for as long as the testbed
/// lives. The steps begin with the UE's first packet, or with `run` or `advance`. Callbacks and
/// timers still come from inside those two, on the caller's thread, and may block. Any thread may
/// make the other calls; `on_packet`, `on_closed`, `send`, `close` and `runtime` throw UsageError.
class Testbed {
 public:
  using OnLine = std::function<void(const std::string&)>;

  /// `scenario` is a shipped id, a file, or YAML text; with none the network is healthy. Throws
  /// InputError for a bad scenario or configuration, and StartError for a bad plugin or a port in
  /// use.
  explicit Testbed(const std::string& scenario = {}, const Options& options = {});
  /// From parts that were read before, as the command line has them; see setup.hpp.
  explicit Testbed(const Plan& plan);
  Testbed(Testbed&&) noexcept;
  Testbed& operator=(Testbed&&) noexcept;
  ~Testbed();

  Endpoint pcscf() const;
  Endpoint nas() const;

  /// The UE's actions, such as `power-on` and `dial-emergency`.
  void on_action(OnLine handler);
  /// Whatever the network sends to the UE, at any address and port.
  void on_packet(std::function<void(const Packet&)> handler);
  /// The network has closed a connection, or refused it. The packet has its two ends.
  void on_closed(std::function<void(const Packet&)> handler);
  /// The built-in modem's answers, such as `cs-connected`.
  void on_modem(OnLine handler);

  /// It arrives once the clock runs. The first TCP packet between two ports connects them.
  void send(const Packet& packet);
  void close(const Endpoint& from, const Endpoint& to);
  /// An order for the built-in modem, such as `attach` or `pdn emergency`.
  void modem(const std::string& order);
  /// An element's action, such as `scscf`, `deregister`. False if it had nothing to do it to.
  bool order(const std::string& element, const std::string& action);

  Time now() const;
  /// When the network next has something to do.
  std::optional<Time> next_due() const;
  /// For the UE's own timers. Threads other than the one that calls `run` may use only its `post`.
  Clock& clock();
  /// The clock and the wire, for a UE that opens ports of its own in place of `send`. They must not
  /// outlive the testbed.
  Runtime& runtime();
  /// Both run all that falls due on the way, each at its own time.
  void advance(Duration duration = {});
  void advance_to(Time time);
  /// Lets time pass until there is a verdict, or until `stop` holds.
  RunResult run(const std::function<bool()>& stop = {});

  bool finished() const;
  /// Before the verdict it is INCONC, with what has been found so far.
  RunResult result() const;
  /// No further message can come from the UE, so no step waits for one.
  void ue_gone(const std::string& reason);
  /// The UE was killed, which fails it in the test body. Call `ue_gone` after it.
  void ue_crashed(const std::string& how);
  /// Ends the run where it stands, which is never a PASS. A `run` on another thread then returns.
  void abandon(const std::string& reason);

 private:
  class State;
  State& state() const;

  std::unique_ptr<State> state_;
};

/// Reads `127.0.0.1:5070` or `[::1]:5070`. Throws UsageError.
Endpoint endpoint(std::string_view text);
/// The ids of the shipped scenarios.
Strings shipped_scenarios();
std::string_view version();

}  // namespace fakeims
