// Real-time text, against packets that are written out from RFC 4103 7.1 and RFC 2198 3.

#include "rtp/text.hpp"

#include <fmt/core.h>

#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

using rtp::TextReceiver;
using rtp::TextSender;

const rtp::TextFormat kWithRed{.t140 = 98, .red = 100};
const rtp::TextFormat kWithoutRed{.t140 = 98};
const std::string kReplacement = "\ufffd";

std::string t140_packet(unsigned sequence, const std::string& text, unsigned ssrc = 7) {
  return bytes_of(fmt::format("80 62 {:04x} 00000000 {:08x}", sequence, ssrc)) + text;
}

std::string red_packet(unsigned sequence, const std::string& oldest, const std::string& older,
                       const std::string& text) {
  return bytes_of(fmt::format("80 64 {:04x} 00000000 00000007 e20960{:02x} e204b0{:02x} 62",
                              sequence, oldest.size(), older.size())) +
         oldest + older + text;
}

class TextReceiving : public testing::Test {
 protected:
  std::string take(const std::string& packet) {
    const auto text = receiver.take(packet, kWithRed);
    return text ? *text : "error: " + text.error();
  }

  TextReceiver receiver;
};

TEST_F(TextReceiving, RedundancyMakesUpForTwoLostPacketsAndAThirdIsMarked) {
  EXPECT_EQ(take(red_packet(1, "", "", "a")), "a");
  EXPECT_EQ(take(red_packet(2, "", "a", "b")), "b");
  EXPECT_EQ(take(red_packet(4, "b", "c", "d")), "cd");
  EXPECT_EQ(take(red_packet(7, "e", "f", "g")), "efg");
  EXPECT_EQ(take(red_packet(11, "i", "j", "k")), kReplacement + "ijk");
  EXPECT_EQ(receiver.typed(), "abcdefg" + kReplacement + "ijk");
}

TEST_F(TextReceiving, TheFirstPacketThatComesBringsThoseBeforeIt) {
  EXPECT_EQ(take(red_packet(3, "a", "b", "c")), "abc");
}

TEST_F(TextReceiving, WithoutRedundancyEachGapIsMarked) {
  take(t140_packet(1, "a"));
  EXPECT_EQ(take(t140_packet(3, "c")), kReplacement + "c");
}

TEST_F(TextReceiving, DuplicatesAndLatePacketsAddNothingAcrossTheWrap) {
  take(t140_packet(65535, "a"));
  EXPECT_EQ(take(t140_packet(0, "b")), "b");
  EXPECT_EQ(take(t140_packet(0, "b")), "");
  EXPECT_EQ(take(t140_packet(65535, "a")), "");
  EXPECT_EQ(take(t140_packet(1, "c")), "c");
}

TEST_F(TextReceiving, ANewSourceCountsAnew) {
  take(t140_packet(500, "a"));
  EXPECT_EQ(take(t140_packet(3, "b", 8)), "b");
}

TEST_F(TextReceiving, ContributingSourcesAndPaddingAreNoText) {
  EXPECT_EQ(take(bytes_of("a1 e2 0001 00000000 00000007 00000009 6869 0002")), "hi");
}

TEST_F(TextReceiving, ABackspaceErasesAWholeCharacterOrLineEnd) {
  take(t140_packet(1, "\b\ufeffa\u00e9\U0001f691"));
  EXPECT_EQ(take(t140_packet(2, "\b\b")), "\b\b");
  EXPECT_EQ(receiver.typed(), "a");
  take(t140_packet(3, "\r\nb\u2028c\r\n\b\u2028\b"));
  EXPECT_EQ(receiver.typed(), "a\nb\nc");
}

TEST_F(TextReceiving, EachByteThatIsNotUtf8IsMarked) {
  unsigned sequence = 0;
  for (const char* hex : {"ff", "80", "c0af", "e080af", "eda080", "f08080af", "f4908080", "e280"}) {
    std::string marks;
    for (auto left = bytes_of(hex).size(); left > 0; --left) marks += kReplacement;
    EXPECT_EQ(take(t140_packet(++sequence, "<" + bytes_of(hex))), "<" + marks) << hex;
  }
  for (const char* hex : {"c280", "e0a080", "ed9fbf", "ee8080", "f0908080", "f48fbfbf"})
    EXPECT_EQ(take(t140_packet(++sequence, bytes_of(hex))), bytes_of(hex)) << hex;
}

