#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "fakeims/base/clock.hpp"
#include "formats/input.hpp"

namespace fakeims::capture {

/// One packet, as a file has it.
struct Record {
  /// Counted from 1, as Wireshark does.
  std::uint64_t number = 0;
  /// Since 1970.
  Duration stamp{};
  /// A LINKTYPE value.
  unsigned link = 0;
  /// Each section of a pcapng file was once a file of its own.
  std::uint64_t section = 0;
  std::string bytes;
  /// The snapshot length has cut its end off.
  bool cut = false;
  /// Its comment, where fakeims wrote it.
  std::string remark;
};

/// The packets of a pcap or pcapng file, in the file's order.
class Records {
 public:
  /// What a file says beside its packets, as far as it has been read.
  struct Notes {
    /// It is one section, which fakeims wrote.
    bool own = false;
    /// Of the statistics that follow the last packet.
    std::optional<Duration> stopped;
    std::string comment;
    /// The link type of its interfaces, while none of them has one that can be read.
    std::optional<unsigned> foreign_link;
  };

  /// Reads the file's header. The input must outlive it. Throws Damage.
  static std::unique_ptr<Records> open(Input& input);
  virtual ~Records() = default;

  /// Nullopt at the end. Throws Damage.
  virtual std::optional<Record> next() = 0;
  /// The frames that were read whole.
  std::uint64_t count() const { return count_; }
  const Notes& notes() const { return notes_; }

 protected:
  /// Four times what tcpdump and dumpcap take.
  static constexpr std::size_t kLargestPacket = 1 << 20;

  void note_link(unsigned link);
  /// In the file's byte order. Bytes past the end count as zero.
  std::uint64_t field(std::string_view bytes, std::size_t offset, std::size_t size) const;
  /// Kept far from where sums of times overflow.
  static Duration stamp_of(std::int64_t seconds, std::uint64_t microseconds);

  bool big_endian_ = false;
  std::uint64_t count_ = 0;
  Notes notes_;

 private:
  bool knows_a_link_ = false;
};

/// Each gives null if the file is not of its format.
std::unique_ptr<Records> open_pcap(Input& input);
std::unique_ptr<Records> open_pcapng(Input& input);

}  // namespace fakeims::capture
