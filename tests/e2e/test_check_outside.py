"""`fakeims check` on captures of Android's IMS stack, which are not part of this project."""

import unittest

from captures import CheckCase
from harness import SHARED, checks_with

CAPTURES = SHARED / "captures"
# As it was configured there, it registers its temporary identity for emergencies.
ITS_MISTAKE = "register.emergency-identity"


@unittest.skipUnless(CAPTURES.is_dir(), f"{CAPTURES} is absent")
class Android(CheckCase):
    def test_each_capture_fails_only_for_its_emergency_identity(self) -> None:
        captures = sorted(CAPTURES.glob("android-*.pcapng"))
        self.assertTrue(captures)
        for capture in captures:
            with self.subTest(capture.name):
                case = ("--scenario", capture.stem.removeprefix("android-"))
                result = self.check(str(capture), *case, status=1)
                self.assertEqual(checks_with("fail", result), {ITS_MISTAKE})
                self.assertEqual(self.check(str(capture), *case, "--waive", ITS_MISTAKE)["verdict"], "PASS")


if __name__ == "__main__":
    unittest.main()
