#include "fakeims/base/random.hpp"
#include "nas/link.hpp"
#include "nas/values.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

class NasVectors : public testing::Test {
 protected:
  void SetUp() override {
    const auto file = shared_file("vectors/nas.tsv");
    if (!file) GTEST_SKIP() << "../shared/vectors/nas.tsv is absent";
    for (auto& row : rows_of(*file)) rows[row.at("name")] = row;
  }

  static nas::Bytes datagram(const Row& row) {
    return bytes_of(row.at("gsmtap_header") + row.at("hex"));
  }
  nas::Pdu pdu(const std::string& name) const {
    const auto& row = rows.at(name);
    return nas::unwrap(datagram(row), row.at("direction") == "UL").content.pdu;
  }

  std::map<std::string, Row> rows;
};

TEST_F(NasVectors, EachDecodesToItsNameAndEncodesToItsBytes) {
  ASSERT_GT(rows.size(), 50U);
  // These have optional elements that the codec skips.
  const Strings lossy{"attach_request_combined", "attach_request_guti_optional_ies",
                      "attach_accept_extended_numbers", "extended_service_request_emergency"};
  for (const auto& [name, row] : rows) {
    const bool uplink = row.at("direction") == "UL";
    auto bytes = datagram(row);
    const auto decoded = nas::unwrap(bytes, uplink).content;
    ASSERT_EQ(decoded.error, "") << name;
    const auto squeezed = [](std::string text) {
      std::erase(text, ' ');
      return lower(text);
    };
    EXPECT_THAT(squeezed(row.at("info")), HasSubstr(squeezed(decoded.pdu.name))) << name;
    // The send counter is not kept.
    if (row.at("gsmtap_type") == "0x02") bytes[17] &= 0x3f;
    const auto encoded = nas::wrap(decoded.pdu, uplink, 0);
    if (!contains(lossy, name)) {
      EXPECT_EQ(to_hex(encoded), to_hex(bytes)) << name;
    } else {
      EXPECT_EQ(nas::unwrap(encoded, uplink).content.pdu.elements.size(),
                decoded.pdu.elements.size())
          << name;
    }
  }
}

TEST_F(NasVectors, TheirValuesReadAndWriteAsTsharkHasThem) {
  const auto identity = pdu("attach_request_combined").get("identity");
  EXPECT_EQ(nas::imsi_of(identity), "001010123456789");
  EXPECT_EQ(nas::digit_identity(1, "001010123456789"), identity);
  EXPECT_EQ(nas::imsi_of(pdu("attach_request_emergency_imei").get("identity")), "");
  EXPECT_EQ(nas::plmn_of(pdu("attach_accept_combined").get("lai")), "00101");
  const auto both = pdu("activate_default_request_ipv4v6");
  const auto addresses = nas::pdn_addresses_of(both.get("address"));
  ASSERT_EQ(addresses.size(), 2U);
  EXPECT_EQ(addresses[0].text() + " " + addresses[1].text(), "::11 192.0.2.11");
  EXPECT_EQ(nas::pdn_address_bytes({addresses[1], addresses[0]}), both.get("address"));
  EXPECT_EQ(nas::apn_of(both.get("apn")), "sos");
  EXPECT_EQ(nas::pcscfs_of(both.get("pco")).at(0).text(), "2001:db8::1");
  EXPECT_THAT(nas::category_names(pdu("emergency_setup_ecall_manual").byte("category")),
              ElementsAre("ecall.manual"));
  EXPECT_EQ(nas::cause_of(pdu("disconnect_network")), 16U);
  EXPECT_EQ(pdu("rrc_release_geran").get("redirect"), "geran");
}

TEST(Nas, APlmnMayHaveAThreeDigitMnc) {
  EXPECT_EQ(to_hex(nas::plmn_bytes("310260")), "130062");
  EXPECT_EQ(nas::plmn_of(nas::plmn_bytes("310260")), "310260");
}

TEST(Nas, UnknownOptionalElementsAndASecurityHeaderAreSkipped) {
  const auto decoded = nas::decode_eps(
      bytes_of("27 01020304 05  0202d034  c1  6e02aabb  7b0001cc  280403696d73"), true);
  EXPECT_EQ(decoded.error, "");
  EXPECT_EQ(nas::apn_of(decoded.pdu.get("apn")), "ims");
}

TEST(Nas, WhatItReadsOfRandomBytesEncodesToTheSameMessage) {
  Random random(11);
  int read = 0;
  for (int round = 0; round < 30000; ++round) {
    auto bytes = nas::Bytes{"\x07\x02\x05\x03"[round % 4]} + random.bytes(random.next() % 12);
    const auto decode = round % 4 < 2 ? nas::decode_eps : nas::decode_dtap;
    const auto first = decode(bytes, true);
    if (!first.error.empty()) continue;
    ++read;
    const auto again = nas::encode(first.pdu, true);
    ASSERT_EQ(nas::encode(decode(again, true).pdu, true), again) << to_hex(bytes);
  }
  EXPECT_GT(read, 100);
}

}  // namespace
}  // namespace fakeims::test
