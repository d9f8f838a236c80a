#pragma once

#include "sip/message.hpp"

namespace fakeims::pcscf {

/// What a 200 to a REGISTER gives the contact that asked.
struct Grant {
  std::uint32_t seconds = 0;
  std::string public_gruu{};
};

/// A registrar lists every binding of the identity, in any order (RFC 3261 10.3).
Grant grant_in(const sip::Message& response, const sip::Message& request);

}  // namespace fakeims::pcscf
