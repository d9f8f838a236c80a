// The bytes here were put together from TS 24.501, and tshark 4.0 reads them as the tests do.

#include "nas/link.hpp"
#include "nas/qos.hpp"
#include "nas/values_5gs.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

using Identity = nas::MobileIdentity;

constexpr const char* kRegistration =
    "7e0041 79 000d 0100f110f0ff00001032547698 100107 2e02f0f0 2f05040100007b";
constexpr const char* kRegistrationAccept =
    "7e0042 0121 77000bf200f110010041c0000001 54070000f110000001 15020101 21021100 "
    "3408031f11f2031f19f1 7a000b000211f006f0373b3d2e03";
constexpr const char* kServiceIn5gs = "7e004c 47 0007 f40041c0000001 40022000 50022002";
constexpr const char* kSessionRequest =
    "7e0067 01 0012 2e0601c1ffff93a1 7b000780000100000c00 1206 83 220101 250403696d73";
constexpr const char* kSessionAccept =
    "2e0601c2 11 0009 01000631310101ff01 06 060064060032 2905017f2e0002 790006012041010105 "
    "7b000880000c047f000001";
constexpr const char* kModification =
    "2e0600cb 7a000f 02000c21310730115175307531 0a02 79001d 022046 010101 0203010029 0303010029 "
    "0403010031 0503010031 070170";

nas::Pdu read_5gs(const std::string& hex, bool uplink) {
  const auto decoded = nas::decode_5gs(bytes_of(hex), uplink);
  EXPECT_EQ(decoded.error, "");
  EXPECT_EQ(to_hex(nas::encode(decoded.pdu, uplink)), to_hex(bytes_of(hex)));
  return decoded.pdu;
}

std::string answer_to_5gs(const std::string& hex) {
  const auto decoded = nas::decode_5gs(bytes_of(hex), true);
  EXPECT_NE(decoded.error, "") << hex;
  return to_hex(nas::encode(decoded.answer, false));
}

TEST(Nas5gs, ReadsARegistration) {
  const auto request = read_5gs(kRegistration, true);
  EXPECT_EQ(request.name, "REGISTRATION REQUEST");
  EXPECT_EQ(request.byte("type"),
            nas::kNoKey << 4 | nas::kFollowOnRequest | nas::kInitialRegistration);
  const Identity suci{Identity::Type::suci, "001010123456789", "00101"};
  EXPECT_EQ(Identity::from(request.get("identity")), suci);
  EXPECT_EQ(suci.bytes(), request.get("identity"));
  EXPECT_EQ(nas::nssai_of(request.get("nssai")).at(0).text(), "1-00007b");

  const auto accept = read_5gs(kRegistrationAccept, false);
  EXPECT_EQ(accept.byte("result"), nas::kRegisteredForEmergency | nas::k3gppAccess);
  EXPECT_EQ(accept.get("guti"),
            (Identity{Identity::Type::guti, "", "00101", 0x010041, 0xc0000001}.bytes()));
  EXPECT_EQ(accept.get("tai-list"), nas::tai_list_bytes({{"00101", 1}}));
  EXPECT_EQ(accept.get("nssai"), nas::nssai_bytes({{1}}));
  EXPECT_EQ(accept.get("features"),
            (nas::FeatureSupport{true, 0, nas::FeatureSupport::kOnNr}.bytes()));
  EXPECT_EQ(nas::emergency_numbers_of(accept.get("emergency-numbers")), (Strings{"112", "911"}));
  EXPECT_EQ(accept.get("extended-emergency-numbers"),
            nas::extended_emergency_number_list({{"110", "police"}}));
}

