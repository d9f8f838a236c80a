#pragma once

#include <functional>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "fakeims/base/clock.hpp"
#include "fakeims/base/recent.hpp"
#include "layers.hpp"

namespace fakeims::capture {

/// Puts IP fragments together.
class Fragments {
 public:
  static constexpr std::size_t kMaxDatagrams = 1024;
  static constexpr Duration kLifetime = std::chrono::seconds(2);
  /// Gets each whole packet; and, with bytes `missing`, the start of each that stays incomplete.
  using OnPacket = std::function<void(const IpPacket&)>;

  explicit Fragments(OnPacket on_packet) : on_packet_(std::move(on_packet)) {}

  void add(const IpPacket& fragment, Time now);
  /// Tells of the incomplete packets on the path of this whole one, which would otherwise seem to
  /// follow nothing.
  void overtake(const IpPacket& whole);
  /// Gives up those that began before this time.
  void expire(Time before);

 private:
  static constexpr std::size_t kMaxCompleted = 256;

  using Key = std::tuple<Address, Address, std::uint8_t, std::uint32_t>;
  struct Datagram {
    Time began{};
    std::string bytes{};
    /// For each eight bytes.
    std::vector<bool> present{};
    std::size_t blocks = 0;
    std::optional<std::size_t> size{};
    bool told = false;
    /// Nothing is lost if it stays incomplete.
    bool only_copies = true;
  };

  /// The start of an incomplete packet.
  struct Remains {
    Key key;
    std::string bytes;
  };
  struct Completed {
    Time when{};
    std::string bytes;
  };

  static std::string text_of(const Key& key);
  static void add_remains(std::vector<Remains>& all, const Key& key, Datagram& datagram);
  void tell(const std::vector<Remains>& all) const;

  OnPacket on_packet_;
  std::map<Key, Datagram> datagrams_;
  /// A capture at two points of a path has each fragment twice, and so one after the last.
  Recent<Completed> completed_{kMaxCompleted, kLifetime};
  Time oldest_{};
};

}  // namespace fakeims::capture
