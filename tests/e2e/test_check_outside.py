"""`fakeims check` on captures of other people's stacks and phones, which are not part of this project."""

import shutil
import subprocess
import unittest

from captures import CheckCase
from harness import PATIENCE, SHARED, checks_with

CAPTURES = SHARED / "captures"
FIELD = SHARED / "field"
# As it was configured there, it registers its temporary identity for emergencies.
ITS_MISTAKE = "register.emergency-identity"


@unittest.skipUnless(CAPTURES.is_dir(), f"{CAPTURES} is absent")
class Android(CheckCase):
    def test_each_capture_fails_only_for_its_emergency_identity(self) -> None:
        captures = sorted(CAPTURES.glob("android-*.pcapng"))
        self.assertTrue(captures)
        for capture in captures:
            with self.subTest(capture.name):
                case = ("--scenario", capture.stem.removeprefix("android-"))
                result = self.check(str(capture), *case, status=1)
                self.assertEqual(checks_with("fail", result), {ITS_MISTAKE})
                self.assertEqual(self.check(str(capture), *case, "--waive", ITS_MISTAKE)["verdict"], "PASS")


@unittest.skipUnless(CAPTURES.is_dir(), f"{CAPTURES} is absent")
class Open5gs(CheckCase):
    def test_registrations(self) -> None:
        result = self.check(str(CAPTURES / "open5gs-ipsec_reg.pcapng"), status=1)
        self.assertEqual(checks_with("fail", result), {"register.expires", "register.security-client"})
        result = self.check(str(CAPTURES / "open5gs-nonipsec_reg.pcapng"), status=1)
        self.assertIn("register.security-client", checks_with("fail", result))

    def test_both_phones_of_a_call_are_judged(self) -> None:
        # A called Samsung sends long responses over TCP, and rewrites the network's Via to say so.
        for name, failed in {
            "volte": set(),
            "ipsec_to_nonipsec_call": set(),
            "ipsec_to_ipsec_call": {"response.via"},
            "nonipsec_to_ipsec_call": {"response.via"},
        }.items():
            with self.subTest(name):
                result = self.check(str(CAPTURES / f"open5gs-{name}.pcapng"), status=1 if failed else 0)
                self.assertEqual(checks_with("fail", result), failed)
                self.assertEqual([ue["judged"] >= 2 for ue in result["ues"]], [True, True])


@unittest.skipUnless(CAPTURES.is_dir() and shutil.which("tshark"), f"{CAPTURES} or tshark is absent")
class BesideTshark(CheckCase):
    def shown_by_tshark(self, capture: str) -> dict[int, tuple[str, ...]]:
        """By frame: the name of a UE's message, and what tells it from the others."""
        fields = ("frame.number", "sip.Status-Code", "sip.CSeq.method", "sip.CSeq.seq", "sip.Call-ID", "ip.src")
        # The phones have the addresses of their PDNs.
        sent = "sip && ip.src == 192.168.101.0/24" if "open5gs" in capture else "sip && ip.src != 127.0.0.1"
        command = ["tshark", "-r", capture, "-o", "esp.enable_null_encryption_decode_heuristic:TRUE", "-Y", sent]
        command += ["-T", "fields", "-E", "occurrence=l", *(f"-e{field}" for field in fields)]
        lines = subprocess.run(command, capture_output=True, text=True, timeout=4 * PATIENCE, check=True).stdout
        rows = (line.split("\t") for line in lines.splitlines())
        return {int(frame): (f"{status} {method}".strip(), *rest) for frame, status, method, *rest in rows}

    def test_check_reads_each_sip_message_of_a_ue_that_tshark_shows(self) -> None:
        for capture in map(str, sorted(CAPTURES.glob("*.pcapng"))):
            with self.subTest(capture):
                self.start("check", capture, "--report-dir", "checked").wait()
                (result,) = self.results("checked")
                read = [
                    event for event in result["trace"]
                    if event["from"] == "ue" and event["to"] == "pcscf" and not event["repeat"]
                ]
                shown = self.shown_by_tshark(capture)
                self.assertTrue(read)
                self.assertEqual([shown.get(event["frame"], [None])[0] for event in read], [event["message"] for event in read])
                self.assertCountEqual([shown[event["frame"]] for event in read], set(shown.values()))


@unittest.skipUnless(FIELD.is_dir(), f"{FIELD} is absent")
class Field(CheckCase):
    def test_each_capture_gets_its_result(self) -> None:
        for name, options, failed, warned in (
            ("hidden-number", (), set(), set()),
            ("callee-beside-caller", (), {"response.from", "access-network.info"}, set()),
            ("qop-auth-int", (), set(), set()),
            ("keep-alive-word", (), set(), {"message.malformed"}),
            ("psap-sends-183", ("--scenario", "call-without-usim"), set(), set()),
        ):
            with self.subTest(name):
                result = self.check(str(FIELD / f"{name}.pcap"), *options, status=1 if failed else 0)
                self.assertEqual((checks_with("fail", result), checks_with("warn", result)), (failed, warned))


if __name__ == "__main__":
    unittest.main()
