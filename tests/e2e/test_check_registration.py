"""`fakeims check` with no scenario, on the messages of the registration cases."""

import unittest

from captures import CheckCase
from harness import checks_with


class Registration(CheckCase):
    def check_run(self, case: str, fault: str = "") -> tuple[set[str], set[str], set[str]]:
        """What passes, fails and warns in the capture of that run."""
        self.write("fakeims.yaml", "ue: {unsubscribes: true, presence: true}\n")
        status = 1 if fault else 0
        self.judge(case, "--ue", f"reference:{fault}" if fault else "reference", status=status)
        result = self.check(f"report/{case}.pcapng", status=status)
        return checks_with("pass", result), checks_with("fail", result), checks_with("warn", result)

    def test_a_correct_ue(self) -> None:
        for case in ("8.3", "8.13"):
            with self.subTest(case):
                passed, failed, warned = self.check_run(case)
                self.assertLessEqual({"deregister.contact", "subscription.cseq", "publish.route"}, passed)
                self.assertEqual((failed, warned), (set(), set()))

    def test_the_expiry_that_a_423_asked_for_is_no_fault(self) -> None:
        for case in ("8.4", "8.16"):
            with self.subTest(case):
                self.assertIn("register.min-expires", self.check_run(case)[0])

    def test_each_fault_gives_its_finding(self) -> None:
        for case, fault, check in [("8.3", "deregisters-other-contact", "deregister.contact"),
                                   ("8.13", "deregisters-other-contact", "deregister.contact"),
                                   ("8.3", "unsubscribe-same-cseq", "subscription.cseq"),
                                   ("8.13", "unsubscribe-no-to-tag", "subscription.to"),
                                   ("8.3", "publishes-unprotected", "publish.security-association")]:
            with self.subTest(fault, case=case):
                self.assertEqual(self.check_run(case, fault)[1], {check})


if __name__ == "__main__":
    unittest.main()
