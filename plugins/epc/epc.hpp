#pragma once

#include <memory>

#include "fakeims/core/plugin.hpp"

namespace fakeims::epc {

std::unique_ptr<Element> make_element(Host& host);

/// Follows the NAS link, and tells the bearer of each SIP message from its address.
std::unique_ptr<Observer> make_observer(const Config& config);
void describe_observer(Description& description);

/// The CS cell of the configured radio access.
unsigned cs_cell(const Config& config);

}  // namespace fakeims::epc
