#pragma once

#include <element_only.hpp>

#include <memory>

#include "fakeims/core/plugin.hpp"

namespace fakeims::five_gc {

std::unique_ptr<Element> make_element(Host& host);

}  // namespace fakeims::five_gc
