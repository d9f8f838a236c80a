#pragma once

#include "fakeims/core/decoder.hpp"

namespace fakeims::epc {

/// Reads NAS from a capture: on the NAS link, in a modem's log, or in S1AP.
std::unique_ptr<Decoder> make_decoder(Tap& tap);

}  // namespace fakeims::epc
