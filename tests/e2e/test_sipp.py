"""examples/sipp: SIPp, with its own AKA, is the UE."""

import shlex
import unittest

from api_client import need
from harness import EXAMPLES, Case, checks_with, free_ports, has_ipv6

UE = shlex.quote(str(EXAMPLES / "sipp" / "ue.sh"))


class Sipp(Case):
    def setUp(self) -> None:
        super().setUp()
        need("sipp")

    def test_passes_the_cases_without_emergency_registration(self) -> None:
        scenarios = ["19.4.5", "19.4.6", "19.4.7"]
        self.judge(*scenarios, "--ue-exec", UE)
        self.assertEqual([result["scenario"] for result in self.results()], scenarios)
        for result in self.results():
            self.assertEqual(result["verdict"], "PASS")
            self.assertIn("register.auth-response", checks_with("pass", result))
            self.assertIn("invite.from-anonymous", checks_with("pass", result))
            self.assertEqual(checks_with("warn", result), {"register.distinct-ports"})

    def test_a_named_from_fails_that_check_alone(self) -> None:
        self.judge("19.4.6", "--ue-exec", f"{UE} --named-from", status=1)
        (result,) = self.results()
        self.assertEqual(result["verdict"], "FAIL")
        self.assertEqual(checks_with("fail", result), {"invite.from-anonymous"})

    @unittest.skipUnless(has_ipv6(), "there is no ::1")
    def test_passes_on_ipv6(self) -> None:
        self.fakeims("run", "19.4.6", "--ue-exec", UE, *free_ports("::1"))

    def test_runs_side_by_side_and_leaves_no_files(self) -> None:
        before = set((EXAMPLES / "sipp").iterdir())
        runs = [self.start("run", "19.4.6", "--ue-exec", UE, *free_ports()) for _ in range(4)]
        for run in runs:
            self.assert_exits(run, 0)
        self.assertEqual(list(self.folder.iterdir()), [])
        self.assertEqual(set((EXAMPLES / "sipp").iterdir()), before)


if __name__ == "__main__":
    unittest.main()
