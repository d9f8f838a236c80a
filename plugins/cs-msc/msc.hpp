#pragma once

#include <memory>

#include "fakeims/core/plugin.hpp"

namespace fakeims::msc {

std::unique_ptr<Element> make_element(Host& host);

}  // namespace fakeims::msc
