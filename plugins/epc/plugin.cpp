#include "decoder/decoder.hpp"
#include "element/epc.hpp"
#include "nas/pdu.hpp"
#include "observer/observer.hpp"
#include "pools.hpp"
#include "support/nas_message.hpp"

namespace fakeims::epc {
namespace {

using Type = Setting::Type;

Setting plmn_setting(const char* id, const char* description, const char* example) {
  return {
      .id = id, .description = description, .example = example, .verify = [](const Node& value) {
        if (!is_digits(value.text()) || value.text().size() < 5 || value.text().size() > 6) {
          value.fail("a PLMN is its MCC and MNC: 5 or 6 digits");
        }
      }};
}

Description describe() {
  const Strings announcements{nas::kCellInformation, "ATTACH ACCEPT"};
  Description description{
      .summary = "The packet core: attach, PDNs, bearers, P-CSCF discovery and CS fallback",
      .needs = {support::kMsc},
      .settings =
          {plmn_setting("plmn", "The home network", R"("00101")"),
           plmn_setting("visited-plmn", "The network where a scenario roams", R"("00201")"),
           {"cs-access", Type::choice, "The CS cell: utran or geran", "utran", {"utran", "geran"}},
           {"ims-pool", Type::texts,
            "The IMS PDN's addresses: an IPv4 range, an IPv6 range, or both", "[127.45.0.0/16]"},
           {"emergency-pool", Type::texts, "The emergency PDN's addresses", "[127.46.0.0/16]"},
           {.id = "pool-share",
            .description =
                "I/N gives out every N-th address of each pool, from the I-th on; --jobs sets it",
            .example = "1/1",
            .verify = [](const Node& value) { packet_core::PoolShare::read(value); }}},
      .top_settings = {{"nas", Type::endpoint, "Where the NAS link listens, on UDP",
                        "127.0.0.1:4729"}},
      .capabilities = {{"nas", "It speaks NAS; with false the reference UE is SIP only"},
                       {"cs", "It can call over UTRAN or GERAN, and speaks that on the NAS link"},
                       {"csfb",
                        "It reaches CS by fallback; with false the reference UE reselects"}},
      .behaviours =
          {support::reject_behaviour(
               {"*ATTACH REQUEST", "* AREA UPDATE REQUEST", "*SERVICE REQUEST", "PDN * REQUEST"}),
           {{"new-address", Type::flag, "Gives the PDN another address than it had", "true"},
            Point::receives,
            {"ATTACH REQUEST", "PDN CONNECTIVITY REQUEST"}},
           {{"linger", Type::duration, "Keeps the bearer this long after its call has ended", "5s"},
            Point::sends,
            {"ACTIVATE DEDICATED EPS BEARER CONTEXT REQUEST"}},
           {{"plmn",
             Type::choice,
             "With visited, names the visited network, so that the UE is roaming",
             "visited",
             {"home", "visited"}},
            Point::sends,
            announcements},
           {{"emergency-bearers", Type::flag,
             "With false, says that the network has no emergency bearers, and refuses a request "
             "for one",
             "false"},
            Point::sends,
            announcements},
           {{"access",
             Type::choice,
             "Selects the cell that the UE is to use, whatever the configuration says",
             "nr",
             {"e-utran", "nr"}},
            Point::sends,
            {nas::kCellInformation}},
           {{"ecall", Type::flag, "With false, the cell does not support eCall over IMS", "false"},
            Point::sends,
            {nas::kCellInformation}},
           {{"cs-cell", Type::flag, "With false, no CS cell is in reach", "false"},
            Point::sends,
            {nas::kCellInformation}}},
      .actions = {{"release",
                   "Deactivates this PDN, also as a PDU session",
                   {"emergency", "ims"},
                   support::kNas,
                   true},
                  {"cell",
                   "Makes the E-UTRA cell unsuitable or suitable again; other-area replaces it by "
                   "a cell of another tracking area",
                   {"unsuitable", "suitable", "other-area"},
                   support::kNas},
                  {"detach",
                   "Detaches the UE, and may ask it to attach again",
                   {"", "re-attach"},
                   support::kNas,
                   true}}};
  // All that the link carries, so that a procedure for either system needs no 5GC to be read.
  for (const auto& kinds : {nas::kinds(), nas::kinds_5gs()}) {
    for (const auto& [id, uplink] : kinds)
      description.messages.push_back({id, uplink ? Side::ue : Side::network, false, support::kNas});
  }
  description.checks.push_back(
      {"nas.encodings", "The UE encodes NAS itself; not observed where the built-in modem does",
       "TS 24.301, TS 24.008"});
  describe_observer(description);
  return description;
}

}  // namespace
}  // namespace fakeims::epc

extern "C" const fakeims::PluginInfo fakeims_plugin{.name = fakeims::support::kEpc,
                                                    .describe = &fakeims::epc::describe,
                                                    .create = &fakeims::epc::make_element,
                                                    .observe = &fakeims::epc::make_observer,
                                                    .decode = &fakeims::epc::make_decoder};
