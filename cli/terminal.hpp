#pragma once

#include <cstddef>
#include <mutex>
#include <string>

#include "fakeims/base/text.hpp"

namespace fakeims {
struct Scenario;
}

namespace fakeims::cli {

/// Standard output, a flushed line at a time, with colour only on a terminal.
class Terminal {
 public:
  enum class Colour { plain, dim, bold, green, yellow, red };

  Terminal(bool quiet, bool verbose);

  bool quiet() const { return quiet_; }
  bool verbose() const { return verbose_; }
  /// Whether a line can be written over, which in a log it cannot.
  bool is_screen() const { return is_screen_; }
  std::size_t lines_written() const;

  void line(const std::string& text, Colour colour = Colour::plain) const;
  /// Shown even when quiet, since a person has to act on it.
  void prompt(const std::string& text) const { line(">>> " + text, Colour::bold); }
  /// On a screen, it stays below all other lines until it is replaced. An empty one removes it.
  void status(const std::string& text);
  /// On standard error, and each text only once.
  void advise(const Strings& advice);
  void heading(const Scenario& scenario) const;

 private:
  std::string without_status() const;

  bool quiet_;
  bool verbose_;
  bool is_screen_;
  bool colours_;
  mutable std::mutex writing_;
  mutable std::size_t lines_written_ = 0;
  std::string status_;
  Strings advised_;
};

}  // namespace fakeims::cli
