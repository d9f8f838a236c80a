#include "fakeims/fakeims.h"
#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

using Handle = std::unique_ptr<fakeims_testbed, decltype(&fakeims_destroy)>;

Handle make(const char* scenario, const char* fault = nullptr) {
  fakeims_options* options = nullptr;
  EXPECT_EQ(fakeims_options_create(&options), FAKEIMS_OK);
  if (fault != nullptr) fakeims_options_set(options, "reference-ue", fault);
  fakeims_testbed* testbed = nullptr;
  fakeims_create(scenario, options, &testbed);
  fakeims_options_destroy(options);
  return {testbed, &fakeims_destroy};
}

TEST(CApi, RunsToAVerdictAndGivesTheReports) {
  const auto testbed = make("19.4.6", "named-from");
  EXPECT_EQ(fakeims_get_verdict(testbed.get()), FAKEIMS_PENDING);
  EXPECT_EQ(fakeims_run(testbed.get()), FAKEIMS_OK);
  EXPECT_EQ(fakeims_get_verdict(testbed.get()), FAKEIMS_FAIL);
  EXPECT_THAT(fakeims_explain(testbed.get()), HasSubstr("<== invite.from-anonymous"));
  EXPECT_THAT(fakeims_result_json(testbed.get()), HasSubstr(R"("scenario": "19.4.6")"));
  std::size_t size = 0;
  const auto* bytes = static_cast<const char*>(fakeims_pcapng(testbed.get(), &size));
  EXPECT_THAT(std::string(bytes, size), HasSubstr("INVITE urn:service:sos"));
  EXPECT_STREQ(fakeims_shipped_scenario(0), "5gs-10.1");
  EXPECT_EQ(fakeims_shipped_scenario(10000), nullptr);
}

TEST(CApi, ReturnsEachMisuseAsAnErrorWithItsReason) {
  fakeims_testbed* none = nullptr;
  EXPECT_EQ(fakeims_create("19.4.66", nullptr, &none), FAKEIMS_INPUT_ERROR);
  EXPECT_THAT(fakeims_last_error(), HasSubstr("unknown scenario"));
  EXPECT_EQ(fakeims_run(none), FAKEIMS_USAGE_ERROR);
  EXPECT_EQ(fakeims_create(nullptr, nullptr, nullptr), FAKEIMS_USAGE_ERROR);
  EXPECT_EQ(fakeims_explain(none), nullptr);
  EXPECT_EQ(fakeims_destroy(none), FAKEIMS_OK);

  const auto testbed = make(nullptr);
  EXPECT_EQ(fakeims_advance(testbed.get(), -1), FAKEIMS_USAGE_ERROR);
  EXPECT_THAT(fakeims_last_error(), HasSubstr("backwards"));
  for (const fakeims_packet& packet :
       {fakeims_packet{"127.0.0.1:5070", "127.0.0.1:9", "x", 1, FAKEIMS_UDP},
        {"nowhere", "127.0.0.1:5060", "x", 1, FAKEIMS_UDP},
        {"127.0.0.1:5070", "127.0.0.1:5060", nullptr, 1, FAKEIMS_UDP},
        {"127.0.0.1:5070", "127.0.0.1:5060", "x", 1, 7}}) {
    EXPECT_EQ(fakeims_send(testbed.get(), &packet), FAKEIMS_USAGE_ERROR);
  }
}

TEST(CApi, ATimerRunsOnceUnlessCancelledAndCannotDestroyItsTestbed) {
  const auto testbed = make(nullptr);
  struct Seen {
    fakeims_testbed* testbed;
    std::vector<fakeims_status> statuses;
  } seen{testbed.get()};
  const auto handler = [](void* context) {
    auto& own = *static_cast<Seen*>(context);
    own.statuses.push_back(fakeims_destroy(own.testbed));
  };
  std::uint64_t cancelled = 0;
  fakeims_after(testbed.get(), 5, handler, &seen, &cancelled);
  fakeims_after(testbed.get(), 9, handler, &seen, nullptr);
  fakeims_cancel(testbed.get(), cancelled);
  EXPECT_EQ(fakeims_next_due(testbed.get()), 9);
  EXPECT_EQ(fakeims_advance_to(testbed.get(), 20), FAKEIMS_OK);
  EXPECT_THAT(seen.statuses, ElementsAre(FAKEIMS_USAGE_ERROR));
  EXPECT_EQ(fakeims_now(testbed.get()), 20);
}

}  // namespace
}  // namespace fakeims::test
