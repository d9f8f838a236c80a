// Both sides of each limit on what UEs send. Those on connections need sockets, and are in e2e/.

#include <fmt/core.h>

#include "report/ladder.hpp"
#include "rig/phone.hpp"

namespace fakeims::test {
namespace {

class Limits : public Phone {
 protected:
  std::string warning() const { return ue->last().header("Warning"); }
  /// What the judge says of an INVITE, which is answered in any case.
  std::string verdict_on(const std::function<sip::Message()>& invite) {
    start(kJudgedCall);
    EXPECT_EQ(status_of(invite()), 200);
    return verdict();
  }
};

TEST_F(Limits, MessageSize) {
  for (const auto carrier : {Carrier::udp, Carrier::tcp}) {
    ue->carrier = carrier;
    for (const bool in_body : {false, true}) {
      const auto of_size = [&](std::size_t size) {
        auto request = ue->request("OPTIONS")
                           .add("Subject", "")
                           .set_body("text/plain", std::string(10000, 'a'));
        const std::string padding(size - request.serialize().size(), 'a');
        return in_body ? request.set_body("text/plain", request.body() + padding)
                       : request.set("Subject", padding);
      };
      EXPECT_EQ(status_of(of_size(65536)), 200);
      EXPECT_EQ(status_of(of_size(65537)), 513);
      EXPECT_THAT(warning(), HasSubstr("larger than 64 KiB"));
    }
  }
}

TEST_F(Limits, AStreamIsRefusedAsSoonAsItsMessageCannotFit) {
  ue->carrier = Carrier::tcp;
  EXPECT_EQ(status_of(ue->request("OPTIONS").set("Content-Length", "1000000000")), 513);
  auto endless = ue->request("OPTIONS").serialize();
  endless.replace(endless.size() - 2, 2, "Subject: ").resize(65536, 'a');
  EXPECT_EQ(status_of(endless), 0);
  EXPECT_EQ(status_of("a"), 513);
  EXPECT_EQ(status_of(ue->request("OPTIONS")), 200);
}

TEST_F(Limits, Headers) {
  const auto with_headers = [&](std::size_t count) {
    auto request = ue->request("OPTIONS").add("Content-Length", "0");
    while (request.headers().size() < count) request.add("X", "y");
    return request;
  };
  EXPECT_EQ(status_of(with_headers(256)), 200);
  EXPECT_EQ(status_of(with_headers(257)), 400);
  EXPECT_THAT(warning(), HasSubstr("over 256 headers"));
}

TEST_F(Limits, ListItemsAndParameters) {
  for (const char* item : {",a", ";a"}) {
    // Via and From have three.
    const auto with_items = [&](std::size_t count) {
      return ue->request("OPTIONS").add("Call-Info", "<cid:a>" + repeated(item, count - 3));
    };
    EXPECT_EQ(status_of(with_items(4096)), 200);
    EXPECT_EQ(status_of(with_items(4097)), 400);
    EXPECT_THAT(warning(), HasSubstr("over 4096 commas and semicolons"));
  }
}

TEST_F(Limits, BodyParts) {
  const auto with_parts = [&](std::size_t count) {
    auto invite = located_invite(pidf_with(kPoint));
    return invite.set_body(invite.header("Content-Type"),
                           repeated("--b\r\n\r\nx\r\n", count - 2) + invite.body());
  };
  EXPECT_EQ(verdict_on([&] { return with_parts(32); }), "PASS");
  verdict_on([&] { return with_parts(33); });
  EXPECT_THAT(verdict(), testing::StartsWith("FAIL"));
  EXPECT_THAT(rig->notes(), HasSubstr("over 32 body parts"));

  const auto nested = [&](int depth) {
    auto invite = located_invite(pidf_with(kPoint));
    for (int level = 1; level < depth; ++level) {
      const auto part =
          fmt::format("Content-Type: {}\r\n\r\n{}", invite.header("Content-Type"), invite.body());
      invite.set_body(fmt::format("multipart/mixed;boundary={}", level),
                      multipart({part}, std::to_string(level)));
    }
    return invite;
  };
  EXPECT_EQ(verdict_on([&] { return nested(4); }), "PASS");
  verdict_on([&] { return nested(5); });
  EXPECT_THAT(rig->notes(), HasSubstr("nested over 4 deep"));
}

TEST_F(Limits, XmlDepthAndEntities) {
  const auto verdict_with = [&](const std::string& pidf) {
    return verdict_on([&] { return located_invite(pidf); });
  };
  // Five elements lie around the location.
  const auto of_depth = [](std::size_t depth) {
    return pidf_with(kPoint + repeated("<a>", depth - 5) + "x" + repeated("</a>", depth - 5));
  };
  EXPECT_EQ(verdict_with(of_depth(64)), "PASS");
  for (const std::size_t depth : {65U, 9000U}) {
    EXPECT_THAT(verdict_with(of_depth(depth)),
                HasSubstr("invite.pidf-lo: bad XML: nested over 64 deep"));
  }
  EXPECT_EQ(verdict_with(
                pidf_with("<civicAddress xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr'>"
                          "<A1>a&amp;&#98;</A1></civicAddress>")),
            "PASS");
  EXPECT_THAT(rig->notes(), HasSubstr("A1=a&b"));
  for (const char* entity : {R"("&e;&e;")", R"(SYSTEM "absent.xml")"}) {
    EXPECT_THAT(verdict_with(fmt::format("<!DOCTYPE presence [<!ENTITY e {}>]>{}", entity,
                                         pidf_with("<a>&e;</a>"))),
                HasSubstr("a DOCTYPE is not accepted"));
  }
}

TEST_F(Limits, PendingTransactionsOfEachElement) {
  start({}, "limits: {transactions: 2}");
  const auto first = ue->request("OPTIONS");
  EXPECT_EQ(status_of(first), 200);
  EXPECT_EQ(status_of(ue->request("OPTIONS")), 200);
  EXPECT_EQ(status_of(ue->request("OPTIONS")), 503);
  EXPECT_EQ(ue->last().header("Retry-After"), "5");
  EXPECT_THAT(warning(), HasSubstr("limits.transactions"));
  EXPECT_THAT(rig->notes(), HasSubstr("pcscf: refuses OPTIONS: it has 2 transactions already"));
  EXPECT_EQ(status_of(first), 200);
  EXPECT_EQ(status_of(anonymous_invite()), 200);
  ue->wait(127s);
  EXPECT_EQ(status_of(ue->request("OPTIONS")), 503);
  ue->wait(1s);
  EXPECT_EQ(status_of(ue->request("OPTIONS")), 200);
}

TEST_F(Limits, CallsOfEachElement) {
  start({}, "limits: {calls: 2}");
  EXPECT_EQ(status_of(anonymous_invite()), 200);
  const auto first = ue->last();
  EXPECT_EQ(status_of(anonymous_invite()), 200);
  EXPECT_EQ(status_of(anonymous_invite()), 503);
  EXPECT_THAT(rig->notes(),
              HasSubstr("psap: refuses INVITE: it has 2 calls already (limits.calls)"));
  ASSERT_EQ(register_with({}), 200);
  EXPECT_EQ(protected_status_of(ue->invite("tel:+15550100199")), 200);
  EXPECT_EQ(status_of(in_call("BYE", first)), 200);
  EXPECT_EQ(status_of(anonymous_invite()), 200);
}

TEST_F(Limits, NoneCanBeSetToZero) {
  for (const std::string limit : {"connections: 0", "idle: 0s", "transactions: 0", "calls: 0"}) {
    EXPECT_THAT(error_of([&] { start({}, "limits: {" + limit + "}"); }),
                HasSubstr("'" + limit.substr(0, limit.find(':')) + "' must be"));
  }
}

TEST_F(Limits, TheTraceKeepsItsNewestEventsAndSaysSo) {
  auto& trace = rig->network().trace();
  const auto first_line = [&] {
    return report::ladder({trace.events().begin(), trace.events().end()}, {}).at(0);
  };
  while (trace.events().size() < 10'000) trace.add({.from = "test"});
  EXPECT_EQ(trace.events().front().index, 0U);
  EXPECT_THAT(first_line(), Not(HasSubstr("dropped")));
  trace.add({.from = "test", .text = "newest"});
  EXPECT_EQ(trace.events().size(), 10'000U);
  EXPECT_EQ(trace.events().back().text, "newest");
  EXPECT_THAT(first_line(), HasSubstr("the trace keeps 10000 events, and has dropped the first 1"));
}

TEST_F(Limits, TheJudgesBacklog) {
  start("steps: [{wait: 1h}, {expect: ACK}]");
  for (int sent = 0; sent < 10'000; ++sent)
    ue->send(ue->request("ACK").set("To", "<sip:a@b>;tag=1"));
  EXPECT_EQ(verdict(), "PENDING");
  ue->send(ue->request("ACK"));
  EXPECT_EQ(verdict(), "INCONC: over 10000 messages are waiting for a step");
}

TEST_F(Limits, TheWorstMessagesThatFitAreAnswered) {
  const auto offer = ue->offer.text();
  const std::vector<std::array<std::string, 2>> fillings{{"\r\nMax-Forwards", ";a"},
                                                         {"\r\nMax-Forwards", ",SIP/2.0/UDP a"},
                                                         {"\r\nMax-Forwards", "\r\n ;a"},
                                                         {";tag=ue", ";a=b"},
                                                         {"\r\nCSeq", "a"},
                                                         {"\r\nRoute", ",<a:b>"},
                                                         {"\r\nRoute", ";a"},
                                                         {">;+sip", ";a"},
                                                         {"\r\nSupported", ",<sip:a>"},
                                                         {"\r\nAccept", ",a"},
                                                         {"\r\nP-Access", ",a/b"},
                                                         {"\r\nP-Access", "\r\na:"},
                                                         {"\r\nGeolocation-", ",<a:b>"},
                                                         {"\r\nAuthorization", "," + offer},
                                                         {"\r\nRequire", ",a"},
                                                         {"\r\nCall-Info", ",a=b"},
                                                         {"m=audio", "a=a\r\n"},
                                                         {"m=audio", "m=a 1 b c\r\n"},
                                                         {"\r\nb=AS", " 8"},
                                                         {"m=audio", "c=IN IP4 1.1.1.1\r\n"},
                                                         {"a=rtpmap", "a=rtpmap:97 A/1\r\n"},
                                                         {"--b--", "--bb\r\n"},
                                                         {"<Point ", "<a/>"},
                                                         {"<Point ", "<geopriv/>"},
                                                         {"</pos>", " 1"}};
  for (const auto& [before, filling] : fillings) {
    for (const std::string method : {"INVITE", "REGISTER"}) {
      start("steps: [{expect: [INVITE, REGISTER], conforms: {A.2.1: [A6], A.1.1: [A1]}}]");
      auto request = located_invite(pidf_with(kPoint))
                         .add("Security-Client", offer)
                         .add("Authorization", "Digest a=b")
                         .add("Call-Info", "<cid:a>")
                         .add("Require", "100rel");
      if (method == "REGISTER") request.set("To", ue->initial_register().header("To"));
      auto bytes = replaced(request.serialize(), "INVITE", method);
      bytes = replaced(bytes, fmt::format("Content-Length: {}\r\n", request.body().size()), "");
      // The first stays below the limit on list items.
      for (const std::size_t most : {4000U, 65000U}) {
        const auto count = std::min(most, (65000 - bytes.size()) / filling.size());
        auto filled = replaced(bytes, "z9hG4bK", fmt::format("z9hG4bK{}", most));
        filled.insert(filled.find(before), repeated(filling, count));
        EXPECT_THAT(ue->send(filled), Not(IsEmpty()))
            << method << " " << printable(before + filling);
      }
    }
  }
}

TEST_F(Limits, AMessageThatComesByteByByteIsFramedWhole) {
  const auto bytes = ue->request("OPTIONS")
                         .add("Subject", repeated("\r\n a", 8000))
                         .set_body("text/plain", std::string(32000, 'a'))
                         .serialize();
  sip::Framer framer;
  Strings frames;
  for (const char& byte : bytes) {
    framer.append({&byte, 1});
    if (const auto frame = framer.next()) frames.push_back(frame->bytes);
  }
  EXPECT_TRUE(frames == Strings{bytes});
}

}  // namespace
}  // namespace fakeims::test
