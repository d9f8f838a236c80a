#pragma once

#include <string>
#include <string_view>

#include "fakeims/base/address.hpp"

namespace fakeims::report {

/// A 5GS datagram of the NAS link as Wireshark's exported PDU. The flow is seen from the sender.
std::string exported_5gs(const Flow& flow, std::string_view datagram);

}  // namespace fakeims::report
