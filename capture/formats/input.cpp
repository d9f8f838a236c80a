#include "formats/input.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <system_error>

#include "formats/damage.hpp"

namespace fakeims::capture {
namespace {

constexpr std::size_t kPiece = 64 << 10;

}  // namespace

Input::Input(std::FILE* stream) : stream_(stream) {
  read_into(plain_);
  decompressor_ = Decompressor::for_magic(plain_);
  if (decompressor_) packed_.swap(plain_);
  waiting_ = packed_;
}

std::string_view Input::peek(std::size_t size) {
  while (plain_.size() - taken_ < size) {
    plain_.erase(0, taken_);
    taken_ = 0;
    if (!fill()) break;
  }
  return std::string_view(plain_).substr(taken_, size);
}

std::string_view Input::take(std::size_t size) {
  const auto bytes = peek(size);
  if (bytes.size() < size) throw CutOff();
  taken_ += size;
  return bytes;
}

bool Input::read_into(std::string& buffer) {
  const auto had = buffer.size();
  buffer.resize(had + kPiece);
  const auto got = std::fread(buffer.data() + had, 1, kPiece, stream_);
  if (got == 0 && std::ferror(stream_) != 0) throw Damage(std::generic_category().message(errno));
  buffer.resize(had + got);
  read_ += got;
  return got > 0;
}

bool Input::fill() {
  if (!decompressor_) return read_into(plain_);
  if (expanded_ > kFreeExpansion + kLargestRatio * (read_ - waiting_.size())) {
    throw Damage(fmt::format(
        "it expands beyond the limit of {} times its size; if that is right, unpack it first",
        kLargestRatio));
  }
  const auto had = plain_.size();
  while (plain_.size() == had) {
    if (waiting_.empty()) {
      packed_.clear();
      read_into(packed_);
      waiting_ = packed_;
    }
    const bool exhausted = waiting_.empty();
    if (exhausted && decompressor_->at_boundary()) return false;
    plain_.resize(had + kPiece);
    plain_.resize(had + decompressor_->expand(waiting_, {plain_.data() + had, kPiece}));
    if (exhausted && plain_.size() == had && !decompressor_->at_boundary()) throw CutOff();
  }
  expanded_ += plain_.size() - had;
  return true;
}

}  // namespace fakeims::capture
