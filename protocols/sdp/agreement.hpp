#pragma once

#include "sdp/session.hpp"

namespace fakeims::sdp {

/// Where the answer of an MTSI client goes beyond its offer: in its streams (RFC 3264 6), its
/// number of speech codecs (TS 26.114 6.2.2.3), or the parameters of AMR and EVS.
Strings disagreements(const Session& offer, const Session& answer);

}  // namespace fakeims::sdp
