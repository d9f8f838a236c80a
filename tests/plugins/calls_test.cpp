#include "rig/test_ue.hpp"
#include "sip/dialog.hpp"

namespace fakeims::test {
namespace {

std::string with_preconditions(const std::string& local) {
  return kOffer + "a=curr:qos local " + local +
         "\r\na=curr:qos remote none\r\na=des:qos mandatory local sendrecv\r\na=des:qos optional "
         "remote sendrecv\r\n";
}

class Call : public testing::Test {
 protected:
  sip::Message establish() {
    ue.send(ue.invite());
    auto accepted = ue.last();
    ue.send(ue.in_dialog("ACK", accepted));
    return accepted;
  }
  bool in_progress() const {
    return rig.metrics().find("calls{kind=\"emergency\"} 1") != std::string::npos;
  }

  Rig rig;
  TestUe ue{rig};
};

TEST_F(Call, IsAnsweredWithoutSdpInTheRingingAndReleasedByTheUe) {
  const auto accepted = establish();
  EXPECT_EQ(ue.received[1].message.body(), "");
  EXPECT_EQ(ue.received[1].message.to().tag(), accepted.to().tag());
  EXPECT_THAT(accepted.body(), HasSubstr("a=rtpmap:97 AMR/8000/1"));
  EXPECT_THAT(ue.wait(200s), IsEmpty());
  EXPECT_TRUE(in_progress());
  EXPECT_THAT(ue.send(ue.in_dialog("BYE", accepted)), ElementsAre("200 BYE"));
  EXPECT_FALSE(in_progress());
  EXPECT_THAT(ue.send(ue.in_dialog("BYE", accepted)), ElementsAre("481 BYE"));
}

TEST_F(Call, IsReleasedByTheNetwork) {
  const auto accepted = establish();
  EXPECT_TRUE(rig.network().order("psap", {"hangup"}));
  ASSERT_THAT(ue.wait({}), ElementsAre("BYE"));
  EXPECT_EQ(ue.last().from().tag(), accepted.to().tag());
  EXPECT_THAT(ue.wait(2s), ElementsAre("BYE"));
  ue.send(sip::Message::response(ue.last(), 200));
  EXPECT_THAT(ue.wait(200s), IsEmpty());
  EXPECT_FALSE(rig.network().order("psap", {"hangup"}));
}

TEST_F(Call, WithoutAnAckEndsWithAByeAfter64T1) {
  ue.send(ue.invite());
  EXPECT_THAT(ue.wait(127s), testing::Each("200 INVITE"));
  EXPECT_THAT(ue.wait(1s), ElementsAre("BYE"));
  EXPECT_FALSE(in_progress());
}

TEST_F(Call, RingsOnlyOnceItsPreconditionsAreMet) {
  const auto invite =
      ue.invite("urn:service:sos", with_preconditions("none")).add("Supported", "100rel");
  ASSERT_THAT(ue.send(invite), ElementsAre("100 INVITE", "183 INVITE"));
  const auto progress = ue.last();
  EXPECT_THAT(progress.body(), HasSubstr("a=conf:qos remote sendrecv"));
  EXPECT_THAT(ue.wait(2s), ElementsAre("183 INVITE"));
  EXPECT_THAT(ue.send(ue.in_dialog("PRACK", progress).add("RAck", "120 1 INVITE")),
              ElementsAre("481 PRACK"));
  EXPECT_THAT(ue.send(ue.in_dialog("PRACK", progress).add("RAck", "121 1 INVITE")),
              ElementsAre("200 PRACK"));
  EXPECT_THAT(ue.wait(20s), IsEmpty());
  EXPECT_THAT(ue.send(ue.in_dialog("UPDATE", progress)
                          .set_body("application/sdp", with_preconditions("sendrecv"))),
              ElementsAre("200 UPDATE", "180 INVITE", "200 INVITE"));
  EXPECT_THAT(ue.received[ue.received.size() - 3].message.body(),
              HasSubstr("o=- 1111111111 1111111112 "));
}

TEST_F(Call, CanBeCancelledWhileItWaits) {
  const auto invite =
      ue.invite("urn:service:sos", with_preconditions("none")).add("Supported", "100rel");
  ue.send(invite);
  EXPECT_THAT(ue.send(sip::make_cancel(invite)), ElementsAre("200 CANCEL", "487 INVITE"));
  EXPECT_FALSE(in_progress());
  EXPECT_THAT(ue.send(ue.request("CANCEL")), ElementsAre("481 CANCEL"));
}

TEST_F(Call, WithoutAnOfferGetsOneAndWithoutACodec488) {
  ue.send(ue.invite("urn:service:sos", ""));
  EXPECT_THAT(ue.last().body(), HasSubstr("AMR-WB/16000"));
  EXPECT_THAT(ue.send(ue.invite("urn:service:sos",
                                kOffer.substr(0, kOffer.find("m=")) + "m=audio 1 RTP/AVP 18\r\n")),
              ElementsAre("488 INVITE"));
}

TEST_F(Call, CanBePutOnHold) {
  const auto accepted = establish();
  ue.send(ue.in_dialog("INVITE", accepted).set_body("application/sdp", kOffer + "a=sendonly\r\n"));
  EXPECT_THAT(ue.last().body(), HasSubstr("a=recvonly"));
  ue.send(ue.in_dialog("ACK", ue.last()));
  EXPECT_THAT(ue.wait(200s), IsEmpty());
}

TEST_F(Call, IsAnsweredWhateverItsLocation) {
  EXPECT_THAT(ue.send(ue.invite().add("Geolocation", "<https://192.0.2.1/x>, <cid:gone>")),
              Contains("200 INVITE"));
  EXPECT_THAT(rig.notes(), HasSubstr("no body part has the Content-ID"));
}

}  // namespace
}  // namespace fakeims::test
