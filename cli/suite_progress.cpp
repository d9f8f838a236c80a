#include "suite_progress.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ending/lines.hpp"

namespace fakeims::cli {
namespace {

constexpr std::size_t kMostQuietVerdicts = 50;
constexpr std::size_t kFirstQuietFailures = 15;
constexpr std::size_t kFewestBetweenLines = 10;

}  // namespace

bool SuiteProgress::tells_all(const Terminal& terminal, std::size_t total) {
  return !terminal.quiet() || total <= kMostQuietVerdicts;
}

std::string SuiteProgress::so_far() const {
  return fmt::format("[{}/{}] done{}", done_, total_,
                     not_passed_ == 0 ? "" : fmt::format(", {} did not pass", not_passed_));
}

void SuiteProgress::show_status() {
  terminal_.status(running_.empty() ? "" : so_far() + "; running " + join(running_));
}

void SuiteProgress::began(const std::string& name) {
  running_.push_back(name);
  show_status();
}

void SuiteProgress::ended(const std::string& name, const Judgement& judgement) {
  if (const auto found = std::ranges::find(running_, name); found != running_.end())
    running_.erase(found);
  const bool passed = judgement.verdict == Verdict::pass;
  ++done_;
  if (!passed) ++not_passed_;
  show_status();
  if (tells_all(terminal_, total_) || (!passed && not_passed_ <= kFirstQuietFailures)) {
    print(terminal_, {verdict_line(name, judgement)});
  } else if (!passed && not_passed_ == kFirstQuietFailures + 1) {
    terminal_.line("More do not pass, and are named at the end. Without --quiet each has a line.");
  }
  const auto interval = std::max(kFewestBetweenLines, (total_ + 9) / 10);
  if (!terminal_.is_screen() && done_ % interval == 0 && done_ < total_)
    terminal_.line(so_far(), Terminal::Colour::dim);
}

}  // namespace fakeims::cli
