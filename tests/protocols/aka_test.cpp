#include "aka/aka.hpp"

#include "aka/digest.hpp"
#include "fakeims/base/random.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

std::uint64_t sqn_of(const Row& row) {
  return parse_number<std::uint64_t>(row.at("SQN"), 16).value_or(0);
}

void expect_challenge(const aka::Keys& keys, const Row& row) {
  const auto rand = bytes_of(row.at("RAND"));
  const auto challenge = aka::make_challenge(keys, rand, sqn_of(row));
  EXPECT_EQ(to_hex(challenge.autn), row.at("AUTN"));
  EXPECT_EQ(challenge.nonce(), row.at("nonce"));
  EXPECT_EQ(aka::open_challenge(keys, challenge), sqn_of(row));
  EXPECT_EQ(to_hex(aka::make_auts(keys, rand, sqn_of(row))), row.at("AUTS"));
  EXPECT_EQ(aka::open_auts(keys, rand, bytes_of(row.at("AUTS"))), sqn_of(row));
}

TEST(Aka, ReproducesTheMilenageSets) {
  const auto file = shared_file("vectors/milenage.tsv");
  if (!file) GTEST_SKIP() << "../shared/vectors/milenage.tsv is absent";
  const auto rows = rows_of(*file);
  ASSERT_EQ(rows.size(), 20U);
  for (const auto& row : rows) {
    SCOPED_TRACE("set " + row.at("set"));
    const auto k = bytes_of(row.at("K"));
    const aka::Keys keys{
        .k = k, .opc = aka::derive_opc(k, bytes_of(row.at("OP"))), .amf = bytes_of(row.at("AMF"))};
    const auto out = aka::compute(keys, bytes_of(row.at("RAND")));
    const auto macs = aka::compute_macs(keys, bytes_of(row.at("RAND")), sqn_of(row), keys.amf);
    const Row computed{{"OPc", keys.opc}, {"f1", macs.network},  {"f1*", macs.resync},
                       {"f2", out.res},   {"f3", out.ck},        {"f4", out.ik},
                       {"f5", out.ak},    {"f5*", out.resync_ak}};
    for (const auto& [name, value] : computed) EXPECT_EQ(to_hex(value), row.at(name)) << name;
    expect_challenge(keys, row);
  }
}

TEST(Aka, ReproducesTheXorSets) {
  const auto file = shared_file("vectors/xor.tsv");
  if (!file) GTEST_SKIP() << "../shared/vectors/xor.tsv is absent";
  const auto rows = rows_of(*file);
  ASSERT_FALSE(rows.empty());
  for (const auto& row : rows) {
    SCOPED_TRACE("set " + row.at("set"));
    const aka::Keys keys{.algorithm = aka::Algorithm::test_xor,
                         .k = bytes_of(row.at("K")),
                         .amf = bytes_of(row.at("AMF"))};
    const auto out = aka::compute(keys, bytes_of(row.at("RAND")));
    const Row computed{{"RES", out.res}, {"CK", out.ck}, {"IK", out.ik}, {"AK", out.ak}};
    for (const auto& [name, value] : computed) EXPECT_EQ(to_hex(value), row.at(name)) << name;
    expect_challenge(keys, row);
  }
}

TEST(Aka, AgreesWithOsmoAucGenOnRandomKeys) {
  if (output_of("command -v osmo-auc-gen").empty()) GTEST_SKIP() << "osmo-auc-gen is not installed";
  Random random(7);
  for (int round = 0; round < 5; ++round) {
    const aka::Keys keys{.k = random.bytes(16), .opc = random.bytes(16)};
    const auto rand = random.bytes(16);
    const auto theirs = output_of("osmo-auc-gen -3 -a milenage -f 8000 -s 64 -k " + to_hex(keys.k) +
                                  " -o " + to_hex(keys.opc) + " -r " + to_hex(rand));
    EXPECT_THAT(theirs, HasSubstr(aka::make_challenge(keys, rand, 64).nonce()));
    EXPECT_THAT(theirs, HasSubstr("RES:\t" + to_hex(aka::compute(keys, rand).res)));
  }
}

TEST(Aka, RefusesAWrongMac) {
  const aka::Keys keys{.k = std::string(16, 'k'), .opc = std::string(16, 'o')};
  auto challenge = aka::make_challenge(keys, std::string(16, 'r'), 32);
  challenge.autn[15] ^= 1;
  EXPECT_EQ(aka::open_challenge(keys, challenge), std::nullopt);
  EXPECT_EQ(aka::open_auts(keys, challenge.rand, std::string(14, 'x')), std::nullopt);
  EXPECT_EQ(aka::open_auts(keys, challenge.rand, "x"), std::nullopt);
}

TEST(Digest, TakesResAsRawBytes) {
  const aka::Digest digest{"REGISTER",
                           "001010123456789@" + kDomain,
                           kDomain,
                           "sip:" + kDomain,
                           "I1U8vpY3qJ0hiuZNrke/NVXzKLQ1d7m5Sp/6w1Tfr7M=",
                           "auth",
                           "00000001",
                           "0a4f113b"};
  EXPECT_EQ(digest.compute(bytes_of("a54211d5e3ba50bf")), "cbefdcc54c81aa658d67da2fba29638c");
  EXPECT_EQ(digest.compute(""), "3414b268edd18acb8f4a8901537ea4df");
  EXPECT_NE(digest.compute(std::string("a\0b", 3)), digest.compute("a"));
}

}  // namespace
}  // namespace fakeims::test
