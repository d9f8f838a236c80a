"""The network on real sockets: the reference UE, bare SIP, and what real devices send first."""

import csv
import re
import unittest

from harness import SHARED, Case, Response, Server, SipPeer, free_ports, has_ipv6, in_own_network
from samples import NUMBERED

TRANSPORTS = ["udp", "tcp"]
DEVICES = SHARED / "devices"


class ReferenceUe(Case):
    def test_passes_the_eight_cases_on_each_transport_and_family(self) -> None:
        hosts = ["127.0.0.1", "::1"] if has_ipv6() else ["127.0.0.1"]
        runs = {
            (host, transport): self.start(
                *["run", *NUMBERED, "--ue", "reference", "--real-time", "--ue-transport", transport],
                *[*free_ports(host), "--report-dir", f"{transport}-{host}"],
                # Loopback has one IPv6 address, which tells no bearer.
                *(["--require", "nas"] if host == "127.0.0.1" else []),
            )
            for host in hosts
            for transport in TRANSPORTS
        }
        expected = {scenario: "PASS" for scenario in NUMBERED}
        for (host, transport), run in runs.items():
            with self.subTest(host=host, transport=transport):
                self.assertEqual(run.wait(patience=180), 0, run)
                results = self.results(f"{transport}-{host}")
                self.assertEqual({each["scenario"]: each["verdict"] for each in results}, expected)
                # A run that fell back to UDP or IPv4 would pass too.
                seen = "\n".join(check["actual"] for check in results[0]["checks"])
                self.assertRegex(seen, rf"SIP/2.0/{transport.upper()} \[?{host}")
        if "::1" not in hosts:
            self.skipTest("IPv4 passed, but there is no ::1")

    def test_passes_the_other_scenarios_that_take_seconds(self) -> None:
        self.judge("--ue", "reference", "--quiet")
        others = [each["scenario"] for each in self.results() if each["duration"] < 25]
        others = [each for each in others if each not in NUMBERED]
        self.assertGreater(len(others), 30)
        options = ["--ue", "reference", "--real-time", "--jobs", "24", "--require", "nas", "--quiet"]
        run = self.start("run", *others, *options)
        self.assertEqual(run.wait(patience=180), 0, run)
        self.assertIn(f"{len(others)} passed", run.out)


class Serve(Case):
    def assert_answered(self, peer: SipPeer, call_id: str, status: int = 200) -> None:
        response = peer.receive()
        self.assertEqual((response.status, response.header("Call-ID")), (status, call_id))

    def ping(self, peer: SipPeer, call_id: str) -> None:
        peer.send(peer.options(call_id))
        self.assert_answered(peer, call_id)

    def test_answers_options_from_anyone(self) -> None:
        server = self.serve()
        for transport in TRANSPORTS:
            with self.subTest(transport):
                self.ping(self.connect(server.sip, transport), transport)

    @unittest.skipUnless(has_ipv6(), "there is no ::1")
    def test_answers_options_on_ipv6(self) -> None:
        server = self.serve(host="::1")
        for transport in TRANSPORTS:
            with self.subTest(transport):
                self.ping(self.connect(server.sip, transport), transport)

    def test_two_senders_may_choose_the_same_branch(self) -> None:
        # RFC 3261 17.2.3: a transaction is known by its branch and its sent-by.
        server = self.serve()
        for _ in range(2):
            self.ping(self.connect(server.sip, "udp"), "same")

    def test_joins_a_tcp_message_that_is_split_at_any_byte(self) -> None:
        server = self.serve("--quiet")
        peer = self.connect(server.sip, "tcp")
        other = self.connect(server.sip, "tcp")
        for cut in range(1, len(peer.options("split000", "a\r\n\r\nb"))):
            message = peer.options(f"split{cut:03}", "a\r\n\r\nb")
            peer.send(message[:cut])
            # A round trip on another connection lets the network read the first part alone.
            self.ping(other, f"other{cut}")
            peer.send(message[cut:])
            self.assert_answered(peer, f"split{cut:03}")
        self.assertEqual(server.metric("fakeims_malformed_total"), 0)

    def test_separates_tcp_messages_that_arrive_together(self) -> None:
        peer = self.connect(self.serve().sip, "tcp")
        last = peer.options("c")
        peer.send(peer.options("a", "body") + b"\r\n" + peer.options("b") + last[:40])
        self.assert_answered(peer, "a")
        self.assert_answered(peer, "b")
        peer.send(last[40:])
        self.assert_answered(peer, "c")

    def test_answers_a_tcp_keep_alive(self) -> None:
        server = self.serve()
        peer = self.connect(server.sip, "tcp")
        peer.send(b"\r\n\r\n")
        self.assertEqual(peer.read(2), b"\r\n")  # RFC 5626 3.5.1
        self.ping(peer, "after")
        self.assertEqual(server.metric("fakeims_malformed_total"), 0)

    def test_a_udp_keep_alive_is_not_malformed(self) -> None:
        server = self.serve()
        self.connect(server.sip, "udp").send(b"\r\n\r\n")
        self.ping(self.connect(server.sip, "udp"), "after")
        self.assertEqual(server.metric("fakeims_malformed_total"), 0)

    def test_a_malformed_request_gets_400_and_shows_its_reason(self) -> None:
        for transport in TRANSPORTS:
            with self.subTest(transport):
                server = self.serve()
                peer = self.connect(server.sip, transport)
                peer.send(peer.options("bad").replace(b"1 OPTIONS", b"1 INVITE"))
                self.assert_answered(peer, "bad", 400)
                server.process.await_output(r"(?i)malformed.*CSeq")
                self.assertEqual(server.metric("fakeims_malformed_total"), 1)
                self.ping(peer, "after")

    def test_what_is_not_sip_is_shown_and_harms_nothing(self) -> None:
        for transport in TRANSPORTS:
            with self.subTest(transport):
                server = self.serve()
                bystander = self.connect(server.sip, transport)
                self.connect(server.sip, transport).send(b"\x1b[2J\x00\xff hello\r\n\r\n")
                server.process.await_output(r"(?i)malformed.*\n")
                self.assertNotIn("\x1b", server.process.out)
                self.ping(bystander, "after")

    @in_own_network
    def test_listens_on_every_address(self) -> None:
        server = self.serve(host="0.0.0.0")
        self.assertEqual(server.sip[0], "0.0.0.0")
        # The peer's socket is connected, so an answer from another address would not arrive.
        for host in ["127.0.0.1", "127.0.0.2"]:
            for transport in TRANSPORTS:
                with self.subTest(host=host, transport=transport):
                    self.ping(self.connect((host, server.sip[1]), transport), transport + host)

    @in_own_network
    def test_the_reference_ue_passes_with_a_wildcard_address(self) -> None:
        self.fakeims("run", "19.4.6", "--ue", "reference", "--real-time", *free_ports("0.0.0.0"))


