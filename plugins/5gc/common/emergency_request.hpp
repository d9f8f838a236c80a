#pragma once

#include "nas/values_5gs.hpp"

namespace fakeims::five_gc {

/// Whether an UL NAS TRANSPORT asks for an emergency PDU session. One that only names the DNN `sos`
/// is wrong, but is taken for what it means, so that the mistake gives one finding.
inline bool is_for_emergency(const nas::Pdu& transport) {
  const unsigned type = transport.byte("request-type") & 7;
  const auto dnn = nas::apn_of(transport.get("dnn"));
  return type == nas::kInitialEmergencyRequest || type == nas::kExistingEmergencySession ||
         iequals(dnn, "sos") || istarts_with(dnn, "sos.");
}

}  // namespace fakeims::five_gc
