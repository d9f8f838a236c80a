#pragma once

#include <string>
#include <string_view>

#include "fakeims/base/descriptor.hpp"
#include "fakeims/base/node.hpp"

namespace fakeims::ue {

/// The line to a modem. It outlasts a scenario, since a final result code may.
class AtLine {
 public:
  /// A serial device, or `HOST:PORT`.
  explicit AtLine(std::string target) : target_(std::move(target)) {}

  /// Does nothing if it is open. Throws StartError.
  void open(const Node& settings);
  void close();
  int descriptor() const { return descriptor_.get(); }

  /// The commands that were sent and have had no final result code.
  unsigned unanswered = 0;

 private:
  std::string target_;
  Descriptor descriptor_;
};

/// The result codes of V.250 5.7.1 and TS 27.007 9.2, by what they do to a command.
enum class AtResult {
  /// Echo, information text, or a code such as RING.
  none,
  ok,
  error,
  /// CONNECT, NO CARRIER and the like. It ends a command that makes or answers a call, and is
  /// unsolicited at any other time (V.250 6.3.1, 6.3.5).
  call_progress,
};

/// In words or as a number (V.250 6.2.6).
AtResult result_code(std::string_view line);

}  // namespace fakeims::ue
