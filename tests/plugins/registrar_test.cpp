#include "body/reginfo.hpp"
#include "rig/test_ue.hpp"

namespace fakeims::test {
namespace {

const std::string kOwnContact = "<sip:127.0.0.1:6000>";

class Registrar : public testing::Test {
 protected:
  Registrar() { ue.register_now(); }

  Strings change(const std::string& contacts, const std::string& expires = "600") {
    return ue.send_protected(
        ue.initial_register().set("Contact", contacts).set("Expires", expires));
  }
  /// The contact that requests go to; empty if there is none.
  std::string bound() {
    const auto records = rig.network().records({"registrations"});
    return records.empty() ? "" : records[0]["contact"].scalar;
  }
  bool is_served() {
    return ue.send_protected(ue.request("MESSAGE", "tel:123")) == Strings{"202 MESSAGE"};
  }
  sip::Message subscription(const std::string& expires, const std::string& event = "reg") {
    return ue.request("SUBSCRIBE", ue.identity.associated[0])
        .add("Event", event)
        .add("Expires", expires);
  }
  /// Returns the 200, and answers the NOTIFY with this status unless it is 0.
  sip::Message subscribe(const sip::Message& request, int status = 200) {
    EXPECT_THAT(ue.send_protected(request), ElementsAre("200 SUBSCRIBE", "NOTIFY"));
    if (status != 0) ue.send_protected(sip::Message::response(ue.last(), status));
    return ue.received.at(ue.received.size() - 2).message;
  }
  Strings refresh(const sip::Message& accepted, const std::string& event = "reg",
                  const std::string& expires = "100") {
    return ue.send_protected(
        ue.in_dialog("SUBSCRIBE", accepted).add("Event", event).add("Expires", expires));
  }

