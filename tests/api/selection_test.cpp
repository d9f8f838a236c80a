#include "fakeims/fakeims.h"
#include "fakeims/gtest.hpp"

namespace fakeims::test {
namespace {

bool is_skipped() { return testing::Test::IsSkipped(); }

FAKEIMS_TEST_SCENARIOS(UndeclaredUe, "19.1.3?") {
  Testbed testbed(GetParam());
  if (!is_skipped()) FAIL() << "it was not skipped";
  EXPECT_THAT(testbed.run(), Passes());
}

FAKEIMS_TEST_SCENARIOS(UndeclaredUeInC, "19.1.3?") {
  fakeims_testbed* testbed = nullptr;
  fakeims_create(GetParam().c_str(), nullptr, &testbed);
  EXPECT_TRUE(is_skipped());
  fakeims_destroy(testbed);
}

/// Throws, since a skipped test's expectations are set aside.
void require_played(const Testbed& testbed) {
  if (is_skipped() || testbed.finished()) throw std::logic_error("it was skipped");
}

FAKEIMS_TEST_SCENARIOS(DeclaredUe, "19.1.3?") {
  require_played(Testbed(GetParam(), {.config = "ue: {cs: true}"}));
  require_played(Testbed(GetParam(), {.reference_ue = ReferenceUe{}}));
}

FAKEIMS_TEST_SCENARIOS(NamedOutright, "19.1.3c") { require_played(Testbed(GetParam())); }

TEST(Selections, SkipOnlyTheirOwnScenarioAndOnlyWhileTheyLive) {
  Strings reasons;
  {
    const Selection selection("19.1.3",
                              [&](const Skipped& each) { reasons.push_back(each.reason()); });
    EXPECT_THAT(Testbed("19.1.3").result(), IsInconclusive());
    EXPECT_FALSE(Testbed("19.1.3c").finished());
  }
  EXPECT_FALSE(Testbed("19.1.3").finished());
  EXPECT_THAT(reasons, testing::ElementsAre(testing::HasSubstr("ue: {cs: true}")));
}

}  // namespace
}  // namespace fakeims::test
