#pragma once

// P-Access-Network-Info (TS 24.229 7.2A.4).

#include <string>

#include "sip/message.hpp"

namespace fakeims::ims {

/// Why the header does not tell the UE's access and cell; empty if it does.
std::string why_access_is_untold(const sip::Message& message);

/// What else is wrong with a header that tells them, such as the length of the cell's identity.
Strings access_flaws(const sip::Message& message);

}  // namespace fakeims::ims
