#pragma once

#include <chrono>

#include "fakeims/core/fast_forward.hpp"

namespace fakeims::ue {

class UeClock;

/// Makes a clock up to `factor` times as fast, by skipping time while the network is idle. With a
/// UE's clock, the UE has to be idle too, so that its own computing takes as long as it really
/// does.
class Speed final : public FastForward {
 public:
  explicit Speed(unsigned factor, UeClock* ue = nullptr) : factor_(factor), ue_(ue) {}

  /// Real sockets on this clock. It must outlive them.
  std::unique_ptr<SocketRuntime> make_runtime() {
    return factor_ > 1 ? make_socket_runtime(*this) : make_socket_runtime();
  }

  Duration may_skip(Duration free) override;
  void skipped(Duration time) override;

 private:
  unsigned factor_;
  UeClock* ue_;
  /// What may be skipped for the real time that has passed.
  Duration earned_{};
  std::chrono::steady_clock::time_point earned_at_ = std::chrono::steady_clock::now();
  Duration busy_nap_{};
};

}  // namespace fakeims::ue
