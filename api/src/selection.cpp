#include "fakeims/selection.hpp"

#include <utility>

#include "fakeims/core/scenario.hpp"
#include "reference/reference_ue.hpp"

namespace fakeims {
namespace {

/// A test's body makes its own testbed, so the fixture has no other way to reach it.
thread_local const Selection* t_selection = nullptr;

}  // namespace

std::optional<Skipped> Skipped::of(const Scenario& scenario, const Capabilities& declared,
                                   bool reference_ue) {
  auto undeclared = scenario.undeclared(
      reference_ue ? ue::reference_profile(scenario.intended_ue(), declared) : declared);
  if (undeclared.empty()) return std::nullopt;
  return Skipped{scenario.id, scenario.title, std::move(undeclared)};
}

std::string Skipped::text_of(const Capabilities& declarations) {
  Strings entries;
  for (const auto& [name, value] : declarations)
    entries.push_back(name + (value ? ": true" : ": false"));
  return "{" + join(entries) + "}";
}

std::string Skipped::reason() const {
  return "it applies only to a UE that declares ue: " + text_of(undeclared);
}

Selection::Selection(std::string scenario, std::function<void(const Skipped&)> on_skip)
    : scenario_(std::move(scenario)),
      on_skip_(std::move(on_skip)),
      outer_(std::exchange(t_selection, this)) {}

Selection::~Selection() { t_selection = outer_; }

bool Selection::take(const Skipped& skipped) {
  if (t_selection == nullptr || t_selection->scenario_ != skipped.scenario) return false;
  t_selection->on_skip_(skipped);
  return true;
}

}  // namespace fakeims