def prack(peer: SipPeer, provisional: Response, cseq: int) -> bytes:
    lines = [
        f"PRACK {re.findall('<(.*?)>', provisional.header('Contact'))[0]} SIP/2.0",
        f"Via: SIP/2.0/{peer.transport} {peer.local};branch=z9hG4bKprack{cseq};rport",
        "Max-Forwards: 70",
        f"Route: <sip:{peer.pcscf};lr>",
        *(f"{name}: {provisional.header(name)}" for name in ["From", "To", "Call-ID"]),
        f"CSeq: {cseq} PRACK",
        f"RAck: {provisional.header('RSeq')} {provisional.header('CSeq')}",
        "Content-Length: 0",
    ]
    return "\r\n".join([*lines, "", ""]).encode()


@unittest.skipUnless(DEVICES.is_dir(), f"{DEVICES} is absent")
class Devices(Case):
    def status(self, server: Server, name: str, transport: str, expected: int) -> int:
        """The expected status if it comes, or else the final one."""
        peer = self.connect(server.sip, transport)
        head, gap, body = (DEVICES / name).read_bytes().partition(b"\r\n\r\n")
        # Only the head changes, so that Content-Length and a binary body stay right.
        ports = {b"5060": peer.pcscf, b"5070": peer.local}
        address = rb"(?:127\.0\.0\.1|\[::1\]):(50[67]0)\b"
        head = re.sub(address, lambda found: ports[found[1]].encode(), head)
        peer.send(head + gap + body)
        cseq = 100
        while True:
            response = peer.receive()
            if response.header("CSeq").endswith("PRACK"):
                self.assertEqual(response.status, 200, server.process)
            elif response.status == expected or response.status >= 200:
                return response.status
            elif response.header("RSeq"):
                cseq += 1
                peer.send(prack(peer, response, cseq))

    def test_each_first_request_gets_its_status(self) -> None:
        with open(DEVICES / "expected.tsv", newline="") as table:
            rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
        self.assertEqual({row["file"] for row in rows}, {at.name for at in DEVICES.glob("*.sip")})
        for row in rows:
            with self.subTest(row["file"]):
                ipv6 = row["transport"].endswith("6")
                if ipv6 and not has_ipv6():
                    self.skipTest("there is no ::1")
                # A network each, since the files share identities and protected ports.
                server = self.serve(host="::1" if ipv6 else "127.0.0.1")
                expected = int(row["status"])
                status = self.status(server, row["file"], row["transport"][:3], expected)
                self.assertEqual(status, expected, server.process)
                server.process.interrupt()


if __name__ == "__main__":
    unittest.main()
