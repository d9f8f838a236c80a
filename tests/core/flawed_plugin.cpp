#include "fakeims/core/plugin.hpp"

#if defined(WRONG_ABI)
// The functions of another ABI must never be called, so there are none.
extern "C" const fakeims::PluginInfo fakeims_plugin{.abi = fakeims::kPluginAbi + 1};
#elif defined(DUPLICATE_NAME)
extern "C" const fakeims::PluginInfo fakeims_plugin{
    .name = "psap",
    .describe = [] { return fakeims::Description{}; },
    .create = [](fakeims::Host&) { return std::unique_ptr<fakeims::Element>{}; }};
#endif
