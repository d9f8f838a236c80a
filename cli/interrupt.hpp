#pragma once

#include <memory>

#include "fakeims/core/runtime.hpp"

namespace fakeims::cli {

/// From now on SIGINT, SIGTERM and SIGHUP only set `interrupted`.
void catch_interrupts();
bool interrupted();
/// Makes such a signal wake the runtime's loop, for as long as the handle lives.
[[nodiscard]] std::shared_ptr<void> wake_on_interrupt(SocketRuntime& runtime);

/// Reads standard input up to the end of a line. False if the input ends or an interrupt comes
/// first.
bool wait_for_enter();

}  // namespace fakeims::cli
