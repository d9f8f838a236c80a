// How real devices register.

#include <fmt/core.h>

#include <set>

#include "reference/credentials.hpp"
#include "rig/phone.hpp"

namespace fakeims::test {
namespace {

const Strings kAlgs{"hmac-md5-96", "hmac-sha-1-96"};
const Strings kEalgs{"des-ede3-cbc", "aes-cbc", "null"};

class DeviceRegistration : public Phone {
 protected:
  std::string entry(const std::string& alg, const std::string& ealg) const {
    auto mechanism = ue->offer;
    mechanism.alg = alg;
    mechanism.ealg = ealg;
    return mechanism.text();
  }
  Strings six_entries() const {
    Strings entries;
    for (const auto& alg : kAlgs) {
      for (const auto& ealg : kEalgs) entries.push_back(entry(alg, ealg));
    }
    return entries;
  }
  aka::Challenge challenge() const {
    const auto params = sip::parse_credentials(ue->last().header("WWW-Authenticate")).params;
    return aka::Challenge::from_nonce(params.get("nonce")).value_or(aka::Challenge{});
  }
  bool registered() const { return has_metric(R"(registrations{kind="normal"} 1)"); }
  /// A REGISTER for the bound contact, with no credentials.
  sip::Message bare_refresh() {
    return ue->initial_register().set(
        "Contact", "<sip:" + Endpoint{ue->address, ue->offer.port_s}.text() + ">");
  }
  /// Each way to say it.
  static std::vector<Trait> deregistrations() {
    return {
        [](auto& request) { request.set("Expires", "0"); },
        [](auto& request) { request.set("Contact", "*").set("Expires", "0"); },
        [](auto& request) { request.set("Contact", request.header("Contact") + ";expires=0"); }};
  }
};

TEST_F(DeviceRegistration, AnyOnePairOfAlgorithmsIsEnough) {
  for (const auto& alg : kAlgs) {
    for (const auto& ealg : kEalgs) {
      start();
      ue->offer.alg = alg;
      ue->offer.ealg = ealg;
      EXPECT_EQ(register_with({}), 200) << alg << " " << ealg;
      EXPECT_EQ(ue->agreed.network.alg + ue->agreed.network.ealg, alg + ealg);
    }
  }
}

TEST_F(DeviceRegistration, TheSamePairIsPickedFromSixInAnyOrder) {
  for (int turn = 0; turn < 12; ++turn) {
    start(kJudgedRegistration);
    auto entries = six_entries();
    std::ranges::rotate(entries, entries.begin() + turn % 6);
    if (turn >= 6) std::ranges::reverse(entries);
    entries.insert(entries.begin() + turn % 6, entry("aes-gmac", "aes-gcm"));
    EXPECT_EQ(register_with([&](auto& request) { request.set("Security-Client", join(entries)); }),
              200);
    EXPECT_EQ(ue->agreed.network.alg + " " + ue->agreed.network.ealg, "hmac-sha-1-96 aes-cbc");
    EXPECT_EQ(verdict(), "PASS") << turn;
  }
}

TEST_F(DeviceRegistration, SeveralSecurityClientLinesAreOneList) {
  for (const bool lines_first : {true, false}) {
    start(kJudgedRegistration);
    const auto trait = [&](sip::Message& request) {
      const bool first = !request.has("Security-Verify");
      request.set_list("Security-Client",
                       first == lines_first ? six_entries() : Strings{join(six_entries(), ",")});
      request.set_list("Security-Verify", request.list("Security-Verify"));
    };
    EXPECT_EQ(register_with(trait), 200);
    EXPECT_EQ(verdict(), "PASS");
  }
}

TEST_F(DeviceRegistration, ProtAndModMayBeLeftOut) {
  for (const char* left_out : {";prot=esp", ";mod=trans", ";prot=esp;mod=trans"}) {
    start(kJudgedRegistration);
    const auto trait = [&](sip::Message& request) {
      for (const char* name : {"Security-Client", "Security-Verify"}) {
        if (request.has(name)) request.set(name, replaced(request.header(name), left_out, ""));
      }
    };
    EXPECT_EQ(register_with(trait), 200) << left_out;
    EXPECT_EQ(verdict(), "PASS") << left_out;
  }
}

TEST_F(DeviceRegistration, SpisUseAll32Bits) {
  for (const std::uint32_t spi : {256U, 0x7fffffffU, 0x80000000U, 0xfffffffeU}) {
    start(replaced(
        kJudgedRegistration, "[A2]}",
        fmt::format("[A2]}}, checks: [{{id: spi, field: registration.spis, has: [{}, {}]}}]", spi,
                    spi + 1)));
    ue->offer.spi_c = spi;
    ue->offer.spi_s = spi + 1;
    EXPECT_EQ(register_with({}), 200) << spi;
    EXPECT_EQ(verdict(), "PASS") << spi;
  }
}

TEST_F(DeviceRegistration, SecurityClientAndAuthorizationMayBeMissing) {
  EXPECT_EQ(status_of(first_register().remove("Authorization")), 401);
  EXPECT_EQ(protected_status_of(second_register(ue->last())), 200);
  for (const bool authorization : {true, false}) {
    start();
    auto first = authorization ? first_register() : ue->initial_register();
    ASSERT_EQ(status_of(first.remove("Security-Client")), 401);
    EXPECT_FALSE(ue->last().has("Security-Server"));
    EXPECT_EQ(status_of(ue->answer(ue->last()).remove("Security-Client")), 200);
    EXPECT_EQ(status_of(ue->invite("tel:+15550100199")), 200);
  }
}

TEST_F(DeviceRegistration, TheChallengeIsAkaWhateverAlgorithmIsNamed) {
  for (const char* algorithm : {"", ", algorithm=MD5", ", algorithm=AKAv1-MD5"}) {
    start(kJudgedRegistration);
    auto first = first_register();
    ASSERT_EQ(status_of(first.set("Authorization", first.header("Authorization") + algorithm)),
              401);
    EXPECT_THAT(ue->last().header("WWW-Authenticate"), HasSubstr("algorithm=AKAv1-MD5"));
    EXPECT_EQ(protected_status_of(second_register(ue->last())), 200);
    EXPECT_EQ(verdict(), "PASS") << algorithm;
  }
}

TEST_F(DeviceRegistration, TheChallengeHasNoKeysAndQopIsOptional) {
  for (const bool asks_qop : {true, false}) {
    start(kJudgedRegistration, asks_qop ? "" : "scscf: {qop: false}");
    ASSERT_EQ(status_of(first_register()), 401);
    const auto params = sip::parse_credentials(ue->last().header("WWW-Authenticate")).params;
    Strings names{"realm", "nonce", "algorithm", "opaque"};
    if (asks_qop) names.emplace_back("qop");
    EXPECT_THAT(params.names(), testing::UnorderedElementsAreArray(names));

    ue::Credentials plain{{"REGISTER", ue->identity.private_identity, kDomain, "sip:" + kDomain,
                           params.get("nonce")}};
    plain.digest.response =
        plain.digest.compute(aka::compute(ue->identity.keys, challenge().rand).res);
    plain.algorithm = "AKAv1-MD5";
    plain.opaque = params.get("opaque");
    EXPECT_EQ(protected_status_of(second_register(ue->last()).set("Authorization", plain.header())),
              200);
    EXPECT_EQ(rig->verdict(), asks_qop ? "FAIL" : "PASS") << verdict();
  }
}

TEST_F(DeviceRegistration, ResMayHoldAZeroAnywhere) {
  start({}, "scscf: {zero-in-res: force}");
  std::set<std::size_t> places;
  for (int round = 0; round < 200 && places.size() < 8; ++round) {
    ASSERT_EQ(status_of(first_register()), 401);
    places.insert(aka::compute(ue->identity.keys, challenge().rand).res.find('\0'));
    ASSERT_EQ(protected_status_of(second_register(ue->last())), 200);
  }
  EXPECT_THAT(places, ElementsAre(0, 1, 2, 3, 4, 5, 6, 7));
  start(kJudgedRegistration, "scscf: {zero-in-res: force}");
  register_with({});
  EXPECT_EQ(verdict(), "PASS");
}

TEST_F(DeviceRegistration, ThePortsOfTheChallengeAfterAResyncWork) {
  for (const bool new_ports : {true, false}) {
    for (const auto carrier : {Carrier::udp, Carrier::tcp}) {
      start();
      ue->carrier = carrier;
      ue->send(first_register());
      const auto auts = aka::to_base64(aka::make_auts(ue->identity.keys, challenge().rand, 9000));
      if (new_ports) ue->rekey();
      const auto report = ue->answer(ue->last(), [&](aka::Digest& digest, std::string& password) {
        digest.auts = auts;
        password.clear();
      });
      ASSERT_EQ(status_of(report), 401);
      EXPECT_EQ(aka::open_challenge(ue->identity.keys, challenge()), 9032U);
      EXPECT_EQ(protected_status_of(second_register(ue->last())), 200);
      EXPECT_EQ(protected_status_of(ue->invite("tel:+15550100199")), 200);
    }
  }
}

TEST_F(DeviceRegistration, TheExpiryIsFromContactOrElseExpiresAndIsCapped) {
  const std::vector<std::tuple<std::string, Strings, unsigned>> cases{
      {";expires=600000", {}, 600000},    {"", {"600000"}, 600000},
      {"; Expires = 90", {"600000"}, 90}, {";expires=600001", {"90"}, 600000},
      {"", {"4294967295"}, 600000},       {"", {}, 3600}};
  for (const auto& [parameter, header, granted] : cases) {
    start(kJudgedRegistration);
    const auto trait = [&, &more = parameter, &lines = header](sip::Message& request) {
      request.set("Contact", request.header("Contact") + more).set_list("Expires", lines);
    };
    ASSERT_EQ(register_with(trait), 200) << parameter;
    EXPECT_EQ(ue->last().expires(), granted) << parameter;
    if (parameter == ";expires=600000") {
      EXPECT_EQ(verdict(), "PASS");
    }
    rig->advance(std::chrono::seconds(granted - 1));
    EXPECT_TRUE(registered());
    rig->advance(1s);
    EXPECT_FALSE(registered());
  }
}

TEST_F(DeviceRegistration, ContactsUserIdentifiesNobody) {
  for (const std::string user : {"", "001010123456789@", "6ba7b810-9dad-11d1-80b4-00c04fd430c8@",
                                 "001010123456063@", "softphone@"}) {
    start(kJudgedRegistration);
    const auto trait = [&](sip::Message& request) {
      request.set("Contact", replaced(request.header("Contact"), "sip:", "sip:" + user));
    };
    ASSERT_EQ(register_with(trait), 200) << user;
    EXPECT_EQ(ue->last().list("P-Associated-URI").at(1), "<tel:+15550100001>");
    EXPECT_EQ(verdict(), "PASS") << user;
    EXPECT_EQ(protected_status_of(ue->invite("tel:+15550100199")), 200);
  }
}

TEST_F(DeviceRegistration, AProtectedDeregistrationIsNeverChallenged) {
  for (const auto& leave : deregistrations()) {
    for (const bool old_credentials : {true, false}) {
      start("network: {scscf: [{receives: REGISTER, challenge: always}]}");
      ASSERT_EQ(register_with({}), 200);
      auto request = old_credentials ? second_register(ue->received[0].message) : bare_refresh();
      leave(request);
      EXPECT_THAT(ue->send_protected(request), ElementsAre("200 REGISTER"));
      EXPECT_FALSE(registered());
    }
  }
}

TEST_F(DeviceRegistration, TheAnswerToADeregistrationIsStillProtected) {
  for (const auto& leave : deregistrations()) {
    for (const char* rule : {"", "network: {scscf: [{sends: 200 REGISTER, delay: 1s}]}"}) {
      start(rule);
      register_with({});
      ue->wait(1s);
      auto request = bare_refresh();
      leave(request);
      const auto before = ue->received.size();
      // The second is a retransmission, as after a lost 200.
      for (int copy = 0; copy < 2; ++copy) {
        ue->send_protected(request);
        ue->wait(1s);
        EXPECT_EQ(ue->last().status(), 200);
        EXPECT_EQ(ue->received.back().flow.local.port, ue->offer.port_s);
        EXPECT_EQ(ue->received.back().flow.remote.port, ue->agreed.network.port_c);
      }
      EXPECT_EQ(ue->received.size(), before + 2);
      EXPECT_THAT(ue->send_protected(ue->invite()), IsEmpty());
    }
  }
}

TEST_F(DeviceRegistration, EachNotifyHasTheFromAndToOfItsDialog) {
  for (const auto& own :
       Strings{"<sip:+15550100001@" + kDomain + ";user=phone>", "<tel:+15550100001>",
               R"("A, B" <sip:001010123456789@)" + kDomain + ">"}) {
    start();
    register_with({});
    auto subscribe = ue->request("SUBSCRIBE", ue->identity.associated[0]).add("Event", "reg");
    subscribe.set("From", own + ";tag=MiXed.1").set("To", own);
    ASSERT_THAT(ue->send_protected(subscribe), ElementsAre("200 SUBSCRIBE", "NOTIFY"));
    const auto accepted = ue->received[ue->received.size() - 2].message;
    const auto first = ue->last();
    rig->network().order("scscf", {"deregister"});
    ASSERT_THAT(ue->wait({}), ElementsAre("NOTIFY"));
    for (const auto& notify : {first, ue->last()}) {
      EXPECT_EQ(notify.header("To"), subscribe.header("From"));
      EXPECT_EQ(notify.header("From"), accepted.header("To"));
      EXPECT_EQ(notify.call_id(), subscribe.call_id());
    }
  }
}

}  // namespace
}  // namespace fakeims::test
