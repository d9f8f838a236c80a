#pragma once

#include <functional>
#include <string>

#include "fakeims/base/address.hpp"

namespace fakeims::ue {

/// What a UE reads of its cell without sending anything.
struct Broadcast {
  std::string plmn = "00101";
  bool nr = false;
};

/// All that a UE is told about the network.
struct Surroundings {
  Endpoint pcscf;
  Endpoint nas;
  /// Takes the reason when the UE has ended by itself.
  std::function<void(std::string)> on_gone;
  /// Told at once when a signal has killed it. `on_gone` follows.
  std::function<void(std::string)> on_crashed;
  std::function<Broadcast()> broadcast = [] { return Broadcast{}; };
  /// The user wants everything to end now.
  std::function<bool()> interrupted = [] { return false; };
};

/// A UE under test, for one scenario.
class Ue {
 public:
  virtual ~Ue() = default;

  /// An action such as `dial-emergency`.
  virtual void act(const std::string& action) = 0;
  /// Switches it off. It may run the loop for a moment, so that the network still answers.
  virtual void finish() {}
  /// Whether the built-in modem spoke NAS for it.
  virtual bool used_modem() const { return false; }
  /// What it printed.
  virtual std::string log() const { return {}; }
};

}  // namespace fakeims::ue
