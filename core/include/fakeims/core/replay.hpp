#pragma once

#include <functional>
#include <map>
#include <memory>

#include "fakeims/core/decoder.hpp"
#include "fakeims/core/plugins.hpp"
#include "fakeims/core/trace.hpp"

namespace fakeims {

/// Turns a capture's payloads into the events of the UEs' wire. It has the plugins' decoders and
/// observers, and no element. What a plugin throws comes out as a PluginFault.
class Replay {
 public:
  struct Listener {
    /// The event has no index. Its message may be `hidden`.
    std::function<void(Event)> event;
    /// See `Tap::unwrapped`.
    std::function<void(const Payload&)> unwrapped;
    /// See `Tap::chosen_ue`.
    std::string chosen_ue{};
  };

  /// Throws StartError. The plugins and the configuration must outlive it and its events.
  Replay(const Plugins& plugins, const Config& config, bool joined_late, Listener listener);
  ~Replay();

  /// Names the packet that the next payloads come from.
  void move_to(std::uint64_t frame, Time time);
  void take(const Payload& payload);
  /// Call it after the last payload.
  void finish();

  /// See `Decoder::shows`.
  std::optional<Assessment> shows(const Node& behaviour, const Message& sent) const;
  /// How much of each kind was of no known UE.
  const std::map<std::string, std::uint64_t, std::less<>>& passed_over() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace fakeims
