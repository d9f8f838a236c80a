#pragma once

// The bit rates and audio bandwidths in the a=fmtp line of EVS (TS 26.445 annex A).

#include <cstddef>
#include <optional>
#include <string_view>

namespace fakeims::sdp {

/// The places of its two ends among the values that the parameter has, from the lowest up.
struct EvsRange {
  std::size_t least = 0;
  std::size_t most = 0;

  bool covers(const EvsRange& other) const { return least <= other.least && other.most <= most; }
};

/// `br` or `bw`, also with `-send` or `-recv`.
bool is_evs_range(std::string_view name);

/// The value of such a parameter, as in `br=5.9-24.4` or `bw=wb`. Nothing if EVS has no such value.
std::optional<EvsRange> evs_range(std::string_view name, std::string_view value);

}  // namespace fakeims::sdp
