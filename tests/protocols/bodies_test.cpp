#include "body/multipart.hpp"
#include "rig/test_ue.hpp"
#include "sdp/answer.hpp"

namespace fakeims::test {
namespace {

const std::string kSession = kOffer.substr(0, kOffer.find("m="));

std::string answer_to(const std::string& media) {
  const auto offer = sdp::Session::parse(kSession + media);
  if (!offer) return "unreadable: " + offer.error();
  const auto answer =
      sdp::answer(*offer, {{Address::loopback(false), 7000}}, sdp::supported_codecs());
  return answer ? *answer : "refused: " + answer.error();
}

TEST(Sdp, AnswersWithThePayloadTypePackingAndEventRateOfTheOffer) {
  const auto answer = answer_to(
      "m=audio 1 RTP/AVP 99 114 120 121\r\nb=RS:600\r\nb=RR:2000\r\na=rtpmap:99 AMR/8000\r\n"
      "a=rtpmap:114 amr-wb/16000/1\r\na=fmtp:114 octet-align=1;max-red=0\r\n"
      "a=rtpmap:120 telephone-event/8000\r\na=rtpmap:121 telephone-event/16000\r\na=sendonly\r\n");
  EXPECT_THAT(answer,
              HasSubstr("m=audio 7000 RTP/AVP 114 121\r\nb=AS:37\r\nb=RS:600\r\nb=RR:2000\r\n"));
  EXPECT_THAT(answer, HasSubstr("a=fmtp:114 octet-align=1; mode-change-capability=2"));
  EXPECT_THAT(answer, HasSubstr("a=recvonly"));
}

TEST(Sdp, AnswersEvsAndG711AndRefusesOtherStreams) {
  EXPECT_THAT(answer_to("m=audio 1 RTP/AVP 96\r\na=rtpmap:96 EVS/16000\r\na=fmtp:96 br=13.2\r\n"),
              HasSubstr("a=rtpmap:96 EVS/16000\r\na=fmtp:96 br=13.2\r\n"));
  EXPECT_THAT(answer_to("m=video 2 RTP/AVP 31\r\nm=audio 1 RTP/AVP 0\r\n"),
              HasSubstr("m=video 0 RTP/AVP 31\r\nm=audio 7000 RTP/AVP 0\r\n"));
  EXPECT_THAT(answer_to("m=audio 1 RTP/AVP 18\r\n"), HasSubstr("refused: the offer has none of"));
}

TEST(Sdp, AnswersEveryRtpProfileInKind) {
  for (const std::string profile : {"RTP/AVPF", "RTP/SAVP"}) {
    EXPECT_THAT(answer_to("m=audio 1 " + profile + " 104\r\na=rtpmap:104 AMR-WB/16000\r\n"),
                HasSubstr("m=audio 7000 " + profile + " 104\r\n"));
  }
}

TEST(Sdp, TheMediaLineThatHangsSofiaIsRefused) {
  for (const char* line : {"m=audio 5000 udp :", " m=audio 5000 udp :",
                           "a=x\rm=audio 5000 udp a\t:", "m=audio 5000 udp"}) {
    EXPECT_THAT(answer_to(line), HasSubstr("bad media line")) << line;
  }
}

Result<body::Parts> split_body(const std::string& content) {
  return body::parts_of(sip::Message().set_body(R"(Multipart/Mixed; boundary="b")", content));
}

TEST(Multipart, KeepsAPartByteForByte) {
  const std::string binary("\0\r\n\r\n--bX\r\n--\0\r\n", 16);
  const auto parts = split_body(
      "preamble\r\n--b\r\nContent-ID: <a@b>\r\ncontent-type: X/Y\r\n\r\n" + binary + "\r\n--b--");
  ASSERT_TRUE(parts) << parts.error();
  ASSERT_EQ(parts->size(), 1U);
  EXPECT_EQ(parts->at(0).content, binary);
  EXPECT_EQ(body::find_cid(*parts, "cid:a%40b"), body::find_type(*parts, "x/y"));
}

TEST(Multipart, TheHeaderThatAbortsSofiaIsRefused) {
  EXPECT_THAT(split_body(std::string("--b\r\nCon\0tent: x\r\n\r\ny\r\n--b--", 28)).error(),
              HasSubstr("not a header line"));
  EXPECT_THAT(split_body("--b\r\n\r\ny").error(), HasSubstr("closing boundary"));
}

}  // namespace
}  // namespace fakeims::test
