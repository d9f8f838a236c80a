#pragma once

#include "fakeims/base/recent.hpp"
#include "fakeims/core/plugin.hpp"

namespace fakeims::psap {

/// Tells whose call an RTP packet belongs to, by the port in the network's SDP.
class MediaObserver {
 public:
  static void describe(Description& description);

  void observe(Message& message, Side sender, Time now);

 private:
  struct Answer {
    std::string subscriber;
    std::string ue;
    std::optional<Time> call_began;
    std::shared_ptr<const Facts> facts;
  };

  Recent<Answer> answers_{65536, Duration::max()};
};

}  // namespace fakeims::psap