  Rig rig;
  TestUe ue{rig};
};

TEST(JudgedRegister, IsOfTheContactThatItRegistersAndNotOfOneThatItRemoves) {
  Rig rig(R"(steps:
  - expect: REGISTER
    where: {deregisters: false}
    checks: [{id: my.port, field: contact.port, is: 6000}, {id: my.expiry, field: expires, is: 600}])");
  TestUe ue(rig);
  ue.send(ue.initial_register().set(
      "Contact", "<sip:127.0.0.1:5999>;expires=0, " + kOwnContact + ";expires=600"));
  EXPECT_EQ(rig.verdict(), "PASS") << rig.judgement().reason;
}

TEST_F(Registrar, ContactsAreComparedByTheRulesOfRfc3261) {
  const auto same = [&](const std::string& one, const std::string& other) {
    ue.rekey();
    ue.register_now();
    change("<" + one + ">");
    change("<" + other + ">", "0");
    return bound().empty();
  };
  EXPECT_TRUE(same("sip:%75e@Host;Transport=TCP;x=1", "sip:ue@host;y=2;transport=tcp"));
  EXPECT_TRUE(same("sip:[::1]?a=1&b=2", "sip:[0::1]?b=2&a=1"));
  for (const char* other : {"sip:UE@host;x=1", "sips:ue@host", "sip:ue@host:5060", "sip:ue:pw@host",
                            "sip:ue@host;transport=udp", "sip:ue@host;x=2", "sip:ue@host?a=1"})
    EXPECT_FALSE(same("sip:ue@host;x=1", other)) << other;
}

TEST_F(Registrar, RemovingAnotherContactLeavesTheBindingAndItsSas) {
  rig.advance(100s);
  EXPECT_THAT(change("<sip:former@127.0.0.7>", "0"), ElementsAre("200 REGISTER"));
  EXPECT_THAT(ue.last().list("Contact"), ElementsAre(kOwnContact + ";expires=500"));
  rig.advance(499s);
  EXPECT_TRUE(is_served());
  change("<SIP:127.0.0.1:6000;other>", "0");
  EXPECT_EQ(bound(), "");
  EXPECT_FALSE(is_served());
}

TEST_F(Registrar, ReadsEveryContact) {
  change(kOwnContact + ";expires=0, <sip:low@127.0.0.1>;q=0.1, <sip:high@127.0.0.1>;expires=60");
  EXPECT_THAT(ue.last().list("Contact"), ElementsAre("<sip:high@127.0.0.1>;expires=60",
                                                     "<sip:low@127.0.0.1>;q=0.1;expires=600"));
  subscribe(subscription("600"));
  EXPECT_EQ(body::Reginfo::parse(ue.last().body())->registrations.size(), 4U);
  EXPECT_THAT(ue.wait(60s), ElementsAre("NOTIFY"));
  ue.send_protected(sip::Message::response(ue.last(), 200));
  rig.advance(539s);
  EXPECT_EQ(bound(), "sip:low@127.0.0.1");
  EXPECT_TRUE(is_served());
  rig.advance(1s);
  EXPECT_EQ(bound(), "");
}

TEST_F(Registrar, ANewContactReplacesTheOldAndTooManyAreRefused) {
  change("<sip:new@127.0.0.1>;expires=soon");
  EXPECT_THAT(ue.last().list("Contact"), ElementsAre("<sip:new@127.0.0.1>;expires=3600"));
  Strings many;
  for (int i = 0; i < 9; ++i) many.push_back("<sip:" + std::to_string(i) + "@127.0.0.1>");
  EXPECT_THAT(change(join(many)), ElementsAre("403 REGISTER"));
  EXPECT_EQ(bound(), "sip:new@127.0.0.1");
}

TEST_F(Registrar, AnOldCSeqChangesNothingUnlessTheCallIdIsNew) {
  for (const char* cseq : {"1 REGISTER", "2 REGISTER"}) {
    for (const auto& contact : {kOwnContact, std::string("*")}) {
      EXPECT_THAT(
          ue.send_protected(
              ue.initial_register().set("CSeq", cseq).set("Contact", contact).set("Expires", "0")),
          ElementsAre("500 REGISTER"));
    }
  }
  EXPECT_TRUE(is_served());
  EXPECT_THAT(
      ue.send_protected(ue.initial_register().set("CSeq", "1 REGISTER").set("Call-ID", "x")),
      ElementsAre("200 REGISTER"));
}

TEST_F(Registrar, AStarStandsAloneAndIsAnsweredWithWhatItRemoved) {
  EXPECT_THAT(change("*"), ElementsAre("400 REGISTER"));
  EXPECT_THAT(change("*, " + kOwnContact, "0"), ElementsAre("400 REGISTER"));
  EXPECT_THAT(change("*", "0"), ElementsAre("200 REGISTER"));
  EXPECT_THAT(ue.last().list("Contact"), ElementsAre(kOwnContact + ";expires=0"));
  EXPECT_EQ(bound(), "");
}

TEST_F(Registrar, AQueryListsTheBindingAndChangesNothing) {
  rig.advance(10s);
  ue.send_protected(ue.initial_register().remove("Contact").set("Expires", "0"));
  EXPECT_THAT(ue.last().list("Contact"), ElementsAre(kOwnContact + ";expires=590"));
  EXPECT_TRUE(is_served());
}

TEST_F(Registrar, TheEventsIdNamesTheSubscription) {
  const auto accepted = subscribe(subscription("100", "reg;id=7"));
  EXPECT_EQ(ue.last().header("Event"), "reg;id=7");
  EXPECT_THAT(refresh(accepted), ElementsAre("481 SUBSCRIBE"));
  EXPECT_THAT(refresh(accepted, "reg;id=7", "0"), ElementsAre("200 SUBSCRIBE", "NOTIFY"));
  EXPECT_THAT(ue.last().header("Subscription-State"), HasSubstr("terminated"));
  EXPECT_EQ(ue.last().body(), "");
  EXPECT_THAT(refresh(accepted, "reg;id=7"), ElementsAre("481 SUBSCRIBE"));
}

TEST_F(Registrar, ASubscriptionEndsWithA481OrATimeOutButNotWithA500) {
  EXPECT_THAT(refresh(subscribe(subscription("500"), 481)), ElementsAre("481 SUBSCRIBE"));
  const auto unanswered = subscribe(subscription("500"), 0);
  ue.wait(128s);
  EXPECT_THAT(refresh(unanswered), ElementsAre("481 SUBSCRIBE"));
  EXPECT_THAT(refresh(subscribe(subscription("500"), 500)), Contains("200 SUBSCRIBE"));
}

TEST_F(Registrar, ASubscriptionExpiresWithANotifyAndAFetchDoesNotDisturbIt) {
  const auto accepted = subscribe(subscription("100"));
  subscribe(subscription("0"));
  EXPECT_EQ(ue.last().header("Subscription-State"), "terminated;reason=timeout");
  EXPECT_THAT(ue.last().body(), HasSubstr(R"(state="full")"));
  EXPECT_THAT(ue.wait(99s), IsEmpty());
  ASSERT_THAT(ue.wait(1s), ElementsAre("NOTIFY"));
  EXPECT_EQ(ue.last().call_id(), accepted.call_id());
  EXPECT_EQ(ue.last().header("Subscription-State"), "terminated;reason=timeout");
}

TEST_F(Registrar, RefusesASubscriptionThatItCannotOrMayNotServe) {
  EXPECT_THAT(ue.send_protected(subscription("100").add("Accept", "application/pidf+xml")),
              ElementsAre("406 SUBSCRIBE"));
  auto foreign = subscription("100");
  foreign.set_uri("sip:softphone@" + kDomain);
  EXPECT_THAT(ue.send_protected(foreign), ElementsAre("403 SUBSCRIBE"));
  subscribe(subscription("100").add("Accept", "text/plain, application/*;q=0.5"));
}

TEST_F(Registrar, ADeregistrationIsNotifiedButNotToTheNextRegistration) {
  subscribe(subscription("600"));
  ASSERT_THAT(change(kOwnContact, "0"), ElementsAre("200 REGISTER", "NOTIFY"));
  EXPECT_EQ(ue.last().header("Subscription-State"), "terminated;reason=noresource");
  EXPECT_THAT(ue.last().body(), HasSubstr(R"(state="terminated" event="unregistered")"));
  EXPECT_THAT(ue.wait(2s), ElementsAre("NOTIFY"));
  ue.rekey();
  EXPECT_EQ(ue.register_now().status(), 200);
  EXPECT_THAT(ue.wait(200s), IsEmpty());
  EXPECT_TRUE(is_served());
}

TEST_F(Registrar, AReauthenticationThatIsIgnoredEndsTheRegistration) {
  EXPECT_FALSE(rig.network().order("scscf", {"reauthenticate"}));
  subscribe(subscription("600"));
  EXPECT_TRUE(rig.network().order("scscf", {"reauthenticate"}));
  ue.wait({});
  EXPECT_THAT(ue.last().body(), HasSubstr(R"(state="active" event="shortened" expires="60")"));
  rig.advance(59s);
  EXPECT_NE(bound(), "");
  rig.advance(1s);
  EXPECT_EQ(bound(), "");
}

TEST_F(Registrar, WhatIsUnknownGets420Or416UnlessItIsAnEmergency) {
  for (const char* header : {"Proxy-Require", "Require"}) {
    for (auto request : {ue.initial_register(), subscription("100"), ue.request("MESSAGE", "tel:1"),
                         ue.request("OPTIONS", "sip:" + kDomain)}) {
      ue.send_protected(request.add(header, "sec-agree, x-one, x-two"));
      EXPECT_EQ(ue.last().name(), "420 " + request.method()) << header;
      EXPECT_EQ(ue.last().header("Unsupported"), "x-one, x-two") << header;
    }
  }
  EXPECT_THAT(ue.send_protected(ue.request("MESSAGE", "mailto:a@b")), ElementsAre("416 MESSAGE"));
  EXPECT_THAT(ue.send(ue.invite().add("Proxy-Require", "x-one")), Contains("200 INVITE"));
}

TEST(RegistrarScenario, TheReferenceUeDeregistersAndRegistersAgain) {
  const auto result = play(R"(preamble: [{ue: power-on}, {run: C.2}]
steps:
  - ue: deregister
  - {expect: REGISTER, where: {deregisters: true}}
  - expect: 200 REGISTER
  - expect: NOTIFY
  - {expect: 200 NOTIFY, conforms: A.3.1}
  - ue: power-on
  - run: registration)");
  EXPECT_EQ(result.verdict(), Verdict::pass) << result;
}

TEST(RegistrarScenario, TheReferenceUeIsAuthenticatedAgain) {
  const auto result = play(R"(preamble: [{ue: power-on}, {run: C.2}]
steps:
  - scscf: reauthenticate
  - expect: 200 NOTIFY
  - {expect: REGISTER, not-before: 29s, within: 31s}
  - expect: 401 REGISTER
  - {expect: REGISTER, conforms: {A.1.1: [A2]}}
  - expect: 200 REGISTER
  - {never: NOTIFY, for: 2min})");
  EXPECT_EQ(result.verdict(), Verdict::pass) << result;
}

}  // namespace
}  // namespace fakeims::test
