// What the network sends in clauses 8 to 11, which other people's UEs act on.

#include "aka/aka.hpp"
#include "ims/directory.hpp"
#include "rig/alteration.hpp"
#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

/// A field of each such message of a run.
Strings each_of(const RunResult& run, const std::string& name, const std::string& field) {
  EXPECT_EQ(run.judgement.verdict, Verdict::pass) << run.judgement.reason;
  Strings values;
  for (const auto& event : run.events) {
    if (event.kind == Event::Kind::wire && event.message->name == name)
      values.push_back(join(event.message->field(field)));
  }
  return values;
}

TEST(RegistrationCases, EachRoundPrefersItsAlgorithmWhateverIsConfigured) {
  for (const auto& [id, first] :
       {std::pair{"8.1", "q=0.9;alg=hmac-sha-1-96"}, {"8.1-md5", "q=0.9;alg=hmac-md5-96"}}) {
    for (const char* config : {"pcscf: {alg: hmac-md5-96}", "pcscf: {ealg: aes-gcm}"}) {
      EXPECT_THAT(each_of(play(id, {.config = config}), "401 REGISTER", "header.Security-Server"),
                  ElementsAre(testing::StartsWith(concat({"ipsec-3gpp;", first}))));
    }
  }
}

TEST(RegistrationCases, TheNetworkGrantsWhatTheTablesSay) {
  for (const char* id : {"8.2", "8.12"})
    EXPECT_THAT(each_of(play(id), "200 REGISTER", "expires"),
                ElementsAre("120", "1200", "1800", "600000"));
  EXPECT_THAT(each_of(play("8.4"), "200 REGISTER", "expires"), ElementsAre("800000"));
  EXPECT_THAT(each_of(play("8.16"), "200 REGISTER", "expires"), ElementsAre("120", "800000"));
}

TEST(RegistrationCases, TwoChallengesHaveAWrongMacAndTheThirdIsValid) {
  const auto keys = ims::Directory(Node{}).first().keys;
  std::vector<bool> valid;
  for (const auto& header : each_of(play("9.1"), "401 REGISTER", "header.WWW-Authenticate")) {
    const auto challenge = aka::Challenge::from_nonce(sip::credential_of(header, "nonce"));
    valid.push_back(challenge && aka::open_challenge(keys, *challenge));
  }
  EXPECT_THAT(valid, ElementsAre(false, false, true));
}

TEST(RegistrationCases, TheNotifyThatEndsARegistrationHasTheWholeStateAndEndsTheSubscription) {
  for (const char* id : {"8.15", "11.1"}) {
    const auto run = play(id);
    EXPECT_EQ(each_of(run, "NOTIFY", "cseq").at(1), "2");
    EXPECT_EQ(each_of(run, "NOTIFY", "header.Subscription-State").at(1), "terminated;expires=0");
    EXPECT_THAT(each_of(run, "NOTIFY", "body").at(1), HasSubstr(R"(version="1" state="full")"));
    EXPECT_THAT(each_of(run, "NOTIFY", "body").at(1), Not(HasSubstr(R"(state="active")")));
  }
}

TEST(RegistrationCases, TheNetworkServesARefreshedCardUnderItsNewValues) {
  const auto run = play("8.15");
  EXPECT_THAT(each_of(run, "401 REGISTER", "header.WWW-Authenticate").at(1),
              HasSubstr("realm=\"refreshed." + kDomain));
  EXPECT_EQ(each_of(run, "200 REGISTER", "header.P-Associated-URI").at(1),
            "<sip:001010123456789@refreshed." + kDomain + ">, <tel:+15550100001>");
}

TEST(RegistrationCases, APublishIsPutOffForTwoHours) {
  EXPECT_THAT(
      each_of(play("8.3", {.config = "ue: {presence: true}"}), "503 PUBLISH", "header.Retry-After"),
      ElementsAre("7200"));
}

TEST(RegistrationCases, AUeWithCsToPsSrvccIsToldItsAtcf) {
  const Config config(Node{}, plugins());
  const auto scenario = Library(plugins()).select("8.1").at(0);
  Alteration tags{std::regex("^REGISTER"), std::regex(";audio"),
                  ";audio;+g.3gpp.cs2ps-srvcc;+g.3gpp.cs2ps-srvcc-alerting"};
  Strings capabilities;
  AlteredRun{.scenario = scenario,
             .config = config,
             .alter = [&](std::string_view bytes) { return tags.apply(bytes); }}
      .play([&](const Event& event) {
        if (event.kind == Event::Kind::wire && event.message->name == "200 REGISTER")
          capabilities = event.message->field("header.Feature-Caps");
      });
  EXPECT_THAT(capabilities, ElementsAre(HasSubstr("+g.3gpp.atcf")));
  EXPECT_THAT(each_of(play("8.1"), "200 REGISTER", "header.Feature-Caps"), ElementsAre(""));
}

TEST(RegistrationCases, ADeregistrationCanBeOptionalAndTheStepsGoOnAfterIt) {
  for (const char* action : {"{ue: deregister}", "{ue: power-off}", "{wait: 1s}"}) {
    const auto judgement =
        play(concat({"preamble: [{ue: power-on}, {run: C.2}]\nsteps: [", action,
                     ", {optional: [{run: C.30}], within: 5s}, {never: REGISTER, for: 5s}]"}),
             {.config = "ue: {unsubscribes: true}"})
            .judgement;
    EXPECT_EQ(judgement.verdict, Verdict::pass) << action << ": " << judgement.reason;
  }
}

TEST(RegistrationCases, ASubscriberWithGibaAloneTakesItsOwnPreamble) {
  for (const char* id : {"10.1", "11.1"}) {
    const auto run = play(id, {.config = "subscribers: [{imsi: 001010000000001, auth: giba}]"});
    EXPECT_THAT(each_of(run, "401 REGISTER", "status"), IsEmpty());
  }
}

}  // namespace
}  // namespace fakeims::test
