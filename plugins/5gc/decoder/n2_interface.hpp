#pragma once

#include "ran_decoder.hpp"

namespace fakeims::five_gc {

/// N2, and what 5GS NAS tells there of its UE and its ciphering.
extern const packet_core::RanInterface kN2Interface;

}  // namespace fakeims::five_gc
