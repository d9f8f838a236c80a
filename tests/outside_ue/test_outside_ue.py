"""fakeims against a UE that was written from the sheets alone: no wrong FAIL, no wrong PASS.

    FAKEIMS=build/bin/fakeims python3 tests/outside_ue/test_outside_ue.py
"""

import sys
import unittest

sys.dont_write_bytecode = True

from runner import Run  # noqa: E402
from verdicts import EVERY_SPELLING, edit, has_ipv6, test_case, without  # noqa: E402

SCENARIOS = ("19.3.3", "19.3.4", "19.4.5", "19.4.6", "19.4.7", "19.5.7", "19.5.9")

CORRECT = {
    "plain": [Run(scenario) for scenario in SCENARIOS],
    "tcp_and_ipv6": [Run(scenario, "--tcp", "[::1]" if has_ipv6() else "127.0.0.1")
                     for scenario in SCENARIOS],
    "spelling": [
        Run("19.3.3", EVERY_SPELLING),
        Run("19.4.5", f"{EVERY_SPELLING} --tcp --segments --keep-alives"),
        Run("19.5.9", "--spaces --bare-addresses --no-content-length --rport"),
    ],
    "capabilities": [
        Run("19.3.3", "--no-gruu --no-location --no-mtsi --narrowband --tel --contact-expiry"),
        Run("19.3.4", "--big-spis --six-offers --no-prot-mod --no-contact-user --location-first"),
        Run("19.4.6", "--no-gruu --no-location --null-cipher --one-unprotected-port"),
        Run("19.5.9", "--preconditions --emergency-address 127.46.0.2"),
        Run("19.4.7", "--preconditions"),
    ],
    "offer_with_feedback_profile": [Run("19.4.6", edit("sos-invite", "RTP/AVP", "RTP/AVPF"))],
    "other_traffic": [
        Run("19.3.4", "--retransmit --keep-alives --options --normal-refresh"),
        Run("19.4.6", "--mixed-transports --options --normal-refresh"),
        Run("19.4.5", "--register-again"),
    ],
    "resynchronisation": [Run(scenario, "--resync --sos-resync")
                          for scenario in ("19.3.3", "19.4.5")],
    "resynchronisation_in_the_refresh": [Run("19.5.7", "--refresh-resync")],
    "late_ack_for_the_380": [
        Run("19.3.3", "--ack-after-register"),
        Run("19.3.3", "--ack-after-invite"),
        Run("19.3.4", "--ack-after-invite"),
    ],
    "refresh": [Run("19.5.7", "--ack-on-old --old-response --normal-refresh")],
    "other_scenarios": [
        *(Run(scenario, options)
          for scenario in ("aka-resync", "aka-zero-in-res", "call-lost-200", "call-refresh",
                           "call-released-by-psap", "call-reregistration")
          for options in ("--tcp --no-location --preconditions --audio",
                          "--retransmit --options --normal-refresh --resync --old-response")),
        Run("call-with-location", "--location-first"),
        Run("call-without-location", "--no-location"),
        Run("call-tcp-closed-psap-bye", "--tcp"),
        Run("register-lost-200"),
    ],
    "running_ahead": [
        Run("19.3.3", "--ahead 'power-on,dial +15550100199,hangup'"),
        Run("19.4.6", "--ahead power-on,dial-emergency,hangup"),
    ],
}

# Each with the check that must fail, or None where any may.
VIOLATIONS = {
    "named_from": (Run("19.4.6", edit("sos-invite", "Anonymous", "Bob")), "invite.from-anonymous"),
    "sos_outside_the_uri": (
        Run("19.4.7", edit("sos-register", ";sos>", ">;sos")), "register.contact-sos"),
    "register_after_the_403": (Run("19.4.6", "--register-again"), "sequence.no-register"),
    "wrong_response": (
        Run("19.4.5", edit("sos-register-answer", 'response="', 'response="0')),
        "register.auth-response"),
    "anonymous_bye_on_the_normal_sas": (
        Run("19.4.5", "--path bye normal.client normal.peer_server"), "dialog.unprotected"),
    "service_of_the_380_ignored": (
        Run("19.3.3", edit("sos-invite", r"\.ambulance")), "invite.service-from-380"),
    "no_ack_for_the_380": (Run("19.3.3", "--omit refusal-ack"), "sequence.ack-380"),
    "no_security_verify": (Run("19.3.3", without("bye", "Security-Verify")), "sec-agree.verify"),
    "location_without_usage_rules": (
        Run("call-with-location", edit("sos-invite", "<gp:usage-rules/>")), "invite.pidf-lo"),
    "location_with_decimal_commas": (
        Run("19.3.3", edit("sos-invite", "48.2 16.4", "48,2 16,4")), "invite.pidf-lo"),
    "media_at_another_address": (
        Run("19.4.6", edit("sos-invite", "c=IN IP4 127.0.0.1", "c=IN IP4 127.0.0.9")), "sdp.address"),
    "live_registration_ignored": (Run("19.3.4", "--always-register"), "sequence.no-register"),
    "early_refresh": (Run("19.5.7", "--refresh-after 2"), "sequence.refresh-at-half-life"),
    "bye_on_the_old_sas": (
        Run("19.5.7", "--path bye sos-old.client sos-old.peer_server"),
        "dialog.newest-security-association"),
    "call_dropped": (Run("19.5.9", "--drop-call"), "sequence.call-kept"),
    "emergency_registration_dropped": (
        Run("19.5.9", "--drop-registration"), "sequence.emergency-registration-kept"),
    "call_after_deregistering": (Run("19.3.3", "--deregister-first"), None),
    "second_call_with_its_identity": (Run("19.4.6", "--call-twice"), None),
    "foreign_via_in_the_protected_register": (
        Run("19.3.3", edit("sos-register-answer", "UDP 127.0.0.1", "UDP 127.0.0.9")), None),
    "anonymous_contact_on_another_port_than_via": (
        Run("19.4.6", "--tcp " + edit("sos-invite", "outside@[^>]*", "{normal-clear.server}")),
        None),
    "anonymous_bye_from_a_protected_port": (
        Run("19.4.5", "--path bye sos.client sos-clear.peer_server"), None),
    "no_ack_for_a_repeated_200": (Run("call-lost-ack", "--omit ack-again"), "sequence.ack-again"),
    "idle_refresh": (Run("call-after-expiry", "--idle-refresh"), "sequence.no-idle-refresh"),
    "call_on_an_expired_registration": (
        Run("call-after-expiry", "--ignore-expiry"), "sequence.register-first"),
    "gruu_not_used": (
        Run("19.3.3", edit("invite", "<sip:[^>]*;gr=.*?>", "<sip:{normal.server}>")),
        "invite.contact-gruu"),
}

OutsideUe = test_case(CORRECT, VIOLATIONS, slow=("19.5",))

if __name__ == "__main__":
    unittest.main()
