#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fakeims/core/library.hpp"
#include "fakeims/core/verdict.hpp"

namespace fakeims::cli {

/// What a real run showed when a check failed in it, or warned.
struct FailingExample {
  std::string scenario;
  /// How the UE came to be wrong, in sentences.
  std::string cause;
  /// The value of `--ue` that repeats the run; empty if none does.
  std::string ue;
  Finding finding;
  /// The last lines before the finding.
  Strings ladder;
  /// The lines of the message, if one came, and those that are at fault.
  Strings message;
  std::vector<std::size_t> marked;
  /// The lines that an alteration has replaced or removed.
  Strings replaced;
};

/// Finds a failure of a check by running the reference UE, so that no example can be untrue.
class Examples {
 public:
  explicit Examples(const Plugins& plugins);

  /// From the proofs, which the tests run too.
  std::optional<FailingExample> proven(const std::string& check);
  /// By trial: without the step's message, with the header changed that the check reads, and with
  /// each fault of the reference UE.
  std::optional<FailingExample> sought(const std::string& check, const Scenario& scenario);
  /// When a check that can never fail is reported; empty for any other.
  std::string remark(const std::string& check) const;

 private:
  Scenario scenario_named(const std::string& id);

  const Plugins& plugins_;
  Library library_;
  std::vector<Node> files_;
};

}  // namespace fakeims::cli
