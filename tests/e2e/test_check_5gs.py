"""`fakeims check` on 5GS NAS inside NGAP, as exported PDUs, and in a modem's log."""

import re
import struct
import unittest

from capture_forms import EXPORTED_PDU, SCTP, Frame, exported, pcap, udp
from captures import EVERY_OUTCOME, OTHER_UE, FormsCase, findings
from harness import Result, checks_with
from n2_link import N2Link

CASE = ("--scenario", "5gs-10.1")
OF_THE_CORE = {"5gs.registration", "5gs.emergency-session", "5gs.request-type", "5gs.voice-flow"}


def nas_read(result: Result) -> list[tuple[int, str]]:
    return [(event["frame"], event["message"]) for event in result["trace"] if event["kind"] == "wire" and "5gc" in (event["from"], event["to"])]


def is_5gs(frame: Frame) -> bool:
    return frame.is_nas and frame.payload[2] == 0xF1


def ciphered(frame: Frame) -> bytes:
    return bytes.fromhex("7e02 01020304 00") + bytes(byte ^ 0x5C for byte in frame.payload[16:])


class On5gs(FormsCase):
    SCENARIO = "5gs-10.1"

    def assert_unobserved(self, capture: bytes) -> Result:
        self.plain = self.check(self.save(pcap(each for each in self.frames if not each.is_nas)), *CASE)
        self.assertFalse(OF_THE_CORE & checks_with("pass", self.plain))
        return self.assert_same(self.save(capture))


class Ngap(On5gs):
    def test_chunks_in_every_form(self) -> None:
        self.assertLessEqual(OF_THE_CORE, checks_with("pass", self.plain))
        for name, made in {
            "whole": N2Link().carry(self.frames),
            "sent again": N2Link(40).carry(self.frames, pack=lambda chunks: [chunks, chunks[:1], chunks]),
            "in fragments, backwards": N2Link(16).carry(self.frames, pack=lambda chunks: [[each] for each in chunks[::-1]]),
        }.items():
            with self.subTest(name):
                self.assert_same(self.save(pcap(made)))

    def test_tshark_reads_the_same(self) -> None:
        self.save(pcap(N2Link(40).carry(self.frames)))
        text = self.tool("tshark", "-n", "-r", "made", "-o", "nas-5gs.null_decipher:TRUE", "-Y", "ngap or sip", "-O", "ngap,gtp")
        self.assertNotIn("Malformed", text)
        for meant in ("RRCEstablishmentCause: emergency", "fiveG-TMSI", "PDU Type: UL PDU SESSION INFORMATION", "sD: 00007b"):
            self.assertIn(meant, text)
        shown = []
        for frame in re.split(r"^Frame ", text, flags=re.MULTILINE)[1:]:
            if names := re.findall(r"Message type: (.*) \(0x", frame):
                name = names[-1 if "NAS transport" in names[0] else 0]
                shown.append((int(frame.split(":")[0]), name.upper()))
        read = [(frame, name.removeprefix("5GMM ")) for frame, name in nas_read(self.check("made", *CASE))]
        self.assertGreater(len(read), 12)
        self.assertEqual(read, shown[: len(read)])

    def test_exported_ngap(self) -> None:
        def export(each: Frame) -> Frame:
            if each.data[9] != SCTP:
                return each.holding(exported("ip", each.data))
            return each.holding(exported("ngap", each.data[64 : 48 + int.from_bytes(each.data[50:52], "big")]))

        self.assert_same(self.save(pcap(map(export, N2Link().carry(self.frames)), EXPORTED_PDU)))

    def test_a_mistake_in_the_choice_of_session_fails(self) -> None:
        self.save(pcap(N2Link().carry(self.run_of(ue="reference:sip-on-ims-bearer", status=1))))
        (live,) = self.results()
        self.assertEqual(checks_with("fail", self.check("made", *CASE, status=1)), checks_with("fail", live))

    def test_an_lte_cell_fails_in_an_emergency_invite_and_warns_where_the_ue_may_have_moved(self) -> None:
        for self.SCENARIO, outcome, status in (("5gs-10.1", "fail", 1), ("5gs-10.4", "warn", 0)):
            with self.subTest(self.SCENARIO):
                self.save(pcap(N2Link().carry(self.run_of(ue="reference:invite-lte-cell", status=1))))
                self.assertEqual(checks_with(outcome, self.check("made", status=status)), {"access-network.type"})

    def test_ciphered_nas_is_not_observed(self) -> None:
        result = self.assert_unobserved(pcap(N2Link().carry(self.frames, ciphering=2)))
        self.assertIn("NGAP of a UE whose NAS is ciphered, where NEA0", result["reason"])

    def test_a_fallback_that_ciphering_hides_fails_no_ue(self) -> None:
        self.SCENARIO = "emergency-services-fallback"
        self.save(pcap(N2Link().carry(self.run_of(), ciphering=2)))
        self.assertEqual(checks_with("fail", self.check("made", "--scenario", self.SCENARIO, status=3)), set())

    def test_a_lost_chunk_fails_no_ue(self) -> None:
        made = N2Link().carry(self.frames)
        del made[max(index for index, each in enumerate(made) if each.data[9] == SCTP and re.search(rb"(?s)\x2e..\xc1", each.data))]
        self.check(self.save(pcap(made)), *CASE, status=3)
        self.assertIn("a part of NGAP is not in the capture", self.check("made", status=3)["reason"])

    def test_each_context_is_tied_to_its_ue(self) -> None:
        self.write("other.yaml", OTHER_UE)
        other = [each.later(0.0005) for each in self.run_of("--config", "other.yaml", seed="2", ue="reference:sip-on-ims-bearer", status=1)]
        (live,) = self.results()
        made = N2Link().carry(self.frames) + N2Link(port=40000).carry(other, ue_id=2)
        self.save(pcap(sorted(made, key=lambda each: each.time)))
        first, second = self.check_all("made", *CASE, status=1)
        self.assertEqual(findings(first), findings(self.plain))
        self.assertEqual(checks_with("fail", second), checks_with("fail", live))


