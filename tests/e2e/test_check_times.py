"""`fakeims check` on runs whose frames are out of order, or have times that cannot be right."""

import shutil
import struct
import unittest

from captures import findings
from harness import checks_with
from other_network import UNRELATED, WireCase
from samples import REFERENCE

HOUR, YEAR = 3600, 365 * 86400
# A window that begins with a message, and one that begins with the end of a pause.
TIMED = {"19.5.7": "sequence.refresh-at-half-life", "21.3": "cs.fallback-in-time"}


def moved(frames, by, first, end=None):
    chosen = range(len(frames))[first:end]
    return [(time + by * (number in chosen), packet) for number, (time, packet) in enumerate(frames)]


def index_of(frames, text, nth=0):
    return [number for number, (_, packet) in enumerate(frames) if text in packet][nth]


@unittest.skipUnless(shutil.which("editcap"), "editcap is missing")
class Times(WireCase):
    def traffic(self, case, *ue, status=0):
        """The frames of a run, a millisecond apart at least, and one that shows that the capture went on."""
        self.judge(case, *(ue or REFERENCE), "--seed", "1", status=status)
        self.assert_exits(self.spawn("editcap", "-F", "pcap", f"report/{case}.pcapng", "run.pcap"), 0)
        file, frames = (self.folder / "run.pcap").read_bytes()[24:], []
        while file:
            seconds, fraction, size, _ = struct.unpack_from("=IIII", file)
            frames.append((1.7e9 + seconds + fraction / 1e6 + len(frames) / 1000, file[16 : 16 + size]))
            file = file[16 + size :]
        return [*frames, (frames[-1][0] + 60, UNRELATED)]

    def run_case(self, case, frames, status=0):
        return self.check(self.save(frames), "--scenario", case, status=status)

    def test_a_run_passes_without_what_fakeims_noted_of_it(self):
        for case in ("12.2a", "19.3.1", "19.4.2", "19.5.1", "ecall-cell-without-ecall"):
            with self.subTest(case):
                self.assertEqual(self.run_case(case, self.traffic(case))["verdict"], "PASS")

    def test_other_frames_and_the_order_change_nothing(self):
        for case in TIMED:
            frames = self.traffic(case)
            sound = findings(self.run_case(case, frames))
            at = index_of(frames, b"INVITE urn:") + 1
            forms = {"backwards": frames[::-1], "shuffled": frames[::2] + frames[1::2]}
            for by in (HOUR, -YEAR):
                odd = [(frames[at][0] + by, UNRELATED)]
                forms[f"an odd frame, {by}"] = frames[:at] + odd + frames[at:]
                forms[f"an odd first frame, {by}"] = odd + frames
                forms[f"an odd last frame, {by}"] = frames + odd
            for name, form in forms.items():
                with self.subTest(case=case, form=name):
                    self.assertEqual(findings(self.run_case(case, form)), sound)

    def test_wrong_times_of_the_ue_leave_the_timed_checks_not_observed(self):
        for case, timed in TIMED.items():
            frames = self.traffic(case)
            sound = set(findings(self.run_case(case, frames)))
            at = index_of(frames, b"INVITE urn:")
            forms = {
                "one time for all": [(frames[0][0], packet) for _, packet in frames],
                "a microsecond each": [(1.7e9 + number / 1e6, packet) for number, (_, packet) in enumerate(frames)],
                "the clock is set back": moved(frames, -HOUR, at),
                "the clock is set ahead": moved(frames, YEAR, at),
                "three odd frames of others": frames[:at] + [(frames[at][0] + HOUR, UNRELATED)] * 3 + frames[at:],
                **{f"one frame, {by}": moved(frames, by, at, at + 1) for by in (HOUR, -HOUR, YEAR)},
            }
            for name, form in forms.items():
                with self.subTest(case=case, form=name):
                    result = self.run_case(case, form)
                    lost = {check for _, check, _ in sound - set(findings(result))}
                    self.assertLessEqual(lost, checks_with("not-observed", result))
                    self.assertIn(timed, lost)
                    self.assertRegex(result["reason"], "were not judged, because the capture")

    def test_no_single_odd_time_fails_a_correct_ue(self):
        frames = self.traffic("19.4.6")
        for number in range(len(frames)):
            with self.subTest(number + 1):
                self.run_case("19.4.6", moved(frames, (HOUR, -HOUR, 1, -1, 60)[number % 5], number, number + 1))

    def test_a_late_ue_still_fails_beside_an_odd_frame(self):
        frames = self.traffic("19.5.7")
        late = moved(frames, 3, index_of(frames, b"REGISTER sip:", 4))
        at = index_of(late, b"SUBSCRIBE sip:")
        for form in (late, moved(late, HOUR, at, at + 1)):
            self.assertIn(TIMED["19.5.7"], checks_with("fail", self.run_case("19.5.7", form, status=1)))

    def test_an_odd_last_frame_does_not_make_a_short_capture_a_long_one(self):
        frames = self.traffic("19.4.6")
        short = frames[: index_of(frames, b"ACK sip:")]
        result = self.run_case("19.4.6", [*short, (short[-1][0] + HOUR, UNRELATED)], status=3)
        self.assertIn("how long the capture lasts is not known", result["reason"])
        self.run_case("19.4.6", [*short, (short[-1][0] + 60, UNRELATED)], status=1)


if __name__ == "__main__":
    unittest.main()
