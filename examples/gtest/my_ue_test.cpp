#include <fakeims/gtest.hpp>
#include <thread>

#include "tiny_ue.hpp"

namespace {

const char* const kCallWithoutUsim = R"(
steps:
  - ue: dial-emergency
  - {expect: INVITE, conforms: {A.2.1: [A4, A6]}}
  - expect: ACK)";

void connect(TinyUe& ue, fakeims::Testbed& testbed) {
  ue.transmit = [&](const std::string& bytes) {
    testbed.send({fakeims::endpoint(TinyUe::kAddress), testbed.pcscf(), bytes});
  };
  testbed.on_packet([&](const fakeims::Packet& packet) { ue.receive(packet.bytes); });
  testbed.on_action([&](const std::string& action) {
    if (action == "dial-emergency") ue.dial_emergency();
  });
}

TEST(TinyUe, CallsWithoutAUsim) {
  fakeims::Testbed testbed(kCallWithoutUsim);
  TinyUe ue;
  connect(ue, testbed);
  EXPECT_THAT(testbed.run(), fakeims::Passes());
}

TEST(TinyUe, FailsWithANameInItsAnonymousCall) {
  fakeims::Testbed testbed(kCallWithoutUsim);
  TinyUe ue{.name = "Alice"};
  connect(ue, testbed);
  EXPECT_THAT(testbed.run(), fakeims::FailsOnly("invite.from-anonymous"));
}

// These need a whole UE, so the built-in one stands in for yours.
FAKEIMS_TEST_EACH_SCENARIO(WholeUe) {
  fakeims::Testbed testbed(GetParam(), {.reference_ue = fakeims::ReferenceUe{}});
  EXPECT_THAT(testbed.run(), fakeims::Passes());
}

TEST(Testbeds, RunSideBySideAndRepeatByteForByte) {
  const auto play = [](const std::string& id) {
    return fakeims::Testbed(id, {.seed = 7, .reference_ue = fakeims::ReferenceUe{}}).run();
  };
  const auto ids = fakeims::matching_scenarios({"19.4.*", "18.?"});
  std::vector<fakeims::RunResult> results(ids.size());
  {
    std::vector<std::jthread> threads;
    for (std::size_t i = 0; i < ids.size(); ++i)
      threads.emplace_back([&, i] { results[i] = play(ids[i]); });
  }
  for (const auto& result : results) {
    EXPECT_THAT(result, fakeims::Passes());
    EXPECT_TRUE(result.pcapng() == play(result.scenario).pcapng()) << result.scenario;
  }
}

}  // namespace
