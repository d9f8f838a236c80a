#include "formats/compression.hpp"

#define ZLIB_CONST
#include <fmt/core.h>
#include <lz4frame.h>
#include <zlib.h>
#include <zstd.h>

#include "fakeims/base/packet.hpp"
#include "formats/damage.hpp"

namespace fakeims::capture {
namespace {

class Gzip final : public Decompressor {
 public:
  Gzip() {
    if (inflateInit2(&stream_, MAX_WBITS + kGzipHeader) != Z_OK) throw std::bad_alloc();
  }
  ~Gzip() override { inflateEnd(&stream_); }

  std::size_t expand(std::string_view& packed, std::span<char> plain) override {
    if (at_boundary_) inflateReset(&stream_);
    stream_.next_in = reinterpret_cast<const Bytef*>(packed.data());
    stream_.avail_in = static_cast<uInt>(packed.size());
    stream_.next_out = reinterpret_cast<Bytef*>(plain.data());
    stream_.avail_out = static_cast<uInt>(plain.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    packed.remove_prefix(packed.size() - stream_.avail_in);
    const auto written = plain.size() - stream_.avail_out;
    at_boundary_ = status == Z_STREAM_END;
    // zlib repeats an error, so what came before it is given out first.
    if (status == Z_OK || status == Z_BUF_ERROR || at_boundary_ || written > 0) return written;
    throw Damage(fmt::format("its gzip data is damaged ({})",
                             stream_.msg != nullptr ? stream_.msg : zError(status)));
  }

 private:
  static constexpr int kGzipHeader = 16;

  z_stream stream_{};
};

class Zstd final : public Decompressor {
 public:
  Zstd() {
    if (context_ == nullptr) throw std::bad_alloc();
  }
  ~Zstd() override { ZSTD_freeDCtx(context_); }

  // The library refuses a window of over 128 MiB.
  std::size_t expand(std::string_view& packed, std::span<char> plain) override {
    ZSTD_inBuffer in{packed.data(), packed.size(), 0};
    ZSTD_outBuffer out{plain.data(), plain.size(), 0};
    const auto status = ZSTD_decompressStream(context_, &out, &in);
    if (ZSTD_isError(status) != 0)
      throw Damage(fmt::format("its zstd data cannot be expanded ({})", ZSTD_getErrorName(status)));
    packed.remove_prefix(in.pos);
    at_boundary_ = status == 0;
    return out.pos;
  }

 private:
  ZSTD_DCtx* context_ = ZSTD_createDCtx();
};

class Lz4 final : public Decompressor {
 public:
  Lz4() {
    if (LZ4F_isError(LZ4F_createDecompressionContext(&context_, LZ4F_VERSION)) != 0)
      throw std::bad_alloc();
  }
  ~Lz4() override { LZ4F_freeDecompressionContext(context_); }

  std::size_t expand(std::string_view& packed, std::span<char> plain) override {
    auto taken = packed.size();
    auto written = plain.size();
    const auto status =
        LZ4F_decompress(context_, plain.data(), &written, packed.data(), &taken, nullptr);
    if (LZ4F_isError(status) != 0)
      throw Damage(fmt::format("its lz4 data is damaged ({})", LZ4F_getErrorName(status)));
    packed.remove_prefix(taken);
    at_boundary_ = status == 0;
    return written;
  }

 private:
  LZ4F_dctx* context_ = nullptr;
};

}  // namespace

std::unique_ptr<Decompressor> Decompressor::for_magic(std::string_view start) {
  const auto magic = packet::number_at(start, 0, 4);
  if (magic >> 16 == 0x1f8b) return std::make_unique<Gzip>();
  // pzstd begins with a frame that is to be skipped.
  if (magic == 0x28b52ffd || (magic & 0xf0ffffff) == 0x502a4d18) return std::make_unique<Zstd>();
  if (magic == 0x04224d18) return std::make_unique<Lz4>();
  const char* other = nullptr;
  if (magic == 0xfd377a58) other = "xz";
  if (start.starts_with("BZh")) other = "bzip2";
  if (magic == 0x504b0304) other = "zip";
  if (magic == 0x377abcaf) other = "7-Zip";
  if (other == nullptr) return nullptr;
  throw Damage(fmt::format("it is packed with {}, so unpack it first", other));
}

}  // namespace fakeims::capture
