#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "rig/phone.hpp"
#include "sms/rpdu.hpp"

namespace fakeims::test {
namespace {

const std::string kCentreUri = "tel:+15550100900";

/// A registered UE that sends and answers MESSAGE as a test tells it to.
class Texter : public TestUe {
 public:
  Texter(Rig& rig, const std::string& subscriber, std::uint16_t first_port)
      : TestUe(rig, subscriber, first_port) {
    send(initial_register());
    auto second = answer(last());
    if (secured()) second.set("Contact", second.header("Contact") + ";+g.3gpp.smsip");
    put(second);
  }

  bool secured() const { return identity.auth == ims::Auth::aka; }
  Strings put(const sip::Message& message) {
    return secured() ? send_protected(message) : send(message);
  }
  Strings put_rp(const std::string& bytes) {
    sent = request("MESSAGE", kCentreUri).set_body(sms::kType, bytes);
    return put(sent);
  }
  Strings submit(const std::string& number, const sms::UserData& data, bool wants_status = false) {
    const sms::Tpdu tpdu{.number = *sms::Number::dialled(number),
                         .data = data,
                         .reference = 9,
                         .wants_status = wants_status};
    return put_rp(sms::Rpdu{.uplink = true, .reference = 7, .tpdu = tpdu}.encode());
  }
  Strings reply(int status = 200) { return put(sip::Message::response(last(), status, "ue")); }
  /// Answers the last delivery, and sends its report.
  Strings report(std::uint8_t cause = 0) {
    const auto bytes = rpdu().report(cause).encode();
    reply();
    return put_rp(bytes);
  }
  sms::Rpdu rpdu() const { return sms::decode(last().body(), false).rpdu; }
  sms::Tpdu tpdu() const { return rpdu().tpdu.value_or(sms::Tpdu{}); }

  sip::Message sent;
};

sms::UserData short_text(const std::string& text) { return sms::segment(text, 0).at(0); }

class Messages : public testing::Test {
 protected:
  bool order_sms(const std::string& text, const TestUe& to) {
    return rig.network().order("scscf", {"sms", text, to.identity.id});
  }

