// A stack with its own socket and thread, judged from GoogleTest.

#include <fakeims/gtest.hpp>

#include "socket_ue.h"

namespace {

const char* const kAnonymousCall = R"(
steps:
  - ue: dial-emergency
  - {expect: INVITE, conforms: {A.2.1: [A4, A6]}}
  - expect: ACK)";

auto start_ue(const fakeims::Testbed& testbed, const char* name) {
  return std::unique_ptr<socket_ue, decltype(&socket_ue_stop)>(
      socket_ue_start(testbed.pcscf().text().c_str(), name), socket_ue_stop);
}

TEST(SocketUe, TakesItsActionsFromTheScenario) {
  fakeims::Testbed testbed(kAnonymousCall, {.real_time = true});
  const auto ue = start_ue(testbed, "Anonymous");
  ASSERT_TRUE(ue);
  // It is called inside `run`. The network has its own thread, so it may block.
  testbed.on_action([&](const std::string& action) {
    if (action == "dial-emergency") socket_ue_dial_emergency(ue.get());
  });
  EXPECT_THAT(testbed.run(), fakeims::Passes());
}

TEST(SocketUe, IsDrivenByTheTestAndFailsWithAName) {
  fakeims::Testbed testbed(kAnonymousCall, {.real_time = true});
  const auto ue = start_ue(testbed, "Alice");
  ASSERT_TRUE(ue);
  EXPECT_TRUE(socket_ue_dial_emergency(ue.get()));
  EXPECT_THAT(testbed.run(), fakeims::FailsOnly("invite.from-anonymous"));
}

}  // namespace
