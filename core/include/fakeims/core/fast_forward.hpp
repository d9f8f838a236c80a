#pragma once

#include <memory>

#include "fakeims/core/runtime.hpp"

namespace fakeims {

/// Lets the clock of real sockets skip time in which nothing happens.
class FastForward {
 public:
  virtual ~FastForward() = default;

  /// The loop has nothing to do for that long. Says how much of it may be skipped, or naps.
  virtual Duration may_skip(Duration free) = 0;
  /// No packet has come meanwhile, and the clock is ahead by that much more.
  virtual void skipped(Duration time) = 0;
};

/// `fast_forward` must outlive it.
std::unique_ptr<SocketRuntime> make_socket_runtime(FastForward& fast_forward);

}  // namespace fakeims
