#pragma once

#include "fakeims/core/message.hpp"

namespace fakeims::pcscf {

/// A datagram such as `ping`, which only keeps a path open and was never meant to be SIP.
bool is_keep_alive(std::string_view datagram);
/// Has it count as a warning, where any other message that cannot be read fails.
void mark_keep_alive(Message& message);

}  // namespace fakeims::pcscf
