#include <gtest/gtest-spi.h>

#include "esp/associations.hpp"
#include "fakeims/gtest.hpp"
#include "rig/test_ue.hpp"
#include "sip/parser.hpp"

namespace fakeims::test {
namespace {

const Endpoint kOwn = endpoint("127.0.0.1:5070");

std::string options_request(const std::string& via = "UDP 127.0.0.1:5070") {
  return "OPTIONS sip:127.0.0.1 SIP/2.0\r\nVia: SIP/2.0/" + via +
         ";branch=z9hG4bK1\r\nFrom: <sip:a@b>;tag=1\r\nTo: <sip:c@d>\r\nCall-ID: 1\r\nCSeq: 1 "
         "OPTIONS\r\nl: 0\r\n\r\n";
}

template <typename Exception = UsageError>
std::string thrown_by(const std::function<void()>& call) {
  try {
    call();
  } catch (const Exception& error) {
    return error.what();
  }
  return "nothing";
}

class Healthy : public testing::Test {
 protected:
  Healthy() {
    testbed.on_packet([this](const Packet& packet) { packets.push_back(packet); });
  }

  Testbed testbed;
  std::vector<Packet> packets;
};

TEST_F(Healthy, AnswersAtAPortThatTheUeHasNeverSentFrom) {
  testbed.send({kOwn, testbed.pcscf(), options_request("UDP 127.0.0.1:5999")});
  EXPECT_THAT(packets, IsEmpty());
  testbed.advance();
  ASSERT_EQ(packets.size(), 1);
  EXPECT_EQ(packets[0].to.port, 5999);
  EXPECT_EQ(packets[0].from, testbed.pcscf());
  EXPECT_THAT(packets[0].bytes, testing::StartsWith("SIP/2.0 200"));
}

TEST_F(Healthy, TakesAStreamInPiecesAndTellsItsEnd) {
  int closed = 0;
  testbed.on_closed([&](const Packet& ends) { closed += ends.to == kOwn ? 1 : 0; });
  for (const char c : options_request("TCP 127.0.0.1:5070"))
    testbed.send({kOwn, testbed.pcscf(), {c}, Packet::Protocol::tcp});
  testbed.advance();
  ASSERT_EQ(packets.size(), 1);
  EXPECT_EQ(packets[0].protocol, Packet::Protocol::tcp);
  testbed.send({kOwn, testbed.pcscf(), "BYE x SIP/2.0\r\nl: x\r\n\r\n", Packet::Protocol::tcp});
  testbed.advance();
  EXPECT_EQ(closed, 1);
  EXPECT_THAT(thrown_by([&] { testbed.close(kOwn, testbed.pcscf()); }), HasSubstr("no connection"));
}

TEST_F(Healthy, CarriesEspAndDoesNotHandTheUeItsOwnPackets) {
  Rig other;
  TestUe ue(other);
  testbed.send({{ue.address, ue.port}, testbed.pcscf(), ue.initial_register().serialize()});
  testbed.advance();
  const auto challenge = sip::parse(packets.at(0).bytes).message;
  const auto answer = ue.answer(challenge);
  const auto nonce =
      sip::parse_credentials(challenge.header("WWW-Authenticate")).params.get("nonce");
  const auto keys = aka::compute(ue.identity.keys, aka::Challenge::from_nonce(nonce)->rand);
  esp::Associations associations(*esp::Suite::make("hmac-sha-1-96", "aes-cbc", {keys.ck, keys.ik}),
                                 ue.agreed.ue, ue.agreed.network);
  const Flow flow{
      Carrier::udp, {ue.address, ue.agreed.ue.port_c}, {ue.address, ue.agreed.network.port_s}};
  Random random(1);
  testbed.send({{ue.address},
                {ue.address},
                associations.protect(flow, answer.serialize(), random),
                Packet::Protocol::esp});
  testbed.advance();
  ASSERT_EQ(packets.size(), 2);
  EXPECT_THAT(associations.unprotect(flow, packets[1].bytes)->bytes,
              testing::StartsWith("SIP/2.0 200"));
  EXPECT_TRUE(testbed.order("scscf", "deregister"));
  EXPECT_FALSE(testbed.order("scscf", "deregister"));
}

TEST_F(Healthy, HasAModemThatAnswersInTurn) {
  Strings lines;
  testbed.on_modem([&](const std::string& line) { lines.push_back(line); });
  testbed.modem("attach");
  testbed.modem("modem pdn emergency");
  testbed.advance();
  EXPECT_THAT(lines, ElementsAre(HasSubstr("attached"),
                                 "pdn emergency address=127.46.0.2 pcscf=127.0.0.1:5060"));
  EXPECT_THAT(testbed.result().checks(Outcome::not_observed), ElementsAre("nas.encodings"));
}

TEST_F(Healthy, SharesItsClock) {
  std::optional<Time> fired;
  const auto timer = testbed.clock().after(5s, [&] { fired = testbed.now(); });
  EXPECT_EQ(testbed.next_due(), 5s);
  testbed.advance(4999ms);
  EXPECT_FALSE(fired);
  testbed.advance_to(7s);
  EXPECT_EQ(fired, 5s);
  EXPECT_EQ(testbed.now(), 7s);
}

TEST_F(Healthy, RefusesMisuseAndGoesOn) {
  testbed.advance(1s);
  const auto sending = [&](const Packet& packet) {
    return thrown_by([&] { testbed.send(packet); });
  };
  EXPECT_THAT(thrown_by([&] { testbed.advance(-1us); }), HasSubstr("time cannot move backwards"));
  EXPECT_THAT(thrown_by([&] { testbed.advance_to(Time::min()); }),
              HasSubstr("time cannot move backwards"));
  EXPECT_THAT(thrown_by([&] { testbed.advance(Duration::max()); }), HasSubstr("100 years"));
  EXPECT_EQ(sending({kOwn, endpoint("127.0.0.1:5061"), "x"}),
            "the network does not listen on 127.0.0.1:5061");
  EXPECT_THAT(sending({testbed.nas(), testbed.pcscf(), "x"}),
              HasSubstr("the network has that port"));
  EXPECT_THAT(sending({endpoint("[::1]:5070"), testbed.pcscf(), "x"}), HasSubstr("IP versions"));
  EXPECT_THAT(sending({kOwn, testbed.pcscf(), std::string(70000, 'x')}), HasSubstr("65507"));
  EXPECT_THAT(thrown_by([&] { testbed.run(); }), HasSubstr("no steps"));
  EXPECT_THAT(thrown_by([&] { testbed.modem("dance"); }), HasSubstr("no order 'dance'"));
  EXPECT_THAT(thrown_by([&] { testbed.order("psap", "hangups"); }),
              HasSubstr("did you mean 'hangup'"));
  EXPECT_THAT(thrown_by([&] { testbed.order("psap", "hangup now"); }),
              HasSubstr("takes no argument"));
  const auto timer = testbed.clock().after({}, [&] { testbed.advance(); });
  EXPECT_EQ(thrown_by([&] { testbed.advance(); }), "a callback cannot let time pass");

  testbed.send({kOwn, testbed.pcscf(), options_request()});
  testbed.advance();
  EXPECT_EQ(packets.size(), 1);
  EXPECT_EQ(testbed.now(), 1s);
}

TEST(Testbeds, LetATimerOutliveThemAndTheReferenceUesActionsBeWatched) {
  Timer timer;
  Strings actions;
  Testbed testbed("19.4.6", {.config = "listen: '[::]:5060'", .reference_ue = ReferenceUe{}});
  timer = testbed.clock().after(1h, [] {});
  testbed.on_action([&](const std::string& action) { actions.push_back(action); });
  EXPECT_THAT(testbed.run(), Passes());
  EXPECT_THAT(actions, ElementsAre("power-on", "dial-emergency", "hangup"));
}

TEST(Testbeds, RefuseBadInputByName) {
  EXPECT_THAT(thrown_by<InputError>([] { Testbed("19.4.66").run(); }),
              HasSubstr("did you mean '19.4.6'"));
  EXPECT_THAT(thrown_by<InputError>([] { Testbed("19.4.*").run(); }),
              HasSubstr("takes one scenario"));
  EXPECT_THAT(thrown_by<InputError>([] { Testbed("steps:\n  - expct: ACK").run(); }),
              HasSubstr("scenario:2:5"));
  EXPECT_THAT(thrown_by<InputError>([] { Testbed("21.3", {.config = "timeot: 1s"}).run(); }),
              HasSubstr("'timeout'"));
  EXPECT_THAT(thrown_by<InputError>([] { Testbed("21.3", {.required = {"ipsec"}}).run(); }),
              HasSubstr("nas, esp"));
  EXPECT_THAT(thrown_by([] { Testbed("21.3", {.reference_ue = ReferenceUe{"named-form"}}).run(); }),
              HasSubstr("'named-from'"));
}

TEST(Testbeds, NeverPassBeforeTheVerdictOrWithoutAUe) {
  Testbed testbed("19.4.6");
  EXPECT_THAT(testbed.result(), IsInconclusive());
  EXPECT_THAT(testbed.run().judgement.reason, HasSubstr("no UE came"));
  EXPECT_EQ(testbed.now(), 30s);
}

TEST(Testbeds, LetAnExceptionOfTheUeOutAsItIs) {
  Testbed testbed("steps: [{expect: INVITE}]");
  testbed.on_packet([](const Packet&) { throw std::range_error("mine"); });
  testbed.send({kOwn, testbed.pcscf(), options_request()});
  EXPECT_EQ(thrown_by<std::range_error>([&] { testbed.run(); }), "mine");
  EXPECT_EQ(testbed.run().verdict(), Verdict::fail);
}

TEST(Matchers, PrintTheClauseAndTheLadderAfterTheTestbedHasGone) {
  static const auto kResult = Testbed("19.4.6", {.reference_ue = ReferenceUe{"named-from"}}).run();
  EXPECT_NONFATAL_FAILURE(EXPECT_THAT(kResult, Passes()),
                          "invite.from-anonymous (TS 24.229 5.1.6.8.2)");
  EXPECT_NONFATAL_FAILURE(EXPECT_THAT(kResult, Passes()),
                          "INVITE urn:service:sos   <== invite.from-anonymous");
  EXPECT_THAT(kResult,
              testing::AllOf(Fails("invite.from-anonymous"), FailsOnly("invite.from-anonymous")));
  EXPECT_THAT(kResult, Not(testing::AnyOf(Fails("sequence.ack"), IsInconclusive())));
  EXPECT_THAT(kResult.json(), HasSubstr(R"("verdict": "FAIL")"));
}

TEST(ScenarioSuite, TakesEachIdOnceAndKeepsAGlobThatFitsNone) {
  EXPECT_THAT(matching_scenarios({"call-lost-*", "call-lost-200", "91.*"}),
              testing::ElementsAre("call-lost-200", "call-lost-ack", "91.*"));
}

}  // namespace
}  // namespace fakeims::test
