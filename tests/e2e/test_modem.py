"""Outside UEs at two depths: with the built-in modem's text lines, and with SIP alone."""

import json
import shlex
import sys
import unittest

from harness import EXAMPLES, REPOSITORY, Case, Process, Result, checks_with, free_ports

PYTHON = shlex.join([sys.executable, "-B"])
ECALL_UE = EXAMPLES / "ecall" / "ue.py"
SIP_UE = REPOSITORY / "tests" / "outside_ue" / "ue.py"
MODEM_UE = REPOSITORY / "tests" / "e2e" / "modem_ue.py"
SHORT_TIMER = "parameters: {emerg-request: 2s}\n"

# The example with its modem stubbed out, so that only its SIP reaches the network.
ECALL_WITHOUT_MODEM = """
import os, sys
sys.path.insert(0, sys.argv.pop(1))
import ue
ue.modem = lambda order, answer: "address=127.0.0.1 pcscf=" + os.environ["FAKEIMS_PCSCF"]
ue.main()
"""

# Gives each order in turn and notes the answer; an empty order only waits for a line.
ORDERS = """
import sys
with open(sys.argv[1], "w", buffering=1) as answers:
    for order in sys.argv[2:]:
        if order:
            print("modem", order, flush=True)
        answers.write(sys.stdin.readline())
sys.stdin.read()
"""


class ModemCase(Case):
    def launch(self, name: str, scenario: str, ue: str, config: str, *more: str) -> Process:
        return self.start("run", scenario, "--ue-exec", ue, *free_ports(), "--report-dir", name,
                          "--config", self.write(f"{name}.yaml", config or "{}"), *more)

    def result(self, name: str, process: Process, status: int) -> Result:
        self.assert_exits(process, status)
        return self.results(name)[0]


class Verdicts(ModemCase):
    def test_the_example_passes_on_both_accesses_by_both_ways(self) -> None:
        runs = {
            access + way: self.launch(
                access + way, "21.3", f"{PYTHON} {shlex.quote(str(ECALL_UE))} 2 {way}",
                SHORT_TIMER + f"epc: {{cs-access: {access}}}\n", "--require", "nas")
            for access in ("utran", "geran") for way in ("", "--fallback")}
        for name, process in runs.items():
            with self.subTest(name):
                result = self.result(name, process, 0)
                passed = checks_with("pass", result)
                self.assertLessEqual({"cs.after-timer", "cs.category", "cs.call-held"}, passed)
                self.assertEqual("cs.fallback-type" in passed, name.endswith("--fallback"))
                self.assertRegex(json.dumps(result), r"built-in modem[^\"]*encodings"
                                                     r"|encodings[^\"]*built-in modem")

    def test_a_ue_follows_the_modem_into_limited_service_and_to_a_new_address(self) -> None:
        ue = f"{PYTHON} {shlex.join([str(MODEM_UE), str(ECALL_UE.parent)])}"
        runs = {(case, fault): self.launch(case + fault, case, f"{ue} {fault}",
                                           "pace: 500ms\ntimeout: 10s\n", "--require", "nas")
                for case in ("19.4.2", "19.5.1") for fault in ("", "stale")}
        for case, check in (("19.4.2", "sequence.no-register"), ("19.5.1", "sequence.register-first")):
            with self.subTest(case):
                self.assertIn(check, checks_with("pass", self.result(case, runs[case, ""], 0)))
                stale = self.result(case + "stale", runs[case, "stale"], 1)
                self.assertIn(check, checks_with("fail", stale))

    def test_a_ue_may_give_up_its_emergency_bearers_before_the_network_does(self) -> None:
        ue = f"{PYTHON} {shlex.join([str(MODEM_UE), str(ECALL_UE.parent)])} tidy"
        runs = {case: self.launch(case, case, ue, "pace: 500ms\n", "--require", "nas")
                for case in ("19.1.2", "19.4.2", "19.5.1")}
        for case, process in runs.items():
            with self.subTest(case):
                self.assertEqual(self.result(case, process, 0)["verdict"], "PASS")

    def test_a_ue_may_ask_for_its_new_emergency_pdn_before_the_user_dials(self) -> None:
        ue = f"{PYTHON} {shlex.join([str(MODEM_UE), str(ECALL_UE.parent)])} eager"
        process = self.launch("eager", "19.5.1", ue, "pace: 500ms\n", "--require", "nas")
        self.assertEqual(self.result("eager", process, 0)["verdict"], "PASS")

    def test_an_ecall_with_sip_alone_is_inconclusive(self) -> None:
        script = self.write("stubbed.py", ECALL_WITHOUT_MODEM)
        ue = f"{PYTHON} {script} {shlex.quote(str(ECALL_UE.parent))} 2"
        process = self.launch("ecall", "21.3", ue, SHORT_TIMER + "timeout: 6s\n")
        result = self.result("ecall", process, 3)
        self.assertEqual(result["verdict"], "INCONC")
        self.assertRegex(result["reason"], r"(?i)EMERGENCY SETUP.*not expose.*\bnas\b")
        self.assertEqual(checks_with("fail", result), set())
        self.assertIn("cs.emergency-setup", checks_with("not-observed", result))

    def test_sip_alone_fails_only_where_nas_is_required(self) -> None:
        ue = f"{PYTHON} {shlex.quote(str(SIP_UE))}"
        lenient = self.launch("lenient", "19.4.6", ue, "")
        strict = self.launch("strict", "19.4.6", ue, "", "--require", "nas")
        unseen = checks_with("not-observed", self.result("lenient", lenient, 0))
        failed = checks_with("fail", self.result("strict", strict, 1))
        self.assertTrue(failed)
        self.assertLessEqual(failed, unseen)


