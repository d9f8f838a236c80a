"""`fakeims check` reads from the wire whether the network kept a scenario's rules."""

import unittest

from capture_forms import Frame, frames_of_report, pcap
from captures import CheckCase
from harness import checks_with
from other_network import UNRELATED


class Rules(CheckCase):
    def traffic(self, case: str, fault: str = "") -> list[Frame]:
        self.judge(case, "--ue", f"reference:{fault}" if fault else "reference", "--seed", "1", status=1 if fault else 0)
        frames = frames_of_report((self.folder / "report" / f"{case}.pcapng").read_bytes())
        return [*frames, frames[-1].later(60).holding(UNRELATED)]

    def judged(self, case: str, frames: list[Frame], status: int):
        (self.folder / "wire.pcap").write_bytes(pcap(frames))
        return self.check("wire.pcap", "--scenario", case, status=status)

    def changed(self, frames: list[Frame], old: bytes, new: bytes) -> list[Frame]:
        self.assertTrue(any(old in each.data for each in frames))
        return [each.holding(each.data.replace(old, new)) for each in frames]

    def test_a_ue_fails_where_the_wire_shows_the_rule(self) -> None:
        for rule, case, fault, check in (
            ("cs-cell and linger", "19.4.2", "named-from", "invite.from-anonymous"),
            ("emergency-bearers", "cs-after-380", "ignores-380", "cs.emergency-setup"),
            ("ecall", "ecall-cell-without-ecall", "cs-manual-bit", "cs.category"),
            ("new-address", "19.5.1", "keeps-registration-at-new-address", "sequence.emergency-register"),
            ("msd-ack", "21.18", "cs-manual-bit", "cs.category"),
            ("sdp", "12.26", "no-prack", "sequence.prack"),
            ("status-report", "18.1", "report-no-in-reply-to", "sms.in-reply-to"),
        ):
            with self.subTest(rule):
                self.assertIn(check, checks_with("fail", self.judged(case, self.traffic(case, fault), 1)))

    def test_no_verdict_where_the_wire_shows_the_opposite(self) -> None:
        for case, old, new, words in (
            ("cs-after-380", b"emergency=no ecall=yes", b"emergency=yes ecall=no", "offers emergency bearers"),
            ("ecall-cell-without-ecall", b"emergency=yes ecall=no", b"emergency=no ecall=yes", "offers eCall over IMS"),
            ("21.15", b'received="true"', b'received="0"   ', "ack for the MSD"),
        ):
            with self.subTest(case):
                result = self.judged(case, self.changed(self.traffic(case), old, new), 3)
                self.assertIn(words, result["reason"])

    def test_another_sdp_excuses_the_ue(self) -> None:
        frames = self.changed(self.traffic("12.25", "no-prack"), b"b=AS:38", b"b=AS:41")
        self.assertIn("whether the network applied 'sdp'", self.judged("12.25", frames, 3)["reason"])


if __name__ == "__main__":
    unittest.main()
