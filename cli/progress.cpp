#include "progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <string>
#include <utility>

namespace fakeims::cli {
namespace {

constexpr std::chrono::milliseconds kProgressInterval{250};
constexpr std::size_t kProgressWidth = 40;

void overwrite_line(const std::string& text) {
  std::fputs(fmt::format("\r{:{}}\r", text, kProgressWidth).c_str(), stderr);
}

}  // namespace

Progress::Progress()
    : on_terminal_(isatty(STDERR_FILENO) != 0),
      due_(std::chrono::steady_clock::now() + kProgressInterval) {}

void Progress::show(std::uint64_t frames, std::optional<double> share) {
  const auto now = std::chrono::steady_clock::now();
  if (!on_terminal_ || now < due_) return;
  due_ = now + kProgressInterval;
  shown_ = true;
  overwrite_line(share ? fmt::format("reading: {:.0f}%, {} frames", *share * 100, frames)
                       : fmt::format("reading: {} frames", frames));
}

void Progress::clear() {
  if (std::exchange(shown_, false)) overwrite_line({});
}

}  // namespace fakeims::cli