  Rig rig;
  Texter alice{rig, "001010123456789", 6000};
  Texter bob{rig, "001010123456063", 6100};
  Texter softphone{rig, "softphone", 6200};
};

TEST_F(Messages, ASubmitGetsItsReportAndThenItsStatusReport) {
  ASSERT_THAT(alice.submit("5551234", short_text("hi"), true),
              ElementsAre("202 MESSAGE", "MESSAGE"));
  EXPECT_EQ(alice.last().header("In-Reply-To"), alice.sent.call_id());
  EXPECT_EQ(alice.last().header("P-Asserted-Identity"), "<" + kCentreUri + ">");
  EXPECT_EQ(alice.last().header("Request-Disposition"), "fork");
  EXPECT_EQ(to_hex(alice.last().body()), "03074109010052101000000000");

  rig.advance(1s);
  ASSERT_THAT(alice.reply(), ElementsAre("MESSAGE"));
  EXPECT_EQ(alice.last().cseq().number, 2U);
  EXPECT_EQ(alice.last().header("P-Asserted-Identity"), "<" + kCentreUri + ">");
  EXPECT_STREQ(alice.tpdu().name(), "SMS-STATUS-REPORT");
  EXPECT_EQ(alice.tpdu().reference, 9);
  EXPECT_EQ(alice.tpdu().number.text(), "5551234");
  EXPECT_EQ(alice.tpdu().status, sms::kReceived);
  EXPECT_THAT(alice.report(), ElementsAre("202 MESSAGE"));
  EXPECT_THAT(alice.wait(5min), IsEmpty());
}

TEST_F(Messages, TheStatusReportTellsWhatTheRecipientDid) {
  for (const int cause : {0, 111, -1}) {
    alice.submit(bob.identity.msisdn, short_text("Tea?"), true);
    EXPECT_THAT(alice.reply(), IsEmpty());
    ASSERT_THAT(bob.wait({}), ElementsAre("MESSAGE"));
    EXPECT_EQ(bob.tpdu().data.text(), "Tea?");
    EXPECT_EQ(bob.tpdu().number.text(), alice.identity.msisdn);
    EXPECT_FALSE(bob.tpdu().more);
    if (cause >= 0) {
      bob.report(static_cast<std::uint8_t>(cause));
    } else {
      bob.reply();
      EXPECT_THAT(alice.wait(39s), IsEmpty());
    }
    ASSERT_THAT(alice.wait(1s), ElementsAre("MESSAGE"));
    EXPECT_EQ(alice.tpdu().status, cause == 0 ? 0 : cause > 0 ? 0x42 : 0x43);
    alice.report();
  }
}

TEST_F(Messages, ASubscriberWhoIsNotRegisteredHasNotReceivedIt) {
  bob.put(bob.initial_register().set("Expires", "0"));
  EXPECT_THAT(alice.put(alice.request("MESSAGE", "tel:" + bob.identity.msisdn)),
              ElementsAre("202 MESSAGE"));
  alice.submit(bob.identity.msisdn, short_text("hi"), true);
  alice.reply();
  EXPECT_EQ(alice.tpdu().status, sms::kNotObtainable);
}

TEST_F(Messages, EachPartWaitsForTheReportOfTheOneBefore) {
  const auto text = repeated("Grüße 😀 ", 20);
  ASSERT_TRUE(order_sms(text, bob));
  ASSERT_THAT(bob.wait({}), ElementsAre("MESSAGE"));
  EXPECT_EQ(bob.last().header("Request-Disposition"), "no-fork");
  sms::Reassembly whole;
  for (const bool more : {true, true, false}) {
    EXPECT_EQ(bob.tpdu().more, more);
    whole.add(bob.tpdu().data);
    EXPECT_EQ(bob.report().size(), more ? 2U : 1U);
  }
  EXPECT_EQ(whole.text(), text);
  EXPECT_THAT(alice.wait({}), IsEmpty());
}

TEST_F(Messages, WhatFindsNoMemoryGoesAgainAfterRpSmma) {
  order_sms("later", bob);
  bob.wait({});
  EXPECT_THAT(bob.report(sms::kMemoryExceeded), ElementsAre("202 MESSAGE"));
  EXPECT_THAT(bob.wait(5min), IsEmpty());
  ASSERT_THAT(bob.put_rp(bytes_of("0633")), ElementsAre("202 MESSAGE", "MESSAGE"));
  EXPECT_EQ(to_hex(bob.last().body()), "0333");
  ASSERT_THAT(bob.reply(), ElementsAre("MESSAGE"));
  EXPECT_EQ(bob.tpdu().data.text(), "later");
}

TEST_F(Messages, AMalformedOneGetsRpErrorOr400WithTheReason) {
  for (const auto& [hex, cause] : std::map<std::string, int>{{"000700", 96},
                                                             {"0707", 97},
                                                             {"000700000101", 95},
                                                             {"0007000008 0200000000008100", 69}}) {
    ASSERT_THAT(alice.put_rp(bytes_of(hex)), ElementsAre("202 MESSAGE", "MESSAGE")) << hex;
    EXPECT_EQ(alice.rpdu().cause, cause);
    EXPECT_EQ(alice.rpdu().reference, 7);
    alice.reply();
  }
  EXPECT_THAT(rig.notes(), HasSubstr("RP-ERROR 95: SMS-SUBMIT: it is cut off in its TP-MR"));
  for (const char* hex : {"", "00", "0407"})
    EXPECT_THAT(alice.put_rp(bytes_of(hex)), ElementsAre("400 MESSAGE")) << hex;
  EXPECT_THAT(rig.notes(), HasSubstr("RP-ERROR: it is cut off in its RP-Cause"));
  EXPECT_THAT(alice.put_rp(bytes_of("0207")), ElementsAre("488 MESSAGE"));
}

TEST_F(Messages, NoMoreThan255WaitForOneSubscriber) {
  EXPECT_FALSE(order_sms(repeated("a", 255 * 153 + 1), bob));
  EXPECT_TRUE(order_sms(repeated("a", 255 * 153), bob));
  EXPECT_FALSE(order_sms("one more", bob));
  alice.submit(bob.identity.msisdn, short_text("hi"));
  EXPECT_EQ(alice.rpdu().cause, sms::kCongestion);
}

TEST_F(Messages, ASoftphoneGetsTheWholeTextAsPlainText) {
  ASSERT_TRUE(order_sms("Привет", softphone));
  ASSERT_THAT(softphone.wait({}), ElementsAre("MESSAGE"));
  EXPECT_EQ(softphone.last().body(), "Привет");
  softphone.reply();

  const auto text = repeated("long ", 40);
  const auto parts = sms::segment(text, 0x1234, true);
  for (const auto& part : {parts.at(1), parts.at(0)}) {
    EXPECT_THAT(softphone.wait({}), IsEmpty());
    alice.submit(softphone.identity.msisdn, part);
    alice.reply();
  }
  ASSERT_THAT(softphone.wait({}), ElementsAre("MESSAGE"));
  EXPECT_EQ(softphone.last().body(), text);
  EXPECT_EQ(softphone.last().from().uri.text, alice.identity.associated[0]);
}

TEST_F(Messages, AnyOtherContentIsRelayedAndItsAnswerComesBack) {
  for (const auto& [given, passed] : std::map<int, int>{{200, 200}, {486, 486}, {503, 500}}) {
    EXPECT_THAT(alice.put(alice.request("MESSAGE", "sip:softphone@" + kDomain)
                              .add("P-Access-Network-Info", "3GPP-E-UTRAN-FDD")
                              .add("P-Asserted-Identity", "<tel:112>")
                              .set_body("text/plain", "hello")),
                IsEmpty());
    ASSERT_THAT(softphone.wait({}), ElementsAre("MESSAGE"));
    EXPECT_EQ(softphone.last().body(), "hello");
    EXPECT_FALSE(softphone.last().has("P-Access-Network-Info"));
    EXPECT_THAT(softphone.last().list("P-Asserted-Identity"),
                ElementsAre("<" + alice.identity.associated[0] + ">"));
    softphone.reply(given);
    EXPECT_THAT(alice.wait({}), ElementsAre(std::to_string(passed) + " MESSAGE"));
  }
}

TEST_F(Messages, APhoneThatRefusesPlainTextGetsItAsSms) {
  softphone.put(
      softphone.request("MESSAGE", "tel:" + bob.identity.msisdn).set_body("text/plain", "hello"));
  bob.wait({});
  ASSERT_THAT(bob.reply(415), ElementsAre("MESSAGE"));
  EXPECT_EQ(bob.tpdu().data.text(), "hello");
  EXPECT_THAT(softphone.wait({}), IsEmpty());
  bob.report();
  EXPECT_THAT(softphone.wait({}), ElementsAre("200 MESSAGE"));
}

TEST_F(Messages, TheTextIsFoundInPlainTextCpimAndMultipart) {
  const auto text_in = [&](const std::string& type, const std::string& body) {
    const auto first = rig.network().trace().next_index();
    alice.send(alice.request("MESSAGE").set_body(type, body));
    const auto& message = *find_event(rig.network().trace().events(), first)->message;
    EXPECT_EQ(message.decoded()["message"]["text"].scalar, join(message.field("message.text")));
    return join(message.field("message.text"));
  };
  const std::string cpim =
      "From: <sip:a@b>\r\n\r\ncontent-type: Text/Plain; charset=utf-8\r\n\r\nfire";
  EXPECT_EQ(text_in("Text/Plain;charset=UTF-8", "fire"), "fire");
  EXPECT_EQ(text_in("message/cpim", cpim), "fire");
  EXPECT_EQ(text_in("message/cpim", replaced(cpim, "Text/Plain", "message/imdn+xml")), "");
  EXPECT_EQ(text_in("multipart/mixed;boundary=b",
                    multipart({"Content-Type: application/pidf+xml\r\n\r\n<a/>",
                               "Content-Type: message/cpim\r\n\r\n" + cpim})),
            "fire");
}

TEST_F(Messages, TsharkReadsWhatTheNetworkSendsAsItIsMeant) {
  if (output_of("command -v tshark").empty()) GTEST_SKIP() << "tshark is not installed";
  const auto path =
      std::filesystem::temp_directory_path() / ("fakeims-sms-" + std::to_string(getpid()));
  std::ofstream dump(path);
  Strings meant;
  const auto expect = [&](const Texter& ue, const std::string& fields) {
    dump << "000000";
    for (const char byte : ue.last().serialize()) dump << ' ' << to_hex({&byte, 1});
    dump << '\n';
    meant.push_back(fields + "``");
  };
  const std::string table =
      "@£$¥èéùìòÇØøÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ "
      "!\"#¤%&'()*+,-./0123456789:;<=>?¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§"
      "¿abcdefghijklmnopqrstuvwxyzäöñüà^{}[~]|€";
  for (const auto& text :
       {table, std::string("1234567"), repeated("Привет😀", 20), repeated("Price:5€", 40)}) {
    order_sms(text, bob);
    bob.wait({});
    for (const auto& part : sms::segment(text, 0)) {
      const auto place = part.part();
      expect(bob, "0x01`15550100199`" + (place ? std::to_string(place->number) : "") + "`" +
                      part.text());
      bob.report();
    }
  }
  alice.submit(bob.identity.msisdn, sms::segment(repeated("w", 200), 0x1234, true).at(1), true);
  expect(alice, "0x03```");
  alice.reply();
  bob.wait({});
  expect(bob, "0x01`15550100001`2`" + repeated("w", 48));
  bob.report();
  alice.wait({});
  expect(alice, "0x01```");
  alice.put_rp(bytes_of("000700"));
  expect(alice, "0x05```");
  dump.close();

  auto output = output_of(
      "text2pcap -q -u 5060,5060 '" + path.string() +
      "' - 2>/dev/null | tshark -n -r - -o gsm_sms.reassemble:FALSE -T fields -E 'separator=`' -e "
      "gsm_a.rp.msg_type -e gsm_sms.tp-oa -e gsm_sms.udh.mm.msg_part -e gsm_sms.sms_text -e "
      "_ws.malformed -e _ws.expert.message 2>/dev/null");
  std::filesystem::remove(path);
  // The SIP dissector of tshark 4.0 says that of any body with a zero byte.
  const std::string stray = "`Trailing stray characters\n";
  if (output.find(stray) != std::string::npos) output = replaced(output, stray, "`\n");
  EXPECT_EQ(split(output, '\n'), meant);
}

const std::string kAfterRegistration = "preamble: [{ue: power-on}, {run: C.2}]\nsteps:\n";

TEST(SmsScenario, TheReferenceUeSubmitsALongTextAndAcknowledgesItsStatus) {
  const auto text = repeated("Ok  € ", 30) + "end";
  const auto result = play(kAfterRegistration + "  - ue: sms +15551234 " + text + R"(
  - expect: MESSAGE
    conforms: request
    checks:
      - {id: a, field: sms.type, is: SMS-SUBMIT}
      - {id: b, field: sms.number, is: "+15551234"}
      - {id: c, field: sms.parts, is: 2}
      - {id: d, field: sms.whole-text, present: false}
  - expect: 202 MESSAGE
  - {expect: MESSAGE, from: network, where: {sms.type: RP-ACK, sms.answers: true}}
  - {expect: MESSAGE, checks: [{id: e, field: sms.whole-text, is: ")" +
                           text + R"("}]}
  - {expect: MESSAGE, from: network, where: {sms.status: 0}}
  - {expect: MESSAGE, where: {sms.type: RP-ACK}, checks: [{id: f, field: sms.answers, is: true}]}
network:
  scscf: [{receives: MESSAGE, where: {sms.part: 2}, status-report: true}])");
  EXPECT_EQ(result.verdict(), Verdict::pass) << result;
}

TEST(SmsScenario, TheReferenceUeReportsADelivery) {
  const auto steps = kAfterRegistration + R"(  - scscf: sms Hello there
  - {expect: MESSAGE, from: network, where: {sms.text: Hello there, sms.number: Bank}}
  - {expect: 200 MESSAGE, from: ue, conforms: A.3.1}
  - {expect: MESSAGE, checks: [{id: own, field: sms.report, is: SMS-DELIVER-REPORT}]}
  - expect: 202 MESSAGE)";
  for (const auto carrier : {Carrier::udp, Carrier::tcp}) {
    const auto result = play(steps, {.config = "scscf: {sms-sender: Bank}", .carrier = carrier});
    EXPECT_EQ(result.verdict(), Verdict::pass) << result;
  }
}

TEST(SmsScenario, RpErrorIsABehaviourAndTheLadderShowsTheText) {
  const auto result = play(kAfterRegistration + R"(  - ue: sms 123 Hi €
  - expect: MESSAGE
  - {expect: MESSAGE, from: network, where: {sms.cause: 38}}
  - {expect: 200 MESSAGE, from: ue}
  - {expect: MESSAGE, within: 1s}
network:
  scscf: [{receives: MESSAGE, rp-error: 38}])");
  EXPECT_EQ(result.verdict(), Verdict::fail);
  EXPECT_THAT(result.explain(), HasSubstr(R"(SMS-SUBMIT to 123: "Hi €")"));
  EXPECT_THAT(result.explain(), HasSubstr("RP-ERROR cause 38"));
}

}  // namespace
}  // namespace fakeims::test
