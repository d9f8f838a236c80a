#pragma once

#include "fakeims/base/clock.hpp"

namespace fakeims::packet_core {

/// The bytes by which a datagram is known to be a copy of an earlier one.
inline constexpr std::size_t kLongestCompared = 256;
/// Shorter than any timer by which a UE repeats a message.
inline constexpr Duration kLongestOvertaking = std::chrono::seconds(1);

}  // namespace fakeims::packet_core
