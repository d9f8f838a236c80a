// What the network does in a call by itself, or when a scenario tells it to.

#include <set>

#include "rig/phone.hpp"
#include "sip/dialog.hpp"

namespace fakeims::test {
namespace {

using testing::StartsWith;

class Acting : public Phone {
 protected:
  void with_rule(const std::string& rule, const std::string& element = "psap") {
    start("network: {" + element + ": [" + rule + "]}\nsteps: [{never: REFER, for: 1h}]");
  }

  sip::Message establish(const sip::Message& invite) {
    ue->send(invite);
    auto accepted = ue->last();
    ue->send(ue->in_dialog("ACK", accepted));
    return accepted;
  }

  /// The UE's response to the network's last request, or to this one.
  static sip::Message reply(const sip::Message& request, int status,
                            const std::string& description = {}) {
    auto response = sip::Message::response(request, status, "ue");
    response.add("Contact", "<" + request.uri().text + ">")
        .set_list("Record-Route", request.lines("Record-Route"));
    if (!description.empty()) response.set_body("application/sdp", description);
    return response;
  }

  Strings order(const std::string& element, const std::string& line) {
    EXPECT_TRUE(rig->network().order(element, Order::of(line))) << line;
    return ue->wait({});
  }

  void register_plainly() {
    start({}, "subscribers: [{imsi: 001010123456789, auth: giba}]");
    ASSERT_EQ(ue->register_now().status(), 200);
    ue->wait({});
  }

