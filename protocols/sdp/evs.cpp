#include "sdp/evs.hpp"

#include <algorithm>

#include "fakeims/base/text.hpp"

namespace fakeims::sdp {

bool is_evs_range(std::string_view name) {
  return icontains({"br", "br-send", "br-recv", "bw", "bw-send", "bw-recv"}, name);
}

std::optional<EvsRange> evs_range(std::string_view name, std::string_view value) {
  static const Strings kBitRates{"5.9",  "7.2", "8",  "9.6", "13.2", "16.4",
                                 "24.4", "32",  "48", "64",  "96",   "128"};
  static const Strings kBandwidths{"nb", "wb", "swb", "fb"};
  const auto& values = istarts_with(name, "br") ? kBitRates : kBandwidths;
  const auto place_of = [&](std::string_view end) {
    if (end.ends_with(".0")) end.remove_suffix(2);
    return static_cast<std::size_t>(std::ranges::find(values, lower(end)) - values.begin());
  };
  const auto dash = value.find('-');
  const EvsRange range{place_of(value.substr(0, dash)),
                       place_of(dash == std::string_view::npos ? value : value.substr(dash + 1))};
  if (range.least > range.most || range.most == values.size()) return std::nullopt;
  return range;
}

}  // namespace fakeims::sdp
