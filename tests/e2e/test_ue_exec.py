"""`fakeims run --ue-exec`."""

import os
import select
import shlex
import sys
import unittest

from harness import PATIENCE, Case, checks_with, free_ports
from samples import PINGS

PING = """\
import os, socket
host, port = os.environ["FAKEIMS_PCSCF"].split(":")
ue = socket.socket(type=socket.SOCK_DGRAM)
ue.connect((host, int(port)))
ue.send(f'''OPTIONS sip:{host} SIP/2.0
Via: SIP/2.0/UDP {host}:{ue.getsockname()[1]};branch=z9hG4bK{os.getpid()}
Max-Forwards: 70
From: <sip:ue@example.org>;tag=1
To: <sip:{host}>
Call-ID: {os.getpid()}
CSeq: 1 OPTIONS
Content-Length: 0

'''.replace("\\n", "\\r\\n").encode())
ue.recv(65536)
"""


class UeCommand(Case):
    def setUp(self) -> None:
        super().setUp()
        self.ping = f"{shlex.quote(sys.executable)} {self.write('ping.py', PING)}"

    def log(self, scenario: str) -> str:
        return (self.folder / "report" / f"{scenario}.ue.log").read_text()

    def test_is_started_for_each_scenario_with_its_environment(self) -> None:
        self.write("a.yaml", PINGS)
        self.write("b.yaml", PINGS.replace("id: pings", "id: again"))
        command = f'echo "$FAKEIMS_SCENARIO $FAKEIMS_PCSCF $FAKEIMS_NAS" >&2; {self.ping}'
        self.judge("a.yaml", "b.yaml", "--ue-exec", command)
        for scenario in ["pings", "again"]:
            address = r"127\.0\.0\.1:[1-9]\d*"
            self.assertRegex(self.log(scenario), rf"\A{scenario} {address} {address}\n")

    def test_reads_one_action_a_line_and_then_the_end(self) -> None:
        actions = ["power-on", "dial 5551234", "dial-emergency", "ecall manual", "answer", "hangup"]
        steps = "".join(f"  - ue: {action}\n" for action in actions)
        self.write("a.yaml", PINGS.replace("steps:\n", "steps:\n" + steps))
        self.judge("a.yaml", "--ue-exec", f"{self.ping}; cat; echo end")
        self.assertEqual(self.log("pings").splitlines(), [*actions, "power-off", "end"])

    def test_dying_in_the_preamble_is_inconclusive(self) -> None:
        for command, told in [
            ("echo no SIM >&2; exit 7", "status 7.*no SIM"),
            ("./absent", "status 127.*absent"),
            ("kill -KILL $$", "signal 9"),
        ]:
            with self.subTest(command):
                run = self.judge("19.4.6", "--ue-exec", command, status=3)
                self.assertRegex(run.out, f"INCONC.*{told}")
                self.assertRegex(self.results()[0]["reason"], told)

    def test_dying_after_the_preamble_fails(self) -> None:
        self.write("a.yaml", PINGS.replace("steps:", "preamble:") + "steps:\n  - expect: INVITE\n")
        run = self.judge("a.yaml", "--ue-exec", f"{self.ping}; echo crashed; exit 7", status=1)
        self.assertRegex(run.out, "FAIL.*status 7.*crashed")

    def test_a_signal_in_the_test_body_fails_though_no_step_waits(self) -> None:
        self.write("a.yaml", PINGS + "  - {never: INVITE, for: 1s}\n")
        for killed in ["kill -SEGV $$", "sh -c 'kill -SEGV $$'; exit $?"]:
            with self.subTest(killed):
                run = self.judge("a.yaml", "--ue-exec", f"ulimit -c 0; {self.ping}; {killed}", status=1)
                self.assertRegex(run.out, r"FAIL.*signal 11 \(SIGSEGV\)")
                self.assertEqual(checks_with("fail", self.results()[0]), {"sequence.no-crash"})

    def test_the_signals_that_end_it_after_the_verdict_are_no_crash(self) -> None:
        self.judge(self.write("a.yaml", PINGS), "--ue-exec", f"{self.ping}; sleep 60")
        self.assertNotIn("signal", self.results()[0]["reason"])

    def test_standard_error_gives_no_modem_order(self) -> None:
        command = f"echo modem attach >&2; printf 'modem ' >&2; echo modem cell; head -1; {self.ping}"
        self.judge(self.write("a.yaml", PINGS), "--ue-exec", command)
        self.assertIn("modem attach\n", self.log("pings"))
        self.assertIn("cell access=e-utran plmn=00101 tac=0001 id=0000101\n", self.log("pings"))
        self.assertNotIn("modem", self.results()[0]["reason"])

    def test_an_exit_with_an_error_when_no_step_waits_is_named_beside_the_pass(self) -> None:
        self.write("a.yaml", PINGS + "  - {never: INVITE, for: 2s}\n")
        run = self.judge("a.yaml", "--ue-exec", f"{self.ping}; exit 7")
        self.assertRegex(run.out, "PASS.*before the last step was done.*status 7")

    def test_never_speaking_is_reported_with_the_last_output(self) -> None:
        self.write("fakeims.yaml", "timeout: 10min\n")
        silent = ("--ue-exec", "echo searching; cat >/dev/null")
        self.assertIn("--timeout", self.judge("19.4.6", *silent, "--timeout", "2", status=2).err)
        run = self.judge("19.4.6", *silent, "--timeout", "500ms", status=3)
        self.assertRegex(run.out, "INCONC.*nothing came within 500ms.*searching")

    def test_a_step_that_times_out_is_a_failed_check(self) -> None:
        self.write("a.yaml", PINGS + "  - {step: late, expect: INVITE, within: 100ms}\n")
        self.judge("a.yaml", "--ue-exec", f"{self.ping}; cat", status=1)
        checks = self.results()[0]["checks"]
        self.assertEqual([each["step"] for each in checks if each["outcome"] == "fail"], ["late"])

    def test_ctrl_c_ends_its_process_group_and_writes_the_report(self) -> None:
        # The FIFO ends when the last process that holds it does, zombie or not.
        os.mkfifo(self.folder / "alive")
        alive = os.open(self.folder / "alive", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, alive)

        def read() -> bytes:
            self.assertTrue(select.select([alive], [], [], PATIENCE)[0], "the UE still runs")
            return os.read(alive, 64)

        stubborn = "trap '' INT TERM; exec 3>alive; sleep 90 & echo started; echo up >&3; wait"
        arguments = ["19.4.6", "19.4.7", "--ue-exec", stubborn, "--report-dir", "report"]
        run = self.start("run", *arguments, *free_ports())
        self.assertEqual(read(), b"up\n")
        run.interrupt()
        self.assert_exits(run, 130)
        self.assertEqual(read(), b"")
        self.assertEqual([result["verdict"] for result in self.results()], ["INCONC", "INCONC"])
        self.assertIn("interrupted", self.results()[0]["reason"])
        self.assertIn("started", self.log("19.4.6"))


if __name__ == "__main__":
    unittest.main()