  std::size_t calls() { return rig->network().records({"calls"}).size(); }
};

TEST_F(Acting, HoldsAndResumesWithANewVersionEachTime) {
  establish(ue->invite());
  ASSERT_THAT(order("psap", "hold"), ElementsAre("INVITE"));
  EXPECT_THAT(ue->last().body(),
              testing::AllOf(HasSubstr("a=sendonly"), HasSubstr(" 1111111112 ")));
  EXPECT_THAT(ue->send(reply(ue->last(), 200, kOffer + "a=recvonly\r\n")), ElementsAre("ACK"));
  EXPECT_EQ(rig->network().records({"calls"}).at(0)["held"].scalar, "true");
  ASSERT_THAT(order("psap", "resume"), ElementsAre("INVITE"));
  EXPECT_THAT(ue->last().body(),
              testing::AllOf(HasSubstr("a=sendrecv"), HasSubstr(" 1111111113 ")));
}

TEST_F(Acting, InvitesThatCrossGet491AndItsOwnComesAgainWithin2Seconds) {
  const auto accepted = establish(ue->invite());
  order("psap", "hold");
  const auto hold = ue->last();
  EXPECT_EQ(status_of(ue->in_dialog("INVITE", accepted).set_body("application/sdp", kOffer)), 491);
  ue->send(ue->in_dialog("ACK", ue->last()).set("Via", ue->last().header("Via")));
  auto names = ue->send(reply(hold, 491));
  std::ranges::copy(ue->wait(2s), std::back_inserter(names));
  EXPECT_THAT(names, ElementsAre("ACK", "INVITE"));
  EXPECT_GT(ue->last().cseq().number, hold.cseq().number);
}

TEST_F(Acting, EndsASessionThatTheUeDoesNotRefresh) {
  const auto accepted =
      establish(ue->invite().add("Supported", "timer").add("Session-Expires", "90;refresher=uac"));
  EXPECT_EQ(accepted.header("Session-Expires"), "90;refresher=uac");
  ue->wait(45s);
  EXPECT_EQ(status_of(ue->in_dialog("UPDATE", accepted)
                          .add("Supported", "timer")
                          .add("Session-Expires", "90;refresher=uac")),
            200);
  EXPECT_THAT(ue->wait(59s), IsEmpty());
  EXPECT_THAT(ue->wait(2s), ElementsAre("BYE"));
}

TEST_F(Acting, RefreshesASessionForAUeWithoutTimers) {
  start({}, "psap: {session-expires: 100s}");
  EXPECT_EQ(establish(ue->invite().add("Allow", "INVITE, UPDATE")).header("Session-Expires"),
            "100;refresher=uas");
  ASSERT_THAT(ue->wait(50s), ElementsAre("UPDATE"));
  EXPECT_THAT(ue->send(reply(ue->last(), 481)), ElementsAre("BYE"));
}

TEST_F(Acting, RefusesASessionIntervalThatIsTooShortButNotInAnEmergency) {
  register_plainly();
  const auto hasty = [&](const std::string& uri) {
    return ue->invite(uri).add("Supported", "timer").add("Session-Expires", "30");
  };
  EXPECT_EQ(status_of(hasty("tel:+15550199")), 422);
  EXPECT_EQ(ue->last().header("Min-SE"), "90");
  EXPECT_EQ(establish(hasty("urn:service:sos")).status(), 200);
  EXPECT_THAT(ue->wait(59s), Not(Contains("BYE")));
}

TEST_F(Acting, ThePsapTurnsRtcpOffAndSwapsTheDirectionsOfEvs) {
  const auto offer = replaced(
      kOffer, "b=AS:30\r\na=rtpmap:97 AMR/8000",
      "b=RS:600\r\nb=RR:2000\r\na=rtpmap:97 EVS/16000\r\na=fmtp:97 br-send=13.2;bw-recv=wb");
  EXPECT_THAT(
      establish(ue->invite("urn:service:sos", offer)).body(),
      testing::AllOf(HasSubstr("b=RS:0\r\nb=RR:0\r\n"), HasSubstr("br-recv=13.2;bw-send=wb")));
  register_plainly();
  EXPECT_THAT(establish(ue->invite("tel:+15550199", offer)).body(),
              HasSubstr("b=RS:600\r\nb=RR:2000\r\n"));
}

TEST_F(Acting, RequiresPreconditionsOnlyOfAUeThatNamesThem) {
  const auto offer = kOffer + "a=curr:qos local none\r\na=des:qos mandatory local sendrecv\r\n";
  ASSERT_EQ(status_of(ue->invite("urn:service:sos", offer).add("Supported", "100rel")), 183);
  EXPECT_EQ(ue->last().header("Require"), "100rel");
}

TEST_F(Acting, AMissingPrackEndsTheCall) {
  ASSERT_EQ(status_of(ue->invite().add("Require", "100rel")), 180);
  EXPECT_THAT(ue->wait(129s), Contains("504 INVITE"));
  EXPECT_EQ(calls(), 0);
}

TEST_F(Acting, AMergedInviteMakesNoSecondCall) {
  auto invite = ue->invite();
  ue->send(invite);
  EXPECT_EQ(status_of(invite.set("Via", replaced(invite.header("Via"), "z9hG4bK", "z9hG4bKother"))),
            482);
  EXPECT_EQ(calls(), 1);
}

TEST_F(Acting, AnAckNeedsItsToTagAndACancelItsBranch) {
  ue->send(ue->invite());
  ue->send(ue->in_dialog("ACK", ue->last()).set("To", "<urn:service:sos>;tag=psap-other"));
  EXPECT_THAT(ue->wait(2s), ElementsAre("200 INVITE"));

  with_rule("{receives: INVITE, answer: false}");
  const auto invite = ue->invite();
  ue->send(invite);
  EXPECT_EQ(status_of(sip::make_cancel(invite).set(
                "Via", replaced(invite.header("Via"), "z9hG4bK", "z9hG4bKother"))),
            481);
  EXPECT_EQ(status_of(sip::make_cancel(invite)), 487);
}

TEST_F(Acting, ACallGoesOnFromAGivenResponseAtAnyElement) {
  for (const char* element : {"psap", "pcscf"}) {
    with_rule("{receives: INVITE, respond: {status: 182, reason: Wait}}", element);
    ASSERT_THAT(ue->send(ue->invite()), ElementsAre("182 INVITE", "180 INVITE", "200 INVITE"));
    EXPECT_EQ(ue->received.front().message.reason(), "Wait");

    with_rule(
        "{receives: INVITE, respond: {status: 202, content-type: application/sdp, body: given}}",
        element);
    const auto accepted = establish(ue->invite());
    EXPECT_EQ(accepted.status(), 202);
    EXPECT_EQ(accepted.body(), "given");
    EXPECT_EQ(status_of(ue->in_dialog("BYE", accepted)), 200);
  }
}

TEST_F(Acting, RingsForEverWhereARuleSaysSo) {
  with_rule("{receives: INVITE, respond: {status: 180}, answer: false}");
  EXPECT_THAT(ue->send(ue->invite()), ElementsAre("180 INVITE"));
  EXPECT_THAT(ue->wait(100s), IsEmpty());
}

TEST_F(Acting, AGivenAnswerToAByeStillEndsTheCall) {
  with_rule("{receives: BYE, respond: {status: 200, headers: {Subject: bye}}}");
  ue->send(ue->in_dialog("BYE", establish(ue->invite())));
  EXPECT_EQ(ue->last().header("Subject"), "bye");
  EXPECT_EQ(calls(), 0);
}

TEST_F(Acting, ARuleChangesLinesOfTheSdpOrTheWholeBody) {
  with_rule(
      R"({sends: 200 INVITE, sdp: {replace: {"a=ptime:*": "a=ptime:40"}, remove: ["b=*"], add: ["a=x"]}})");
  const auto body = establish(ue->invite()).body();
  EXPECT_THAT(body, testing::AllOf(HasSubstr("a=ptime:40\r\n"), Not(HasSubstr("b=")),
                                   testing::EndsWith("a=x\r\n")));

  with_rule("{sends: 180 INVITE, body: hello, content-type: text/x}", "pcscf");
  ue->send(ue->invite());
  EXPECT_EQ(ue->received.at(1).message.body(), "hello");
  EXPECT_EQ(ue->received.at(1).message.header("Content-Type"), "text/x");
}

TEST_F(Acting, AForkRingsOrAnswersInADialogOfItsOwn) {
  with_rule("{receives: INVITE, fork: ringing}");
  auto accepted = establish(ue->invite());
  std::set<std::string> tags;
  for (const auto& packet : ue->received) {
    if (packet.message.status() == 180) tags.insert(packet.message.to().tag());
  }
  EXPECT_EQ(tags.size(), 2);
  EXPECT_THAT(ue->wait(300s), IsEmpty());
  EXPECT_EQ(calls(), 1);

  with_rule("{receives: INVITE, fork: answers}");
  EXPECT_EQ(std::ranges::count(ue->send(ue->invite()), "200 INVITE"), 2);
  accepted = ue->last();
  EXPECT_EQ(status_of(ue->in_dialog("BYE", accepted)), 200);
  EXPECT_EQ(calls(), 1);
}

TEST_F(Acting, CallsTheUeWithPreconditions) {
  register_plainly();
  ASSERT_THAT(order("scscf", "call"), ElementsAre("INVITE"));
  const auto invite = ue->last();
  EXPECT_THAT(invite.body(), HasSubstr("a=curr:qos local none"));
  const auto met = kOffer +
                   "a=curr:qos local sendrecv\r\na=curr:qos remote none\r\na=des:qos mandatory "
                   "local sendrecv\r\na=des:qos mandatory remote sendrecv\r\n";
  ASSERT_THAT(ue->send(reply(invite, 183, met).add("Require", "100rel").add("RSeq", "7")),
              ElementsAre("PRACK"));
  EXPECT_EQ(ue->last().header("RAck"), "7 1 INVITE");
  EXPECT_FALSE(ue->last().has("Route"));
  ASSERT_THAT(ue->send(reply(ue->last(), 200)), ElementsAre("UPDATE"));
  EXPECT_THAT(ue->last().body(), HasSubstr("a=curr:qos local sendrecv"));
  ue->send(reply(ue->last(), 200, met));
  EXPECT_THAT(ue->send(reply(invite, 200)), ElementsAre("ACK"));
  EXPECT_THAT(order("scscf", "hangup"), ElementsAre("BYE"));
}

TEST_F(Acting, CancelsItsCallOnceItRingsAndEndsOneThatIsAnsweredAllTheSame) {
  register_plainly();
  order("scscf", "call plain");
  const auto invite = ue->last();
  EXPECT_THAT(invite.body(), Not(HasSubstr("qos")));
  EXPECT_THAT(order("scscf", "hangup"), IsEmpty());
  ASSERT_THAT(ue->send(reply(invite, 180)), ElementsAre("CANCEL"));
  EXPECT_EQ(ue->last().via().branch(), invite.via().branch());
  ue->send(reply(ue->last(), 200));
  ASSERT_THAT(ue->send(reply(invite, 200, kOffer)), ElementsAre("ACK", "BYE"));
  ue->send(reply(ue->last(), 200));
  EXPECT_THAT(ue->wait(60s), IsEmpty());
  EXPECT_EQ(calls(), 0);
}

TEST_F(Acting, SendsAnyRequestInADialogOrOutside) {
  start(R"(steps:
  - {step: "1", expect: INVITE}
  - expect: ACK
  - {send: INFO, by: psap, in: "1", headers: {Subject: hello}, content-type: text/plain, body: hi}
  - {expect: 200 INFO, from: ue})");
  const auto accepted = establish(ue->invite());
  const auto info = ue->last();
  ASSERT_EQ(info.name(), "INFO");
  EXPECT_EQ(info.from().tag(), accepted.to().tag());
  EXPECT_EQ(info.header("Subject") + " " + info.body(), "hello hi");
  ue->send(reply(info, 200));
  EXPECT_EQ(verdict(), "PASS");

  start(
      "steps: [{expect: 200 REGISTER}, {send: OPTIONS, by: scscf}, {expect: 200 OPTIONS, from: "
      "ue}]",
      "subscribers: [{imsi: 001010123456789, auth: giba}]");
  ue->send(ue->initial_register());
  ASSERT_EQ(ue->last().name(), "OPTIONS");
  ue->send(reply(ue->last(), 200));
  EXPECT_EQ(verdict(), "PASS");
}

TEST_F(Acting, TheUserAnswersOnlyOnceThePhoneHasHadTimeToRing) {
  start(
      "steps: [{expect: 200 REGISTER}, {scscf: call plain}, {expect: INVITE, from: network}, {ue: "
      "answer}, {expect: 200 INVITE, from: ue}]",
      "subscribers: [{imsi: 001010123456789, auth: giba}]");
  ue->send(ue->initial_register());
  ASSERT_EQ(ue->last().name(), "INVITE");
  ue->wait(1900ms);
  EXPECT_THAT(rig->actions, IsEmpty());
  ue->wait(100ms);
  EXPECT_THAT(rig->actions, ElementsAre("answer"));
}

TEST_F(Acting, OrdersThatComeAtOnceGetAnOfferEach) {
  establish(ue->invite());
  order("psap", "hold");
  const auto hold = ue->last();
  EXPECT_THAT(order("psap", "resume"), IsEmpty());
  EXPECT_THAT(order("psap", "hold"), IsEmpty());
  ASSERT_THAT(ue->send(reply(hold, 200, kOffer + "a=recvonly\r\n")), ElementsAre("ACK", "INVITE"));
  EXPECT_THAT(ue->last().body(), HasSubstr("a=sendrecv"));
  ASSERT_THAT(ue->send(reply(ue->last(), 200, kOffer)), ElementsAre("ACK", "INVITE"));
  EXPECT_THAT(ue->last().body(), HasSubstr("a=sendonly"));
}

const std::string kEmergencyCall = R"(
preamble: [{ue: power-on}, {run: C.2}]
steps:
  - ue: dial-emergency
  - run: C.20
  - {run: C.22, as: {1: "1"}}
)";

TEST(Script, ThatReplacesAResponseOfTheStepsFailsNoUe) {
  for (const std::string status : {"180", "182", "183", "200"}) {
    const auto judgement =
        play(kEmergencyCall + "network: {psap: [{receives: INVITE, respond: {status: " + status +
             "}}]}")
            .judgement;
    EXPECT_EQ(judgement.verdict, Verdict::inconclusive) << judgement.reason;
    EXPECT_THAT(judgement.reason, HasSubstr("answers this INVITE in another way"));
  }
}

TEST(Script, PassesTheReferenceUeWithForksRequestsAndACallback) {
  for (const std::string rest :
       {"  - run: C.32\nnetwork: {psap: [{receives: INVITE, fork: answers}]}",
        "  - run: C.33\nnetwork: {psap: [{receives: INVITE, fork: ringing}]}",
        "  - {send: INFO, by: psap, in: '1', body: hi}\n  - {expect: 200 INFO, from: ue}",
        R"(  - {send: UPDATE, by: psap, in: "1", sdp: {replace: {a=sendrecv: a=inactive}}}
  - {expect: 200 UPDATE, from: ue, checks: [{id: my.inactive, field: sdp.attributes, has: inactive}]})",
        R"(  - run: C.32
  - psap: callback
  - {expect: 180 INVITE, from: ue}
  - ue: answer
  - {expect: ACK, from: network}
  - run: C.33)"}) {
    const auto judgement = play(kEmergencyCall + rest).judgement;
    EXPECT_EQ(judgement.verdict, Verdict::pass) << rest << judgement.reason;
  }
}