class Logs(On5gs):
    def exported(self, forms) -> bytes:
        """Each NAS message in each of its forms, with no address and no direction."""
        made = []
        for each in self.frames:
            if is_5gs(each):
                made += [each.holding(exported("nas-5gs", form)) for form in forms(each)]
            elif not each.is_nas:
                made.append(each.holding(exported("ip", each.data)))
        return pcap(made, EXPORTED_PDU)

    def assert_judged(self, capture: bytes) -> None:
        """A log has no RRC cause."""
        result = self.check(self.save(capture), *CASE)
        differing = set(findings(result, EVERY_OUTCOME)) ^ set(findings(self.plain, EVERY_OUTCOME))
        self.assertLessEqual({check for _, check, _ in differing}, {"5gs.rrc-cause"})
        self.assertEqual([name for _, name in nas_read(result)], [name for _, name in nas_read(self.plain)])

    def test_exported_pdus_of_another_tool(self) -> None:
        self.assert_judged(self.exported(lambda each: [each.payload[16:]]))
        self.assert_judged(self.exported(lambda each: [bytes.fromhex("7e02 01020304 00") + each.payload[16:]]))

    def test_a_log_that_has_only_ciphered_nas_is_not_observed(self) -> None:
        first = next(filter(is_5gs, self.frames))
        self.assert_unobserved(self.exported(lambda each: [each.payload[16:] if each is first else ciphered(each)]))

    def test_gsmtap_version_3_with_ciphered_copies_and_5gsm_by_itself(self) -> None:
        made = [each for each in self.frames if not each.is_nas]
        for each in filter(is_5gs, self.frames):
            body = each.payload[16:]
            for form in (ciphered(each), body, *([body[6:]] if body[2] == 0x67 else [])):
                header = struct.pack(">BBHHH", 3, 0, 2, 0x0504, 0)
                made.append(each.holding(udp("127.0.0.1", "127.0.0.1", (13337, 4729), header + form)))
        self.assert_judged(pcap(sorted(made, key=lambda each: each.time)))


if __name__ == "__main__":
    unittest.main()
