#pragma once

#include "fakeims/core/decoder.hpp"

namespace fakeims::psap {

/// Samples from a capture the audio that goes to where the network's SDP asks for it.
std::unique_ptr<Decoder> make_decoder(Tap& tap);

}  // namespace fakeims::psap
