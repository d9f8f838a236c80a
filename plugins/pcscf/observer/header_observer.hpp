#pragma once

#include <memory>

#include "fakeims/core/plugin.hpp"

namespace fakeims::pcscf {

/// Reads what the headers of a UE's message hold, once `first` has found out whose it is.
std::unique_ptr<Observer> make_header_observer(std::unique_ptr<Observer> first);
void describe_header_observer(Description& description);

}  // namespace fakeims::pcscf
