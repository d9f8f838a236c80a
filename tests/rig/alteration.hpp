#pragma once

#include <optional>

#include "manual/alteration.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {

using cli::Alteration;
using cli::searchable_text;
using cli::with_length_of_body;

/// A run of the reference UE, whose messages may be changed on their way out.
struct AlteredRun {
  const Scenario& scenario;
  const Config& config;
  /// What the UE supports beyond the scenario's requirements, and what the judge is told instead.
  Capabilities supports{};
  Capabilities declares{};
  bool declares_profile = true;
  std::string fault{};
  std::optional<Duration> killed_at{};
  /// With it the UE sends no ESP, so that it sees every message.
  cli::Alter alter{};
  /// It counts only with `alter`.
  cli::Move move{};
  /// The run ends once this holds.
  std::function<bool(const Judgement&)> enough{};

  /// `look` sees the events while the network that they refer to still exists.
  Judgement play(const std::function<void(const Event&)>& look = {}) const;
  /// The same, with the ladder of the run after the judgement's reason.
  Judgement play_with_ladder() const;
};

}  // namespace fakeims::test
