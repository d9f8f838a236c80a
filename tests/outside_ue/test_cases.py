"""The numbered cases of TS 34.229 against a UE that shares no code with the reference UE.

    FAKEIMS=build/bin/fakeims python3 tests/outside_ue/test_cases.py

All run in real time, and 10.1 waits for a minute. Each violation shows in a message that does come,
so that its check does not depend on how busy the machine is.
"""

import sys
import unittest

sys.dont_write_bytecode = True

import aka  # noqa: E402
from runner import Run  # noqa: E402
from verdicts import EVERY_SPELLING, edit, test_case, without  # noqa: E402

VOICE = "--preconditions"
EVS = f"{VOICE} --evs"
VIDEO = f"{VOICE} --video"
SOON = "--refresh-at 0.02"
GIBA_ONLY = "ue: {giba: true, sec-agree: false}"


def with_modem(scenario, options=""):
    """The built-in modem has the card of the first subscriber."""
    card = f'{{imsi: "{aka.IMSI}", auth: aka, algorithm: xor, k: {aka.KEY.hex()}}}'
    return Run(scenario, f"--modem {options}", config=f"subscribers: [{card}]",
               arguments=("--require", "nas"))


CORRECT = {
    "registration": [
        Run("8.1", "--publish --message-waiting --always-100"),
        Run("8.3", "--unsubscribe --wildcard --tcp"),
        Run("8.4", "--contact-expiry"),
        Run("8.11", "--giba"),
        Run("8.13", "--giba-only"),
        Run("8.15"),
        Run("8.16", SOON),
    ],
    "authentication": [Run("9.1"), Run("9.2", EVERY_SPELLING)],
    "subscription": [Run("10.1")],
    "notification": [Run("11.1", config="parameters: {after-rejection: 2s}"), Run("11.2", SOON)],
    "outgoing_calls": [
        with_modem("12.12", f"{VOICE} --offer-in-prack --other-payloads --tcp"),
        Run("12.12a", "--giba-only", config=GIBA_ONLY),
        Run("12.2a", VOICE),
        Run("12.21", f"{VIDEO} --video-avp --media-level"),
        Run("12.26", f"{EVS} --no-100"),
        Run("12.27", f"{VOICE} {EVERY_SPELLING}"),
        Run("12.28", f"{VOICE} --publish"),
    ],
    "incoming_calls": [
        Run("12.13", f"{VOICE} --no-100 --reliable-180 --delay 'progress|update-ok' 1"),
        Run("12.13a", f"{VOICE} --reserved --no-180 --auto-answer"),
        Run("12.13c", "--tcp --repeat-answer"),
        Run("12.22", VIDEO),
        Run("12.24", EVS),
    ],
    "sms": [
        Run("18.1", "--smsip --memory-available"),
        Run("18.1a", "--smsip --tcp"),
        Run("18.2a", "--smsip --report-first"),
    ],
    "emergency_calls": [
        Run("19.1.5", f"{VOICE} --hold-by-update"),
        Run("19.1.6", "--giba"),
        Run("19.3.1", VOICE),
        with_modem("19.1.3", "--leave-ims"),
        with_modem("19.3.2b"),
        with_modem("19.4.2"),
        with_modem("19.5.1", "--release-pdn"),
    ],
    "ecall": [
        Run("21.1", "--tcp"),
        Run("21.5"),
        Run("21.6", "--no-location"),
        with_modem("21.16", "--ecall-only"),
    ],
    "nr": [
        with_modem("5gs-10.2", "--no-location"),
        with_modem("5gs-10.3", EVS),
        Run("5gs-10.9", "--nr"),
        with_modem("5gs-11.1", "--evs"),
        with_modem("5gs-call-without-usim", "--no-usim"),
    ],
}

VIOLATIONS = {
    "expiry_below_the_minimum": (
        Run("8.4", edit("normal-longer", "800000", "799999")), "register.min-expires"),
    "old_identities_after_a_card_refresh": (
        Run("8.15", "--stale-card", config="parameters: {after-refresh: 1s}"),
        "register.refreshed-card"),
    "wrong_mac_answered": (Run("9.1", "--accept-bad-mac"), "sequence.challenge-refused"),
    "resynchronisation_with_the_old_offer": (Run("9.2", "--same-offer"), "register.new-spi-c"),
    "subscription_before_retry_after": (
        Run("10.1", "--ignore-retry-after"), "sequence.retry-after"),
    "registration_after_a_rejection": (
        Run("11.1", "--register-after-rejection", config="parameters: {after-rejection: 12s}"),
        "sequence.stays-deregistered"),
    "refresh_after_a_504": (Run("12.2c", "--refresh-after-504"), "sequence.restoration"),
    "second_offer_with_the_old_version": (
        Run("12.12", f"{VOICE} " + edit("update", "o=- 7 8", "o=- 7 7")), "sdp.next-version"),
    "preconditions_where_they_are_off": (Run("12.13c", VOICE), "sdp.no-preconditions"),
    "evs_after_amr_wb": (
        Run("12.23", f"{EVS} " + edit("invite", "110 104", "104 110")), "sdp.codec-order"),
    "submit_with_an_originator": (
        Run("18.1", "--smsip " + edit("submit-1", "^00fe00", "00fe029121")), "sms.rp-addresses"),
    "one_reference_for_two_parts": (
        Run("18.1a", "--smsip " + edit("submit-2", "51ff0b", "51fe0b")), "sms.message-reference"),
    "report_for_another_message": (
        Run("18.2", "--smsip " + edit("report", "In-Reply-To: ", "In-Reply-To: x")),
        "sms.in-reply-to"),
    "hold_as_inactive": (
        Run("19.1.5", f"{VOICE} " + edit("hold", "sendonly", "inactive")), "sdp.hold"),
    "location_without_its_header": (
        Run("19.3.1", f"{VOICE} " + without("update", "Geolocation")), "update.geolocation"),
    "msd_for_unknown_data": (Run("21.6", "--any-data"), "ecall.unable"),
    "cs_ecall_of_the_other_kind": (
        with_modem("21.13", "--ecall-only --wrong-category"), "cs.category"),
    "lte_cell_on_nr": (
        with_modem("5gs-10.2", "--no-location --ignore-cell"), "access-network.type"),
    "ecall_on_nr_without_evs": (with_modem("5gs-11.1"), "sdp.codecs"),
}

Cases = test_case(CORRECT, VIOLATIONS, slow=("10.1", "8.15"))

if __name__ == "__main__":
    unittest.main()
