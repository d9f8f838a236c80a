"""The cases that end in a CS call, with an outside UE on the built-in modem."""

import shlex
import sys
import unittest

from harness import EXAMPLES, REPOSITORY, Case, Process, checks_with, free_ports

CS_UE = shlex.join([sys.executable, "-B", str(REPOSITORY / "tests" / "e2e" / "cs_ue.py"),
                    str(EXAMPLES / "ecall")])


class CsCases(Case):
    def launch(self, name: str, scenario: str, arguments: str = "") -> Process:
        config = self.write(f"{name}.yaml", "epc: {cs-access: geran}")
        return self.start("run", scenario, "--ue-exec", f"{CS_UE} {arguments}", *free_ports(),
                          "--report-dir", name, "--config", config, "--require", "nas")

    def test_each_kind_of_call_is_told_from_the_other(self) -> None:
        runs = [("released", self.launch("released", "19.1.3"), 0, "eps.bearer-release", set()),
                ("normal", self.launch("normal", "19.3.2b"), 0, "cs.dialled-number", set()),
                ("wrong", self.launch("wrong", "19.3.2b", "emergency"), 1, "cs.registration",
                 {"cs.normal-call"})]
        for name, process, status, passed, failed in runs:
            with self.subTest(name):
                self.assert_exits(process, status)
                result = self.results(name)[0]
                self.assertEqual(checks_with("fail", result), failed)
                self.assertIn(passed, checks_with("pass", result))

    def test_the_capture_of_an_ecall_only_ue_begins_with_its_attach(self) -> None:
        self.assert_exits(self.start("run", "21.13", "--ue", "reference", "--report-dir", "run"), 0)
        self.assert_exits(self.start("check", "run/21.13.pcapng", "--scenario", "21.13",
                                     "--report-dir", "checked"), 0)
        result = self.results("checked")[0]
        self.assertIn("cs.call-held", checks_with("pass", result))
        self.assertNotIn("ecall.inactive", checks_with("pass", result))


if __name__ == "__main__":
    unittest.main()