TEST_F(Acting, ASecondAnswerHasToBeAcknowledgedAndEnded) {
  const std::vector<std::pair<Strings, Strings>> cases{
      {{"ACK", "BYE"}, {}}, {{"ACK"}, {"sequence.bye"}}, {{"BYE"}, {"sequence.ack"}}};
  for (const auto& [methods, failures] : cases) {
    start(
        "network: {psap: [{receives: INVITE, fork: answers}]}\n"
        "steps: [{expect: 200 INVITE}, {run: second-answer}, {expect: ACK, id: sequence.ack}]");
    ue->send(ue->invite());
    const auto second = ue->last();
    ue->send(ue->in_dialog("ACK", ue->received.at(ue->received.size() - 2).message));
    for (const auto& method : methods) ue->send(ue->in_dialog(method, second));
    rig->advance(60s);
    EXPECT_EQ(checks_with(rig->judgement()), failures) << verdict();
  }
}

TEST(Send, GoesInASubscriptionToo) {
  const auto result = play(R"(steps:
  - ue: power-on
  - {step: "1", expect: SUBSCRIBE}
  - expect: 200 NOTIFY
  - {step: "2", send: NOTIFY, by: scscf, in: "1", headers: {Subject: again}}
  - {expect: 200 NOTIFY, answers: "2", checks: [{id: my.second, field: cseq, is: 2}, {id: my.subject, field: request.header.Subject, is: again}]})");
  EXPECT_EQ(result.judgement.verdict, Verdict::pass) << result.judgement.reason;
}

