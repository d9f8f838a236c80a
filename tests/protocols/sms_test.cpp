#include <algorithm>

#include "fakeims/base/random.hpp"
#include "rig/phone.hpp"
#include "sms/rpdu.hpp"

namespace fakeims::test {
namespace {

/// An RP-DATA of the UE around this TPDU.
sms::Decoded decode_submitted(const std::string& tpdu) {
  const auto bytes = bytes_of(tpdu);
  return sms::decode(bytes_of("00 07 00 03912143") + sms::octet(bytes.size()) + bytes, true);
}

TEST(SmsCodec, ReadsAndWritesASubmit) {
  const auto bytes = bytes_of("000700 03912143 14 2105 0b915155100000f2 0000 08 c8329bfd0e8542");
  const auto decoded = sms::decode(bytes);
  ASSERT_EQ(decoded.error, "");
  const auto& submit = *decoded.rpdu.tpdu;
  EXPECT_EQ(decoded.rpdu.centre.text(), "+1234");
  EXPECT_EQ(submit.number.text(), "+15550100002");
  EXPECT_EQ(submit.reference, 5);
  EXPECT_TRUE(submit.wants_status);
  EXPECT_EQ(submit.data.text(), "Hello!!!");
  EXPECT_EQ(decoded.rpdu.encode(), bytes);
}

TEST(SmsCodec, SkipsEachKindOfValidityPeriod) {
  for (const auto& [first, period] : std::map<std::string, std::string>{
           {"11", "a7"}, {"09", "01a70000000000"}, {"19", "52101000000000"}}) {
    const auto decoded = decode_submitted(first + "00 0381 21f3 0000" + period + "02 e834");
    ASSERT_EQ(decoded.error, "") << first;
    EXPECT_EQ(decoded.rpdu.tpdu->data.text(), "hi");
    EXPECT_EQ(decoded.rpdu.tpdu->number.text(), "123");
  }
}

TEST(SmsCodec, TextStartsOnASeptetAfterAHeader) {
  const auto narrow = decode_submitted("41 00 0381 21f3 0000 09 0500032a0201 d069").rpdu.tpdu;
  ASSERT_TRUE(narrow);
  EXPECT_EQ(narrow->data.text(), "hi");
  EXPECT_EQ(narrow->data.part()->reference, 42U);
  const auto wide = decode_submitted("41 00 0381 21f3 0000 0a 06080412340202 e834").rpdu.tpdu;
  ASSERT_TRUE(wide);
  EXPECT_EQ(wide->data.text(), "hi");
  EXPECT_EQ(wide->data.part()->reference, 0x1234U);
  // TS 23.040 9.2.3.24.1: part 3 of 2 is no part.
  EXPECT_FALSE((sms::UserData{0, bytes_of("00032a0203")}.part()));
}

TEST(SmsCodec, KnowsTheAlphabets) {
  EXPECT_EQ(to_hex(sms::to_gsm7("@ $_€[\f").value_or("")), "002002111b651b3c1b0a");
  EXPECT_FALSE(sms::to_gsm7("`"));
  EXPECT_EQ(sms::from_gsm7(bytes_of("1b41 1b1b 1b")), "A  ");
  EXPECT_EQ(to_hex(sms::to_ucs2("я😀\xff")), "044fd83dde00fffd");
  EXPECT_EQ(sms::from_ucs2(bytes_of("d83d 0041")), "\uFFFDA");
  for (const auto& [coding, name] : std::map<std::uint8_t, std::string>{{0x10, "gsm7"},
                                                                        {0x0c, "gsm7"},
                                                                        {0x15, "8-bit"},
                                                                        {0x20, "8-bit"},
                                                                        {0x48, "ucs2"},
                                                                        {0xc8, "gsm7"},
                                                                        {0xe0, "ucs2"},
                                                                        {0xf1, "gsm7"},
                                                                        {0xf6, "8-bit"}})
    EXPECT_EQ(sms::name_of(sms::alphabet_of(coding)), name) << +coding;
}

TEST(SmsCodec, SplitsOnlyWhatDoesNotFitAndNeverInsideACharacter) {
  const auto sizes = [](const std::string& text, bool wide = false) {
    std::vector<std::size_t> all;
    for (const auto& part : sms::segment(text, 1, wide)) all.push_back(part.content.size());
    return all;
  };
  EXPECT_THAT(sizes(repeated("a", 160)), ElementsAre(160));
  EXPECT_THAT(sizes(repeated("a", 161)), ElementsAre(153, 8));
  EXPECT_THAT(sizes(repeated("a", 161), true), ElementsAre(152, 9));
  EXPECT_THAT(sizes(repeated("€", 81)), ElementsAre(152, 10));
  EXPECT_THAT(sizes(repeated("я", 70)), ElementsAre(140));
  EXPECT_THAT(sizes(repeated("я", 71)), ElementsAre(134, 8));
  EXPECT_THAT(sizes(repeated("😀", 36)), ElementsAre(132, 12));
  EXPECT_EQ(sizes(repeated("a", 255 * 153)).size(), 255U);
  EXPECT_THAT(sizes(repeated("a", 255 * 153 + 1)), IsEmpty());
}

TEST(SmsCodec, JoinsACharacterThatAPhoneHasCut) {
  sms::Reassembly whole;
  whole.add({8, bytes_of("0003010202"), bytes_of("de00")});
  EXPECT_FALSE(whole.complete());
  whole.add({8, bytes_of("0003010201"), bytes_of("d83d")});
  EXPECT_TRUE(whole.complete());
  EXPECT_EQ(whole.text(), "😀");
}

TEST(SmsCodec, SaysWhyAMessageCannotBeRead) {
  for (const auto& [hex, reason] : std::map<std::string, std::string>{
           {"", "the TPDU is empty"},
           {"03", "reserved TP-MTI"},
           {"0000", "cannot carry an SMS-DELIVER-REPORT"},
           {"01 00 0b91 51", "cut off in its TP-DA"},
           {"01 00 1591", "more than 20 digits"},
           {"01 00 0081 0000 00", "TP-DA is empty"},
           {"01 00 0381 21f3 0000 05 e834", "asks for 5 octets, and 2 follow"},
           {"01 00 0381 21f3 0000 a1", "more than a short message holds"},
           {"01 00 0381 21f3 0008 01 41", "odd number of octets"},
           {"41 00 0381 21f3 0004 02 0500", "header is longer"},
           {"41 00 0381 21f3 0004 03 020003", "overruns"}}) {
    const auto decoded = decode_submitted(hex);
    EXPECT_THAT(decoded.error, HasSubstr(reason));
    EXPECT_EQ(decoded.cause, sms::kSemanticallyIncorrect) << hex;
  }
  for (const auto& [hex, cause] : std::map<std::string, int>{{"00", 0},
                                                             {"0007", 96},
                                                             {"0007000005", 96},
                                                             {"0707", 97},
                                                             {"0107", 97},
                                                             {"0307", 0},
                                                             {"0407", 0},
                                                             {"0207410500", 0}}) {
    const auto decoded = sms::decode(bytes_of(hex), true);
    EXPECT_NE(decoded.error, "") << hex;
    EXPECT_EQ(decoded.cause, cause) << hex;
  }
}

TEST(SmsCodec, TakesReportsWithAndWithoutTheirOptionalParts) {
  for (const char* hex : {"0207", "0207 4100", "0207 41020000", "0207 4105 0007000000", "04070116",
                          "0407 021600", "04070116 410200d3", "04070116 410300d300"})
    EXPECT_EQ(sms::decode(bytes_of(hex), true).error, "") << hex;
}

TEST(SmsCodec, WritesTheTimeInSwappedDigits) {
  const std::chrono::sys_days day = std::chrono::year{2031} / 12 / 24;
  EXPECT_EQ(to_hex(sms::timestamp_of(day + 18h + 5min + 59s)), "13214281509500");
}

TEST(SmsProperty, AnyTextSurvivesItsPartsInAnyOrder) {
  const Strings characters{"a", "@", " ", "\r", "€", "{", "Ω", "я", "中", "😀"};
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const auto kinds = 1 + random.next() % characters.size();
    std::string text;
    for (auto left = random.next() % 700; left > 0; --left)
      text += characters[random.next() % kinds];
    auto parts = sms::segment(text, static_cast<unsigned>(random.next()), seed % 2 == 0);
    std::ranges::rotate(parts, parts.begin() + random.next() % parts.size());
    sms::Reassembly whole;
    for (const auto& part : parts) {
      EXPECT_FALSE(whole.complete());
      const sms::Rpdu sent{.reference = static_cast<std::uint8_t>(seed),
                           .tpdu = {{.type = sms::Tpdu::Type::deliver,
                                     .number = *sms::Number::or_name(repeated("N", 1 + seed % 11)),
                                     .data = part,
                                     .timestamp = random.bytes(7)}},
                           .centre = *sms::Number::dialled(repeated("7", 1 + seed % 20))};
      const auto read = sms::decode(sent.encode());
      ASSERT_TRUE(read.rpdu == sent) << seed << ": " << read.error;
      whole.add(read.rpdu.tpdu->data);
    }
    EXPECT_TRUE(whole.complete());
    EXPECT_EQ(whole.text(), text) << seed;
  }
}

TEST(SmsProperty, ADamagedMessageIsRefusedOrCanBeWrittenAgain) {
  const auto sound = bytes_of("000700 03912143 11 41 00 0381 21f3 0000 09 0500032a0201 d069");
  ASSERT_EQ(sms::decode(sound).error, "");
  for (std::size_t size = 0; size < sound.size(); ++size)
    EXPECT_NE(sms::decode(sound.substr(0, size)).error, "") << size;
  Random random(1);
  for (int round = 0; round < 20000; ++round) {
    auto bytes = sound;
    for (int edit = 0; edit <= round % 3; ++edit)
      bytes[random.next() % bytes.size()] = random.bytes(1)[0];
    const auto read = sms::decode(bytes);
    if (!read.error.empty()) continue;
    ASSERT_EQ(sms::decode(read.rpdu.encode()).rpdu.encode(), read.rpdu.encode()) << to_hex(bytes);
  }
}

}  // namespace
}  // namespace fakeims::test
