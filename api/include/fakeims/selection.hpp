#pragma once

// Scenarios are selected from what the UE declares, as a lab selects cases by TS 34.229-2.

#include <functional>
#include <optional>
#include <string>

#include "fakeims/core/config.hpp"

namespace fakeims {

struct Scenario;

/// A scenario that does not apply to the UE.
struct Skipped {
  std::string scenario;
  std::string title;
  /// What of its `applies` the UE does not declare.
  Capabilities undeclared;

  /// Null if it applies. The reference UE is of any kind that `declared` does not rule out.
  static std::optional<Skipped> of(const Scenario& scenario, const Capabilities& declared,
                                   bool reference_ue);
  /// As a configuration has it: `{cs: true, mtsi: true}`.
  static std::string text_of(const Capabilities& declarations);
  std::string reason() const;
};

/// While it lives, a testbed that its thread makes for `scenario` is played only if that applies to
/// the UE. Otherwise `on_skip` is called, and the testbed is finished from the start, with INCONC.
class Selection {
 public:
  Selection(std::string scenario, std::function<void(const Skipped&)> on_skip);
  Selection(const Selection&) = delete;
  Selection& operator=(const Selection&) = delete;
  ~Selection();

 private:
  friend class Testbed;
  /// Whether the thread's selection skips it.
  static bool take(const Skipped& skipped);

  std::string scenario_;
  std::function<void(const Skipped&)> on_skip_;
  const Selection* outer_;
};

}  // namespace fakeims