TEST_F(Acting, ThePsapShowsATextToAServiceUrn) {
  EXPECT_EQ(status_of(ue->request("MESSAGE").set_body("text/plain", "fire at 12")), 200);
  EXPECT_THAT(rig->notes(), HasSubstr("text: fire at 12"));
}

TEST_F(Acting, WhatItCannotDoIsNoFailureOfTheUe) {
  for (const std::string step :
       {"{scscf: call}", "{scscf: hold}", "{psap: text hello}", "{send: OPTIONS, by: scscf}",
        R"({send: INFO, by: scscf, in: "1"})"}) {
    start(R"(steps: [{step: "1", expect: INVITE}, {expect: ACK}, )" + step +
          ", {expect: 200 INVITE, from: ue}]");
    establish(ue->invite());
    rig->advance(60s);
    EXPECT_THAT(verdict(), StartsWith("INCONC")) << step;
  }
  EXPECT_THAT(error_of([] { scenario_from("steps: [{send: ACK, by: psap}]"); }), HasSubstr("ACK"));
}

class TwoUes : public Acting {
 protected:
  void SetUp() override {
    start({},
          "subscribers: [{imsi: 001010123456789, auth: giba, msisdn: '+15550001'}, {imsi: "
          "001010123456780, auth: giba, msisdn: '+15550002'}]");
    callee = std::make_unique<TestUe>(*rig, "001010123456780", 7000);
    for (auto* each : {ue.get(), callee.get()}) ASSERT_EQ(each->register_now().status(), 200);
  }