class Replies(ModemCase):
    def answers(self, scenario: str, *orders: str) -> list[str]:
        """The modem's answers. The scenario's last step keeps the UE alive to read them."""
        text = f"id: orders\ntitle: Orders\n{scenario}  - {{never: REGISTER, for: 1s}}\n"
        ue = f"{PYTHON} {self.write('orders.py', ORDERS)} answers {shlex.join(orders)}"
        self.judge(self.write("orders.yaml", text), "--ue-exec", ue)
        return (self.folder / "answers").read_text().splitlines()

    def test_attach_pdns_and_release(self) -> None:
        attached, ims, emergency, released = self.answers(
            "steps:\n  - expect: PDN DISCONNECT REQUEST\n",
            "attach", "pdn ims", "pdn emergency", "release emergency")
        self.assertEqual(attached, "attached plmn=00101 emergency-bearers=yes ecall=yes")
        pcscf = r"pcscf=127\.0\.0\.1:[1-9]\d*$"
        self.assertRegex(ims, rf"^pdn ims address=127\.45\.\d+\.\d+ {pcscf}")
        self.assertRegex(emergency, rf"^pdn emergency address=127\.46\.\d+\.\d+ {pcscf}")
        self.assertEqual(released, "released emergency")

    def test_a_release_by_the_network(self) -> None:
        answers = self.answers(
            "steps:\n  - {expect: PDN CONNECTIVITY REQUEST, where: {pdn: emergency}}\n"
            "  - {never: REGISTER, for: 500ms}\n  - epc: release emergency\n",
            "attach", "pdn emergency", "")
        self.assertEqual(answers[2:], ["released emergency"])

    def test_a_rejected_attach(self) -> None:
        answers = self.answers(
            "network:\n  epc: [{receives: ATTACH REQUEST, reject: 5}]\n"
            "steps:\n  - expect: ATTACH REJECT\n", "attach emergency")
        self.assertEqual(answers, ["rejected cause=5"])

    def test_a_cs_call_that_the_network_clears(self) -> None:
        answers = self.answers(
            "steps:\n  - expect: CONNECT ACKNOWLEDGE\n  - cs-msc: hangup\n",
            "attach", "cs-call 0x20", "")
        self.assertEqual(answers[1:], ["cs-connected", "cs-cleared"])

    def test_a_cs_call_that_the_ue_clears(self) -> None:
        answers = self.answers(
            "steps:\n  - expect: CONNECT ACKNOWLEDGE\n  - {expect: DISCONNECT, from: ue}\n"
            "  - {expect: RELEASE, from: network}\n  - {expect: RELEASE COMPLETE, from: ue}\n",
            "attach", "cs-call 0x20", "cs-hangup")
        self.assertEqual(answers[1:], ["cs-connected", "cs-cleared"])

    def test_a_detach_and_a_new_attach(self) -> None:
        answers = self.answers(
            "steps:\n  - {expect: DETACH REQUEST, from: ue}\n  - expect: ATTACH COMPLETE\n",
            "attach", "pdn ims", "detach", "attach")
        self.assertEqual(answers[2:], ["detached", answers[0]])


if __name__ == "__main__":
    unittest.main()
