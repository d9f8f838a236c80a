// What the reference UE sends in calls that are held, forked, refused or have video.

#include "fakeims/core/yaml.hpp"
#include "rig/alteration.hpp"
#include "sip/parser.hpp"

namespace fakeims::test {
namespace {

using testing::AllOf;

class ReferenceCalls : public testing::Test {
 protected:
  /// Plays the steps with a registered UE. The run has to pass without a warning.
  void run(const std::string& steps, const std::string& network = "{}",
           const Capabilities& supports = {}) {
    const auto scenario = scenario_from(
        concat({"id: calls\nnetwork: ", network,
                "\npreamble: [{ue: power-on}, {run: C.2}]\nsteps:", steps, "\n  - wait: 1s"}));
    const Config config(Node{}, plugins());
    const auto judgement = AlteredRun{
        .scenario = scenario,
        .config = config,
        .supports = supports,
        .alter = [this](std::string_view bytes) {
          keep(bytes);
          return std::string(bytes);
        }}.play_with_ladder();
    EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
    EXPECT_THAT(checks_with(judgement, Outcome::warn), IsEmpty()) << judgement.reason;
  }

  /// The message of this name that the UE sent after `skipped` others of that name.
  std::string text_of(const std::string& name, std::size_t skipped = 0) const {
    for (const auto& message : messages_) {
      if (message.name() == name && skipped-- == 0) return message.serialize();
    }
    return "no " + name;
  }

  /// The names of the call's messages, with one `RTP` for each run of audio packets.
  Strings sent;

 private:
  void keep(std::string_view bytes) {
    if (bytes.ends_with("\xf7\xc0") && (sent.empty() || sent.back() != "RTP"))
      sent.emplace_back("RTP");
    if (bytes.find("SIP/2.0") == std::string_view::npos) return;
    auto message = sip::parse(bytes).message;
    if (contains({"REGISTER", "SUBSCRIBE", "NOTIFY"}, message.method())) return;
    sent.push_back(message.name());
    messages_.push_back(std::move(message));
  }

  std::vector<sip::Message> messages_;
};

const std::string kDialledCall = R"(
  - ue: dial +15550100
  - expect: ACK
  - wait: 1s)";
const std::string kDialledEmergencyCall = R"(
  - ue: dial-emergency
  - run: C.20
  - expect: ACK
  - wait: 1s)";
const std::string kAnswerWhenRinging = R"(
  - {expect: 180 INVITE, from: ue}
  - wait: 1s
  - ue: answer
  - {expect: ACK, from: network}
  - wait: 1s)";

TEST_F(ReferenceCalls, TheUserHoldsAndResumes) {
  run(kDialledCall + R"(
  - ue: resume
  - ue: hold
  - expect: ACK
  - wait: 1s
  - ue: resume
  - expect: ACK)");
  EXPECT_THAT(sent, ElementsAre("INVITE", "PRACK", "UPDATE", "ACK", "RTP", "INVITE", "ACK",
                                "INVITE", "ACK", "RTP"));
  EXPECT_THAT(text_of("INVITE", 1), AllOf(HasSubstr("a=sendonly"), HasSubstr("o=- 1 3 ")));
  EXPECT_THAT(text_of("INVITE", 2), AllOf(HasSubstr("a=sendrecv"), HasSubstr("o=- 1 4 ")));
}

TEST_F(ReferenceCalls, TheUserCannotHoldAnEmergencyCall) {
  run(kDialledEmergencyCall + "\n  - ue: hold");
  EXPECT_THAT(sent, ElementsAre("INVITE", "PRACK", "UPDATE", "ACK", "RTP"));
}

TEST_F(ReferenceCalls, ItIsSilentWhileThePsapHoldsIt) {
  run(kDialledEmergencyCall + R"(
  - psap: hold
  - {expect: ACK, from: network}
  - wait: 1s
  - psap: resume
  - {expect: ACK, from: network})");
  EXPECT_THAT(sent, ElementsAre("INVITE", "PRACK", "UPDATE", "ACK", "RTP", "200 INVITE",
                                "200 INVITE", "RTP"));
  EXPECT_THAT(text_of("200 INVITE"), HasSubstr("a=recvonly"));
  EXPECT_THAT(text_of("200 INVITE", 1), HasSubstr("a=sendrecv"));
}

