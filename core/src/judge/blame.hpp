#pragma once

#include "fakeims/base/recent.hpp"
#include "fakeims/core/scenario.hpp"

namespace fakeims {

/// One mistake gives one finding, at the message that made it. This tells which only follow from
/// it.
class Blame {
 public:
  /// The next findings are of this message, which must stay until then. Those of a preamble never
  /// hide one of the test body.
  void turn_to(const Message& message, bool in_preamble = false);
  /// Whether an earlier message of the call had this finding, or a check has failed that this one
  /// `follows`. The outcome is the one after the waivers.
  bool is_consequence(const Check& check, Outcome outcome);

 private:
  static constexpr std::size_t kMaxFindings = 100'000;

  Fingerprint key(std::string_view call, std::string_view check, Outcome outcome) const;

  const Message* message_ = nullptr;
  bool in_preamble_ = false;
  std::uint64_t serial_ = 0;
  /// The serial of the message that first had each.
  Recent<std::uint64_t, Fingerprint> findings_{kMaxFindings, Duration::max()};
};

}  // namespace fakeims
