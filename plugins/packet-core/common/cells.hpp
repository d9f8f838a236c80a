#pragma once

#include "fakeims/core/config.hpp"
#include "nas/link.hpp"
#include "support/nas_message.hpp"

namespace fakeims::packet_core {

/// The CS cell of the configured radio access.
inline unsigned cs_cell(const Config& config) {
  const auto access = config[support::kEpc]["cs-access"].text_or("utran");
  return iequals(access, "geran") ? nas::kGeranCell : nas::kUtranCell;
}

/// Whether the configuration has an NR cell where the scenario does not say.
inline bool selects_nr(const Config& config) {
  return iequals(config["access"].text_or("e-utran"), "nr");
}

}  // namespace fakeims::packet_core
