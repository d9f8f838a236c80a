#pragma once

#include <functional>
#include <memory>
#include <string>

#include "drivers/at_line.hpp"
#include "fakeims/base/setting.hpp"
#include "fakeims/core/runtime.hpp"
#include "ue.hpp"

namespace fakeims::ue {

/// The `at` key of the configuration.
Setting at_setting();

/// Takes the reason why an order could not be given, which is no fault of the UE.
using OnUndelivered = std::function<void(const std::string&)>;

/// Drives a modem by TS 27.007 commands, one at a time. Throws StartError.
std::unique_ptr<Ue> make_at_ue(SocketRuntime& runtime, Surroundings surroundings, AtLine& line,
                               const Node& settings, OnUndelivered on_undelivered);

}  // namespace fakeims::ue
