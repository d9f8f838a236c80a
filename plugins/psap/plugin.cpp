#include "decoder/decoder.hpp"
#include "element/psap.hpp"
#include "observer/observer.hpp"
#include "support/calls.hpp"
#include "support/nas_message.hpp"
#include "support/respond.hpp"

namespace fakeims::psap {
namespace {

Description describe() {
  Description description{
      .summary =
          "The emergency answering point: offer and answer, preconditions, media, location and "
          "eCall",
      .needs = {support::kPcscf, support::kScscf, support::kEpc},
      .capabilities = {{"location", "It knows its location"},
                       {"preconditions", "It uses preconditions in its calls"},
                       {"hold-in-emergency", "It keeps a held call during an emergency call"},
                       {"ecall-manual", "It makes manual eCalls over IMS"},
                       {"ecall-automatic", "It makes automatic eCalls over IMS"},
                       {"ecall-only", "With a USIM for eCall only, it attaches only for an eCall"},
                       {"rtp", "It sends audio"}},
      .behaviours = support::sip_behaviours()};
  description.behaviours.push_back({{"msd-ack",
                                     Setting::Type::choice,
                                     "What an eCall's 200, 486, 600 or 603 says of its MSD",
                                     "none",
                                     {"positive", "negative", "none"}},
                                    Point::receives,
                                    {"INVITE"}});
  description.actions.push_back({"request-msd", "Asks for a new MSD by INFO"});
  description.actions.push_back(
      {"request-data", "Asks by INFO for data of this type, such as eCall.invalidMSD", {"?*"}});
  description.actions.push_back({"callback",
                                 "Calls the subscriber, or else the last emergency caller who was "
                                 "registered, with Priority: psap-callback and no preconditions",
                                 {""},
                                 "",
                                 true});
  description.actions.push_back(
      {.id = "text",
       .description = "Types this in the UE's calls that have real-time text",
       .arguments = {"?*"},
       .takes_text = true});
  support::describe_calls(description);
  describe_observer(description);
  return description;
}

}  // namespace
}  // namespace fakeims::psap

extern "C" const fakeims::PluginInfo fakeims_plugin{.name = fakeims::support::kPsap,
                                                    .describe = &fakeims::psap::describe,
                                                    .create = &fakeims::psap::make_element,
                                                    .observe = &fakeims::psap::make_observer,
                                                    .decode = &fakeims::psap::make_decoder};
