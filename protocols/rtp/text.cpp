#include "rtp/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "fakeims/base/packet.hpp"
#include "fakeims/base/utf8.hpp"
#include "sip/uri.hpp"

namespace fakeims::rtp {
namespace {

constexpr std::string_view kLostText = "\xef\xbf\xbd";
constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
constexpr std::string_view kLineSeparator = "\xe2\x80\xa8";
constexpr unsigned kMarker = 0x80;
constexpr unsigned kLongestOffset = 0x3fff;
/// Three of these fit a packet of 1280 bytes.
constexpr std::size_t kLongestBlock = 380;
/// RFC 4103 6: cps is a mean over any interval of this length.
constexpr std::chrono::seconds kRateWindow{10};

bool continues_character(char byte) { return (byte & 0xc0) == 0x80; }

/// Without byte order marks, and with U+FFFD for each byte that is not UTF-8.
std::string characters_of(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const auto size = character_size(bytes);
    if (!bytes.starts_with(kByteOrderMark)) text += size == 0 ? kLostText : bytes.substr(0, size);
    bytes.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return text;
}

/// RFC 2198 3: the oldest generation is first, and the primary one last.
Result<std::vector<std::string_view>> blocks_of(std::string_view payload, unsigned t140) {
  std::vector<std::size_t> sizes;
  for (bool more = true; more;) {
    const auto first = packet::number_at(payload, 0, 1);
    more = (first & 0x80) != 0;
    if (payload.size() < (more ? 4U : 1U)) return Error{"the redundancy header is cut off"};
    if ((first & 0x7f) != t140)
      return Error{fmt::format("a block has the payload type {}, not {}", first & 0x7f, t140)};
    if (more) sizes.push_back(packet::number_at(payload, 2, 2) & 0x3ff);
    payload.remove_prefix(more ? 4 : 1);
  }
  std::vector<std::string_view> blocks;
  for (const auto size : sizes) {
    if (size > payload.size()) return Error{"a redundant block is longer than the packet"};
    blocks.push_back(payload.substr(0, size));
    payload.remove_prefix(size);
  }
  blocks.push_back(payload);
  return blocks;
}

}  // namespace

std::optional<TextFormat> TextFormat::of(const sdp::Media& text) {
  const auto* t140 = text.codec("t140/1000");
  if (t140 == nullptr) return std::nullopt;
  TextFormat format{t140->payload_type};
  if (const auto* red = text.codec("red/1000")) format.red = red->payload_type;
  format.cps =
      std::max(parse_number<unsigned>(sip::param_of(t140->fmtp, "cps")).value_or(format.cps), 1U);
  return format;
}

Result<std::string> TextReceiver::take(std::string_view packet, const TextFormat& format) {
  const auto header = Header::parse(packet);
  if (!header) return Error{header.error()};
  const auto payload = packet.substr(header->payload_offset, header->payload_size);
  if (header->payload_type != format.t140 && header->payload_type != format.red)
    return Error{fmt::format("the payload type {} is neither t140 nor red", header->payload_type)};
  const auto blocks =
      header->payload_type == format.t140 ? std::vector{payload} : blocks_of(payload, format.t140);
  if (!blocks) return Error{blocks.error()};
  if (std::exchange(ssrc_, header->ssrc) != header->ssrc) sequence_.reset();
  const std::size_t ahead =
      sequence_ ? static_cast<std::uint16_t>(header->sequence - *sequence_) : blocks->size();
  if (ahead == 0 || ahead > 0x7fff) return std::string{};
  sequence_ = header->sequence;
  std::string text(ahead > blocks->size() ? kLostText : "");
  for (auto block = blocks->size() - std::min(ahead, blocks->size()); block < blocks->size();
       ++block)
    text += characters_of((*blocks)[block]);
  type(text);
  return text;
}

void TextReceiver::type(std::string_view text) {
  for (const char byte : text) {
    if (byte == '\b') {
      while (!typed_.empty() && continues_character(typed_.back())) typed_.pop_back();
      if (!typed_.empty()) typed_.pop_back();
    } else if (byte != '\r') {
      typed_ += byte;
    }
    if (typed_.ends_with(kLineSeparator))
      typed_.replace(typed_.size() - kLineSeparator.size(), kLineSeparator.size(), "\n");
  }
  auto cut = typed_.size() - std::min(typed_.size(), kMaxTyped);
  while (cut != 0 && cut < typed_.size() && continues_character(typed_[cut])) ++cut;
  typed_.erase(0, cut);
}

bool TextSender::add(std::string_view text) {
  std::string added;
  for (const char byte : characters_of(text)) {
    if (byte == '\n') {
      added += kLineSeparator;
    } else if (byte != '\r') {
      added += byte;
    }
  }
  if (waiting_.size() + added.size() > kMaxWaiting) return false;
  waiting_ += added;
  return true;
}

std::string TextSender::take_text(const TextFormat& format, Time now) {
  while (!recent_.empty() && recent_.front() + kRateWindow <= now) recent_.pop_front();
  const auto allowed = static_cast<std::size_t>(format.cps) * kRateWindow.count();
  std::size_t size = 0;
  while (size < std::min(waiting_.size(), kLongestBlock) && recent_.size() < allowed) {
    size += character_size(std::string_view(waiting_).substr(size));
    recent_.push_back(now);
  }
  auto text = waiting_.substr(0, size);
  waiting_.erase(0, size);
  return text;
}

std::optional<TextSender::Packet> TextSender::next(const TextFormat& format, Time now) {
  const bool repeats = format.red && std::ranges::any_of(sent_, [](const Block& block) {
                         return !block.text.empty();
                       });
  const bool was_idle = std::exchange(idle_, waiting_.empty() && !repeats);
  if (idle_) return std::nullopt;
  ++header_.sequence;
  header_.timestamp = static_cast<std::uint32_t>(now / std::chrono::milliseconds(1));
  header_.payload_type = format.red.value_or(format.t140) | (was_idle ? kMarker : 0);
  const auto text = take_text(format, now);
  std::string headers;
  std::string blocks;
  for (const auto& block : format.red ? sent_ : std::deque<Block>{}) {
    const auto offset =
        block.text.empty() ? 0 : std::min(header_.timestamp - block.timestamp, kLongestOffset);
    headers += packet::big_endian((0x80 | format.t140) << 24 | offset << 10 | block.text.size(), 4);
    blocks += block.text;
  }
  if (format.red) headers += static_cast<char>(format.t140);
  sent_.pop_front();
  sent_.push_back({text, header_.timestamp});
  return Packet{header_.packet(headers + blocks + text), text};
}

}  // namespace fakeims::rtp
