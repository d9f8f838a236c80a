#pragma once

#include "fakeims/core/message.hpp"

namespace fakeims::pcscf {

/// `Decoder::shows` for the behaviours that shape SIP at any element, and for the registrar's.
std::optional<Assessment> shows_behaviour(const Node& behaviour, const Message& sent);

}  // namespace fakeims::pcscf
