#include "reference/faults.hpp"

#include "nas/link.hpp"
#include "nas/values.hpp"

namespace fakeims::ue {
namespace {

void set_element(nas::Pdu& pdu, const char* name, const char* element, unsigned value) {
  if (pdu.name != name) return;
  std::erase_if(pdu.elements, [&](const auto& each) { return each.id == element; });
  if (value != 0) pdu.add(element, nas::octet(value));
}

void suppress_pdu(nas::Pdu& pdu, const char* name) {
  if (pdu.name == name) pdu.name.clear();
}

void add_nas_faults(std::vector<Fault>& all) {
  const auto add = [&](const char* id, const char* description, decltype(Fault::tamper) tamper) {
    all.push_back({.id = id, .description = description, .tamper = tamper});
  };
  using nas::Pdu;
  add("no-attach-complete", "Never completes its attach",
      [](Pdu& pdu, unsigned&) { suppress_pdu(pdu, "ATTACH COMPLETE"); });
  add("attach-not-emergency", "Marks its emergency attach as an ordinary one",
      [](Pdu& pdu, unsigned&) {
        if ((pdu.byte("type") & 7) == nas::kEmergencyAttach)
          set_element(pdu, "ATTACH REQUEST", "type", 0x71);
      });
  add("emergency-pdn-with-apn", "Names an APN in its emergency PDN request",
      [](Pdu& pdu, unsigned&) {
        if (pdu.name == "PDN CONNECTIVITY REQUEST") pdu.add("apn", nas::apn_bytes("sos"));
      });
  add("ignores-dedicated-bearer", "Never accepts a call's bearer", [](Pdu& pdu, unsigned&) {
    suppress_pdu(pdu, "ACTIVATE DEDICATED EPS BEARER CONTEXT ACCEPT");
  });
  add("ignores-deactivation", "Never accepts the end of a bearer",
      [](Pdu& pdu, unsigned&) { suppress_pdu(pdu, "DEACTIVATE EPS BEARER CONTEXT ACCEPT"); });
  add("fallback-not-emergency", "Asks for CS fallback for an ordinary call",
      [](Pdu& pdu, unsigned&) { set_element(pdu, "EXTENDED SERVICE REQUEST", "type", 0x70); });
  add("cm-service-not-emergency", "Asks the MSC for an ordinary call",
      [](Pdu& pdu, unsigned&) { set_element(pdu, "CM SERVICE REQUEST", "type", 0x71); });
  add("emergency-pdn-as-initial", "Asks for the APN sos with an ordinary request type",
      [](Pdu& pdu, unsigned&) {
        if (pdu.name != "PDN CONNECTIVITY REQUEST") return;
        set_element(pdu, "PDN CONNECTIVITY REQUEST", "type", (pdu.byte("type") & 0xf0) | 1);
        pdu.add("apn", nas::apn_bytes("sos"));
      });
  add("cs-automatic-bit", "Sets the automatic bit for a manual eCall", [](Pdu& pdu, unsigned&) {
    set_element(pdu, "EMERGENCY SETUP", "category", nas::kAutomaticEcall);
  });
  add("cs-manual-bit", "Sets the manual bit for an automatic eCall", [](Pdu& pdu, unsigned&) {
    set_element(pdu, "EMERGENCY SETUP", "category", nas::kManualEcall);
  });
  add("cs-no-category", "Its EMERGENCY SETUP has no category",
      [](Pdu& pdu, unsigned&) { set_element(pdu, "EMERGENCY SETUP", "category", 0); });
  add("cs-on-e-utra", "Sends EMERGENCY SETUP without leaving the E-UTRA cell",
      [](Pdu& pdu, unsigned& cell) {
        if (pdu.name == "EMERGENCY SETUP") cell = nas::kEutraCell;
      });
  add("cs-no-connect-acknowledge", "Never acknowledges CONNECT",
      [](Pdu& pdu, unsigned&) { suppress_pdu(pdu, "CONNECT ACKNOWLEDGE"); });
  add("cs-no-release", "Never answers DISCONNECT",
      [](Pdu& pdu, unsigned&) { suppress_pdu(pdu, "RELEASE"); });
}

}  // namespace

const std::vector<Fault>& faults() {
  static const std::vector<Fault> kFaults = [] {
    std::vector<Fault> all;
    add_registration_faults(all);
    add_call_faults(all);
    const auto add = [&](const char* id, Conduct conduct, const char* description) {
      all.push_back({.id = id, .description = description, .conduct = conduct});
    };
    using enum Conduct;
    add("skips-emergency-registration", skips_emergency_registration,
        "Calls anonymously without trying to register");
    add("calls-on-normal-registration", calls_on_normal_registration,
        "Makes its emergency call over the normal SAs");
    add("calls-twice", calls_twice, "Starts a second emergency call beside the first");
    add("ignores-380", ignores_380, "Makes no emergency call after a 380");
    add("ignores-380-contact", ignores_380_contact, "Calls plain urn:service:sos after a 380");
    add("reregisters-after-380", reregisters_after_380,
        "Registers anew after a 380 although its emergency registration lives");
    add("ignores-challenge", ignores_challenge, "Never answers the emergency registration's 401");
    add("reregisters-after-refusal", reregisters_after_refusal,
        "Tries the emergency REGISTER again before it calls anonymously");
    add("tries-giba", tries_giba, "Falls back to GIBA after a 420, though it declares none");
    add("gives-up-after-refusal", gives_up_after_refusal,
        "Makes no call once its emergency registration is refused");
    add("refreshes-at-once", refreshes_at_once,
        "Refreshes its emergency registration before it calls");
    add("refreshes-early", refreshes_early,
        "Refreshes its emergency registration at 30% of its life");
    add("refreshes-late", refreshes_late,
        "Refreshes its emergency registration at 70% of its life");
    add("refresh-keeps-spi-c", refresh_keeps_spi_c, "Offers its old spi-c in a refresh");
    add("refresh-keeps-spi-s", refresh_keeps_spi_s, "Offers its old spi-s in a refresh");
    add("refresh-keeps-port-c", refresh_keeps_port_c, "Offers its old port-c in a refresh");
    add("refresh-changes-port-s", refresh_changes_port_s, "Offers a new port-s in a refresh");
    add("drops-call-on-notify", drops_call_on_notify,
        "Ends its emergency call when its normal registration ends");
    add("drops-call-later", drops_call_later, "Does so 1.5 s afterwards");
    add("deregisters-emergency-on-notify", deregisters_emergency_on_notify,
        "Ends its emergency registration when its normal one ends");
    add("no-emergency-pdn", no_emergency_pdn, "Requests no emergency PDN, and uses the IMS one");
    add("sip-on-ims-bearer", sip_on_ims_bearer,
        "Requests the emergency PDN, but sends from the IMS one");
    add("call-on-ims-bearer", call_on_ims_bearer,
        "Makes only its unregistered call from the IMS PDN");
    add("releases-pdn-on-notify", releases_pdn_on_notify,
        "Releases its emergency PDN when its normal registration ends");
    add("cs-before-timer", cs_before_timer, "Goes to CS 2 s before emerg-request ends");
    add("cs-late-fallback", cs_late, "Asks for CS fallback 3 s after emerg-request has ended");
    add("cs-before-redirect", cs_before_redirect,
        "Calls over CS without waiting for the redirect that it asked for");
    add("calls-over-cs-too", calls_over_cs_too, "Makes a CS emergency call beside its IMS one");
    add("no-cs-attempt", no_cs_attempt, "Never goes to CS");
    add("drops-cs-call", drops_cs_call, "Clears its CS call after 4 s");
    add("esp-own-spi", esp_own_spi, "Puts its own SPI on the packets of its emergency SAs");
    add("esp-client-spi", esp_client_spi, "Puts the network's spi-c on those to its port-s");
    add("esp-swapped-keys", esp_swapped_keys, "Swaps CK and IK in its emergency SAs");
    add("esp-wrong-ik", esp_wrong_ik, "Has a wrong integrity key in them");
    add("esp-wrong-ck", esp_wrong_ck, "Has a wrong cipher key in them");
    add("stops-audio-on-notify", stops_audio_on_notify,
        "Keeps its emergency call, but without audio, when its normal registration ends");
    add("wrong-payload-type", wrong_payload_type,
        "Sends RTP with a payload type that was not agreed");
    add("registers-without-usim", registers_without_usim,
        "Sends an emergency REGISTER although it has no USIM");
    add("no-call-in-limited-service", no_call_in_limited_service,
        "Makes no emergency call once its attach is refused");
    add("no-giba-for-emergency", no_giba_for_emergency,
        "Calls anonymously after a 420, though it has GIBA");
    add("never-refreshes", never_refreshes, "Lets its registrations expire");
    add("switches-port-unchallenged", switches_port_unchallenged,
        "Sends from the port-c that its refresh offered, though no challenge agreed to it");
    add("keeps-registration-at-new-address", keeps_registration_at_new_address,
        "Keeps its emergency registration when its emergency PDN has gone");
    add("keeps-expired-registration", keeps_expired_registration,
        "Tries to refresh its emergency registration with no call, and uses it after its expiry");
    add("ignores-retry-after", ignores_retry_after,
        "Tries again after 1 s, whatever Retry-After says");
    add("ignores-423", ignores_423, "Gives its registration up after a 423");
    add("ignores-min-expires", ignores_min_expires, "Asks for the same expiry after a 423");
    add("cancels-slow-call", cancels_slow_call, "Cancels a call that has no answer after 1.5 s");
    add("acks-only-once", acks_only_once, "Does not acknowledge a 200 that comes again");
    add("never-retransmits", never_retransmits, "Sends each request only once over UDP");
    add("drops-call-on-close", drops_call_on_close, "Ends its call when a TCP connection closes");
    add("refuses-callback", refuses_callback, "Answers the PSAP's callback with 486");
    add("accepts-bad-mac", accepts_bad_mac, "Answers a challenge whose MAC is wrong");
    add("accepts-old-sqn", accepts_old_sqn, "Answers a challenge whose SQN is out of range");
    add("report-keeps-offer", report_keeps_offer,
        "Offers the same SPIs and port-c again when it reports a bad challenge");
    add("ignores-msd-request", ignores_msd_request, "Sends no new MSD when the PSAP asks for one");
    add("drops-unacknowledged-ecall", drops_unacknowledged_ecall,
        "Ends an eCall whose 200 does not acknowledge the MSD");
    add("ignores-cell-support", ignores_cell_support,
        "Tries IMS first where the cell lacks emergency bearers or eCall");
    add("subscribes-for-emergency", subscribes_for_emergency,
        "Subscribes to the reg event of its emergency registration");
    add("dials-on-emergency-registration", dials_on_emergency_registration,
        "Makes an ordinary call over its emergency registration");
    add("silent-second-call", silent_second_call, "Sends audio only in its first emergency call");
    add("holds-call-on-notify", holds_call_on_notify,
        "Puts its emergency call on hold when its normal registration ends");
    add("registers-twice", registers_twice,
        "Makes a second emergency registration before it calls");
    add_nas_faults(all);
    for (auto& fault : all) {
      fault.sip_only = contains({"register-on-normal-sa", "anonymous-call-protected",
                                 "ack-on-normal-sa", "bye-on-normal-sa", "bye-from-protected-port",
                                 "invite-from-protected-port", "calls-on-normal-registration"},
                                fault.id);
    }
    return all;
  }();
  return kFaults;
}

}  // namespace fakeims::ue
