#pragma once

#include <memory>
#include <span>
#include <string_view>

namespace fakeims::capture {

/// Expands gzip, zstd or lz4, also where several such streams follow each other.
class Decompressor {
 public:
  /// For a file that begins with these four bytes; null if it is not compressed. Throws Damage for
  /// a compression that is not read.
  static std::unique_ptr<Decompressor> for_magic(std::string_view start);

  Decompressor() = default;
  Decompressor(const Decompressor&) = delete;
  Decompressor& operator=(const Decompressor&) = delete;
  virtual ~Decompressor() = default;

  /// Takes from the front of `packed`, and gives the number of bytes written. Throws Damage.
  virtual std::size_t expand(std::string_view& packed, std::span<char> plain) = 0;
  /// A stream has ended, and no other has begun.
  bool at_boundary() const { return at_boundary_; }

 protected:
  bool at_boundary_ = false;
};

}  // namespace fakeims::capture
