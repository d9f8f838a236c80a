#include "msc.hpp"
#include "support/nas_message.hpp"

namespace fakeims::msc {
namespace {

// Its messages and their fields are the EPC's to describe, since they travel on that one's link.
Description describe() {
  return {.summary = "The CS domain: location update, CS calls and their clearing",
          .needs = {support::kEpc},
          .behaviours = {support::reject_behaviour(
                             {"LOCATION UPDATING REQUEST", "CM SERVICE REQUEST", "*SETUP"}),
                         {{"answer", Setting::Type::flag, "With false, the CS call only rings",
                           "false"},
                          Point::receives,
                          {"*SETUP"}}},
          .actions = {{"hangup", "Clears the UE's call", {""}, support::kNas}}};
}

}  // namespace
}  // namespace fakeims::msc

extern "C" const fakeims::PluginInfo fakeims_plugin{.name = fakeims::support::kMsc,
                                                    .describe = &fakeims::msc::describe,
                                                    .create = &fakeims::msc::make_element};
