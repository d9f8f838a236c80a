#pragma once

#include "fakeims/core/decoder.hpp"

namespace fakeims::five_gc {

/// Reads 5GS NAS on the NAS link, in a modem's log, as exported PDUs, and in NGAP.
std::unique_ptr<Decoder> make_decoder(Tap& tap);

}  // namespace fakeims::five_gc
