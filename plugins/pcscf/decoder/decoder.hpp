#pragma once

#include "fakeims/core/decoder.hpp"

namespace fakeims::pcscf {

/// Reads the SIP of UEs from a capture, on any port, plain or in ESP.
std::unique_ptr<Decoder> make_decoder(Tap& tap);

}  // namespace fakeims::pcscf
