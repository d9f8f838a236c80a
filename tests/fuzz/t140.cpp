// The input is a row of RTP packets, each after a byte with its size.

#include "fuzz.hpp"
#include "rtp/text.hpp"

namespace fakeims::fuzz {
namespace {

/// The input as text to send: it arrives the same, whether or not every other packet is lost.
void send_as_text(std::string_view input, const rtp::TextFormat& format) {
  rtp::TextSender sender(1);
  if (!sender.add(input)) return;
  rtp::TextReceiver whole;
  rtp::TextReceiver lossy;
  std::string sent;
  std::string recovered;
  bool lost = false;
  for (Time now{}; const auto packet = sender.next(format, now);
       now += rtp::TextSender::kInterval) {
    require(packet->bytes.size() <= 1200, "a packet needs no fragments");
    const auto text = whole.take(packet->bytes, format);
    require(text && *text == packet->text, "a packet carries whole characters");
    lost = !lost;
    sent += packet->text;
    if (!lost) recovered += *lossy.take(packet->bytes, format);
  }
  require(recovered == sent, "redundancy makes up for the loss");
}

}  // namespace

void fuzz_t140(std::string_view input) {
  const rtp::TextFormat format{.t140 = 98, .red = 100, .cps = 1000};
  send_as_text(input, format);
  rtp::TextReceiver receiver;
  while (!input.empty()) {
    const auto packet = input.substr(1, static_cast<unsigned char>(input[0]));
    input.remove_prefix(1 + packet.size());
    const auto before = receiver.typed();
    if (const auto text = receiver.take(packet, format); !text) {
      require(is_printable(text.error()), "the reason can be printed");
      require(receiver.typed() == before, "a malformed packet types nothing");
      continue;
    }
    require(receiver.typed().size() <= rtp::TextReceiver::kMaxTyped, "the text has its limit");
    require(receiver.typed().find_first_of("\b\r\xc0\xff") == std::string::npos,
            "only text is kept");
    const auto again = receiver.take(packet, format);
    require(again && again->empty(), "a duplicate adds nothing");
  }
}

}  // namespace fakeims::fuzz
