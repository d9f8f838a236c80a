#pragma once

#include "fakeims/result.hpp"
#include "terminal.hpp"

namespace fakeims::cli {

/// Tells the verdicts of several runs as they come, and how far the whole is: on a screen in a line
/// that is written over, and in a log in a line for each tenth. Not for two threads at once.
class SuiteProgress {
 public:
  SuiteProgress(Terminal& terminal, std::size_t total) : terminal_(terminal), total_(total) {}
  SuiteProgress(const SuiteProgress&) = delete;
  SuiteProgress& operator=(const SuiteProgress&) = delete;
  ~SuiteProgress() { terminal_.status({}); }

  /// Under --quiet, a long run has lines only for its first verdicts that are no PASS.
  static bool tells_all(const Terminal& terminal, std::size_t total);

  void began(const std::string& name);
  void ended(const std::string& name, const Judgement& judgement);

 private:
  std::string so_far() const;
  void show_status();

  Terminal& terminal_;
  std::size_t total_;
  std::size_t done_ = 0;
  std::size_t not_passed_ = 0;
  Strings running_;
};

}  // namespace fakeims::cli
