#pragma once

#include "fakeims/core/decoder.hpp"

namespace fakeims::epc {

/// Reads GSMTAP from a capture: the NAS link, or a modem's log of both directions.
std::unique_ptr<Decoder> make_decoder(Tap& tap);

}  // namespace fakeims::epc
