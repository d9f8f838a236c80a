#pragma once

#include <element_only.hpp>

#include <memory>

#include "fakeims/core/plugin.hpp"

namespace fakeims::epc {

std::unique_ptr<Element> make_element(Host& host);

}  // namespace fakeims::epc
