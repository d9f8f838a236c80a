#pragma once

#include "carried_nas.hpp"

namespace fakeims::epc {

/// TS 36.413. Nullopt for a message of a kind that carries no NAS.
std::optional<packet_core::CarriedNas> read_s1ap(std::string_view bytes);

}  // namespace fakeims::epc