TEST_F(ReferenceCalls, ItRingsOnlyOnceThePreconditionsAreMet) {
  run("\n  - scscf: call" + kAnswerWhenRinging + "\n  - ue: hangup\n  - expect: BYE");
  EXPECT_THAT(sent, ElementsAre("183 INVITE", "200 PRACK", "200 UPDATE", "180 INVITE", "200 INVITE",
                                "RTP", "BYE"));
}

TEST_F(ReferenceCalls, AnAnswerAheadOfTheInviteWaitsForItAndForThePreconditions) {
  run("\n  - ue: answer\n  - scscf: call\n  - {expect: ACK, from: network}");
  EXPECT_THAT(sent, ElementsAre("183 INVITE", "200 PRACK", "200 UPDATE", "180 INVITE", "200 INVITE",
                                "RTP"));
}

TEST_F(ReferenceCalls, ItRingsAtOnceForACallWithoutPreconditions) {
  run("\n  - scscf: call plain" + kAnswerWhenRinging);
  EXPECT_THAT(sent, ElementsAre("180 INVITE", "200 INVITE", "RTP"));
}

TEST_F(ReferenceCalls, WithoutPreconditionsOfItsOwnItIgnoresTheCallers) {
  run("\n  - scscf: call" + kAnswerWhenRinging, "{}", {{"preconditions", false}});
  EXPECT_THAT(sent, ElementsAre("180 INVITE", "200 INVITE", "RTP"));
  EXPECT_THAT(text_of("200 INVITE"), Not(HasSubstr("qos")));
}

TEST_F(ReferenceCalls, TheUserHoldsAnIncomingCall) {
  run("\n  - scscf: call plain" + kAnswerWhenRinging + "\n  - ue: reject\n  - ue: hold");
  EXPECT_THAT(sent, ElementsAre("180 INVITE", "200 INVITE", "RTP", "INVITE", "ACK"));
}

TEST_F(ReferenceCalls, TheUserRejectsACall) {
  run(R"(
  - scscf: call
  - {expect: 180 INVITE, from: ue}
  - ue: reject
  - {expect: 486 INVITE, from: ue})");
  EXPECT_THAT(sent,
              ElementsAre("183 INVITE", "200 PRACK", "200 UPDATE", "180 INVITE", "486 INVITE"));
}

TEST_F(ReferenceCalls, ItAcceptsVideo) {
  run("\n  - scscf: call video" + kAnswerWhenRinging);
  EXPECT_THAT(text_of("183 INVITE"), AllOf(HasSubstr("H264/90000"), HasSubstr(";video")));
}

TEST_F(ReferenceCalls, ItOffersVideo) {
  run("\n  - ue: dial-video +15550100\n  - expect: ACK");
  EXPECT_THAT(text_of("INVITE"), AllOf(HasSubstr("H264/90000"), HasSubstr(";video")));
  EXPECT_THAT(text_of("UPDATE"), HasSubstr("m=video"));
}

TEST_F(ReferenceCalls, ItAcknowledgesEachForkAndReleasesTheSecondThatAnswers) {
  run(kDialledEmergencyCall, "{psap: [{receives: INVITE, fork: answers}]}");
  for (const auto& [name, count] : {std::pair{"PRACK", 2}, {"ACK", 2}, {"BYE", 1}})
    EXPECT_EQ(std::ranges::count(sent, std::string(name)), count) << join(sent);
  EXPECT_EQ(sent.back(), "RTP");
}

TEST_F(ReferenceCalls, ItKeepsACallWhoseAnswerHasACodecThatItDidNotOffer) {
  run(kDialledEmergencyCall + "\n  - {never: BYE, for: 1s}\n  - ue: hangup\n  - expect: BYE", R"(
  psap:
    - receives: INVITE
      respond:
        status: 200
        content-type: application/sdp
        body: |
          v=0
          o=- 1 1 IN IP4 127.0.0.1
          s=-
          c=IN IP4 127.0.0.1
          t=0 0
          m=audio 40000 RTP/AVP 8)");
  EXPECT_THAT(sent, ElementsAre("INVITE", "ACK", "BYE"));
}

}  // namespace
}  // namespace fakeims::test
