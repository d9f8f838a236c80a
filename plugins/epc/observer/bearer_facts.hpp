#pragma once

#include <memory>

#include "fakeims/core/description.hpp"
#include "sighting.hpp"

namespace fakeims::epc {

/// What the observer knew when a message crossed the wire.
struct Seen {
  /// Of a SIP message only `bearer` is set, to the PDN of its address. That may also be `released`
  /// or `none`, and is empty where it cannot be told.
  packet_core::Sighting sighting;
  /// `e-utran` or `nr`, and that cell as P-Access-Network-Info has it. Empty where it is not known.
  std::string access{};
  std::string serving_cell{};
  bool changed_system = false;
  bool nr_is_configured = false;
  unsigned cs_cell = 0;
  std::string home_plmn{};
  bool left_e_utra = false;
};

std::shared_ptr<const Facts> bearer_facts(Seen seen);
void describe_bearer_facts(Description& description);

}  // namespace fakeims::epc
