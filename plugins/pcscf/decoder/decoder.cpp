#include "decoder.hpp"

#include <algorithm>

#include "esp_decoder.hpp"
#include "keep_alive.hpp"
#include "modem_log.hpp"
#include "network_behaviours.hpp"
#include "sip/framer.hpp"
#include "unplaced_messages.hpp"
#include "wire_messages.hpp"

namespace fakeims::pcscf {
namespace {

constexpr auto kNowhere = std::string_view::npos;

/// Each may hold an unfinished message, so together at most 128 KiB times this.
constexpr std::size_t kMaxUnfinished = 4096;
constexpr std::size_t kMaxStreams = 200'000;
constexpr std::size_t kLongestStartLine = 512;
/// A few bytes of 0xff keep a NAT open, and only start as SigComp does.
constexpr std::size_t kLongestFiller = 4;
constexpr std::string_view kWrapped =
    "SIP messages in a tunnel that is not known (to judge them, have Wireshark decode it and use "
    "Export PDUs to File, at OSI layer 7)";

/// Where the first request line or status line begins.
std::size_t find_start_line(std::string_view bytes) {
  constexpr std::string_view kVersion = "SIP/2.0";
  for (auto at = bytes.find(kVersion); at != kNowhere; at = bytes.find(kVersion, at + 1)) {
    const auto rest = bytes.substr(at + kVersion.size());
    if (rest.size() > 4 && rest[0] == ' ' && is_digits(rest.substr(1, 3))) return at;
    if (at < 2 || bytes[at - 1] != ' ' || !(rest.starts_with('\r') || rest.starts_with('\n')))
      continue;
    const auto end = bytes.find_last_of(" \n", at - 2);
    if (end == kNowhere || bytes[end] != ' ') continue;
    auto start = end;
    while (start > 0 && bytes[start - 1] >= 'A' && bytes[start - 1] <= 'Z') --start;
    if (start < end) return start;
  }
  return kNowhere;
}

bool looks_like_sip(std::string_view datagram) {
  const auto start = trim(datagram.substr(0, kLongestStartLine));
  return !start.empty() && start[0] >= 'A' && start[0] <= 'z' &&
         start.substr(0, start.find('\n')).find("SIP/2.0") != kNowhere;
}

class SipDecoder final : public Decoder {
 public:
  explicit SipDecoder(Tap& tap) : tap_(tap) {}

  bool take(const Payload& payload) override {
    const bool is_esp = payload.ip_protocol == packet::kEsp;
    if (payload.logged && (is_esp || looks_like_sip(payload.bytes)) && log_.take(payload))
      return true;
    if (is_esp) esp_.take(payload);
    if (payload.ip_protocol != 0) return is_esp;
    return payload.flow.reliable() ? take_stream(payload) : take_datagram(payload);
  }

  void follow(const Message& message, Side sender) override {
    if (sender == Side::network && message.name == "401 REGISTER" && message.cause)
      esp_.follow_challenge(message);
  }

  std::optional<Assessment> shows(const Node& behaviour, const Message& sent) const override {
    return shows_behaviour(behaviour, sent);
  }

  void finish() override { unplaced_.finish(); }

 private:
  bool take_datagram(const Payload& payload) {
    if (!looks_like_sip(payload.bytes) && !gm_.carries_sip(payload.flow, tap_.now())) {
      if (find_start_line(payload.bytes.substr(0, kLongestStartLine)) != kNowhere)
        tap_.passed_over(kWrapped);
      return false;
    }
    if (payload.kind == Payload::Kind::gap) {
      miss(payload.flow, "a datagram is cut short, or lacks a fragment");
    } else if (payload.bytes.size() > kLongestFiller && (payload.bytes[0] & 0xf8) == 0xf8) {
      miss(payload.flow, "it is compressed with SigComp");
    } else {
      for (auto& frame : sip::Streams().feed(payload.flow, payload.bytes))
        read(payload, std::move(frame.bytes));
    }
    return true;
  }

  bool take_stream(const Payload& payload) {
    const auto now = tap_.now();
    const auto key = payload.flow.remote.text() + " " + payload.flow.local.text();
    const bool* midway = streams_.find(key, now);
    bool known = midway != nullptr;
    if (known && *midway && unfinished_.find(key, now) == nullptr) {
      streams_.erase(key);
      known = false;
      miss(payload.flow, "too many TCP streams have an unfinished message");
    }
    if (payload.kind == Payload::Kind::stream)
      return known ? frame(key, payload) : search(key, payload);

    const bool expected = gm_.carries_sip(payload.flow, now);
    const auto* unfinished = unfinished_.find(key, now);
    std::string rest(unfinished != nullptr ? unfinished->pending() : "");
    unfinished_.erase(key);
    streams_.erase(key);
    tails_.erase(key);
    if (payload.kind == Payload::Kind::opened && expected) streams_.store(key, false, now);
    if (payload.kind == Payload::Kind::closed && !rest.empty()) read(payload, std::move(rest));
    if (payload.kind == Payload::Kind::gap && (known || expected || looks_like_sip(payload.bytes)))
      miss(payload.flow, "a part of a TCP stream is not in the capture");
    return known;
  }

