#include "ecall/blocks.hpp"
#include "ecall/msd.hpp"
#include "rig/test_ue.hpp"

namespace fakeims::test {
namespace {

const std::string kMsd = ecall::Msd{.vin = "ZZZFAKE1MS7654321",
                                    .latitude = 173068448,
                                    .longitude = 39600000,
                                    .direction = 45,
                                    .occupants = 3,
                                    .oid = {8},
                                    .data = std::string("\r\n\r\n--\0\0", 8)}
                             .encode();

sip::Message ecall_with(TestUe& ue, const std::string& msd) {
  auto invite = ue.invite("urn:service:sos.ecall.manual");
  ecall::attach_msd(invite, msd, "m@ue");
  return invite;
}

TEST(Ecall, IsAnsweredAtOnceWithAnAckAndItsMsdIsShown) {
  Rig rig;
  TestUe ue(rig);
  ASSERT_THAT(ue.send(ecall_with(ue, kMsd)), ElementsAre("200 INVITE"));
  EXPECT_EQ(ecall::acknowledgement(ue.last(), "m@ue"), true);
  EXPECT_THAT(ue.last().header("Call-Info"), HasSubstr(";purpose=EmergencyCallData.Control"));
  EXPECT_EQ(ue.last().header("Recv-Info"), "EmergencyCallData.eCall.MSD");
  EXPECT_THAT(ue.last().body(), HasSubstr("m=audio"));
  EXPECT_THAT(rig.notes(), HasSubstr("MSD of " + std::to_string(kMsd.size()) + " bytes"));
  EXPECT_THAT(
      rig.notes(),
      HasSubstr("VIN ZZZFAKE1MS7654321, position 48.0746 11.0000, heading 90, occupants 3"));
}

TEST(Ecall, IsAnsweredWithANegativeAckWhereItsMsdDoesNotDecode) {
  Rig rig;
  TestUe ue(rig);
  ASSERT_THAT(ue.send(ecall_with(ue, kMsd.substr(0, 9))), ElementsAre("200 INVITE"));
  EXPECT_EQ(ecall::acknowledgement(ue.last(), "m@ue"), false);
}

TEST(Ecall, BehavioursShapeTheAnswerAndItsAck) {
  const std::vector<std::tuple<std::string, Strings, std::optional<bool>>> cases{
      {"receives: INVITE, msd-ack: none", {"200 INVITE"}, std::nullopt},
      {"receives: INVITE, msd-ack: negative", {"200 INVITE"}, false},
      {"receives: INVITE, respond: {status: 486}", {"486 INVITE"}, true},
      {"receives: INVITE, respond: {status: 600}", {"600 INVITE"}, true},
      {"receives: INVITE, respond: {status: 603}, msd-ack: none", {"603 INVITE"}, std::nullopt},
      {"receives: INVITE, respond: {status: 480}", {"480 INVITE"}, std::nullopt},
      {"receives: INVITE, answer: false", {}, std::nullopt},
      {"sends: 200 INVITE, drop: true", {}, std::nullopt}};
  for (const auto& [rule, answers, ack] : cases) {
    Rig rig("network: {psap: [{" + rule + "}]}");
    TestUe ue(rig);
    const auto invite = ecall_with(ue, kMsd);
    ASSERT_EQ(ue.send(invite), answers) << rule;
    if (answers.empty()) {
      EXPECT_THAT(ue.send(invite), IsEmpty());
      EXPECT_THAT(ue.wait(1min), IsEmpty());
    } else {
      EXPECT_EQ(ecall::acknowledgement(ue.last(), "m@ue"), ack) << rule;
    }
  }
}

TEST(Ecall, AnUnknownInfoPackageGets469) {
  Rig rig;
  TestUe ue(rig);
  ue.send(ecall_with(ue, kMsd));
  EXPECT_THAT(ue.send(ue.in_dialog("INFO", ue.last()).add("Info-Package", "other")),
              ElementsAre("469 INFO"));
}

}  // namespace
}  // namespace fakeims::test
