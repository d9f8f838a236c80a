#include "aka/diagnosis.hpp"
#include "fakeims/core/yaml.hpp"
#include "ims/directory.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

struct UeSide {
  aka::Keys keys;
  aka::Digest digest;
  std::function<std::string(std::string)> password = [](std::string res) { return res; };
};

struct KnownMistake {
  std::string subject;
  std::string named;
  std::function<void(UeSide&)> make;
};

class AkaDiagnosis : public testing::Test {
 protected:
  std::string diagnosis_of(const std::vector<KnownMistake>& mistakes) const {
    UeSide ue{keys, header};
    for (const auto& mistake : mistakes) mistake.make(ue);
    auto sent = header;
    sent.response = ue.digest.compute(ue.password(aka::compute(ue.keys, rand).res));
    return aka::diagnose_aka(keys, rand, sent, {{"sip:127.0.0.1"}, {"127.0.0.1"}, {"001"}});
  }

  aka::Keys keys = ims::Directory({}).first().keys;
  std::string rand = std::string(16, 'r');
  aka::Digest header{"REGISTER", "001@ims", "ims", "sip:ims", "nonce", "auth", "00000001", "c"};
};

TEST_F(AkaDiagnosis, NamesEachMistakeAndEachPairAndNoOther) {
  const std::vector<KnownMistake> all{
      {"keys", "OP as OPc", [](UeSide& ue) { ue.keys.opc = ue.keys.op; }},
      {"keys", "OPc as OP",
       [](UeSide& ue) { ue.keys.opc = aka::derive_opc(ue.keys.k, ue.keys.opc); }},
      {"keys", "XOR", [](UeSide& ue) { ue.keys.algorithm = aka::Algorithm::test_xor; }},
      {"res", "as hex text", [](UeSide& ue) { ue.password = to_hex; }},
      {"res", "as base64", [](UeSide& ue) { ue.password = aka::to_base64; }},
      {"uri", "the uri", [](UeSide& ue) { ue.digest.uri = "sip:127.0.0.1"; }},
      {"realm", "the realm", [](UeSide& ue) { ue.digest.realm = "127.0.0.1"; }},
      {"username", "the username", [](UeSide& ue) { ue.digest.username = "001"; }},
      {"qop", "no qop", [](UeSide& ue) { ue.digest.qop.clear(); }}};
  for (const auto& first : all) {
    for (const auto& second : all) {
      if (&second < &first || (&second != &first && second.subject == first.subject)) continue;
      const auto text = &first == &second ? diagnosis_of({first}) : diagnosis_of({first, second});
      for (const auto& each : all) {
        EXPECT_EQ(text.find(each.named) != std::string::npos, &each == &first || &each == &second)
            << each.named << " in: " << text;
      }
    }
  }
}

TEST_F(AkaDiagnosis, NamesKAsThePasswordWithoutShowingIt) {
  keys.k = "CorrectHorseBatt";
  const auto text = diagnosis_of({{.make = [](UeSide& ue) {
    ue.password = [k = ue.keys.k](const std::string&) { return k; };
  }}});
  EXPECT_THAT(text, HasSubstr("K itself was the password"));
  EXPECT_THAT(text, Not(HasSubstr(keys.k)));
}

TEST_F(AkaDiagnosis, NamesALocalAmfInAMacFailureAndInAuts) {
  EXPECT_THAT(aka::diagnose_aka(keys, rand, header, {}), HasSubstr("AMF of its own"));
  auto auts = aka::make_auts(keys, rand, 64);
  EXPECT_THAT(aka::diagnose_auts(keys, rand, to_hex(auts)), HasSubstr("hex text"));
  auts.replace(6, 8, aka::compute_macs(keys, rand, 64, keys.amf).resync);
  EXPECT_THAT(aka::diagnose_auts(keys, rand, aka::to_base64(auts)), HasSubstr("the AMF 8000"));
  EXPECT_THAT(aka::diagnose_auts(keys, rand, "eA=="), HasSubstr("not 14 bytes"));
}

TEST(KeyAsText, HasSixteenPrintableCharacters) {
  const auto k_of = [](const std::string& text) {
    const auto yaml = "subscribers: [{imsi: 001010000000001, algorithm: xor, k: '" + text + "'}]";
    return ims::Directory(parse_yaml(yaml, "config")).first().keys.k;
  };
  for (const char* text : {"CorrectHorseBatt", "0123456789abcdef", " a,b:c-d e#f{g} "})
    EXPECT_EQ(k_of(text), text);
  EXPECT_EQ(k_of("30313233343536373839616263646566"), "0123456789abcdef");
  for (const char* text : {"CorrectHorseBat", "CorrectHorseBatte", "CorrectHorseBa\xc3\xa4"}) {
    const auto error = error_of([&] { k_of(text); });
    EXPECT_THAT(error, HasSubstr("32 hex digits, or a text of 16 printable characters"));
    EXPECT_THAT(error, Not(HasSubstr("Horse")));
  }
}

}  // namespace
}  // namespace fakeims::test
