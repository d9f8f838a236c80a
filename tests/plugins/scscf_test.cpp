#include "rig/test_ue.hpp"

namespace fakeims::test {
namespace {

using Mistake = std::function<void(aka::Digest&, std::string&)>;

aka::Challenge challenge_of(const sip::Message& response) {
  const auto params = sip::parse_credentials(response.header("WWW-Authenticate")).params;
  return aka::Challenge::from_nonce(params.get("nonce")).value_or(aka::Challenge{});
}

bool registered(const Rig& rig) {
  return rig.metrics().find("registrations{kind=\"normal\"} 1") != std::string::npos;
}

TEST(Scscf, RegistersEachKindOfDefaultSubscriber) {
  for (const char* name : {"001010123456789", "001010123456063", "softphone"}) {
    Rig rig;
    TestUe ue(rig, name);
    const auto response = ue.register_now();
    EXPECT_EQ(response.status(), 200) << name;
    EXPECT_EQ(response.to().tag(), ue.received[0].message.to().tag());
    EXPECT_EQ(response.addresses("P-Associated-URI").at(1).uri.text, "tel:" + ue.identity.msisdn);
    EXPECT_TRUE(registered(rig));
  }
}

TEST(Scscf, AFailedAkaSaysItsLikelyCause) {
  const auto rand_of = [](const aka::Digest& digest) {
    return aka::Challenge::from_nonce(digest.nonce).value_or(aka::Challenge{}).rand;
  };
  const auto keys = ims::Directory({}).first().keys;
  const std::vector<std::pair<Mistake, std::string>> cases{
      {[&](auto& digest, auto& res) {
         res = aka::compute({.k = keys.k, .opc = keys.op}, rand_of(digest)).res;
       },
       "used OP as OPc"},
      {[](auto&, auto& res) { res.resize(res.find('\0')); }, "cut at its first zero byte"},
      {[](auto&, auto& res) { res = to_hex(res); }, "as hex text"},
      {[](auto& digest, auto&) { digest.uri = "sip:127.0.0.1:5060"; }, "with the uri"},
      {[](auto& digest, auto&) { digest.realm = "127.0.0.1"; }, "with the realm"},
      {[](auto& digest, auto&) { digest.response = "none"; }, "reports a MAC failure"},
      {[](auto&, auto& res) { res = "other"; }, "no common mistake"}};
  for (const auto& [mistake, cause] : cases) {
    Rig rig("", "scscf: {zero-in-res: force}");
    TestUe ue(rig);
    ue.send(ue.initial_register());
    const auto challenge = ue.last();
    const bool of_uri = cause == "with the uri";
    auto second = ue.answer(challenge, mistake);
    EXPECT_THAT(of_uri ? ue.send(second) : ue.send_protected(second), ElementsAre("403 REGISTER"))
        << cause;
    EXPECT_THAT(ue.last().header("Warning"), HasSubstr(cause));
    EXPECT_THAT(rig.notes(), HasSubstr(cause));
    EXPECT_FALSE(registered(rig));
  }
}

TEST(Scscf, AZeroInResIsAvoidedOrForced) {
  for (const bool force : {false, true}) {
    Rig rig("", force ? "scscf: {zero-in-res: force}" : "");
    TestUe ue(rig, "001010123456063");
    for (int round = 0; round < 100; ++round) {
      ue.send(ue.initial_register());
      const auto res = aka::compute(ue.identity.keys, challenge_of(ue.last()).rand).res;
      ASSERT_EQ(res.find('\0') != std::string::npos, force);
    }
    EXPECT_EQ(ue.register_now().status(), 200);
  }
}

TEST(Scscf, RefusesAForgedAuts) {
  Rig rig;
  TestUe ue(rig);
  ue.send(ue.initial_register());
  const auto forge = [](aka::Digest& digest, std::string&) {
    digest.auts = aka::to_base64(std::string(14, 'x'));
  };
  EXPECT_THAT(ue.send(ue.answer(ue.last(), forge)), ElementsAre("403 REGISTER"));
}

TEST(Scscf, ARightResponseCountsOnlyOverTheTemporarySas) {
  Rig rig;
  TestUe ue(rig);
  ue.send(ue.initial_register());
  EXPECT_THAT(ue.send(ue.answer(ue.last())), ElementsAre("401 REGISTER"));
  EXPECT_FALSE(registered(rig));
}

TEST(Scscf, ADigestIsRefusedIfWrongAndChallengedIfReplayed) {
  Rig rig;
  TestUe ue(rig, "softphone");
  ue.send(ue.initial_register());
  const auto challenge = ue.last();
  EXPECT_THAT(challenge.header("WWW-Authenticate"), HasSubstr("algorithm=MD5"));
  EXPECT_THAT(ue.send(ue.answer(challenge, [](auto&, auto& password) { password = "x"; })),
              ElementsAre("403 REGISTER"));
  EXPECT_THAT(ue.send(ue.answer(challenge)), ElementsAre("200 REGISTER"));
  EXPECT_THAT(ue.send(ue.answer(challenge)), ElementsAre("401 REGISTER"));
  EXPECT_THAT(ue.send(ue.invite("sip:bob@example.org")), Contains("200 INVITE"));
}

TEST(Scscf, GibaTrustsTheAddressAndKnowsNoSecAgree) {
  Rig rig("", "subscribers: [{imsi: 001010000000001, auth: giba}]");
  TestUe ue(rig, "001010000000001");
  EXPECT_THAT(ue.send(ue.initial_register().add("Proxy-Require", "sec-agree")),
              ElementsAre("420 REGISTER"));
  EXPECT_THAT(
      ue.send(ue.initial_register().set("Via", "SIP/2.0/UDP 192.0.2.9;rport;branch=z9hG4bKx")),
      ElementsAre("403 REGISTER"));
  EXPECT_THAT(ue.send(ue.initial_register()), ElementsAre("200 REGISTER"));
}

TEST(Scscf, AnUnknownIdentityIsRefused) {
  Rig rig;
  TestUe ue(rig);
  EXPECT_THAT(ue.send(ue.initial_register().set("To", "<sip:1@" + kDomain + ">")),
              ElementsAre("403 REGISTER"));
}

TEST(Scscf, ABindingExpiresUnlessItIsRefreshed) {
  Rig rig("network: {scscf: [{sends: 200 REGISTER, times: 1, expires: 10s}]}");
  TestUe ue(rig);
  EXPECT_EQ(ue.register_now().expires(), 10U);
  rig.advance(9s);
  ue.send_protected(ue.initial_register().set("Expires", "4000000000"));
  EXPECT_EQ(ue.last().expires(), 600000U);
  rig.advance(599999s);
  EXPECT_TRUE(registered(rig));
  rig.advance(1s);
  EXPECT_FALSE(registered(rig));
}

TEST(Scscf, TooShortAnExpiryGets423) {
  Rig rig("", "scscf: {min-expires: 1h}");
  TestUe ue(rig);
  EXPECT_EQ(ue.register_now().header("Min-Expires"), "3600");
}

TEST(RegEvent, NotifiesTheStateAndItsEndByTheNetwork) {
  Rig rig;
  TestUe ue(rig);
  ue.register_now();
  const auto subscribe = ue.request("SUBSCRIBE", ue.identity.associated[0])
                             .add("Event", "reg")
                             .add("Expires", "600000");
  ASSERT_THAT(ue.send_protected(subscribe), ElementsAre("200 SUBSCRIBE", "NOTIFY"));
  const auto notify = ue.last();
  EXPECT_EQ(notify.header("To"), subscribe.header("From"));
  EXPECT_EQ(notify.header("Subscription-State"), "active;expires=600000");
  EXPECT_EQ(notify.list("Via").size(), 2U);
  EXPECT_THAT(notify.body(),
              HasSubstr(R"(<registration aor="tel:+15550100001" id="a101" state="active">)"));
  EXPECT_THAT(ue.wait(2s), ElementsAre("NOTIFY"));
  ue.send_protected(sip::Message::response(notify, 200));
  EXPECT_THAT(ue.wait(20s), IsEmpty());

  EXPECT_TRUE(rig.network().order("scscf", {"deregister"}));
  ASSERT_THAT(ue.wait({}), ElementsAre("NOTIFY"));
  EXPECT_EQ(ue.last().cseq().number, 2U);
  EXPECT_THAT(ue.last().body(), HasSubstr(R"(version="1" state="partial")"));
  EXPECT_THAT(ue.last().body(),
              HasSubstr(R"(<contact id="981" state="terminated" event="rejected">)"));
  ue.send_protected(sip::Message::response(ue.last(), 200));
  EXPECT_THAT(ue.wait(20s), IsEmpty());
  EXPECT_FALSE(registered(rig));
}

TEST(Scscf, ASubscriptionCanBeRefreshedOnlyUntilItExpires) {
  Rig rig;
  TestUe ue(rig);
  ue.register_now();
  const auto subscribe = [&](sip::Message request) {
    const auto names = ue.send_protected(request.add("Event", "reg").add("Expires", "10"));
    if (ue.last().is_request()) ue.send_protected(sip::Message::response(ue.last(), 200));
    return names.at(0);
  };
  ASSERT_EQ(subscribe(ue.request("SUBSCRIBE", ue.identity.associated[0])), "200 SUBSCRIBE");
  const auto accepted = ue.received.at(ue.received.size() - 2).message;
  rig.advance(9s);
  EXPECT_EQ(subscribe(ue.in_dialog("SUBSCRIBE", accepted)), "200 SUBSCRIBE");
  EXPECT_EQ(ue.last().cseq().number, 2U);
  EXPECT_THAT(ue.wait(10s), ElementsAre("NOTIFY"));
  ue.send_protected(sip::Message::response(ue.last(), 200));
  EXPECT_EQ(subscribe(ue.in_dialog("SUBSCRIBE", accepted)), "481 SUBSCRIBE");
  EXPECT_TRUE(rig.network().order("scscf", {"deregister"}));
  EXPECT_THAT(ue.wait({}), IsEmpty());
}

}  // namespace
}  // namespace fakeims::test
