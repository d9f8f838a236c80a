#include "decoder/decoder.hpp"
#include "element/amf.hpp"
#include "observer/observer.hpp"
#include "support/nas_message.hpp"

namespace fakeims::five_gc {
namespace {

using Type = Setting::Type;

Description describe() {
  const Strings voice_flow{"PDU SESSION MODIFICATION COMMAND"};
  Description description{
      .summary = "The 5G core: registration, PDU sessions, voice flows and fallback to EPS",
      .needs = {support::kEpc},
      // The EPC's observer builds on what this one finds.
      .stage = 0,
      .top_settings =
          {{"access",
            Type::choice,
            "The cell that a UE is to use where the scenario does not say: e-utran or nr",
            "e-utran",
            {"e-utran", "nr"}}},
      .capabilities = {{"nr", "It has IMS over an NR cell of a 5G core"},
                       {"eps-fallback", "It can move from NR to E-UTRA for a call"}},
      .behaviours =
          {support::reject_behaviour(
               {"REGISTRATION REQUEST", "5GMM SERVICE REQUEST", "PDU SESSION * REQUEST"}),
           {{"new-address", Type::flag, "Gives the PDU session another address than it had",
             "true"},
            Point::receives,
            {"PDU SESSION ESTABLISHMENT REQUEST"}},
           {{"emergency-services",
             Type::choice,
             "Says that emergency calls are made on NR, by fallback to EPS, or not at all",
             "fallback",
             {"native", "fallback", "none"}},
            Point::sends,
            {"REGISTRATION ACCEPT"}},
           {{"eps-fallback", Type::flag,
             "Redirects the UE to E-UTRA in place of setting up the voice flow", "true"},
            Point::sends,
            voice_flow},
           {{"linger", Type::duration, "Keeps the voice flow this long after its call has ended",
             "5s"},
            Point::sends,
            voice_flow}},
      .actions = {
          {"release", "Releases this PDU session", {"emergency", "ims"}, support::kNas, true},
          {"deregister",
           "De-registers the UE, and may ask it to register again",
           {"", "re-register"},
           support::kNas,
           true}}};
  describe_observer(description);
  return description;
}

}  // namespace
}  // namespace fakeims::five_gc

extern "C" const fakeims::PluginInfo fakeims_plugin{.name = fakeims::support::k5gc,
                                                    .describe = &fakeims::five_gc::describe,
                                                    .create = &fakeims::five_gc::make_element,
                                                    .observe = &fakeims::five_gc::make_observer,
                                                    .decode = &fakeims::five_gc::make_decoder};
