#pragma once

#include <string>
#include <vector>

#include "fakeims/core/trace.hpp"

namespace fakeims::report {

/// One event on one line: its time, its step, an arrow between the UE and the network, and what
/// it is. It is safe on a terminal.
std::string ladder_line(const Event& event, std::string_view step = {});

/// The wire, notes and orders around a run's first failure, with the failed checks marked.
Strings ladder(const std::vector<Event>& events, const Judgement& judgement);

}  // namespace fakeims::report
