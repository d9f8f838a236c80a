// The pcapng format: sections in either byte order, each with interfaces of its own.

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "fakeims/base/packet.hpp"
#include "formats/damage.hpp"
#include "formats/records.hpp"

namespace fakeims::capture {
namespace {

enum BlockType : std::uint32_t {
  kInterfaceBlock = 1,
  kObsoletePacketBlock = 2,
  kSimplePacketBlock = 3,
  kStatisticsBlock = 5,
  kEnhancedPacketBlock = 6,
  kJournalBlock = 9,
  kCustomBlock = 0xbad,
  kUncopiedCustomBlock = 0x40000bad,
  kSectionBlock = 0x0a0d0d0a,
};
enum OptionCode : unsigned { kComment = 1, kApplication = 4, kResolution = 9, kTimeOffset = 14 };

constexpr std::uint32_t kByteOrderMagic = 0x1a2b3c4d;
constexpr std::size_t kLargestBlock = 16 << 20;
constexpr std::size_t kMaxInterfaces = 65536;
/// The type, and the length before and after the body.
constexpr std::size_t kFraming = 12;
/// What precedes the packet in the body of its block.
constexpr std::size_t kPacketFields = 20;
/// A packet's block that claims more options than this, and runs past the file's end, is lying.
constexpr std::size_t kUsualOptions = 1024;

std::size_t padded(std::size_t size) { return (size + 3) / 4 * 4; }

class Pcapng final : public Records {
 public:
  explicit Pcapng(Input& input) : input_(input) { read_block(); }

  std::optional<Record> next() override {
    while (!input_.at_end()) {
      if (auto record = read_block()) return record;
    }
    return std::nullopt;
  }

 private:
  struct Interface {
    unsigned link = 0;
    std::uint64_t snapshot = 0;
    std::uint64_t per_second = 1'000'000;
    std::int64_t offset = 0;
  };

  std::optional<Record> read_block() {
    const auto start = input_.peek(kFraming);
    if (start.size() < kFraming) throw CutOff();
    type_ = field(start, 0, 4);
    if (type_ == kSectionBlock) {
      big_endian_ = packet::number_at(start, 8, 4) == kByteOrderMagic;
      if (field(start, 8, 4) != kByteOrderMagic) throw damaged("has no byte order");
    }
    const auto body = take_body(field(start, 4, 4));
    switch (type_) {
      case kEnhancedPacketBlock:
      case kObsoletePacketBlock:
        return read_packet(body);
      case kSimplePacketBlock:
        return read_simple_packet(body);
      case kSectionBlock:
        begin_section(body);
        break;
      case kInterfaceBlock:
        add_interface(body);
        break;
      case kStatisticsBlock:
        read_statistics(body);
        break;
      case kJournalBlock:
      case kCustomBlock:
      case kUncopiedCustomBlock:
        // Wireshark gives these a frame number.
        ++count_;
        break;
      default:
        break;
    }
    return std::nullopt;
  }

  std::string_view take_body(std::size_t size) {
    if (size < kFraming || size % 4 != 0)
      throw damaged(fmt::format("has the impossible length {}", size));
    if (size > kLargestBlock)
      throw damaged(fmt::format("claims {} bytes, and the limit is {}", size, kLargestBlock));
    const auto block = input_.peek(size);
    if (block.size() < size && type_ == kEnhancedPacketBlock && block.size() >= 8 + kPacketFields &&
        size > kFraming + kPacketFields + field(block, 20, 4) + kUsualOptions) {
      throw damaged(fmt::format("claims {} bytes, which the file does not have", size));
    }
    input_.take(size);
    if (const auto again = field(block, size - 4, 4); again != size)
      throw damaged(fmt::format("begins with the length {} and ends with {}", size, again));
    return block.substr(8, size - kFraming);
  }

  void begin_section(std::string_view body) {
    if (field(body, 4, 2) != 1) throw damaged("is of an unknown version of pcapng");
    interfaces_.clear();
    const auto writer = option(body, 16, kApplication);
    has_remarks_ = writer == "fakeims" || writer.starts_with("fakeims at speed ");
    notes_.own = has_remarks_ && section_ == 0;
    ++section_;
  }

