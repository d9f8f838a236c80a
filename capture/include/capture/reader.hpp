#pragma once

#include <functional>
#include <memory>

#include "capture/file.hpp"
#include "fakeims/core/decoder.hpp"

namespace fakeims::capture {

/// Turns frames into payloads: it leaves tunnels, and puts fragments and TCP streams together.
class Reader {
 public:
  explicit Reader(std::function<void(const Payload&)> on_payload);
  ~Reader();

  void take(const Frame& frame);
  /// Takes the UDP or TCP segment that a decoder found inside a payload, while that is given out.
  void take_unwrapped(const Payload& segment);
  /// Gives out what still waits for other packets.
  void finish();

  /// The protocols that the frames held, and what to do about those that may hide SIP.
  std::string contents() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace fakeims::capture
