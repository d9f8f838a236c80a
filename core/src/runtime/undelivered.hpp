#pragma once

namespace fakeims {

/// What every transport tells `PortOptions::on_undelivered` of a closed port.
inline constexpr const char* kNothingListens = "nothing listens there";

}  // namespace fakeims
