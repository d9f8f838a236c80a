#pragma once

// What an ISIM holds after its REFRESH (TS 24.229 C.4). The network knows every subscriber under
// these values too.

#include <string>

#include "ims/directory.hpp"

namespace fakeims::ims {

std::string refreshed_domain(std::string_view domain);
/// The subscriber with the new identities. Its keys and its number stay.
Subscriber refreshed(Subscriber subscriber, std::string_view domain);

/// What is derived from the IMSI, whatever an ISIM holds (TS 23.003 13.4B).
std::string temporary_identity(const Subscriber& subscriber, std::string_view domain);

}  // namespace fakeims::ims
