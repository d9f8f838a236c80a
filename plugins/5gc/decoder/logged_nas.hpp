#pragma once

#include <vector>

#include "fakeims/core/decoder.hpp"

namespace fakeims::five_gc {

/// The 5GS NAS in one log, which tells no direction. As in NGAP, nothing is given out until a
/// message shows that the log has what follows the start of ciphering in the clear.
class LoggedNas {
 public:
  struct Entry {
    /// As on the NAS link, with no security header.
    std::string datagram;
    Side sender = Side::ue;
    std::uint64_t frame = 0;
  };

  /// What can be reported now. The rest is counted as passed over, or held.
  std::vector<Entry> read(std::string_view message, Tap& tap);

 private:
  static constexpr std::size_t kMaxHeld = 8;

  std::vector<Entry> held_;
  bool ciphers_ = false;
  bool in_the_clear_ = false;
};

}  // namespace fakeims::five_gc
