// A verdict names its cause, and one mistake gives one finding.

#include "fakeims/fakeims.hpp"
#include "rig/phone.hpp"
#include "sip/parser.hpp"

namespace fakeims::test {
namespace {

using testing::AllOf;
using testing::StartsWith;

Strings failures(const Judgement& judgement) {
  Strings found;
  for (const auto& finding : judgement.findings) {
    if (finding.outcome == Outcome::fail) found.push_back(finding.message + " " + finding.id);
  }
  return found;
}

auto tells(const std::string& what) {
  return AllOf(HasSubstr(what), Not(HasSubstr("othing came")));
}

class Cause : public Phone {
 protected:
  std::string reason_after_timeout() {
    rig->advance(40s);
    return rig->judgement().reason;
  }
};

TEST_F(Cause, IsWhatStoppedTheRunAndNotTheFirstBlemish) {
  start("steps: [{run: C.22, with: {invite: A6}}]");
  ue->send(anonymous_invite().remove("Supported"));
  EXPECT_THAT(reason_after_timeout(), StartsWith("step C.22/5 ACK: sequence.ack: nothing came"));
}

TEST_F(Cause, OfARefusalIsTheRowForWhichTheNetworkRefuses) {
  start("steps: [{run: registration}]");
  ASSERT_EQ(status_of(first_register().set("Expires", "60")), 401);
  auto second = second_register(ue->last()).set("Expires", "60");
  second.set("Authorization",
             replaced(second.header("Authorization"), "response=\"", "response=\"0"));
  ASSERT_EQ(protected_status_of(second), 403);
  EXPECT_THAT(rig->judgement().reason,
              AllOf(StartsWith("step registration/6 REGISTER: register.auth-response"),
                    HasSubstr("the answer was 403")));
}

TEST_F(Cause, AnAnswerOfAnotherKindIsNamed) {
  start("steps: [{expect: ACK}, {run: C.33}]");
  ue->send(anonymous_invite());
  ue->send(in_call("ACK", ue->last()));
  ue->send(sip::Message::response(ue->last(), 481));
  EXPECT_THAT(reason_after_timeout(), tells("the UE sent 481 BYE"));
}

TEST_F(Cause, IsTheRequestThatNoStepTakesAndNotTheByeAfterIt) {
  const auto failures_with = [&](const std::string& method, const Trait& trait) {
    start("steps: [{run: no-strays}, {expect: INVITE}, {expect: ACK}, {expect: BYE}]");
    ue->send(anonymous_invite());
    const auto accepted = ue->last();
    ue->send(in_call("ACK", accepted));
    auto request =
        in_call(method, accepted).set("CSeq", "2 " + method).set("Contact", "<sip:127.0.0.1:6000>");
    trait(request);
    ue->send(request);
    ue->send(in_call("BYE", accepted).set("CSeq", "3 BYE"));
    return failures(rig->judgement());
  };
  for (const std::string method : {"INVITE", "UPDATE", "INFO"}) {
    EXPECT_THAT(failures_with(method, [](sip::Message& /*request*/) {}), IsEmpty()) << verdict();
    EXPECT_THAT(
        failures_with(method,
                      [](sip::Message& request) { request.set("P-Access-Network-Info", "pear"); }),
        ElementsAre(method + " access-network.info"));
  }
}

TEST_F(Cause, ARejectIsNamed) {
  const auto result = play(R"(
network: {epc: [{receives: PDN CONNECTIVITY REQUEST, reject: 26}]}
preamble: [{ue: power-on}, {run: C.2}]
steps: [{ue: dial-emergency}, {run: emergency-pdn}])");
  EXPECT_THAT(result.judgement.reason, tells("the network sent PDN CONNECTIVITY REJECT"));
}

TEST_F(Cause, ASetupOfAnotherKindIsNamed) {
  const auto result = play(R"(
network: {psap: [{receives: INVITE, respond: {status: 486}}]}
steps: [{ue: dial-emergency}, {expect: CM SERVICE REQUEST}, {expect: SETUP}])");
  EXPECT_THAT(result.judgement.reason, tells("the UE sent EMERGENCY SETUP"));
}

TEST_F(Cause, TheNetworkDoesNotRingWithoutTheUesUpdate) {
  EXPECT_THAT(play("19.5.9", {.fault = "no-update"}).judgement.reason,
              tells("the network waits for the UE's UPDATE"));
}

TEST_F(Cause, NorAnswerWithoutItsPrack) {
  start("steps: [{run: C.22, with: {invite: A6}}]");
  ue->send(anonymous_invite().add("Require", "100rel"));
  EXPECT_THAT(reason_after_timeout(), tells("the network waits for the UE's PRACK for the 180"));
}

TEST_F(Cause, AMistakeOfTheInviteIsNotBlamedAgainOnTheAckAndTheBye) {
  EXPECT_THAT(failures(play("19.4.6", {.fault = "call-on-ims-bearer"}).judgement),
              ElementsAre("INVITE eps.emergency-bearer"));
  start("steps: [{run: C.22, with: {invite: A6}}, {run: C.32}]");
  auto invite = anonymous_invite();
  ue->send(invite.set("Via", replaced(invite.header("Via"), ":6000", ":6009")));
  const auto accepted = ue->last();
  for (const char* method : {"ACK", "BYE"}) ue->send(in_call(method, accepted));
  EXPECT_THAT(failures(rig->judgement()), ElementsAre("INVITE invite.via-port"));
}

TEST_F(Cause, AWaivedMistakeHidesNoOther) {
  const std::string scenario = R"(steps:
  - ue: dial-emergency
  - {expect: INVITE, checks: [{id: first, field: header.X, present: true}]}
  - {expect: ACK, checks: [{id: second, field: header.X, present: true, follows: first}]})";
  EXPECT_THAT(failures(play(scenario).judgement), ElementsAre("INVITE first"));
  EXPECT_THAT(failures(play(scenario, {.waived = {"first"}}).judgement), ElementsAre("ACK second"));
}

TEST_F(Cause, ACrashFailsInTheBodyEvenWhereNoStepWaitsForTheUe) {
  for (const bool in_body : {false, true}) {
    start("preamble: [{expect: OPTIONS}]\nsteps: [{never: BYE, for: 1s}]");
    if (in_body) ue->send(ue->request("OPTIONS"));
    rig->director().ue_crashed("it was killed by signal 11");
    EXPECT_THAT(reason_after_timeout(), HasSubstr("signal 11"));
    EXPECT_EQ(rig->verdict(), in_body ? "FAIL" : "INCONC");
  }
}

TEST(Detach, AfterTheLastCallTakesThePlaceOfTheBearersRelease) {
  for (const char* release : {"C.32", "C.32a"}) {
    Testbed bed(
        concat({"network: {epc: [{sends: DEACTIVATE EPS BEARER CONTEXT REQUEST, drop: true}]}\n"
                "steps: [{expect: ATTACH COMPLETE}, {expect: ACK}, {run: ",
                release, "}]"}));
    bed.modem("attach emergency");
    bed.advance(1s);
    std::string to = "<urn:service:sos>";
    bed.on_packet(
        [&](const Packet& packet) { to = sip::parse(packet.bytes).message.header("To"); });
    for (const std::string cseq : {"1 INVITE", "1 ACK", "2 BYE"}) {
      auto request = sip::Message::request(cseq.substr(2), "sip:psap@other.com");
      if (cseq == "1 INVITE") request.set_uri("urn:service:sos");
      request.add("Via", "SIP/2.0/UDP 127.46.0.2:6000;branch=z9hG4bK" + cseq.substr(2))
          .add("Max-Forwards", "70")
          .add("Route", "<sip:127.0.0.1:5060;lr>, <sip:orig@ecscf.other.com;lr>")
          .add("From", "Anonymous <sip:anonymous@anonymous.invalid>;tag=1")
          .add("To", to)
          .add("Call-ID", "c")
          .add("CSeq", cseq)
          .add("P-Access-Network-Info", "3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000101");
      bed.send({endpoint("127.46.0.2:6000"), bed.pcscf(), request.serialize()});
      bed.advance(10ms);
    }
    bed.modem("detach");
    const auto result = bed.run();
    EXPECT_EQ(result.verdict(), Verdict::pass) << result.judgement.reason;
    EXPECT_THAT(checks_with(result.judgement, Outcome::warn), IsEmpty());
  }
}

}  // namespace
}  // namespace fakeims::test
