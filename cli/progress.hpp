#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

namespace fakeims::cli {

/// One line on standard error that tells how far a long capture has been read, if that is a
/// terminal.
class Progress {
 public:
  Progress();
  ~Progress() { clear(); }

  void show(std::uint64_t frames, std::optional<double> share);
  void clear();

 private:
  bool on_terminal_;
  bool shown_ = false;
  std::chrono::steady_clock::time_point due_;
};

}  // namespace fakeims::cli
