#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

#include "formats/compression.hpp"

namespace fakeims::capture {

/// The bytes of a file or a pipe, expanded if they are compressed. Each function throws Damage.
class Input {
 public:
  /// Beyond `kFreeExpansion`, one compressed byte may give this many.
  static constexpr std::uint64_t kLargestRatio = 1000;
  static constexpr std::uint64_t kFreeExpansion = 64 << 20;

  /// The stream must outlive it.
  explicit Input(std::FILE* stream);

  /// Fewer at the end of the file. They last until the next call.
  std::string_view peek(std::size_t size);
  /// The same, but it moves on, and throws CutOff unless all are there.
  std::string_view take(std::size_t size);
  bool at_end() { return peek(1).empty(); }

  /// How many bytes of the file itself have been read.
  std::uint64_t position() const { return read_; }

 private:
  /// Adds to `plain_`; false at the end.
  bool fill();
  bool read_into(std::string& buffer);

  std::FILE* stream_;
  std::unique_ptr<Decompressor> decompressor_;
  std::string packed_;
  /// The part of `packed_` that is not expanded yet.
  std::string_view waiting_;
  std::string plain_;
  std::size_t taken_ = 0;
  std::uint64_t read_ = 0;
  std::uint64_t expanded_ = 0;
};

}  // namespace fakeims::capture
