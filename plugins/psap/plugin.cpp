#include "psap.hpp"
#include "support/calls.hpp"
#include "support/respond.hpp"

namespace fakeims::psap {
namespace {

Description describe() {
  Description description{
      .summary = "The emergency answering point: offer and answer, preconditions and location",
      .needs = {support::kPcscf},
      .capabilities = {{"location", "It knows its location"},
                       {"preconditions", "It offers preconditions in an emergency call"}},
      .behaviours = support::sip_behaviours()};
  support::describe_calls(description);
  describe_observer(description);
  return description;
}

}  // namespace
}  // namespace fakeims::psap

extern "C" const fakeims::PluginInfo fakeims_plugin{.name = fakeims::support::kPsap,
                                                    .describe = &fakeims::psap::describe,
                                                    .create = &fakeims::psap::make_element,
                                                    .observe = &fakeims::psap::make_observer};
