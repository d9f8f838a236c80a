#pragma once

#include "carried_nas.hpp"

namespace fakeims::five_gc {

/// TS 38.413. Nullopt for a message of a kind that carries no NAS.
std::optional<packet_core::CarriedNas> read_ngap(std::string_view bytes);

}  // namespace fakeims::five_gc
