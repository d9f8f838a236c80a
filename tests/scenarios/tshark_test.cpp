#include <fmt/core.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "nas/link.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

/// What tshark reads in these GSMTAP datagrams: for each, the named fields with `|` between them.
Strings dissect(const Strings& datagrams, const Strings& fields) {
  const auto path =
      std::filesystem::temp_directory_path() / fmt::format("fakeims-nas-{}.txt", getpid());
  {
    std::ofstream dump(path);
    for (const auto& datagram : datagrams) {
      dump << "000000";
      for (const char byte : datagram) dump << ' ' << to_hex({&byte, 1});
      dump << '\n';
    }
  }
  auto output =
      output_of(fmt::format("text2pcap -q -u 4729,4729 '{}' - 2>/dev/null | tshark -n -r - -T "
                            "fields -E separator='|' -e {} 2>/dev/null",
                            path.string(), join(fields, " -e ")));
  std::filesystem::remove(path);
  // A flag is a digit in tshark 4.0, and a word in later ones.
  for (const auto& [word, digit] : {std::pair{"True", "1"}, std::pair{"False", "0"}}) {
    for (auto at = output.find(word); at != std::string::npos; at = output.find(word, at))
      output.replace(at, std::string_view(word).size(), digit);
  }
  return split(output, '\n');
}

std::string squeezed(std::string text) {
  std::erase_if(text, [](char c) { return c == ' ' || c == '(' || c == ')'; });
  return lower(text);
}

class Tshark : public testing::Test {
 protected:
  void SetUp() override {
    if (output_of("command -v tshark").empty()) GTEST_SKIP() << "tshark is not installed";
  }

  void record(const std::string& scenario, const std::string& config = {}) {
    for (const auto& event : play(scenario, {.config = config}).events) {
      if (event.kind != Event::Kind::wire || event.message->protocol != "nas") continue;
      datagrams.push_back(event.message->bytes);
      names.push_back(event.message->name);
    }
  }

  /// Each message has its name and no expert item. Ours of the cells has no dissector.
  void expect_sound() {
    const auto lines =
        dissect(datagrams, {"frame.number", "_ws.col.Info", "_ws.malformed", "_ws.expert.message"});
    ASSERT_EQ(lines.size(), datagrams.size());
    for (std::size_t i = 0; i < lines.size(); ++i) {
      EXPECT_THAT(lines[i], testing::EndsWith("||")) << names[i];
      if (!names[i].starts_with("CELL"))
        EXPECT_THAT(squeezed(lines[i]), HasSubstr(squeezed(names[i])));
    }
  }

  Strings datagrams;
  Strings names;
};

TEST_F(Tshark, DecodesEveryMessageOfEveryCase) {
  for (const auto& id : eight_cases()) record(id);
  for (const char* id : {"call-in-limited-service", "ecall-600"}) record(id);
  record("21.3", "epc: {cs-access: geran}");
  record("21.3", "ue: {csfb: false}");
  record("19.4.6",
         "listen: '[::1]:5060'\nepc: {ims-pool: 'fd00:45::/64', emergency-pool: 'fd00:46::/64'}");
  record("requires: {usim: false}\nsteps: [{ue: dial-emergency}, {expect: ACK}]");
  ASSERT_GT(datagrams.size(), 100U);
  expect_sound();
}

TEST_F(Tshark, DecodesTheAnswersToBadMessages) {
  for (const auto& bad : {nas::decode_eps("\x07\x99", true), nas::decode_eps("\x02\x05\x99", true),
                          nas::decode_eps("\x07\x41", true), nas::decode_dtap("\x05\x3f", true),
                          nas::decode_dtap("\x03\x3f", true)}) {
    datagrams.push_back(nas::wrap(bad.answer, false, 0));
    names.push_back(bad.answer.name);
  }
  expect_sound();
}

