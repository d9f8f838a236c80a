"""Waiting for the verdict over HTTP, and picking messages by name."""

import http.client
import json
import select
import time
import unittest

from api_client import V1, ApiCase, until
from harness import PATIENCE

PING = "id: ping\nsteps: [{expect: OPTIONS}]"
MOST = 200


class Waiting(ApiCase):
    def setUp(self) -> None:
        super().setUp()
        self.serve()
        self.api.switch(PING)

    def ping(self) -> None:
        peer = self.connect(self.server.sip, "udp")
        peer.send(peer.options(peer.local[-5:]))
        peer.receive()

    def begin_wait(self, wait: str = "1min") -> http.client.HTTPConnection:
        connection = http.client.HTTPConnection(*self.server.http, timeout=PATIENCE)
        self.addCleanup(connection.close)
        connection.request("GET", f"{V1}/verdict?wait={wait}")
        return connection

    def fill(self) -> list[http.client.HTTPConnection]:
        """As many as may wait. That one more is refused shows that they all do."""
        waits = {each.sock: each for each in (self.begin_wait() for _ in range(MOST + 1))}
        (refused,), _, _ = select.select(list(waits), [], [], PATIENCE)
        self.assertEqual(waits.pop(refused).getresponse().status, 429)
        return list(waits.values())

    def test_many_hold_up_nothing_and_all_get_the_verdict(self) -> None:
        waits = self.fill()
        self.assertEqual(self.api.get("verdict")["verdict"], "PENDING")
        self.api.call("GET", "verdict?wait=1s", status=429)
        self.ping()
        self.assertEqual({json.load(each.getresponse())["verdict"] for each in waits}, {"PASS"})
        self.assertEqual(self.api.get("verdict?wait=1h")["verdict"], "PASS")

    def test_clients_that_have_gone_make_room(self) -> None:
        for each in self.fill():
            each.close()
        until(lambda: self.api.request("GET", f"{V1}/verdict?wait=1ms").status == 200)

    def test_the_next_scenario_is_pending_when_the_time_is_up(self) -> None:
        self.ping()
        self.assertEqual(self.api.get("verdict?wait=30s")["verdict"], "PASS")
        self.api.switch(PING)
        began = time.monotonic()
        result = self.api.get("verdict?wait=200ms")
        self.assertGreaterEqual(time.monotonic() - began, 0.2)
        self.assertEqual(result["verdict"], "PENDING")
        self.assertIn("OPTIONS", result["reason"])

    def test_a_switch_ends_it_with_no_verdict(self) -> None:
        for switch, scenario in ((lambda: self.api.switch("8.1"), "8.1"),
                                 (lambda: self.api.call("POST", "reset"), None)):
            waits = self.fill()
            switch()
            for result in (json.load(each.getresponse()) for each in waits):
                self.assertEqual((result["verdict"], result["scenario"]), ("PENDING", scenario))
                self.assertIn("switched", result["reason"])

    def test_the_end_of_the_server_ends_it(self) -> None:
        waits = self.fill()
        self.server.process.interrupt()
        self.assertEqual({each.getresponse().status for each in waits}, {503})
        self.assertEqual(self.server.process.wait(10), 0)

    def test_a_bad_duration_is_refused(self) -> None:
        for wait in "", "30", "-1s", "soon", "nans", "1e99s":
            error = self.api.call("GET", f"verdict?wait={wait}", status=400)["error"]
            self.assertIn("such as 10s", error)
        self.assertIn("at most 1h", self.api.call("GET", "verdict?wait=61min", status=400)["error"])

    def test_messages_are_picked_by_name(self) -> None:
        self.ping()
        self.ping()
        for query, names in (("options", ["OPTIONS"] * 2), ("200+OPTIONS&limit=1", ["200 OPTIONS"]),
                             ("*OPTIONS", ["OPTIONS", "200 OPTIONS"] * 2), ("INVITE&all=true", [])):
            self.assertEqual([each["message"] for each in self.api.get(f"messages?message={query}")], names)
        for name in "", "x" * 101:
            self.api.call("GET", f"messages?message={name}", status=400)

    def test_the_ladder_is_that_of_the_scenario_that_is_on(self) -> None:
        self.ping()
        self.assertRegex(self.api.request("GET", f"{V1}/ladder").text, "UE ---> pcscf +OPTIONS")
        self.api.call("DELETE", "scenario")
        self.assertEqual(self.api.request("GET", f"{V1}/ladder").text, "")


if __name__ == "__main__":
    unittest.main()
