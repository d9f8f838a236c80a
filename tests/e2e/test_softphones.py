"""examples/twinkle and examples/linphone: unchanged softphones have their emergency call judged."""

import shlex
import unittest

from api_client import need
from harness import EXAMPLES, Case, Result, checks_with, in_own_network

CALL = str(EXAMPLES / "softphone-call.yaml")


def in_body(outcome: str, result: Result) -> set[str]:
    return checks_with(outcome, {"checks": [each for each in result["checks"] if not each["preamble"]]})


class Softphones(Case):
    def assert_call_is_judged(self, example: str, *options: str) -> None:
        ue = ("--ue-exec", shlex.quote(str(EXAMPLES / example / "ue.sh")), *options)
        self.judge(CALL, *ue, "--waive", "preamble.subscribe", status=1)
        (result,) = self.results()
        self.assertIn("register.auth-response", checks_with("pass", result))
        self.assertEqual(checks_with("waived", result), {"preamble.subscribe"})
        self.assertLessEqual({"sequence.emergency-invite", "sequence.ack", "sequence.bye"},
                             in_body("pass", result))
        self.assertLessEqual({"invite.request-uri", "sdp.amr", "access-network.info"},
                             in_body("fail", result))

        lacking = checks_with("fail", result) | {"preamble.subscribe"}
        self.judge(CALL, *ue, *(f"--waive={check}" for check in lacking))

    @in_own_network
    def test_twinkle_with_aka(self) -> None:
        need("twinkle-console")
        self.assert_call_is_judged("twinkle", "--config", str(EXAMPLES / "twinkle" / "fakeims.yaml"))
        self.assertIn(b"algorithm=AKAv1-MD5,cnonce", (self.folder / "report/softphone-call.pcapng").read_bytes())

    @in_own_network
    def test_linphonec_with_digest(self) -> None:
        need("linphonec")
        self.assert_call_is_judged("linphone")


if __name__ == "__main__":
    unittest.main()
