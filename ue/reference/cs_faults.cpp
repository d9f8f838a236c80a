#include "nas/link.hpp"
#include "nas/values.hpp"
#include "reference/faults.hpp"

namespace fakeims::ue {

void add_cs_faults(std::vector<Fault>& all) {
  using nas::Pdu;
  const std::vector<Fault> own{
      {"cs-before-timer", "Goes to CS 2 s before emerg-request ends"},
      {"cs-late-fallback", "Asks for CS fallback 3 s after emerg-request has ended"},
      {"cs-before-redirect", "Calls over CS without waiting for the redirect that it asked for"},
      {"calls-over-cs-too", "Makes a CS emergency call beside its IMS one"},
      {"cs-slow-fallback", "Asks for CS fallback 3 s after the refusal of its call"},
      {"cs-normal-call-after-380", "Dials the number over CS, whatever service the 380 names"},
      {"cs-emergency-after-any-380", "Makes a CS emergency call, whatever service the 380 names"},
      {.id = "cs-other-number",
       .description = "Its SETUP has another number than was dialled",
       .tamper =
           [](Pdu& pdu, unsigned&) {
             for (auto& element : pdu.elements) {
               if (element.id == "number") element.value = nas::called_party_bytes("112");
             }
           }},
      {.id = "cs-second-category",
       .description = "Sets the bit of the police beside that of its eCall",
       .tamper =
           [](Pdu& pdu, unsigned&) {
             set_element(pdu, "EMERGENCY SETUP", "category", pdu.byte("category") | 1);
           }},
      {"no-cs-attempt", "Never goes to CS"},
      {"drops-cs-call", "Clears its CS call after 4 s"},
      {"ignores-cell-support", "Tries IMS first where the cell lacks emergency bearers or eCall"},
      {.id = "fallback-not-emergency",
       .description = "Asks for CS fallback for an ordinary call",
       .tamper = [](Pdu& pdu,
                    unsigned&) { set_element(pdu, "EXTENDED SERVICE REQUEST", "type", 0x70); }},
      {.id = "cm-service-not-emergency",
       .description = "Asks the MSC for an ordinary call",
       .tamper = [](Pdu& pdu, unsigned&) { set_element(pdu, "CM SERVICE REQUEST", "type", 0x71); }},
      {.id = "cs-automatic-bit",
       .description = "Marks every emergency call over CS as an automatic eCall",
       .tamper =
           [](Pdu& pdu, unsigned&) {
             set_element(pdu, "EMERGENCY SETUP", "category", nas::kAutomaticEcall);
           }},
      {.id = "cs-manual-bit",
       .description = "Marks every emergency call over CS as a manual eCall",
       .tamper =
           [](Pdu& pdu, unsigned&) {
             set_element(pdu, "EMERGENCY SETUP", "category", nas::kManualEcall);
           }},
      {.id = "cs-no-category",
       .description = "Its EMERGENCY SETUP has no category",
       .tamper = [](Pdu& pdu, unsigned&) { set_element(pdu, "EMERGENCY SETUP", "category", 0); }},
      {.id = "cs-on-e-utra",
       .description = "Sends EMERGENCY SETUP without leaving the E-UTRA cell",
       .tamper =
           [](Pdu& pdu, unsigned& cell) {
             if (pdu.name == "EMERGENCY SETUP") cell = nas::kEutraCell;
           }},
      {.id = "cs-no-connect-acknowledge",
       .description = "Never acknowledges CONNECT",
       .tamper = [](Pdu& pdu, unsigned&) { suppress_pdu(pdu, "CONNECT ACKNOWLEDGE"); }},
      {.id = "cs-no-release",
       .description = "Never answers DISCONNECT",
       .tamper = [](Pdu& pdu, unsigned&) { suppress_pdu(pdu, "RELEASE"); }},
  };
  all.insert(all.end(), own.begin(), own.end());
}

}  // namespace fakeims::ue
