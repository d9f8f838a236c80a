#include "terminal.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>

#include "fakeims/base/utf8.hpp"
#include "fakeims/core/scenario.hpp"

namespace fakeims::cli {
namespace {

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): no thread yet
  return value == nullptr ? "" : value;
}

void write_out(const std::string& text) {
  std::fwrite(text.data(), 1, text.size(), stdout);
  std::fflush(stdout);
}

std::size_t screen_width() {
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

Terminal::Terminal(bool quiet, bool verbose)
    : quiet_(quiet),
      verbose_(verbose && !quiet),
      is_screen_(isatty(STDOUT_FILENO) != 0 && variable("TERM") != "dumb" &&
                 variable("CI").empty()),
      colours_(isatty(STDOUT_FILENO) != 0 && variable("NO_COLOR").empty()) {}

std::size_t Terminal::lines_written() const {
  const std::lock_guard lock(writing_);
  return lines_written_;
}

std::string Terminal::without_status() const {
  return status_.empty() ? "" : "\r" + std::string(status_.size(), ' ') + "\r";
}

void Terminal::line(const std::string& text, Colour colour) const {
  constexpr std::array kCodes{"", "2", "1", "32", "33", "31"};
  const auto whole =
      colours_ && colour != Colour::plain
          ? fmt::format("\x1b[{}m{}\x1b[0m\n", kCodes.at(static_cast<int>(colour)), text)
          : text + "\n";
  const std::lock_guard lock(writing_);
  lines_written_ += std::ranges::count(whole, '\n');
  write_out(without_status() + whole + status_);
}

void Terminal::status(const std::string& text) {
  if (!is_screen_) return;
  const std::lock_guard lock(writing_);
  const auto removal = without_status();
  // A line that wraps cannot be written over.
  status_ = text.substr(0, screen_width() - 1);
  write_out(removal + status_);
}

void Terminal::advise(const Strings& advice) {
  const std::lock_guard lock(writing_);
  for (const auto& text : advice) {
    if (contains(advised_, text)) continue;
    advised_.push_back(text);
    ++lines_written_;
    write_out(without_status());
    fmt::print(stderr, "fakeims: {}\n", text);
    write_out(status_);
  }
}

void Terminal::heading(const Scenario& scenario) const {
  if (!quiet_) line(fmt::format("\n{}  {}", scenario.id, readable(scenario.title)), Colour::bold);
}

}  // namespace fakeims::cli
