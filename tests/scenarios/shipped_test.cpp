#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

class Shipped : public testing::TestWithParam<std::string> {
 protected:
  static void expect_pass(const Play& how) {
    const auto judgement = play(GetParam(), how).judgement;
    EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason << "\n" << how.config;
  }
};

TEST_P(Shipped, PassesWithoutAWarningOnEachTransport) {
  for (const auto carrier : {Carrier::udp, Carrier::tcp}) {
    // With one IPv6 address, a scenario that changes the address cannot be played.
    const char* ipv6 = contains(eight_cases(), GetParam())
                           ? "listen: '[::1]:5060'"
                           : "listen: '[::1]:5060'\nepc: {ims-pool: 'fd00:45::/64', "
                             "emergency-pool: 'fd00:46::/64'}";
    for (const char* config : {"", ipv6}) {
      // One IPv6 address for both PDNs tells no bearer.
      const auto required = config == ipv6 ? Strings{} : Strings{"nas"};
      const auto judgement =
          play(GetParam(), {.config = config, .carrier = carrier, .required = required}).judgement;
      EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
      EXPECT_THAT(checks_with(judgement, Outcome::warn), IsEmpty());
    }
  }
}

TEST_P(Shipped, PassesWithAnyProfileAndUsim) {
  const auto intended = Library(plugins()).select(GetParam()).at(0).intended_ue();
  Strings lacking;
  for (const char* name : {"gruu", "mtsi", "audio", "smsip", "preconditions", "location"}) {
    if (!intended.contains(name)) lacking.push_back(concat({name, ": false"}));
  }
  expect_pass({.config = "ue: {" + join(lacking) + "}"});
  for (const char* config :
       {"scscf: {zero-in-res: force, qop: false}\npcscf: {alg: hmac-md5-96, ealg: 'null'}",
        "subscribers: [{imsi: 001010123456063, algorithm: xor, res-length: 4, k: "
        "000102030405060708090a0b0c0d0e0f}]",
        "domain: example.org\nsubscribers: [{imsi: 001010000000001, impi: p@example.org, "
        "algorithm: xor,"
        " impu: ['sip:a@example.org', 'sip:b@example.org'], k: "
        "000102030405060708090a0b0c0d0e0f}]"}) {
    expect_pass({.config = config});
  }
}

TEST_P(Shipped, PassesWithAnySeed) {
  for (std::uint64_t seed = 2; seed < (contains(eight_cases(), GetParam()) ? 12U : 4U); ++seed)
    expect_pass({.seed = seed});
}

TEST_P(Shipped, RepeatsByteForByteWithItsSeed) {
  const auto wire = [](std::uint64_t seed) {
    std::string bytes;
    for (const auto& event : play(GetParam(), {.seed = seed}).events) {
      if (event.kind == Event::Kind::wire) bytes += event.message->bytes;
    }
    return bytes;
  };
  EXPECT_EQ(wire(5), wire(5));
  EXPECT_NE(wire(5), wire(6));
}

TEST_P(Shipped, PassesWithPlainPackets) { expect_pass({.config = "ue: {esp: false}"}); }