  static Endpoint media_of(const sip::Message& message) {
    const auto at = message.body().find("m=audio ") + 8;
    return {Address::loopback(false),
            static_cast<std::uint16_t>(std::stoi(message.body().substr(at)))};
  }

  std::unique_ptr<TestUe> callee;
};

TEST_F(TwoUes, ReachEachOtherHearEachOtherAndPassOnAHold) {
  const auto opus = replaced(kOffer, "AMR/8000", "opus/48000/2");
  ASSERT_THAT(ue->send(ue->invite("tel:+15550002", opus)), ElementsAre("100 INVITE"));
  ASSERT_THAT(callee->wait({}), ElementsAre("INVITE"));
  const auto invite = callee->last();
  EXPECT_THAT(invite.body(), HasSubstr("opus/48000/2"));
  callee->send(reply(invite, 180));
  EXPECT_THAT(callee->send(reply(invite, 200, replaced(opus, "4000", "4002"))), ElementsAre("ACK"));
  ASSERT_THAT(ue->wait({}), ElementsAre("180 INVITE", "200 INVITE"));
  const auto accepted = ue->last();
  ue->send(ue->in_dialog("ACK", accepted));

  Strings heard;
  const auto open = [&](std::uint16_t port) {
    return std::move(*rig->runtime().transport().open(
        {Address::loopback(false), port},
        {.on_data = [&heard, port](const Flow&, std::string_view bytes) {
          heard.push_back(std::to_string(port) + std::string(bytes.substr(12)));
        }}));
  };
  const auto first = open(4000);
  const auto second = open(4002);
  first->send({Carrier::udp, first->local(), media_of(accepted)},
              bytes_of("8061000100000001000000aa") + "a");
  second->send({Carrier::udp, second->local(), media_of(invite)},
               bytes_of("8061000100000001000000bb") + "b");
  rig->advance();
  EXPECT_THAT(heard, ElementsAre("4002a", "4000b"));

  EXPECT_EQ(
      status_of(
          ue->in_dialog("INVITE", accepted).set_body("application/sdp", opus + "a=sendonly\r\n")),
      200);
  EXPECT_THAT(ue->last().body(), HasSubstr("a=recvonly"));
  ASSERT_THAT(callee->wait({}), ElementsAre("INVITE"));
  EXPECT_THAT(callee->last().body(), HasSubstr("a=sendonly"));
  callee->send(reply(callee->last(), 200, opus + "a=recvonly\r\n"));
  ue->send(ue->in_dialog("BYE", accepted));
  EXPECT_THAT(callee->wait({}), ElementsAre("BYE"));
  EXPECT_EQ(calls(), 0);
}

