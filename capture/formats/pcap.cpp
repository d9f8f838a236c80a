// The pcap format, in microseconds or nanoseconds, and the variant with longer record headers.

#include <fmt/core.h>

#include <algorithm>

#include "fakeims/base/packet.hpp"
#include "formats/damage.hpp"
#include "formats/records.hpp"

namespace fakeims::capture {
namespace {

constexpr std::uint32_t kMicrosecondMagic = 0xa1b2c3d4;
constexpr std::uint32_t kNanosecondMagic = 0xa1b23c4d;
constexpr std::uint32_t kModifiedMagic = 0xa1b2cd34;
constexpr std::size_t kPcapHeader = 24;

bool is_pcap_magic(std::uint32_t number) {
  return number == kMicrosecondMagic || number == kNanosecondMagic || number == kModifiedMagic;
}

bool begins_pcap(std::string_view bytes) {
  const auto magic = packet::number_at(bytes, 0, 4);
  return is_pcap_magic(magic) || is_pcap_magic(__builtin_bswap32(magic));
}

class Pcap final : public Records {
 public:
  explicit Pcap(Input& input) : input_(input) { read_header(); }

  std::optional<Record> next() override {
    // Files that were joined with cat. As a time, the magic would be in 2055 or later.
    while (begins_pcap(input_.peek(4))) read_header();
    if (input_.at_end()) return std::nullopt;
    const auto header = input_.take(record_header_);
    const auto stamp = stamp_of(static_cast<std::int64_t>(field(header, 0, 4)),
                                field(header, 4, 4) / per_microsecond_);
    const auto size = field(header, 8, 4);
    const auto original = field(header, 12, 4);
    const auto lie = [&](const std::string& why) {
      return Damage(fmt::format("frame {} claims {} bytes, {}", count_ + 1, size, why));
    };
    if (size > kLargestPacket) throw lie(fmt::format("and the limit is {}", kLargestPacket));
    if (size == 0 && original == 0 && stamp == Duration{}) throw lie("and its header is all zeros");
    // Some writers get these two lengths wrong, so they only tell a lie from a file that was cut.
    if (size > std::min(original, snapshot_) && input_.peek(size).size() < size)
      throw lie("which is more than its packet, or the file, has");
    std::string bytes(input_.take(size));
    return Record{++count_, stamp, link_, section_, std::move(bytes), original > size};
  }

 private:
  void read_header() {
    const auto header = input_.take(kPcapHeader);
    big_endian_ = is_pcap_magic(packet::number_at(header, 0, 4));
    const auto magic = field(header, 0, 4);
    per_microsecond_ = magic == kNanosecondMagic ? 1000 : 1;
    record_header_ = magic == kModifiedMagic ? 24 : 16;
    snapshot_ = field(header, 16, 4) == 0 ? kLargestPacket : field(header, 16, 4);
    // The upper half tells of a frame check sequence.
    link_ = field(header, 20, 4) & 0xffff;
    note_link(link_);
    ++section_;
  }

  Input& input_;
  std::uint64_t per_microsecond_ = 1;
  std::size_t record_header_ = 0;
  std::uint64_t snapshot_ = 0;
  unsigned link_ = 0;
  std::uint64_t section_ = 0;
};

}  // namespace

std::unique_ptr<Records> open_pcap(Input& input) {
  return begins_pcap(input.peek(4)) ? std::make_unique<Pcap>(input) : nullptr;
}

}  // namespace fakeims::capture