TEST_F(Tshark, DecodesAreaUpdatesAndTheirCompanions) {
  const std::string imsi = "08 0910101032547698";
  const std::string rai = "00f110 0001 01";
  const std::string radio = "0c 1a53432b259662006080 0000";
  const std::string update = "0748 71 0bf600f110800101c0000001 57022000";
  const std::vector<std::pair<std::string, std::string>> sent{
      {"12", update},
      {"12", "0741 72" + imsi + "02e0e0 0004 0201d011"},
      {"12", update},
      {"12", "074a"},
      {"02", "0616 035758a6"},
      {"02", "0634 c0000001" + rai + "00"},
      {"02", "0615" + std::string(32, '0')},
      {"02", "0808 71" + rai + radio},
      {"02", "080a"},
      {"02", "0801 02e5e0 73 0a00" + imsi + rai + radio},
      {"02", "0803"},
      {"02", "080c 17 05f4c0000001"},
      {"02", "0811"},
      {"02", "0805 01"},
      {"02", "030e"},
      {"02", "030f"},
      {"02", "0335 2c35"},
      {"02", "0331"},
      {"02", "0334"},
      // Only the answers to these are sound.
      {"02", "0808"},
      {"02", "0801"},
      {"02", "08ff"},
      {"02", "06ff"}};
  Testbed testbed;
  for (const auto& [type, hex] : sent) {
    testbed.send({endpoint("127.0.0.1:5070"), testbed.nas(),
                  bytes_of("0204" + type + "00 4000 00000000000000000000" + hex)});
  }
  testbed.advance();
  for (const auto& event : testbed.result().events) {
    if (event.kind != Event::Kind::wire || !event.message->malformed.empty()) continue;
    datagrams.push_back(event.message->bytes);
    names.push_back(event.message->name);
  }
  ASSERT_EQ(datagrams.size(), 19U + 17U);
  expect_sound();
  const auto lines = dissect(datagrams, {"frame.number", "nas_eps.emm.eps_update_result_value",
                                         "nas_eps.emm.ebi5", "gsm_a.gm.gmm.update_result",
                                         "gsm_a.gm.gmm.res_of_attach", "gsm_a.dtap.call_state"});
  for (const char* meant : {"|1|1|||", "|||1||", "||||3|", "|||||10"})
    EXPECT_THAT(lines, Contains(testing::EndsWith(meant)));
}

TEST_F(Tshark, ReadsTheMoveToAnotherAreaAndTheDetach) {
  record("19.4.2");
  record("19.5.1");
  expect_sound();
  const auto lines = dissect(datagrams, {"frame.number", "gsmtap.arfcn", "nas_eps.nas_msg_emm_type",
                                         "nas_eps.emm.update_type_value", "nas_eps.emm.tai_tac",
                                         "nas_eps.emm.cause", "nas_eps.emm.detach_type_dl"});
  // The update names the area that it left, and the emergency attach is given the new one.
  for (const char* meant : {"|2|0x48|1|1||", "|2|0x4b|||15|", "|2|0x42||2||", "|1|0x45||||1"})
    EXPECT_THAT(lines, Contains(testing::EndsWith(meant)));
}

TEST_F(Tshark, DecodesANormalCallAndTheUpdateThatFollowsItOnGeran) {
  record("19.3.2b", "epc: {cs-access: geran}");
  record("19.1.3c");
  expect_sound();
  const auto lines = dissect(datagrams, {"frame.number", "nas_eps.emm.service_type",
                                         "gsm_a.dtap.service_type", "gsm_a.dtap.cld_party_bcd_num",
                                         "gsm_a.gm.gmm.update_type", "gsm_a.gm.gmm.nsapi"});
  for (const char* meant : {"|0||||", "||1|||", "|||15550100199||", "||||1|"})
    EXPECT_THAT(lines, Contains(testing::EndsWith(meant)));
  EXPECT_THAT(lines, Contains(testing::ContainsRegex(R"(\|(0x0+,){15}0x0+$)")));
}

TEST_F(Tshark, ReadsTheFieldsAsTheyAreMeant) {
  record("19.4.6");
  record("21.3");
  record("21.3", "epc: {cs-access: geran}");
  const std::vector<std::pair<std::string, std::string>> meant{
      {"e212.imsi", "001010123456789"},
      {"e212.tai.mcc", "2"},
      {"nas_eps.emm.emc_bs", "1"},
      {"gsm_a.dtap.emergency_bcd_num", "112,911"},
      {"nas_eps.esm_request_type", "4"},
      {"gsm_a.gm.sm.apn", "sos"},
      {"nas_eps.esm.pdn_ipv4", "127.46.0.2"},
      {"gsm_a.gm.sm.pco.pcscf.ipv4", "127.0.0.1"},
      {"nas_eps.esm.qci", "1"},
      {"nas_eps.esm.linked_bearer_id", "6"},
      {"nas_eps.esm.cause", "36"},
      {"nas_eps.emm.service_type", "2"},
      {"lte-rrc.utra_FDD", "10700"},
      {"lte-rrc.startingARFCN", "20"},
      {"gsm_a.dtap.service_type", "2"},
      {"gsm_a.dtap.serv_cat_b6", "1"},
      {"gsm_a.dtap.cause", "0x10"},
      {"gsmtap.arfcn", "24"}};
  Strings fields;
  for (const auto& [field, value] : meant) fields.push_back(field);
  std::vector<Strings> columns(fields.size());
  for (const auto& line : dissect(datagrams, fields)) {
    std::size_t start = 0;
    for (auto& column : columns) {
      const auto end = line.find('|', start);
      column.push_back(line.substr(start, end - start));
      start = end + 1;
    }
  }
  for (std::size_t i = 0; i < meant.size(); ++i) {
    const auto& [field, value] = meant[i];
    // Later versions of tshark write an MCC with its three digits.
    const auto padded = field.ends_with(".mcc") ? fmt::format("{:0>3}", value) : value;
    EXPECT_TRUE(contains(columns[i], value) || contains(columns[i], padded)) << field;
  }
}

}  // namespace
}  // namespace fakeims::test
