#pragma once

#include <optional>
#include <regex>

#include "rig/rig.hpp"

namespace fakeims::test {

/// In each message that `pick` finds, the first `find` becomes `put`. What is not SIP is seen as
/// hex.
struct Alteration {
  std::regex pick;
  std::regex find;
  std::string put;
  /// `<kept>` in `put` is the first group of what this last found.
  std::optional<std::regex> keep{};
  /// Every `find` becomes `put`.
  bool everywhere = false;
  std::string kept{};
  /// How many messages it has changed.
  int made = 0;

  /// From `[PICK, FIND, PUT, KEEP]`.
  static Alteration read(const Node& node);
  std::string apply(std::string_view bytes);
};

/// What a regular expression sees of a message.
std::string searchable_text(std::string_view bytes);

/// The altered SIP message with a Content-Length that has followed its body, unless the alteration
/// was to that header.
std::string with_length_of_body(std::string_view original, std::string altered);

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
  std::function<std::string(std::string_view)> alter{};
  /// With `alter`: the datagrams for which it gives an address leave from there, with their port.
  std::function<std::optional<Address>(std::string_view)> move{};
  /// The run ends once this holds.
  std::function<bool(const Judgement&)> enough{};

  /// `look` sees the events while the network that they refer to still exists.
  Judgement play(const std::function<void(const Event&)>& look = {}) const;
  /// The same, with the ladder of the run after the judgement's reason.
  Judgement play_with_ladder() const;
};

}  // namespace fakeims::test