TEST(Nas5gs, ReadsEachKindOfIdentity) {
  const auto identity = [](const std::string& hex) { return Identity::from(bytes_of(hex)); };
  EXPECT_EQ(identity("4b09512430325781")->digits, "490154203237518");
  EXPECT_EQ(identity("4509512430325701f7")->digits, "4901542032375107");
  EXPECT_EQ(identity("01 130014 f0ff 00 00 21436587f9")->digits, "310410123456789");
  // Profile A conceals the MSIN, and an NAI has none.
  EXPECT_EQ(identity("01 00f110 f0ff 01 01 1032547698"),
            (Identity{Identity::Type::suci, "", "00101"}));
  EXPECT_EQ(identity("11 614062"), Identity{Identity::Type::suci});
  for (const char* bad : {"", "01 00f110 f0ff 00 00", "01 00f110 f0ff 00 00 a0", "4b0951",
                          "f2 00f110 010041 c00000", "f4 0041 c00000"})
    EXPECT_FALSE(identity(bad)) << bad;
}

TEST(Nas5gs, ReadsEachKindOfTaiList) {
  const std::vector<nas::TrackingArea> areas{{"00101", 7}, {"00101", 9}, {"00201", 1},
                                             {"00201", 2}, {"00101", 3}, {"310410", 4}};
  EXPECT_EQ(nas::tai_list_of(bytes_of(
                "01 00f110 000007 000009 21 00f210 000001 41 00f110 000003 130014 000004")),
            areas);
}

TEST(Nas5gs, ReadsAServiceRequest) {
  const auto request = read_5gs(kServiceIn5gs, true);
  EXPECT_EQ(request.byte("type") >> 4, nas::kEmergencyServicesFallback);
  EXPECT_EQ(Identity::from(request.get("identity"))->tmsi, 0xc0000001);
  EXPECT_EQ(nas::session_status_of(request.get("sessions")), (std::vector<unsigned>{5, 9}));
}

TEST(Nas5gs, ReadsAPduSession) {
  const auto transport = read_5gs(kSessionRequest, true);
  EXPECT_EQ(transport.byte("request-type"), nas::kInitialEmergencyRequest);
  EXPECT_EQ(nas::apn_of(transport.get("dnn")), "ims");
  const auto request = nas::session_part(transport, true);
  EXPECT_EQ(request.name, "PDU SESSION ESTABLISHMENT REQUEST");
  EXPECT_EQ(request.identity, 6);
  EXPECT_EQ(request.pti, 1);
  EXPECT_EQ(request.byte("type"), nas::kIpv4 | nas::kIpv6);
  EXPECT_EQ(request.get("pco"), nas::pcscf_request());

  const auto accept = read_5gs(kSessionAccept, false);
  EXPECT_EQ(accept.get("qos-rules"),
            nas::qos_rules_bytes({{.is_default = true,
                                   .filters = {nas::PacketFilter::match_all()},
                                   .precedence = 255,
                                   .qfi = 1}}));
  EXPECT_EQ(nas::ambr_of(accept.get("ambr")), (nas::BitRates{100'000, 50'000}));
  EXPECT_EQ(nas::pdn_addresses_of(accept.get("address")).at(0).text(), "127.46.0.2");
  EXPECT_EQ(nas::qos_flows_of(accept.get("qos-flows"))->at(0).five_qi, nas::kImsSignalling5qi);
  EXPECT_EQ(nas::pcscfs_of(accept.get("pco")).at(0).text(), "127.0.0.1");

  const auto command = read_5gs(kModification, false);
  EXPECT_EQ(
      command.get("qos-rules"),
      nas::qos_rules_bytes(
          {{.id = 2, .filters = {nas::PacketFilter::media(30000)}, .precedence = 10, .qfi = 2}}));
  EXPECT_EQ(command.get("qos-flows"), nas::qos_flows_bytes({{.qfi = 2,
                                                             .five_qi = nas::kVoice5qi,
                                                             .guaranteed = {{41, 41}},
                                                             .maximum = {{49, 49}},
                                                             .eps_bearer = 7}}));
}

