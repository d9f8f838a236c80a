#include "fakeims/base/utf8.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

TEST(Text, GlobsIgnoreCaseAndBacktrack) {
  EXPECT_TRUE(glob_matches("urn:service:sos*", "URN:service:SOS.fire"));
  EXPECT_TRUE(glob_matches("*a?c", "aabxabc"));
  EXPECT_FALSE(glob_matches("4?? INVITE", "486 INVITES"));
  EXPECT_FALSE(glob_matches("?*", ""));
}

TEST(Text, PrintableLeavesNoControlByte) {
  EXPECT_EQ(printable("a\x1b[2J\r\n\x9b"), "a\\x1b[2J\\x0d\\x0a\\x9b");
  EXPECT_EQ(printable("abcdef", 3), "abc...");
  EXPECT_EQ(readable("München Привет 🚑"), "München Привет 🚑");
  EXPECT_EQ(readable(std::string("\x1b\xc2\x9b\xc3(\xe2\x80") + "\xae"),
            "\\x1b\\xc2\\x9b\\xc3(\\xe2\\x80\\xae");
  EXPECT_EQ(readable("üüü", 3), "üü...");
  for (int byte = 0; byte < 256; ++byte) {
    for (std::size_t at = 0; at < 19; ++at) {
      std::string text = " ~ ~~  ~ ~ ~~  ~ ~ ";
      text[at] = static_cast<char>(byte);
      ASSERT_EQ(is_printable(text), byte >= ' ' && byte <= '~') << byte << " at " << at;
    }
  }
}

TEST(Text, HexTakesCaseBlanksAndPrefix) {
  EXPECT_EQ(from_hex("0x00 Ff a1"), std::string("\x00\xff\xa1", 3));
  EXPECT_EQ(from_hex("abc"), std::nullopt);
  EXPECT_EQ(from_hex("-1"), std::nullopt);
}

TEST(Durations, NeedAUnit) {
  EXPECT_EQ(parse_duration("3.5s"), 3500ms);
  EXPECT_EQ(parse_duration("500 MS"), 500ms);
  for (const char* bad : {"10", "-1s", "s", "nans", "1e3s", "99999999999999h"}) {
    EXPECT_EQ(parse_duration(bad), std::nullopt) << bad;
  }
}

TEST(Endpoints, AreLiteralsWithAPort) {
  EXPECT_EQ(Endpoint::parse("[0:0::1]:5060").value_or(Endpoint{}).text(), "[::1]:5060");
  EXPECT_EQ(Endpoint::parse("localhost:1").value_or(Endpoint{}).text(), "127.0.0.1:1");
  EXPECT_FALSE(Address::parse("localhost")) << "on the wire it is a name";
  for (const char* bad : {"example.org:1", "::1:5060", "127.0.0.1", "127.0.0.1:65536"}) {
    EXPECT_FALSE(Endpoint::parse(bad)) << bad;
  }
}

TEST(Clock, RunsTimersInOrderAndNotOnceDestroyed) {
  VirtualClock clock;
  std::string order;
  const auto late = clock.after(2s, [&] { order += "late "; });
  auto replaced = clock.after(1s, [&] { order += "replaced "; });
  replaced = clock.after(1s, [&] { order += "early "; });
  clock.advance(1999ms);
  EXPECT_EQ(order, "early ");
  clock.advance(1ms);
  EXPECT_EQ(order, "early late ");
}

}  // namespace
}  // namespace fakeims::test
