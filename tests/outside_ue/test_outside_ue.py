"""fakeims against a UE that was written from the sheets alone: no wrong FAIL, no wrong PASS.

    FAKEIMS=build/bin/fakeims python3 tests/outside_ue/test_outside_ue.py
"""

import dataclasses
import shlex
import socket
import sys
import unittest

sys.dont_write_bytecode = True

from runner import Run, judge_all  # noqa: E402

SCENARIOS = ("19.3.3", "19.3.4", "19.4.5", "19.4.6", "19.4.7", "19.5.7", "19.5.9")
EVERY_SPELLING = ("--extras --display-names --token-case --parameter-case --urn-case --host-case "
                  "--split-lists --fold --shuffle --compact --name-case")


def edit(labels, pattern, text=""):
    return shlex.join(["--edit", labels, pattern, text])


def without(labels, header):
    return edit(labels, rf"^{header}:.*\n")


def has_ipv6():
    try:
        with socket.socket(socket.AF_INET6) as probe:
            probe.bind(("::1", 0))
        return True
    except OSError:
        return False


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

# A correct UE waits out no time-out, so a long one costs nothing and suits a busy machine.
CORRECT = {name: [dataclasses.replace(run, timeout="20s") for run in runs]
           for name, runs in CORRECT.items()}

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
    "no_ack_for_a_repeated_200": (Run("call-lost-ack"), "sequence.ack-again"),
    "idle_refresh": (Run("call-after-expiry", "--always-register"), "sequence.no-idle-refresh"),
    "call_on_an_expired_registration": (Run("call-after-expiry"), "sequence.register-first"),
    "gruu_not_used": (
        Run("19.3.3", edit("invite", "<sip:[^>]*;gr=.*?>", "<sip:{normal.server}>")),
        "invite.contact-gruu"),
}


class OutsideUe(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        runs = [run for group in CORRECT.values() for run in group]
        runs += [run for run, _ in VIOLATIONS.values()]
        # 19.5.x take seconds of real time, so they start first.
        cls.results = judge_all(sorted(runs, key=lambda run: not run.scenario.startswith("19.5")))

    def assert_verdict(self, run, verdict, status):
        result = self.results[run]
        self.assertEqual(result.logged("unmatched edit", "Traceback"), [], result.log[-2000:])
        self.assertEqual((result.verdict, result.status), (verdict, status),
                         f"{run}: {result.reason} {result.having('fail')}")
        return result


def passes(runs):
    def test(self):
        for run in runs:
            with self.subTest(run):
                self.assertEqual(self.assert_verdict(run, "PASS", 0).logged("complaint"), [])
    return test


def fails(run, check):
    def test(self):
        failed = [each["id"] for each in self.assert_verdict(run, "FAIL", 1).having("fail")]
        self.assertTrue(check in failed if check else failed, failed)
    return test


for name, group in CORRECT.items():
    setattr(OutsideUe, f"test_passes_{name}", passes(group))
for name, violation in VIOLATIONS.items():
    setattr(OutsideUe, f"test_fails_{name}", fails(*violation))

if __name__ == "__main__":
    unittest.main()