  void add_interface(std::string_view body) {
    if (body.size() < 8) throw damaged("is too short for an interface");
    if (interfaces_.size() == kMaxInterfaces)
      throw damaged(fmt::format("exceeds the limit of {} interfaces", kMaxInterfaces));
    Interface added{static_cast<unsigned>(field(body, 0, 2)), field(body, 4, 4)};
    if (const auto resolution = option(body, 8, kResolution); !resolution.empty()) {
      const bool binary = (resolution[0] & 0x80) != 0;
      const int exponent = resolution[0] & 0x7f;
      if (exponent > (binary ? 63 : 19)) throw damaged("has an impossible unit of time");
      added.per_second = 1;
      for (int done = 0; done < exponent; ++done) added.per_second *= binary ? 2 : 10;
    }
    added.offset = std::clamp<std::int64_t>(
        static_cast<std::int64_t>(field(option(body, 8, kTimeOffset), 0, 8)), -kFarOff, kFarOff);
    interfaces_.push_back(added);
    note_link(added.link);
  }

  Record read_packet(std::string_view body) {
    const auto size = field(body, 12, 4);
    if (body.size() < kPacketFields || size > body.size() - kPacketFields)
      throw damaged(fmt::format("claims a packet of {} bytes, which its block lacks", size));
    const auto& interface = interface_of(field(body, 0, type_ == kEnhancedPacketBlock ? 4 : 2));
    last_stamp_ = stamp_in(body, interface);
    auto record = record_of(interface, body.substr(kPacketFields, size), field(body, 16, 4));
    if (has_remarks_) record.remark = option(body, kPacketFields + padded(size), kComment);
    return record;
  }

  /// It has no time, and gets that of the packet before it.
  Record read_simple_packet(std::string_view body) {
    if (body.size() < 4) throw damaged("is too short for a packet");
    const auto& interface = interface_of(0);
    const auto size = field(body, 0, 4);
    return record_of(
        interface,
        body.substr(4, interface.snapshot == 0 ? size : std::min(size, interface.snapshot)), size);
  }

  Record record_of(const Interface& interface, std::string_view bytes, std::size_t original) {
    if (bytes.size() > kLargestPacket)
      throw damaged(fmt::format("has {} bytes, and the limit is {}", bytes.size(), kLargestPacket));
    notes_.stopped.reset();
    notes_.comment.clear();
    return {++count_, last_stamp_,        interface.link,
            section_, std::string(bytes), original > bytes.size()};
  }

  void read_statistics(std::string_view body) {
    if (field(body, 0, 4) >= interfaces_.size()) return;
    // dumpcap gives this time in microseconds, whatever the interface's unit.
    const auto stamp = stamp_in(body, interfaces_[field(body, 0, 4)]);
    notes_.stopped = stamp >= last_stamp_ ? stamp : stamp_in(body, {});
    notes_.comment = option(body, 12, kComment);
  }

  const Interface& interface_of(std::uint64_t index) const {
    if (index < interfaces_.size()) return interfaces_[index];
    throw damaged(fmt::format("is of interface {}, which the file does not describe", index));
  }

  Duration stamp_in(std::string_view body, const Interface& interface) const {
    const auto ticks = field(body, 4, 4) << 32 | field(body, 8, 4);
    const auto seconds = std::min<std::uint64_t>(ticks / interface.per_second, kFarOff);
    const auto fraction = static_cast<long double>(ticks % interface.per_second) * 1e6L /
                          static_cast<long double>(interface.per_second);
    return stamp_of(static_cast<std::int64_t>(seconds) + interface.offset,
                    static_cast<std::uint64_t>(fraction));
  }

  std::string_view option(std::string_view body, std::size_t offset, unsigned code) const {
    while (offset + 4 <= body.size()) {
      const auto size = field(body, offset + 2, 2);
      if (field(body, offset, 2) == code) return body.substr(offset + 4, size);
      offset += 4 + padded(size);
    }
    return {};
  }

  Damage damaged(const std::string& how) const {
    const bool is_frame = type_ == kEnhancedPacketBlock || type_ == kObsoletePacketBlock ||
                          type_ == kSimplePacketBlock;
    return Damage{
        fmt::format("{}frame {} {}", is_frame ? "" : "the block before ", count_ + 1, how)};
  }

  /// In seconds.
  static constexpr std::int64_t kFarOff = std::int64_t{1} << 40;

  Input& input_;
  /// Of the block that is being read.
  std::uint64_t type_ = 0;
  std::uint64_t section_ = 0;
  bool has_remarks_ = false;
  std::vector<Interface> interfaces_;
  Duration last_stamp_{};
};

}  // namespace

std::unique_ptr<Records> open_pcapng(Input& input) {
  if (packet::number_at(input.peek(4), 0, 4) != kSectionBlock) return nullptr;
  return std::make_unique<Pcapng>(input);
}

}  // namespace fakeims::capture
