#include "rig/rig.hpp"

namespace fakeims::test {
namespace {

auto refuses(const std::string& text) {
  return testing::ThrowsMessage<StartError>(HasSubstr(text));
}

auto loading(const std::string& folder) {
  return [folder] { Plugins::load({FLAWED_PLUGINS "/" + folder}); };
}

TEST(Plugins, AFlawedOneIsRefusedByName) {
  EXPECT_THAT(loading("WRONG_ABI"), refuses("WRONG_ABI.so was built for ABI version"));
  EXPECT_THAT(loading("DUPLICATE_NAME"), refuses("DUPLICATE_NAME.so has a duplicate name: 'psap'"));
  EXPECT_THAT(loading("NO_TABLE"), refuses("NO_TABLE.so is no plugin"));
  EXPECT_THAT(loading("nowhere"), refuses("nowhere cannot be read"));
}

TEST(Plugins, AMissingOneIsNamed) {
  Plugins some;
  for (const auto& plugin : plugins().all()) {
    if (plugin.id != "psap") some.add(plugin.info, plugin.path);
  }
  EXPECT_THAT([&] { some.require_complete(); }, refuses("plugin 'psap' is missing"));
}

TEST(Plugins, TheShippedFolderMayBeNamedAgain) {
  EXPECT_EQ(Plugins::load({shipped_plugin_folder()}).all().size(), plugins().all().size());
}

TEST(Network, APortInUseIsNamed) {
  Rig first;
  Metrics metrics;
  EXPECT_THAT([&] { Network(first.runtime(), plugins(), first.config(), metrics, 1); },
              refuses("127.0.0.1:5060"));
}

}  // namespace
}  // namespace fakeims::test