/// Or `run '19.*'` would fail a correct UE that speaks only SIP and declares nothing.
TEST(Cases, ThoseWithoutAppliesPassForAUeWithoutNas) {
  Library library(plugins());
  for (const auto& id : numbered_cases()) {
    // It was released without `applies`.
    if (id == "21.3" || !library.select(id).at(0).applies.empty()) continue;
    for (const char* config :
         {"ue: {nas: false}", "ue: {nas: false, location: false, preconditions: false}"}) {
      const auto judgement = play(id, {.config = config}).judgement;
      EXPECT_EQ(judgement.verdict, Verdict::pass) << id << ": " << judgement.reason;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, Shipped, testing::ValuesIn(Library(plugins()).shipped_ids()), test_name);

class Numbered : public Shipped {};

TEST_P(Numbered, PlainPacketsAreNotObservedAndFailWhereEspIsRequired) {
  const std::string plain = "ue: {esp: false}";
  expect_pass({.required = {"esp"}});
  EXPECT_THAT(checks_with(play(GetParam(), {.config = plain}).judgement, Outcome::not_observed),
              Contains("security.esp"));
  const auto judgement =
      play(GetParam(), {.config = plain + "\nrequire: esp", .required = {"esp"}}).judgement;
  EXPECT_EQ(judgement.verdict, Verdict::fail);
  EXPECT_THAT(checks_with(judgement), ElementsAre("security.esp"));
}

INSTANTIATE_TEST_SUITE_P(, Numbered, testing::ValuesIn(eight_cases()), test_name);

void expect_pass(const std::string& scenario, const Play& how = {}) {
  const auto judgement = play(scenario, how).judgement;
  EXPECT_EQ(judgement.verdict, Verdict::pass) << judgement.reason;
}

const std::string kRegistered = "preamble: [{ue: power-on}, {run: C.2}]\n";

TEST(OwnScenario, ABusyPsapThenASlowOne) {
  expect_pass(kRegistered + R"(
network:
  pcscf:
    - {receives: REGISTER, where: {emergency: true}, respond: {status: 403, alternative-service: anonymous-emergencycall}}
  scscf:
    - {sends: 200 REGISTER, times: 1, expires: 10s}
  psap:
    - {receives: INVITE, times: 1, respond: {status: 486, headers: {Retry-After: "1"}}}
    - {sends: 200 INVITE, where: {request-uri: "urn:service:sos*"}, delay: 2s}
steps:
  - ue: dial-emergency
  - {step: "1", expect: INVITE, conforms: {A.2.1: [A6]}}
  - expect: 486 INVITE
  - {never: REGISTER, for: 500ms}
  - {expect: INVITE, within: 5s}
  - {expect: 200 INVITE, not-before: 2s}
  - expect: ACK
  - run: C.33)");
}

TEST(OwnScenario, AUsimThatResynchronisesPassesTheRegistration) {
  expect_pass(
      "network: {scscf: [{receives: REGISTER, times: 1, challenge: old-sqn}]}\nsteps: [{ue: "
      "power-on}, {run: C.2}]");
}

TEST(OwnScenario, ABadMacIsReportedAndRefused) {
  expect_pass(R"(
network: {scscf: [{receives: REGISTER, challenge: bad-mac}]}
steps:
  - ue: power-on
  - expect: 401 REGISTER
  - {expect: REGISTER, checks: [{id: own, field: auth.response, is: ""}]}
  - expect: 403 REGISTER)");
}

TEST(OwnScenario, AGibaUeRegisters) {
  expect_pass("steps: [{ue: power-on}, {run: C.2a}]",
              {.config = "subscribers: [{imsi: 001010000000001, auth: giba}]"});
}

TEST(OwnScenario, LostAndDuplicatedMessagesAreNoFailures) {
  expect_pass(kRegistered + R"(
network:
  pcscf:
    - {receives: REGISTER, lose: 1}
    - {receives: ACK, lose: 1}
    - {sends: NOTIFY, duplicate: 2}
    - {sends: 200 BYE, lose: 1}
  psap: [{sends: 200 INVITE, lose: 1}, {receives: INVITE, duplicate: true}]
steps: [{ue: dial-emergency}, {run: C.20}, {run: C.22}, {never: ACK, for: 10s}, {run: C.32}])");
}

TEST(Waivers, AWaivedCheckIsReportedButAnUnfinishedRunNeverPasses) {
  const auto waived =
      play("19.4.6", {.fault = "named-from", .waived = {"invite.from-anonymous"}}).judgement;
  EXPECT_EQ(waived.verdict, Verdict::pass);
  EXPECT_THAT(checks_with(waived, Outcome::waived), ElementsAre("invite.from-anonymous"));
  EXPECT_EQ(play("19.4.6", {.fault = "no-bye", .waived = {"sequence.bye"}}).judgement.verdict,
            Verdict::inconclusive);
}

}  // namespace
}  // namespace fakeims::test
