#pragma once

// What the named checks of several observers share.

#include "fakeims/core/message.hpp"

namespace fakeims::support {

/// Fails with the flaws, or passes where there are none.
Assessment without_flaws(const Strings& flaws);

/// Of two assessments, the one with the graver outcome.
Assessment graver(Assessment first, Assessment second);

/// Whether two addresses can be one UE's. In IPv6 it has a whole /64 (TS 23.401 5.3.1.2.2).
bool is_same_host(const Address& first, const Address& second);

/// Whether a host that a UE's message names is the UE: the message's source, another address of
/// the same PDN, or an FQDN, which is never resolved. `place` says where it stands.
Assessment names_its_sender(const Message& message, std::string_view place, std::string_view host);

}  // namespace fakeims::support
