#include "sctp.hpp"

#include "fakeims/base/packet.hpp"

namespace fakeims::packet_core {
namespace {

using packet::number_at;

constexpr std::size_t kCommonHeader = 12;
constexpr std::size_t kDataHeader = 16;
constexpr std::uint32_t kDataChunk = 0;
constexpr std::uint32_t kSackChunk = 3;
/// What a waiting fragment takes beside its bytes.
constexpr std::size_t kFragmentOverhead = 96;
/// A wider gap is a loss in any case.
constexpr std::int32_t kWidestAcknowledgement = 4096;

std::string direction_key(const Flow& flow) { return flow.remote.text() + " " + flow.local.text(); }

Fingerprint tsn_key(std::uint32_t tag, std::uint32_t tsn) {
  return fingerprint(packet::big_endian(std::uint64_t{tag} << 32 | tsn, 8));
}

}  // namespace

SctpMessages::Packet SctpMessages::take(const Payload& payload, Time now) {
  const auto bytes = payload.bytes;
  Packet packet{payload.flow};
  packet.flow.remote.port = static_cast<std::uint16_t>(number_at(bytes, 0, 2));
  packet.flow.local.port = static_cast<std::uint16_t>(number_at(bytes, 2, 2));
  packet.loss = payload.kind == Payload::Kind::gap;
  for (auto at = kCommonHeader; at + 4 <= bytes.size();) {
    const auto type = number_at(bytes, at, 1);
    const std::size_t size = number_at(bytes, at + 2, 2);
    if (size < 4 || size > bytes.size() - at) {
      packet.loss = true;
      break;
    }
    if (type == kDataChunk && size > kDataHeader)
      take_data(packet, number_at(bytes, 4, 4), bytes.substr(at, size), now);
    if (type == kSackChunk && size >= 8 &&
        acknowledges_unseen(packet.flow, number_at(bytes, at + 4, 4), now))
      packet.loss = true;
    at += (size + 3) / 4 * 4;
  }
  return packet;
}

void SctpMessages::take_data(Packet& packet, std::uint32_t tag, std::string_view chunk, Time now) {
  const auto tsn = number_at(chunk, 4, 4);
  // The flags are left out, since a retransmission may ask for a SACK at once.
  if (!chunks_.add(fingerprint(chunk.substr(4), tag), now)) return;
  tsns_.add(tsn_key(tag, tsn), now);
  auto key = direction_key(packet.flow);
  auto* direction = directions_.find(key, now);
  if (direction == nullptr || direction->tag != tag)
    direction = &directions_.store(std::move(key), {tag, tsn}, now);

  const auto protocol = number_at(chunk, 12, 4);
  Fragment fragment{(chunk[1] & 2) != 0, (chunk[1] & 1) != 0,
                    std::string(chunk.substr(kDataHeader))};
  if (fragment.begins && fragment.ends)
    return packet.messages.push_back({protocol, std::move(fragment.bytes)});
  const auto cost = fragment.bytes.size() + kFragmentOverhead;
  if (direction->cost + cost > kMaxWaiting) {
    direction->waiting.clear();
    direction->cost = 0;
    packet.loss = true;
  }
  if (!direction->waiting.try_emplace(tsn, std::move(fragment)).second) return;
  direction->cost += cost;
  if (auto whole = reassemble(*direction, tsn))
    packet.messages.push_back({protocol, std::move(*whole)});
}

/// RFC 9260 6.9: the fragments of a message have consecutive TSNs.
std::optional<std::string> SctpMessages::reassemble(Direction& direction, std::uint32_t tsn) {
  auto& waiting = direction.waiting;
  auto last = tsn;
  while (!waiting.at(last).ends) {
    if (!waiting.contains(++last)) return std::nullopt;
  }
  auto first = tsn;
  while (!waiting.at(first).begins) {
    if (!waiting.contains(--first)) return std::nullopt;
  }
  std::string whole;
  for (auto each = first; each != last + 1; ++each) {
    const auto taken = waiting.extract(each);
    whole += taken.mapped().bytes;
    direction.cost -= taken.mapped().bytes.size() + kFragmentOverhead;
  }
  return whole;
}

bool SctpMessages::acknowledges_unseen(const Flow& flow, std::uint32_t cumulative, Time now) {
  auto* sent = directions_.find(direction_key(flow.reversed()), now);
  if (sent == nullptr) return false;
  const auto ahead = static_cast<std::int32_t>(cumulative - sent->accounted);
  if (ahead <= 0) return false;
  sent->accounted = cumulative;
  if (ahead > kWidestAcknowledgement) return true;
  for (std::int32_t back = 0; back < ahead; ++back) {
    if (!tsns_.has(tsn_key(sent->tag, cumulative - back), now)) return true;
  }
  return false;
}

}  // namespace fakeims::packet_core
