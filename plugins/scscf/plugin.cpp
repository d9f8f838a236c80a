#include "element/message_centre.hpp"
#include "element/scscf.hpp"
#include "observer/observer.hpp"
#include "support/calls.hpp"
#include "support/nas_message.hpp"
#include "support/respond.hpp"

namespace fakeims::scscf {
namespace {

Description describe() {
  using Type = Setting::Type;
  Description description{
      .summary = "The registrar: AKA, digest, GIBA and reg-event; it serves ordinary calls and SMS",
      .needs = {support::kPcscf, support::kEpc},
      .settings = {{"zero-in-res",
                    Type::choice,
                    "Challenges whose RES holds a zero byte, which many stacks get wrong: avoid, "
                    "allow or force",
                    "avoid",
                    {"avoid", "allow", "force"}},
                   {"qop", Type::flag, "Whether a challenge asks for qop=auth", "true"},
                   {"min-expires", Type::duration, "A shorter registration gets 423", "0s"}},
      .behaviours = support::sip_behaviours(),
      .actions = {{"deregister",
                   "Ends the normal registration, and says so in a NOTIFY with this event",
                   {"", "rejected", "deactivated", "unregistered", "probation", "expired"}}}};
  description.behaviours.push_back(
      {{"expires", Type::duration, "Grants this expiry, whatever the UE asked for", "10s"},
       Point::sends,
       {"2?? REGISTER", "2?? SUBSCRIBE"}});
  description.behaviours.push_back(
      {{"challenge",
        Type::choice,
        "With always, a refresh is challenged too. bad-mac, old-sqn and zero-in-res give the "
        "challenge a wrong MAC, an old sequence number or a zero byte in RES. With none, there is "
        "no challenge, as under GIBA",
        "always",
        {"always", "bad-mac", "old-sqn", "zero-in-res", "none"}},
       Point::receives,
       {"REGISTER"}});
  description.behaviours.push_back(
      {{"rechallenge", Type::flag,
        "Challenges again, in place of a 403, where the UE reports a wrong MAC or a bad AUTS",
        "true"},
       Point::receives,
       {"REGISTER"}});
  description.actions.push_back(
      {"terminate",
       "Ends the normal registration and its subscription, in a NOTIFY with the whole state",
       {"", "rejected", "deactivated"}});
  description.capabilities.push_back(
      {"unsubscribes", "It ends its subscription before it de-registers"});
  description.capabilities.push_back({"presence", "It sends a PUBLISH once it has registered"});
  description.actions.push_back(
      {.id = "call",
       .description =
           "Calls the UE from sip:caller@3gpp.org, with preconditions unless the argument says "
           "plain. video adds H.264. mtsi, mtsi-video and mtsi-evs make the offers of C.11, C.26 "
           "and C.45, and mtsi-reserved has its resources already",
       .arguments = {"", "plain", "video", "mtsi", "mtsi-plain", "mtsi-reserved", "mtsi-video",
                     "mtsi-evs"},
       .paced = true});
  support::describe_calls(description);
  description.actions.push_back(
      {"reauthenticate",
       "Shortens the normal registration to 60 s in a NOTIFY, and challenges its refresh"});
  describe_messages(description);
  describe_observer(description);
  return description;
}

}  // namespace
}  // namespace fakeims::scscf

extern "C" const fakeims::PluginInfo fakeims_plugin{.name = fakeims::support::kScscf,
                                                    .describe = &fakeims::scscf::describe,
                                                    .create = &fakeims::scscf::make_element,
                                                    .observe = &fakeims::scscf::make_observer};
