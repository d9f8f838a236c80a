#pragma once

#include "fakeims/base/recent.hpp"
#include "fakeims/core/plugin.hpp"

namespace fakeims::psap {

/// Reads the control block in a UE's INFO (RFC 8147 9.1), beside the PSAP's request.
class ControlObserver {
 public:
  static void describe(Description& description);

  /// For an INFO request of either side.
  void observe(Message& message, Side sender, Time now);

 private:
  static constexpr std::size_t kMaxRequests = 10'000;

  /// The Content-ID of the PSAP's latest request, by Call-ID.
  Recent<std::string, Fingerprint> requests_{kMaxRequests, Duration::max()};
};

}  // namespace fakeims::psap