  /// Looks for the start of a message in a stream that may be of any protocol.
  bool search(const std::string& key, const Payload& payload) {
    const auto* tail = tails_.find(key, tap_.now());
    const auto bytes = std::string(tail != nullptr ? *tail : "").append(payload.bytes);
    const auto start = find_start_line(bytes);
    if (start == kNowhere) {
      const auto kept = std::min(bytes.size(), kLongestStartLine);
      tails_.store(key, bytes.substr(bytes.size() - kept), tap_.now());
      return false;
    }
    if (!trim(std::string_view(bytes).substr(0, start)).empty())
      miss(payload.flow, "the start of a message is not in the capture");
    tails_.erase(key);
    auto rest = payload;
    rest.bytes = std::string_view(bytes).substr(start);
    return frame(key, rest);
  }

  bool frame(const std::string& key, const Payload& payload) {
    auto* unfinished = unfinished_.find(key, tap_.now());
    auto framer = unfinished != nullptr ? std::move(*unfinished) : sip::Framer{};
    unfinished_.erase(key);
    framer.append(payload.bytes);
    bool broken = false;
    while (auto next = framer.next()) {
      if (next->kind != sip::Frame::Kind::ping) read(payload, std::move(next->bytes));
      broken = broken || next->kind == sip::Frame::Kind::broken;
    }
    const bool midway = !framer.pending().empty();
    if (midway) unfinished_.store(key, std::move(framer), tap_.now());
    streams_.store(key, midway, tap_.now());
    if (broken) streams_.erase(key);
    return true;
  }

  void read(const Payload& payload, std::string bytes) {
    auto parsed = sip::parse(bytes);
    const auto& content = parsed.message;
    // A request that is malformed may still show whose it is.
    const bool tells = parsed.error.empty() || (content.is_request() && content.has("Via"));
    const auto sender =
        tells ? gm_.learn(payload, content, tap_.now()) : gm_.sender(payload.flow, tap_.now());
    UnplacedMessages::Entry entry{payload.flow, payload.spi, std::move(bytes), tap_.frame()};
    if (!sender) return unplaced_.add(std::move(entry));
    for (auto& earlier : unplaced_.take_placed()) {
      auto reread = sip::parse(earlier.bytes);
      const auto side = gm_.sender(earlier.flow, tap_.now());
      if (side) report(std::move(earlier), std::move(reread), *side);
    }
    report(std::move(entry), std::move(parsed), *sender);
  }

  void report(UnplacedMessages::Entry entry, sip::Parsed parsed, Side sender) {
    const bool keep_alive =
        !parsed.error.empty() && !entry.flow.reliable() && is_keep_alive(entry.bytes);
    if (sender == Side::network && keep_alive) return;
    if (sender == Side::network && !parsed.error.empty())
      return miss(entry.flow, "the network's message cannot be read: " + parsed.error);
    const auto flow = sender == Side::ue ? entry.flow : entry.flow.reversed();
    const auto message = wire_message(std::move(parsed), std::move(entry.bytes), flow, entry.spi);
    if (keep_alive) mark_keep_alive(*message);
    message->frame = entry.frame;
    tap_.found(message, sender);
  }

  void miss(const Flow& flow, std::string why) {
    const auto sender = gm_.sender(flow, tap_.now());
    if (!sender) return tap_.passed_over("SIP messages that are not whole");
    tap_.missed(sender == Side::ue ? flow : flow.reversed(), std::move(why));
  }

  Tap& tap_;
  GmEndpoints gm_{tap_.chosen_ue()};
  UnplacedMessages unplaced_{tap_, gm_};
  EspDecoder esp_{tap_, gm_};
  ModemLog log_{tap_};
  /// These three are by one direction of a connection. Those whose messages are being followed, and
  /// whether one is unfinished:
  Recent<bool> streams_{kMaxStreams, Duration::max()};
  Recent<sip::Framer> unfinished_{kMaxUnfinished, Duration::max()};
  /// The last bytes of the others, where a start line may have begun.
  Recent<std::string> tails_{kMaxUnfinished, std::chrono::minutes(1)};
};

}  // namespace

std::unique_ptr<Decoder> make_decoder(Tap& tap) { return std::make_unique<SipDecoder>(tap); }

}  // namespace fakeims::pcscf