TEST_F(TextReceiving, AMalformedPacketSaysWhyAndDoesNotCount) {
  take(t140_packet(1, "a"));
  const auto header = "80 64 0002 00000000 00000007 ";
  for (const auto& [hex, reason] : std::map<std::string, std::string>{
           {"80 64 0002", "the RTP header needs 12 bytes"},
           {"80 00 0002 00000000 00000007 61", "neither t140 nor red"},
           {header, "cut off"},
           {concat({header, "e204b0"}), "cut off"},
           {concat({header, "e204b000"}), "cut off"},
           {concat({header, "e204b002 62 61"}), "longer than the packet"},
           {concat({header, "e304b000 62 61"}), "payload type 99, not 98"}}) {
    EXPECT_THAT(take(bytes_of(hex)), HasSubstr(reason)) << hex;
  }
  EXPECT_EQ(take(t140_packet(2, "b")), "b");
}

TEST_F(TextReceiving, OnlyTheEndIsKeptAndNoHalfCharacter) {
  const std::string rest(TextReceiver::kMaxTyped - 2, 'x');
  take(t140_packet(1, "\u00e9" + rest));
  EXPECT_EQ(receiver.typed(), "\u00e9" + rest);
  take(t140_packet(2, "y"));
  EXPECT_EQ(receiver.typed(), rest + "y");
}

class TextSending : public testing::Test {
 protected:
  std::optional<TextSender::Packet> next(const rtp::TextFormat& format) {
    now += TextSender::kInterval;
    return sender.next(format, now);
  }
  std::string next_hex(const rtp::TextFormat& format) {
    const auto packet = next(format);
    return packet ? to_hex(packet->bytes) : "idle";
  }
  static std::string hex(const std::string& spaced) { return to_hex(bytes_of(spaced)); }

  TextSender sender{7};
  Time now{};
};

TEST_F(TextSending, TextIsSentThreeTimesAndTheFirstPacketAfterAPauseIsMarked) {
  sender.add("hi");
  EXPECT_EQ(next_hex(kWithRed), hex("80 e4 0001 0000012c 00000007 e2000000 e2000000 62 6869"));
  sender.add("!");
  EXPECT_EQ(next_hex(kWithRed), hex("80 64 0002 00000258 00000007 e2000000 e204b002 62 6869 21"));
  EXPECT_EQ(next_hex(kWithRed), hex("80 64 0003 00000384 00000007 e2096002 e204b001 62 6869 21"));
  EXPECT_EQ(next_hex(kWithRed), hex("80 64 0004 000004b0 00000007 e2096001 e2000000 62 21"));
  EXPECT_EQ(next_hex(kWithRed), "idle");
  sender.add("?");
  EXPECT_EQ(next_hex(kWithRed), hex("80 e4 0005 00000708 00000007 e2000000 e2000000 62 3f"));
}

TEST_F(TextSending, WithoutRedundancyItIsSentOnce) {
  EXPECT_EQ(sender.next(kWithoutRed, now), std::nullopt);
  sender.add("hi");
  EXPECT_EQ(next_hex(kWithoutRed), hex("80 e2 0001 0000012c 00000007 6869"));
  EXPECT_EQ(next_hex(kWithoutRed), "idle");
}

TEST_F(TextSending, OnlyUtf8IsSentWithTheNewLineOfT140) {
  sender.add("a\nb\r\n\xff");
  EXPECT_EQ(next(kWithRed)->text, "a\u2028b\u2028" + kReplacement);
}

TEST_F(TextSending, NoTenSecondsHaveMoreThanTheReceiverTakes) {
  const rtp::TextFormat slow{.t140 = 98, .cps = 2};
  sender.add(std::string(19, 'x') + "\u00e9yz");
  EXPECT_EQ(next(slow)->text, std::string(19, 'x') + "\u00e9");
  const auto first = now;
  while (now + TextSender::kInterval < first + 10s) EXPECT_EQ(next(slow)->text, "");
  EXPECT_EQ(next(slow)->text, "yz");
}

TEST_F(TextSending, LongTextGoesInSmallPacketsOfWholeCharacters) {
  const rtp::TextFormat fast{.t140 = 98, .red = 100, .cps = 1000};
  std::string text = "x";
  for (int i = 0; i < 500; ++i) text += "\U0001f691";
  sender.add(text);
  TextReceiver receiver;
  while (const auto packet = next(fast)) {
    EXPECT_LE(packet->bytes.size(), 1200U);
    EXPECT_TRUE(receiver.take(packet->bytes, fast));
  }
  EXPECT_EQ(receiver.typed(), text);
}

TEST_F(TextSending, RefusesTextBeyondItsLimitUntilSomeHasGone) {
  EXPECT_TRUE(sender.add(std::string(TextSender::kMaxWaiting, 'x')));
  EXPECT_FALSE(sender.add("y"));
  next(kWithRed);
  EXPECT_TRUE(sender.add("y"));
}

}  // namespace
}  // namespace fakeims::test