TEST_F(TwoUes, TheCallersAnswerKeepsToTheDirectionOfItsOffer) {
  ue->send(ue->invite("tel:+15550002", kOffer + "a=inactive\r\n"));
  callee->wait({});
  callee->send(reply(callee->last(), 200, kOffer));
  EXPECT_THAT(ue->last().body(), HasSubstr("a=inactive"));
}

TEST_F(TwoUes, TheCallerDoesNotWaitForACalleeThatCannotGoOn) {
  const std::vector<std::pair<int, std::string>> cases{
      {200, "480 INVITE"}, {420, "500 INVITE"}, {180, "480 INVITE"}};
  for (const auto& [status, outcome] : cases) {
    ue->send(ue->invite("tel:+15550002"));
    callee->wait({});
    callee->send(reply(callee->last(), status));
    if (status == 180) callee->send(callee->initial_register().set("Expires", "0"));
    EXPECT_THAT(ue->wait({}), Contains(outcome)) << status;
    EXPECT_EQ(calls(), 0);
  }
}

TEST_F(TwoUes, NoMediaGoesToAnAddressThatOnlyTheSdpNames) {
  ue->send(ue->invite("tel:+15550002"));
  callee->wait({});
  callee->send(reply(callee->last(), 200, replaced(kOffer, "127.0.0.1", "127.0.0.7")));
  int packets = 0;
  const auto third = rig->runtime().transport().open(
      {Address::parse("127.0.0.7").value_or(Address{}), 4000},
      {.on_data = [&](const Flow&, std::string_view) { ++packets; }});
  const auto own = rig->runtime().transport().open({Address::loopback(false), 4000}, {});
  ASSERT_EQ(ue->last().status(), 200);
  (*own)->send({Carrier::udp, (*own)->local(), media_of(ue->last())},
               bytes_of("8061000100000001000000aa00"));
  rig->advance();
  EXPECT_EQ(packets, 0);
}

TEST_F(TwoUes, ARefusalAndACancelPassThroughAndAnotherNumberIsAnsweredHere) {
  ue->send(ue->invite("tel:+15550002").add("Privacy", "id"));
  callee->wait({});
  EXPECT_THAT(callee->last().header("From"), HasSubstr("anonymous.invalid"));
  EXPECT_FALSE(callee->last().has("P-Asserted-Identity"));
  callee->send(reply(callee->last(), 486));
  EXPECT_THAT(ue->wait({}), ElementsAre("486 INVITE"));

  const auto invite = ue->invite("tel:+15550002");
  ue->send(invite);
  callee->wait({});
  callee->send(reply(callee->last(), 180));
  ue->send(sip::make_cancel(invite));
  EXPECT_THAT(callee->wait({}), ElementsAre("CANCEL"));

  EXPECT_EQ(status_of(ue->invite("tel:+15550003")), 200);
}

}  // namespace
}  // namespace fakeims::test
