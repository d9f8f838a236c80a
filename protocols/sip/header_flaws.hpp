#pragma once

// What the headers of a UE's message get wrong, although the message can be read.

#include "sip/message.hpp"

namespace fakeims::sip {

/// The names of the headers that are no lists, and yet stand more than once (RFC 3261 7.3.1).
Strings repeated_headers(const Message& message);

/// Values and parameters that break the RFC which defines them, each in words.
Strings header_flaws(const Message& message);

}  // namespace fakeims::sip
