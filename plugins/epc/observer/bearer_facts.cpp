#include "bearer_facts.hpp"

#include <fmt/core.h>

#include "nas/link.hpp"
#include "nas/values.hpp"
#include "support/assessments.hpp"
#include "support/field_table.hpp"
#include "support/nas_message.hpp"

namespace fakeims::epc {
namespace {

using namespace support;
using Kind = FieldSpec::Kind;

struct Input {
  const Message& message;
  const Seen& seen;
  const packet_core::Sighting& sighting = seen.sighting;

  const NasMessage* nas() const { return dynamic_cast<const NasMessage*>(&message); }
  const nas::Pdu& pdu() const {
    static const nas::Pdu kNone;
    return nas() != nullptr ? nas()->pdu : kNone;
  }
  Strings number_in(const char* name, const char* element, unsigned mask) const {
    return pdu().name == name ? number_value(pdu().byte(element) & mask) : Strings{};
  }
};
using In = const Input&;

Assessment on_bearer(In in, std::string_view wanted) {
  const auto& pdn = in.sighting.bearer.pdn;
  const auto source = "it came from " + in.message.flow.value_or(Flow{}).remote.address.text();
  if (pdn.empty()) return {Outcome::not_observed, source + ", which tells no bearer"};
  if (pdn == "none") return {Outcome::fail, source + ", which is the address of no PDN"};
  return Assessment::of(pdn == wanted, fmt::format("{}, of the {} PDN", source, pdn));
}

Assessment on_cs_cell(In in) {
  const unsigned cell = in.nas() != nullptr ? in.nas()->cell : 0;
  if (cell == 0) return {Outcome::not_observed, "the UE does not say which cell it is on"};
  return Assessment::of(
      cell == in.seen.cs_cell,
      fmt::format("it is on cell {} ({}); the CS cell is {} ({})", cell, nas::access_of(cell),
                  in.seen.cs_cell, nas::access_of(in.seen.cs_cell)));
}

/// TS 24.008 10.5.4.5: a SETUP has to name its bearer.
Strings setup_type(In in) {
  const auto& pdu = in.pdu();
  if (pdu.name == "EMERGENCY SETUP") return {"emergency"};
  if (pdu.name != "SETUP") return {};
  return {!pdu.get("bearer").empty() && (pdu.byte("bearer") & 0x1f) == 0 ? "normal" : "other"};
}

const FieldTable<Input> kTable{
    {{{"pdn",
       "The PDN that a NAS message is about, or that a SIP message's address is of",
       Kind::text,
       {"ims", "emergency", "other", "released", "none"}},
      [](In in) { return text_value(in.sighting.bearer.pdn); }},
     {{"pdn.address", "The addresses that a NAS message gives, or that were given for that PDN"},
      [](In in) {
        Strings texts;
        for (const auto& address : in.sighting.bearer.addresses) texts.push_back(address.text());
        return texts;
      }},
     {{"pdn.plmn", "The PLMN that the UE had attached to when it got the PDN's addresses"},
      [](In in) { return text_value(in.sighting.bearer.plmn); }},
     {{"home-plmn", "The configured home network, on a SIP message"},
      [](In in) { return text_value(in.seen.home_plmn); }},
     {{"pdn.new-address", "The PDN's addresses differ from those that it had before", Kind::flag},
      [](In in) { return flag_value(in.sighting.bearer.new_address); }},
     {{"default-bearer", "It is about a default bearer, or a whole PDU session", Kind::flag},
      [](In in) { return flag_value(in.sighting.bearer.is_default); }},
     {{"detached", "It is a DETACH REQUEST or a DEREGISTRATION REQUEST by which the UE leaves",
       Kind::flag},
      [](In in) { return flag_value(in.sighting.detached); }},
     {{"nas.flawed", "It fails the check nas.elements", Kind::flag},
      [](In in) { return flag_value(!in.sighting.flaws.empty()); }},
     {{"releases", "It ends a bearer, a PDU session or a voice flow, or answers such a message",
       Kind::flag},
      [](In in) { return flag_value(in.sighting.releases); }},
     {{"keeps-session", "It is false on a PDU SESSION RELEASE REQUEST, and other messages lack it",
       Kind::flag},
      [](In in) { return in.sighting.drops_session ? flag_value(false) : Strings{}; }},
     {{"access",
       "The access that the UE is on, as NAS shows it; none while it changes system",
       Kind::text,
       {"e-utran", "nr"}},
      [](In in) { return text_value(in.seen.access); }},
     {{"changed-system", "The UE of this SIP message came to that access from the other",
       Kind::flag},
      [](In in) { return flag_value(in.seen.changed_system); }},
     {{"serving-cell", "On a SIP message, that cell as utran-cell-id-3gpp has it"},
      [](In in) { return text_value(in.seen.serving_cell); }},
     {{"configured-access",
       "On a SIP message, nr if the configuration selects the NR cell",
       Kind::text,
       {"nr"}},
      [](In in) { return text_value(in.seen.nr_is_configured ? "nr" : ""); }},
     {{"apn", "The APN or the DNN that it names"},
      [](In in) { return text_value(in.sighting.apn); }},
     {{"s-nssai", "The network slice that it names"},
      [](In in) { return text_value(in.sighting.s_nssai); }},
     {{"rrc-cause", "The cause of the RRC connection that was set up for it, if the UE says"},
      [](In in) { return text_value(in.sighting.rrc_cause); }},
     {{"ssc-mode", "The SSC mode that it names"},
      [](In in) {
        return in.sighting.ssc_mode != 0 ? number_value(in.sighting.ssc_mode) : Strings{};
      }},
     {{"plmn", "The PLMN of an ATTACH ACCEPT or a REGISTRATION ACCEPT"},
      [](In in) {
        return in.pdu().get("tai-list").size() > 1
                   ? text_value(nas::plmn_of(in.pdu().get("tai-list").substr(1)))
                   : Strings{};
      }},
     {{"attach-type", "The type of an ATTACH REQUEST: 1 is EPS, 2 combined and 6 emergency"},
      [](In in) { return in.number_in("ATTACH REQUEST", "type", 7); }},
     {{"detach-type", "The type of the UE's GMM DETACH REQUEST: 1 is GPRS, 2 IMSI and 3 combined"},
      [](In in) { return in.number_in("GMM DETACH REQUEST", "type", 7); }},
     {{"service-type",
       "The type of an EXTENDED SERVICE REQUEST, where 2 is an emergency call over CS"},
      [](In in) { return in.number_in("EXTENDED SERVICE REQUEST", "type", 15); }},
     {{"cm-service-type", "The type of a CM SERVICE REQUEST, where 2 is an emergency call"},
      [](In in) { return in.number_in("CM SERVICE REQUEST", "type", 15); }},
     {{"category", "The bits of an emergency category", Kind::text, nas::category_names(0xff)},
      [](In in) { return nas::category_names(in.pdu().byte("category")); }},
     {{"setup-type",
       "The kind of a CS set-up message, where normal is a SETUP for speech",
       Kind::text,
       {"emergency", "normal", "other"}},
      setup_type},
     {{"called-number", "The number in a SETUP, with + if it is international"},
      [](In in) { return text_value(nas::called_party_of(in.pdu().get("number"))); }},
     {{"cs-access", "The access of the CS cell, on a NAS message", Kind::text, {"utran", "geran"}},
      [](In in) {
        return in.nas() != nullptr ? Strings{nas::access_of(in.seen.cs_cell)} : Strings{};
      }},
     {{"left-e-utra", "The UE of this SIP message has moved to the CS cell", Kind::flag},
      [](In in) { return flag_value(in.seen.left_e_utra); }},
     {{"cause", "The cause of a NAS message"},
      [](In in) {
        const auto cause = in.nas() != nullptr ? in.nas()->stated_cause() : std::nullopt;
        return cause ? number_value(*cause) : Strings{};
      }},
     {{"redirect", "Where an RRC release sends the UE", Kind::text, {"e-utran", "utran", "geran"}},
      [](In in) { return text_value(in.pdu().get("redirect")); }}},
    {{{"eps.emergency-bearer", "It comes from the address of the emergency PDN",
       "TS 24.229 5.1.6.1, L.2.2.6", kNas},
      [](In in) { return on_bearer(in, "emergency"); }},
     {{"eps.ims-bearer", "It comes from the address of the IMS PDN", "TS 24.229 L.2.2.1", kNas},
      [](In in) { return on_bearer(in, "ims"); }},
     {{"nas.elements", "Its information elements are well formed, and name this UE and its bearers",
       "TS 24.301 9.9, TS 24.501 9.11, TS 24.008 10.5"},
      [](In in) { return without_flaws(in.sighting.flaws); }},
     {{"cs.cell", "It is sent on the CS cell", "TS 34.229-1 21.3"}, on_cs_cell}}};

class BearerFacts final : public Facts {
 public:
  explicit BearerFacts(Seen seen) : seen_(std::move(seen)) {}

  std::optional<Strings> field(const Message& message, std::string_view id) const override {
    return kTable.field({message, seen_}, id);
  }
  std::optional<Assessment> check(const Message& message, std::string_view id) const override {
    return kTable.check({message, seen_}, id);
  }

 private:
  Seen seen_;
};

}  // namespace

std::shared_ptr<const Facts> bearer_facts(Seen seen) {
  return std::make_shared<BearerFacts>(std::move(seen));
}

void describe_bearer_facts(Description& description) { kTable.describe(description); }

}  // namespace fakeims::epc
