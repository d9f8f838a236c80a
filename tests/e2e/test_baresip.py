"""examples/baresip: an unchanged softphone against `fakeims serve`."""

import unittest

from api_client import need
from harness import EXAMPLES, Case, join_address


class Baresip(Case):
    def test_registers_calls_and_hangs_up(self) -> None:
        need("baresip")
        server = self.serve()
        call = self.spawn(str(EXAMPLES / "baresip" / "call.sh"), join_address(server.sip))
        self.assert_exits(call, 0)

        flow = [
            "---> pcscf +REGISTER",
            "<--- pcscf +401 REGISTER",
            "<--- pcscf +200 REGISTER",
            "---> pcscf +INVITE urn:service:sos",
            "<--- pcscf +200 INVITE",
            "---> pcscf +ACK",
            "---> pcscf +BYE",
            "<--- pcscf +200 BYE",
        ]
        server.process.await_output("(?s)" + ".*".join(flow))
        for direction, message in [
            ("out", "2xx REGISTER"),
            ("out", "2xx INVITE"),
            ("in", "ACK"),
            ("in", "BYE"),
            ("out", "2xx BYE"),
        ]:
            count = server.metric("fakeims_messages_total", direction=direction, message=message)
            self.assertGreaterEqual(count, 1, message)
        self.assertEqual(server.metric("fakeims_call_setup_seconds_count", kind="emergency"), 1)
        self.assertEqual(server.metric("fakeims_calls"), 0)
        self.assertEqual(server.metric("fakeims_malformed_total"), 0)
        self.assertEqual(list(self.folder.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
