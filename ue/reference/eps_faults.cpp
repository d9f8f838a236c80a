#include "nas/link.hpp"
#include "nas/values.hpp"
#include "reference/faults.hpp"

namespace fakeims::ue {

void add_eps_faults(std::vector<Fault>& all) {
  using nas::Pdu;
  const std::vector<Fault> own{
      {.id = "no-attach-complete",
       .description = "Never completes its attach",
       .tamper = [](Pdu& pdu, unsigned&) { suppress_pdu(pdu, "ATTACH COMPLETE"); }},
      {.id = "attach-not-emergency",
       .description = "Marks its emergency attach as an ordinary one",
       .tamper =
           [](Pdu& pdu, unsigned&) {
             if ((pdu.byte("type") & 7) == nas::kEmergencyAttach)
               set_element(pdu, "ATTACH REQUEST", "type", 0x71);
           }},
      {.id = "emergency-pdn-with-apn",
       .description = "Names an APN in its emergency PDN request",
       .tamper =
           [](Pdu& pdu, unsigned&) {
             if (pdu.name == "PDN CONNECTIVITY REQUEST") pdu.add("apn", nas::apn_bytes("sos"));
           }},
      {.id = "ignores-dedicated-bearer",
       .description = "Never accepts a call's bearer",
       .tamper =
           [](Pdu& pdu, unsigned&) {
             suppress_pdu(pdu, "ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT");
           }},
      {.id = "ignores-deactivation",
       .description = "Never accepts the end of a bearer",
       .tamper = [](Pdu& pdu,
                    unsigned&) { suppress_pdu(pdu, "DEACTIVATE EPS BEARER CONTEXT ACCEPT"); }},
      {.id = "emergency-pdn-as-initial",
       .description = "Asks for the APN sos with an ordinary request type",
       .tamper =
           [](Pdu& pdu, unsigned&) {
             if (pdu.name != "PDN CONNECTIVITY REQUEST") return;
             set_element(pdu, "PDN CONNECTIVITY REQUEST", "type", (pdu.byte("type") & 0xf0) | 1);
             pdu.add("apn", nas::apn_bytes("sos"));
           }},
  };
  all.insert(all.end(), own.begin(), own.end());
}

}  // namespace fakeims::ue
