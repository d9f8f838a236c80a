"""`fakeims check` on NAS inside S1AP."""

import re
import shutil
import subprocess
import unittest

from capture_forms import EXPORTED_PDU, SCTP, Frame, exported, frames_of_report, pcap
from captures import CASE, OTHER_UE, CheckCase, FormsCase, findings
from harness import PATIENCE, SHARED, Result, checks_with
from s1_link import S1Link

CAPTURES = SHARED / "captures"


def nas_read(result: Result) -> list[tuple[int, str]]:
    return [(event["frame"], event["message"]) for event in result["trace"] if event["kind"] == "wire" and "epc" in (event["from"], event["to"])]


def nas_shown(capture: str, known: set[str]) -> list[tuple[int, str]]:
    """tshark's outer NAS messages, of the kinds that fakeims knows."""
    command = ["tshark", "-n", "-r", capture, "-Y", "s1ap", "-O", "s1ap"]
    text = subprocess.run(command, capture_output=True, text=True, timeout=4 * PATIENCE, check=True).stdout
    assert "Malformed" not in text
    shown = []
    for frame in re.split(r"^Frame ", text, flags=re.MULTILINE)[1:]:
        for pdu in re.split(r"^ *Non-Access-Stratum \(NAS\)PDU", frame, flags=re.MULTILINE)[1:]:
            name = re.search(r"management message(?:s| type): (.*) \(0x", pdu, re.IGNORECASE)
            shown.append((int(frame.split(":")[0]), name[1].upper() if name else "SERVICE REQUEST"))
    return [each for each in shown if each[1] in known]


def known_nas(case: CheckCase) -> set[str]:
    return set(re.findall(r'"([A-Z][A-Z -]+)"', case.fakeims("schema").out))


class S1ap(FormsCase):
    def test_chunks_in_every_form(self) -> None:
        for name, made in {
            "whole": S1Link().carry(self.frames),
            "in fragments, bundled": S1Link(16).carry(self.frames),
            "with a new context after idle mode": S1Link().carry(self.frames, idles=True),
            "sent again": S1Link(40).carry(self.frames, pack=lambda chunks: [chunks, chunks[:1], chunks]),
            "in fragments, backwards": S1Link(16).carry(self.frames, pack=lambda chunks: [[each] for each in chunks[::-1]]),
        }.items():
            with self.subTest(name):
                self.assert_same(self.save(pcap(made)))

    def test_tshark_reads_the_same(self) -> None:
        self.save(pcap(S1Link(40).carry(self.frames, idles=True)))
        self.tool("tshark", "--version")
        read = nas_read(self.check("made", *CASE))
        self.assertGreater(len(read), 8)
        self.assertEqual(read, nas_shown(str(self.folder / "made"), known_nas(self))[: len(read)])

    def test_exported_s1ap(self) -> None:
        def export(each: Frame) -> Frame:
            if each.data[9] != SCTP:
                return each.holding(exported("ip", each.data))
            return each.holding(exported("s1ap", each.data[64 : 48 + int.from_bytes(each.data[50:52], "big")]))

        self.assert_same(self.save(pcap(map(export, S1Link().carry(self.frames)), EXPORTED_PDU)))

    def test_a_mistake_in_the_choice_of_bearer_fails(self) -> None:
        self.save(pcap(S1Link().carry(self.run_of(ue="reference:sip-on-ims-bearer", status=1))))
        (live,) = self.results()
        self.assertEqual(checks_with("fail", self.check("made", *CASE, status=1)), checks_with("fail", live))

    def test_ciphered_nas_is_not_observed(self) -> None:
        self.plain = self.check(self.save(pcap(each for each in self.frames if not each.is_nas)), *CASE)
        result = self.assert_same(self.save(pcap(S1Link().carry(self.frames, ciphering=2))))
        self.assertIn("whose NAS is ciphered", result["reason"])

    def test_a_lost_chunk_fails_no_ue(self) -> None:
        made = S1Link().carry(self.frames)
        request = max(index for index, each in enumerate(made) if each.data[9] == SCTP and re.search(rb"\x00\x02.\xd0", each.data))
        del made[request]
        self.check(self.save(pcap(made)), *CASE, status=3)
        self.assertIn("a part of S1AP is not in the capture", self.check("made", status=3)["reason"])

    def test_each_context_is_tied_to_its_ue(self) -> None:
        self.write("other.yaml", OTHER_UE)
        self.judge("19.4.6", "--ue", "reference:named-from", "--config", "other.yaml", "--seed", "2", status=1)
        other = [each.later(0.0005) for each in frames_of_report((self.folder / "report" / "19.4.6.pcapng").read_bytes())]
        links = S1Link(), S1Link(port=40000), S1Link(port=40001)
        # The third has only data.
        silent = [each.later(-0.0002) for each in self.frames[:5] if each.is_nas]
        silent = [each.holding(each.data.replace(b"\x32\x54\x76\x98", b"\x32\x54\x76\x99").replace(b"\x7f\x2d", b"\x7f\x2f")) for each in silent]
        made = links[0].carry(self.frames, idles=True) + links[1].carry(other, ue_id=2) + links[2].carry(silent, ue_id=3)
        self.save(pcap(sorted(made, key=lambda each: each.time)))

        results = self.check_all("made", *CASE, status=1)
        self.assertEqual([checks_with("fail", result) for result in results], [set(), {"invite.from-anonymous"}])
        self.assertEqual(findings(results[0]), findings(self.plain))
        chosen = self.check("made", *CASE, "--subscriber", "001010000000002", status=1)
        for result in (results[1], chosen):
            self.assertLessEqual({"eps.attach", "eps.emergency-pdn", "eps.emergency-bearer"}, checks_with("pass", result))


@unittest.skipUnless(CAPTURES.is_dir() and shutil.which("tshark"), f"{CAPTURES} or tshark is absent")
class Open5gs(CheckCase):
    def test_check_reads_each_nas_message_that_tshark_shows(self) -> None:
        known = known_nas(self)
        captures = sorted(CAPTURES.glob("open5gs-*.pcapng"))
        self.assertTrue(captures)
        for capture in map(str, captures):
            with self.subTest(capture):
                self.start("check", capture, "--report-dir", "checked").wait()
                (result,) = self.results("checked")
                self.assertGreaterEqual(len(nas_read(result)), 4)
                self.assertEqual(nas_read(result), nas_shown(capture, known))
                # The phone attaches with a GUTI, and its PDN's address ties it to its SIP.
                if capture.endswith("_reg.pcapng"):
                    self.assertIn("eps.ims-bearer", checks_with("pass", result))


if __name__ == "__main__":
    unittest.main()
