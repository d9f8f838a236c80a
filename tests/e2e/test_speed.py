"""`--speed`: the clock of a UE's command follows, however it waits, or the run is repeated."""

import json
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from harness import Case, checks_with, free_ports

# At speed 1 such a wait would outlast the tests' patience.
LONG = 100
FOLLOWING = ["sleep", "until", "poll", "select", "epoll", "timerfd", "condition",
             "monotonic-condition", "semaphore", "futex", "alarm", "timer"]


class Speed(Case):
    @classmethod
    def setUpClass(cls):
        folder = cls.enterClassContext(tempfile.TemporaryDirectory())
        cls.ue, cls.static_ue = f"{folder}/ue", f"{folder}/static-ue"
        source = Path(__file__).with_name("waiting_ue.c")
        subprocess.run(["cc", source, "-o", cls.ue], check=True)
        subprocess.run(["cc", "-static", source, "-o", cls.static_ue], check=True)

    def scenario(self, seconds, more=""):
        window = f"not-before: {seconds}s, " if seconds else ""
        return self.write("waits.yaml", f"steps: [{{expect: OPTIONS, {window}within: {seconds + 10}s{more}}}]")

    def at_speed(self, scenario, command, status=0):
        self.judge(scenario, "--speed", "1000", "--ue-exec", command, status=status)
        return self.results()[0]

    def test_the_clock_follows_in_every_way_of_waiting(self):
        scenario = self.scenario(LONG, ", checks: [{id: told, field: header.Subject, is: '1000'}]")
        for way in FOLLOWING:
            with self.subTest(way):
                result = self.at_speed(scenario, f"{self.ue} {way} {LONG}")
                self.assertEqual(result["speed"], 1000)
                self.assertGreater(result["duration"], LONG)
                self.assertIn(b"at speed 1000", (self.folder / "report/waits.pcapng").read_bytes())

    def test_a_script_and_threads_of_python_follow(self):
        waiting = "import threading; threading.Event().wait(50)"
        command = f"sleep 25; timeout 25 sleep 1000; {shlex.join([sys.executable, '-Sc', waiting])}; {self.ue} sleep 0"
        self.assertEqual(self.at_speed(self.scenario(LONG), command)["speed"], 1000)

    def test_computing_is_not_stretched(self):
        self.assertEqual(self.at_speed(self.scenario(0), f"{self.ue} computing 0")["speed"], 1000)

    def test_a_ue_that_cannot_follow_is_run_again(self):
        for command, why in ((f"{self.static_ue} sleep 1", "static program"),
                             (f"env -u LD_PRELOAD {self.ue} sleep 1", "no preloaded library"),
                             (f"{self.ue} system-call 1", "past the C library"),
                             (f"{self.ue} socket-timeout 1", "SO_RCVTIMEO")):
            with self.subTest(command):
                result = self.at_speed(self.scenario(1), command)
                self.assertEqual(result["speed"], 1)
                self.assertRegex(result["reason"], f"repeated at speed 1, as .*{why}")

    def test_a_ue_that_cannot_follow_does_not_pass_a_silence(self):
        scenario = self.write("quiet.yaml", "steps: [{never: OPTIONS, for: 5s}]")
        self.assertEqual(self.at_speed(scenario, f"{self.static_ue} sleep 1", status=1)["speed"], 1)

    def test_a_wrong_time_fails_only_at_speed_1(self):
        result = self.at_speed(self.scenario(LONG), f"{self.ue} sleep 1", status=1)
        self.assertEqual((result["speed"], checks_with("fail", result)), (1, {"sequence.timing"}))

    def test_a_wrong_message_fails_at_once(self):
        scenario = self.scenario(LONG, ", checks: [{id: subject, field: header.Subject, is: other}]")
        result = self.at_speed(scenario, f"{self.ue} sleep {LONG}", status=1)
        self.assertEqual((result["speed"], checks_with("fail", result)), (1000, {"subject"}))

    def test_the_reference_ue_has_the_same_clock(self):
        self.judge("8.2", "--ue", "reference", "--real-time", "--speed", "5000")
        self.assertGreater(self.results()[0]["duration"], 1800)

    def test_serve_cannot_know_whether_the_ue_follows(self):
        server = self.serve(self.write("waits.yaml", "steps: [{expect: OPTIONS}, {never: INVITE, for: 5min}]"),
                            "--speed", "1000")
        peer = self.connect(server.sip, "udp")
        peer.send(peer.options("first"))
        verdict = json.loads(server.get("/api/v1/verdict?wait=50s")[1])
        self.assertEqual(verdict["verdict"], "INCONC")
        self.assertIn("at speed 1000", verdict["reason"])

    def test_a_speed_is_a_whole_number_from_1(self):
        for speed in "0", "-3", "1.5", "fast":
            self.assertIn("--speed", self.fakeims("run", "19.4.6", *free_ports(), "--speed", speed, status=2).err)


if __name__ == "__main__":
    unittest.main()
