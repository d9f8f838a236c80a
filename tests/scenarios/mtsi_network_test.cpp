// What the network sends in the cases of clause 12, against the tables of annex C.

#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

using testing::AllOf;

/// The network's first message of each name in a run that passes.
std::map<std::string, std::string> network_messages(const std::string& scenario) {
  const auto result = play(scenario);
  EXPECT_EQ(result.judgement.verdict, Verdict::pass) << result.judgement.reason;
  std::map<std::string, std::string> sent;
  for (const auto& event : result.events) {
    if (event.kind == Event::Kind::wire && event.sender() == Side::network)
      sent.emplace(event.message->name, event.message->bytes);
  }
  return sent;
}

TEST(MtsiNetwork, HasItsResourcesOnlyOnceTheCallerHas) {
  auto sent = network_messages("12.12");
  EXPECT_THAT(sent["183 INVITE"],
              AllOf(HasSubstr("a=curr:qos local none\r\na=curr:qos remote none"),
                    HasSubstr("a=conf:qos remote sendrecv")));
  EXPECT_THAT(sent["200 UPDATE"],
              AllOf(HasSubstr("Require: precondition"),
                    HasSubstr("a=curr:qos local sendrecv\r\na=curr:qos remote sendrecv")));
  EXPECT_THAT(sent["180 INVITE"], HasSubstr("RSeq: 122"));
}

TEST(MtsiNetwork, AnswersInAReliable183WithoutPreconditions) {
  auto sent = network_messages("12.12a");
  EXPECT_THAT(sent["183 INVITE"],
              AllOf(HasSubstr("Require: 100rel\r\n"), HasSubstr("AMR-WB"), Not(HasSubstr("qos"))));
  EXPECT_THAT(sent["180 INVITE"], AllOf(HasSubstr("Ringing"), Not(HasSubstr("RSeq"))));
}

TEST(MtsiNetwork, AnswersWithOneCodecAndNoEvents) {
  for (const auto& [id, format] : {std::pair{"12.12", "113"}, {"12.23", "110"}, {"12.25", "113"}}) {
    EXPECT_THAT(network_messages(id)["183 INVITE"],
                AllOf(HasSubstr(concat({" RTP/AVP ", format, "\r\n"})), Not(HasSubstr(":120 "))));
  }
}

TEST(MtsiNetwork, CallsWithEveryCodecAndUpdatesWithTheAgreedOne) {
  auto sent = network_messages("12.25a");
  EXPECT_THAT(sent["INVITE"], AllOf(HasSubstr(" 1111111111 IN "),
                                    HasSubstr(" RTP/AVP 96 97 98 99 100\r\nb=AS:65\r\n")));
  EXPECT_THAT(sent["UPDATE"],
              AllOf(HasSubstr(" 1111111112 IN "), HasSubstr(" RTP/AVP 97\r\nb=AS:37\r\n"),
                    Not(HasSubstr("EVS"))));
}

TEST(MtsiNetwork, SaysThatItHasItsResourcesInTheInvite) {
  auto sent = network_messages("12.13a");
  EXPECT_THAT(sent["INVITE"], HasSubstr("a=curr:qos local sendrecv\r\na=curr:qos remote none"));
  EXPECT_FALSE(sent.contains("UPDATE"));
}

TEST(MtsiNetwork, ChangesTheCodecUnderTheNextVersion) {
  EXPECT_THAT(network_messages("12.26")["INVITE"],
              AllOf(HasSubstr(" 1111111113 IN "), HasSubstr("max-red=220; evs-mode-switch=1\r\n")));
  EXPECT_THAT(network_messages("12.27a")["INVITE"],
              AllOf(HasSubstr(" 1111111113 IN "), HasSubstr(" RTP/AVP 99 100\r\n"),
                    Not(HasSubstr("EVS")), Not(HasSubstr("qos"))));
}

}  // namespace
}  // namespace fakeims::test
