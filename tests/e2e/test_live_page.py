"""The page that `serve` has at /, in headless Chromium."""

import unittest

from api_client import Api, need_jsonschema, until
from browser import ENTER, MARKUP, SELECTED, PageCase, invite_with_markup
from harness import Server, SipPeer, free_ports, join_address
from phones import IMSI, Handset, OutsideUe


class LivePage(PageCase):
    def open(self, *arguments: str, status: str = "Live") -> Server:
        server = self.serve(*arguments)
        self.browser.get(f"http://{join_address(server.http)}/")
        self.await_text("#status", status)
        return server

    def ping(self, peer: SipPeer, first: int, count: int) -> None:
        for number in range(first, first + count):
            peer.send(peer.options(f"ping-{number}"))
            self.assertEqual(peer.receive().status, 200)

    def call(self, server: Server) -> SipPeer:
        peer = self.connect(server.sip, "udp")
        peer.send(invite_with_markup(peer.local))
        while (answer := peer.receive()).status < 200:
            pass
        self.assertEqual(answer.status, 200)
        lines = [
            f"ACK {answer.header('Contact').split('<')[1].split('>')[0]} SIP/2.0",
            f"Via: SIP/2.0/UDP {peer.local};branch=z9hG4bKack;rport",
            "Max-Forwards: 70",
            "From: <sip:mallory@example.org>;tag=1",
            *(f"{name}: {answer.header(name)}" for name in ("To", "Call-ID")),
            "CSeq: 1 ACK",
            "Content-Length: 0",
        ]
        peer.send("\r\n".join([*lines, "", ""]).encode())
        return peer

    def is_following(self) -> bool:
        return bool(self.element("#follow").is_selected())

    def height(self) -> int:
        return int(self.script("return document.querySelector('.ladder').scrollHeight"))

    def test_shows_a_call_with_markup_in_from_as_text_and_ends_it(self) -> None:
        self.call(self.open())
        self.await_text(".ladder", "ACK")
        self.await_text("#calls", MARKUP)
        self.click(".row.wire", "urn:service:sos")
        self.assertIn(MARKUP, self.text(".message .raw"))
        self.assert_markup_is_inert()
        self.wait_until(lambda: len(self.texts("figcaption .muted")) == 3, "a peak in each plot")

        self.click("button[name=hangup]")
        self.await_text("#outcome", "Hang up: done by PSAP")
        self.await_text(".ladder", "BYE")
        self.click("button[name=deregister]")
        self.await_text("#outcome.error", "nothing that deregister applies to")

        self.click("#reset")
        self.wait_until(lambda: not self.texts(".row.wire, #calls li"), "an empty page")

    def test_shows_a_registration(self) -> None:
        subscribers = "subscribers: [{imsi: '001010000000001', auth: giba}]"
        server = self.open("--config", self.write("giba.yaml", subscribers))
        peer = self.connect(server.sip, "udp")
        domain = "ims.mnc001.mcc001.3gppnetwork.org"
        lines = [
            f"REGISTER sip:{domain} SIP/2.0",
            f"Via: SIP/2.0/UDP {peer.local};branch=z9hG4bKregister;rport",
            "Max-Forwards: 70",
            f"From: <sip:001010000000001@{domain}>;tag=1",
            f"To: <sip:001010000000001@{domain}>",
            "Call-ID: register",
            "CSeq: 1 REGISTER",
            f"Contact: <sip:{peer.local}>",
            "Content-Length: 0",
        ]
        peer.send("\r\n".join([*lines, "", ""]).encode())
        self.assertEqual(peer.receive().status, 200)
        self.await_text("#registrations li", "001010000000001")

    def test_shows_where_to_point_a_ue_and_a_lane_for_each_that_came(self) -> None:
        server = self.open()
        self.assertEqual(self.text(".address"), join_address(server.sip))
        self.assertEqual(self.text("button[name=request-msd]"), "Ask for a new MSD")
        Handset(self, server.sip)
        self.await_text(".ladder", "200 NOTIFY")
        self.assertEqual(self.texts(".element"), ["UE", "P-CSCF"])
        stranger = self.connect(server.sip, "udp")
        self.ping(stranger, 0, 1)
        self.await_text(".ladder", "200 OPTIONS")
        first, second, _ = self.texts(".element")
        self.assertEqual(first, f"UE …{IMSI[-4:]}")
        self.assertEqual(self.arrow(".row[aria-label*='200 NOTIFY']"), (first, "P-CSCF"))
        self.assertEqual(self.arrow(".row[aria-label*='200 OPTIONS']"), ("P-CSCF", second))
        self.assertIn(stranger.local, self.text(".row[aria-label*='200 OPTIONS'] .carriage"))
        self.ping(self.connect(server.sip, "udp"), 1, 1)
        self.wait_until(lambda: len(set(self.texts(".element"))) == 4, "a second stranger's lane")
        self.element("select[name=ue] option:nth-child(2)").click()
        self.assertIn("REGISTER", self.text(".ladder"))
        self.assertNotIn("OPTIONS", self.text(".ladder"))
        self.click("button", "De-register from 5GS")
        self.await_text("#outcome.error", "nothing that deregister applies to")
        self.click("button", "End the registration")
        self.await_text("#outcome", "done by S-CSCF")
        self.narrow_the_window()
        self.assert_fits_the_window()

    def test_keeps_the_verdicts_and_downloads_them_with_the_token(self) -> None:
        need_jsonschema()
        server = self.open("19.4.6", "--http-token", "open-sesame", status="A token is needed")
        self.press("open-sesame", ENTER)
        OutsideUe(self, server.sip).do("power-on", "dial-emergency", "hangup")
        self.await_text("#verdicts .verdict", "PASS")
        self.await_text("#heading .chip", "no NAS")
        steps = "{id: own, title: Own, steps: [{expect: INVITE, conforms: {A.2.1: [A6]}}]}"
        Api(server.http, "open-sesame").request("PUT", "/api/v1/scenario", steps)
        self.call(server)
        self.await_text("#verdicts .verdict", "FAIL")
        self.browser.refresh()
        self.await_text("#verdicts", "1 of 2 passed")
        self.assertEqual(self.texts("#verdicts b"), ["own", "19.4.6"])

        saving = {"behavior": "allow", "downloadPath": str(self.folder)}
        self.browser.execute_cdp_cmd("Page.setDownloadBehavior", saving)
        capture, report = self.folder / "fakeims.pcapng", self.folder / "fakeims-report.html"
        for words, file in ("Download the capture", capture), ("Download the report", report):
            self.click("button", words)
            until(lambda: file.exists() and file.stat().st_size, lambda: self.text("#outcome"))
        self.assertIn(MARKUP.encode(), capture.read_bytes())
        self.browser.get(report.as_uri())
        self.assertEqual(self.texts(".scenario > b"), ["own", "19.4.6"])
        self.click("#failures a")
        self.await_text("mark", MARKUP)
        self.assertEqual(self.texts("#heading a"), [])
        self.assert_markup_is_inert()

    def test_picks_a_scenario(self) -> None:
        server = self.open("19.3.3")
        self.assertEqual(self.element("#scenario").get_property("value"), "19.3.3")
        self.element("option[value='19.4.6']").click()
        self.await_text("h1", "19.4.6")
        self.assertEqual(self.text("#heading .verdict"), "PENDING")
        self.assertIn("19.4.6", server.get("/api/v1/scenario")[1])
        self.element("#scenario option[value='']").click()
        self.await_text("h1", "A healthy network")

    def test_marks_a_failure_as_it_is_judged(self) -> None:
        steps = "{id: own, title: Own, steps: [{expect: INVITE, conforms: {A.2.1: [A6]}}]}"
        self.call(self.open(self.write("own.yaml", steps)))
        self.await_text("#heading .verdict", "FAIL")
        self.assertEqual(self.element("#scenario").get_property("value"), "own")
        self.press("n")
        self.assertIn(MARKUP, self.text("mark"))
        self.assert_markup_is_inert()

    def test_follows_the_tail_until_the_user_selects_or_scrolls(self) -> None:
        peer = self.connect(self.open().sip, "udp")
        self.ping(peer, 0, 30)
        self.wait_until(lambda: self.texts("#row-e59"), "the last answer")
        self.assertTrue(self.in_sight("#row-e59"))

        self.click("#row-e58")
        self.assertFalse(self.is_following())
        height = self.height()
        self.ping(peer, 30, 30)
        self.wait_until(lambda: self.height() > height * 1.9, "the further rows")
        self.assertTrue(self.in_sight(SELECTED))
        self.assertIn("ping-29", self.text(".message"))

        self.press("f")
        self.wait_until(lambda: self.texts("#row-e119"), "the last answer")
        self.assertTrue(self.is_following())
        self.script("document.querySelector('.ladder').scrollTop -= 200")
        self.wait_until(lambda: not self.is_following(), "the end of following")

    def test_says_when_the_server_is_gone_and_finds_the_next(self) -> None:
        server = self.open()
        self.ping(self.connect(server.sip, "udp"), 0, 1)
        self.await_text(".ladder", "OPTIONS")
        server.process.stop()
        self.await_text("#status", "The server is gone")
        self.assertIn("OPTIONS", self.text(".ladder"))
        Server(self.start("serve", *free_ports(), "--http", join_address(server.http)))
        self.await_text("#status", "Live")
        self.assertEqual(self.texts(".row"), [])

    def test_asks_for_the_token_and_keeps_it(self) -> None:
        self.open("--http-token", "open-sesame", status="A token is needed")
        self.press("wrong", ENTER)
        self.await_text("#status", "The token was refused")
        self.press("open-sesame", ENTER)
        self.await_text("#status", "Live")
        self.browser.refresh()
        self.await_text("#status", "Live")


if __name__ == "__main__":
    unittest.main()
