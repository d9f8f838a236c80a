#include "fragments.hpp"

#include <algorithm>

#include "fakeims/base/packet.hpp"

namespace fakeims::capture {
namespace {

constexpr std::size_t kLargestDatagram = 65535;
constexpr std::size_t kBlock = 8;
/// A copy that comes sooner is no retransmission (RFC 3261 17.1.1.1).
constexpr Duration kLongestEcho = std::chrono::milliseconds(250);

std::size_t blocks_for(std::size_t size) { return (size + kBlock - 1) / kBlock; }

}  // namespace

void Fragments::add(const IpPacket& fragment, Time now) {
  auto bytes = fragment.payload;
  const bool last = !fragment.more && fragment.missing == 0;
  if (!last) bytes.remove_suffix(bytes.size() % kBlock);
  const auto end = fragment.offset + bytes.size();
  if (end > kLargestDatagram) return;
  if (datagrams_.size() >= kMaxDatagrams) expire(Time::max());

  const Key key{fragment.source, fragment.destination, fragment.protocol, fragment.id};
  const auto* earlier = completed_.find(text_of(key), now);
  const bool is_copy =
      earlier != nullptr && after(earlier->bytes, fragment.offset).starts_with(bytes);
  if (is_copy && now - earlier->when < kLongestEcho && !datagrams_.contains(key)) return;
  auto& datagram = datagrams_.try_emplace(key, Datagram{now}).first->second;
  datagram.only_copies = datagram.only_copies && is_copy;
  if (end > datagram.bytes.size()) {
    datagram.bytes.resize(end);
    datagram.present.resize(blocks_for(end));
  }
  datagram.bytes.replace(fragment.offset, bytes.size(), bytes);
  for (auto block = fragment.offset / kBlock; block < blocks_for(end); ++block) {
    if (!datagram.present[block]) ++datagram.blocks;
    datagram.present[block] = true;
  }
  if (last) datagram.size = end;
  if (datagram.size != datagram.bytes.size() || datagram.blocks != datagram.present.size()) return;

  const auto payload = std::move(datagram.bytes);
  datagrams_.erase(key);
  completed_.store(text_of(key), {now, payload}, now);
  on_packet_({fragment.source, fragment.destination, fragment.protocol, payload});
}

void Fragments::overtake(const IpPacket& whole) {
  if (datagrams_.empty()) return;
  std::vector<Remains> remains;
  for (auto each = datagrams_.lower_bound({whole.source, whole.destination, whole.protocol, 0});
       each != datagrams_.end() &&
       each->first <= Key{whole.source, whole.destination, whole.protocol, UINT32_MAX};
       ++each) {
    // The first four bytes are the ports, or the SPI.
    if (packet::number_at(each->second.bytes, 0, 4) == packet::number_at(whole.payload, 0, 4))
      add_remains(remains, each->first, each->second);
  }
  tell(remains);
}

void Fragments::expire(Time before) {
  if (before <= oldest_ || datagrams_.empty()) return;
  std::vector<Remains> remains;
  oldest_ = Time::max();
  for (auto each = datagrams_.begin(); each != datagrams_.end();) {
    if (each->second.began >= before) {
      oldest_ = std::min(oldest_, each++->second.began);
      continue;
    }
    add_remains(remains, each->first, each->second);
    each = datagrams_.erase(each);
  }
  if (datagrams_.empty()) oldest_ = {};
  tell(remains);
}

std::string Fragments::text_of(const Key& key) {
  const auto& [source, destination, protocol, id] = key;
  return std::string(source.bytes.begin(), source.bytes.end())
      .append(destination.bytes.begin(), destination.bytes.end())
      .append(packet::big_endian(std::uint64_t{protocol} << 32 | id, 5));
}

void Fragments::add_remains(std::vector<Remains>& all, const Key& key, Datagram& datagram) {
  if (datagram.only_copies || std::exchange(datagram.told, true)) return;
  const auto& present = datagram.present;
  const std::size_t blocks = std::find(present.begin(), present.end(), false) - present.begin();
  all.push_back({key, datagram.bytes.substr(0, blocks * kBlock)});
}

/// Apart from the table, since a tunnel's packet may hold further fragments.
void Fragments::tell(const std::vector<Remains>& all) const {
  for (const auto& [key, bytes] : all) {
    const auto& [source, destination, protocol, id] = key;
    on_packet_({source, destination, protocol, bytes, 1});
  }
}

}  // namespace fakeims::capture
