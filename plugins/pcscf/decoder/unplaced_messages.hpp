#pragma once

#include <deque>

#include "gm_endpoints.hpp"

namespace fakeims::pcscf {

/// The SIP of a capture that is on no known UE's wire. The latest is kept, since a UE that is
/// called may show what it is only in its answer. The rest is counted.
class UnplacedMessages {
 public:
  struct Entry {
    Flow flow;
    std::optional<std::uint32_t> spi;
    std::string bytes;
    std::uint64_t frame = 0;
  };

  UnplacedMessages(Tap& tap, GmEndpoints& gm) : tap_(tap), gm_(gm) {}

  void add(Entry entry);
  /// Gives out, in order, those whose UE has been found since the last call.
  std::vector<Entry> take_placed();
  void finish();

 private:
  static constexpr std::size_t kMaxKept = 256;

  void count(const Flow& flow);

  Tap& tap_;
  GmEndpoints& gm_;
  std::deque<Entry> kept_;
  std::uint64_t discoveries_ = 0;
  /// What they are counted under. It names the first one's ends.
  std::string heading_;
};

}  // namespace fakeims::pcscf
