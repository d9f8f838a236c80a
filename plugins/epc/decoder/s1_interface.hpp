#pragma once

#include "ran_decoder.hpp"

namespace fakeims::epc {

/// S1-MME, and what EPS NAS tells there of its UE and its ciphering.
extern const packet_core::RanInterface kS1Interface;

}  // namespace fakeims::epc
