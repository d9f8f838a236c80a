#pragma once

// An SDP as it was written, for what `Session` reads past or leaves out.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "fakeims/base/text.hpp"

namespace fakeims::sdp {

/// The end of an o= or c= line.
struct Host {
  bool v6 = false;
  std::string address;
};

struct Origin {
  /// The line without its version.
  std::string session;
  std::uint64_t version = 0;
  Host host;
};

/// Nullopt unless it has its six fields.
std::optional<Origin> origin_of(std::string_view text);
/// Of every c= line.
std::vector<Host> connections_of(std::string_view text);

/// What an SDP that can be read gets wrong, each in words.
Strings flaws_of(std::string_view text);

}  // namespace fakeims::sdp
