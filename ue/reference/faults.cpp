#include "reference/faults.hpp"

namespace fakeims::ue {

const std::vector<Fault>& faults() {
  static const std::vector<Fault> kFaults = [] {
    auto all = message_faults();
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
    return all;
  }();
  return kFaults;
}

}  // namespace fakeims::ue
