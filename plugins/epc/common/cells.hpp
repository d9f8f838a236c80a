#pragma once

#include "fakeims/core/config.hpp"
#include "nas/link.hpp"
#include "support/nas_message.hpp"

namespace fakeims::epc {

/// The CS cell of the configured radio access.
inline unsigned cs_cell(const Config& config) {
  const auto access = config[support::kEpc]["cs-access"].text_or("utran");
  return iequals(access, "geran") ? nas::kGeranCell : nas::kUtranCell;
}

}  // namespace fakeims::epc