TEST(Nas5gs, SkipsASecurityHeaderAndFindsTheWholeMessage) {
  const auto whole = to_hex(bytes_of(kRegistration));
  const auto complete =
      nas::decode_5gs(bytes_of("7e04 01020304 00 7e005e 710021" + whole), true).pdu;
  EXPECT_EQ(complete.name, "5GMM SECURITY MODE COMPLETE");
  EXPECT_TRUE(nas::whole_message(complete).has("nssai"));
  // A ciphered container leaves the cleartext part.
  const auto request = read_5gs(std::string(kServiceIn5gs) + "710004 deadbeef", true);
  EXPECT_TRUE(nas::whole_message(request).has("container"));
}

TEST(Nas5gs, SkipsUnknownElementsByTheirShape) {
  // One byte, TLV, TLV-E, a TV that has to be known, and a repetition.
  const auto decoded = nas::decode_5gs(bytes_of("7e0041 79 0008 4b09512430325781 e1 6f02aaaa "
                                                "7c0003aaaaaa 5200f110000001 2e02f0f0 2e020000"),
                                       true);
  EXPECT_EQ(decoded.error, "");
  EXPECT_EQ(ids_of(decoded.pdu.elements), (Strings{"type", "identity", "tai", "security"}));
  EXPECT_EQ(to_hex(decoded.pdu.get("security")), "f0f0");
}

TEST(Nas5gs, AnswersWhatItCannotRead) {
  EXPECT_EQ(answer_to_5gs("7e0099"), "7e006461");
  // A message of the other direction is unknown.
  EXPECT_EQ(answer_to_5gs("7e00420101"), "7e006461");
  EXPECT_EQ(answer_to_5gs("7e004179000d01"), "7e004460");
  EXPECT_EQ(answer_to_5gs("7e004c47"), "7e004d60");
  EXPECT_EQ(answer_to_5gs("7e004501"), "7e006460");
  // Elements whose comprehension is required.
  EXPECT_EQ(answer_to_5gs("7e0043 0f0100"), "7e006460");
  EXPECT_EQ(answer_to_5gs("7e0043 7e000100"), "7e006460");
  EXPECT_EQ(answer_to_5gs("7e0067 01 0004 2e0601d1"), "7e006464");
  // 5GSM is answered in a transport, for the same session and transaction.
  EXPECT_EQ(answer_to_5gs("7e0067 01 0005 2e0603c1ff 1206"), "7e00680100052e0603c3601206");
  EXPECT_EQ(answer_to_5gs("7e0067 01 0004 2e060399 1206"), "7e00680100052e0603d6611206");
  for (const char* ignored : {"", "7e00", "7e0064", "7e02010203", "7e0f41",
                              "7e0067 01 0002 2e06 1206", "7e0067 01 0004 2e0601d6 1206"})
    EXPECT_EQ(answer_to_5gs(ignored), "") << ignored;
}

TEST(Nas5gs, TellsWhereAMessageIsCutOff) {
  EXPECT_EQ(nas::decode_5gs(bytes_of("7e0067 01 0005 2e0603c1ff 1206"), true).error,
            "in its UL NAS TRANSPORT, PDU SESSION ESTABLISHMENT REQUEST is cut off in its "
            "integrity-rate");
}

TEST(Nas5gs, TravelsOnTheLink) {
  const auto datagram = nas::with_rrc_cause(
      nas::wrap(read_5gs(kServiceIn5gs, true), true, nas::kNrCell), "emergency");
  EXPECT_EQ(to_hex(datagram.substr(0, 16)), "0204f100406500000000000000000100");
  EXPECT_EQ(nas::rrc_cause(datagram), "emergency");
  EXPECT_EQ(nas::access_of(nas::unwrap(datagram, true).cell), "nr");

  const auto release = nas::wrap(nas::nr_rrc_release(nas::kEutraCell), false, nas::kNrCell);
  EXPECT_EQ(to_hex(release.substr(16)), "1081802580");
  EXPECT_EQ(nas::unwrap(release, false).content.pdu.get("redirect"), "e-utran");
  EXPECT_FALSE(
      nas::unwrap(nas::wrap(nas::nr_rrc_release(0), false, 0), false).content.pdu.has("redirect"));
}

}  // namespace
}  // namespace fakeims::test
