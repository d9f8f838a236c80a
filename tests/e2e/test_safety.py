"""What the whole program never does: reach what a message names, or print a secret or an escape."""

import re
import select
import socket
import subprocess
import unittest

from harness import FAKEIMS, Case, SipPeer, join_address
from samples import REFERENCE


def invite(peer: SipPeer, *headers: str) -> bytes:
    request = peer.options(peer.transport).decode().replace("OPTIONS", "INVITE")
    request = request.replace(f"INVITE sip:{peer.pcscf}", "INVITE urn:service:sos")
    return request.replace("CSeq:", "\r\n".join([*headers, "CSeq:"])).encode()


class Safety(Case):
    def test_no_uri_of_a_message_is_contacted(self) -> None:
        stream = self.enterContext(socket.create_server(("127.0.0.9", 0)))
        datagrams = self.enterContext(socket.socket(type=socket.SOCK_DGRAM))
        datagrams.bind(stream.getsockname())
        decoy = join_address(stream.getsockname())
        steps = "steps:\n  - expect: 200 INVITE\n  - psap: hangup\n  - expect: 200 BYE\n"
        for transport in ["udp", "tcp"]:
            server = self.serve(self.write("a.yaml", steps))
            peer = self.connect(server.sip, transport)
            peer.send(invite(
                peer, f"Geolocation: <http://{decoy}/a>, <sip:a@{decoy}>",
                f"Call-Info: <http://{decoy}/b>;purpose=EmergencyCallData.eCall.MSD",
                *(f"{name}: <sip:{decoy};lr>" for name in ["Contact", "Route", "Record-Route"])))
            server.process.await_output(f"no location by value in http://{decoy}/a")
            server.process.await_output(rf"BYE sip:{decoy}.*\[\w+ {peer.local}\]")
            self.assertEqual(select.select([stream, datagrams], [], [], 0.2)[0], [])

    def test_the_network_has_no_means_to_resolve_a_name(self) -> None:
        libraries = list((FAKEIMS.parents[1] / "lib").rglob("*.so"))
        self.assertLessEqual({"pcscf.so", "psap.so"}, {each.name for each in libraries})
        # That one has the drivers of UEs, and resolves the host of --ue-at.
        for library in (each for each in libraries if each.name != "libfakeims_ue.so"):
            symbols = subprocess.check_output(["nm", "-Du", library], text=True)
            resolvers = r"getaddrinfo|gethostbyname|\bres_n?(?:query|search)|sres_"
            self.assertEqual(re.findall(resolvers, symbols), [], library)

    def test_a_ue_puts_no_escape_on_the_terminal(self) -> None:
        escape = "\x1b]0;title\x07\x9b"
        server = self.serve("--verbose")
        peer = self.connect(server.sip, "udp")
        peer.send(invite(peer, f"Subject: {escape}", f"Geolocation: <cid:{escape}>"))
        server.process.await_output("200 INVITE")
        run = self.judge("19.4.6", "--ue-exec", f"echo '{escape}'", status=3)
        for text in [server.process.out, run.out]:
            self.assertIn(r"\x1b]0;title\x07\xc2\x9b", text)
            self.assertNotRegex(text, r"[^\n -~]")

    def test_no_command_prints_a_configured_secret(self) -> None:
        for k in "a1b2c3d4" * 4, "CorrectHorseBatt":
            with self.subTest(len(k)):
                self.assert_keeps_secrets(k, "e5f60718" * 4, "Tr0ub4dor")
                (self.folder / "fakeims.yaml").unlink()

    def assert_keeps_secrets(self, k: str, op: str, password: str) -> None:
        aka = f"{{imsi: 001010000000001, k: {k}, op: {op}}}"
        digest = f"{{user: a, password: {password}}}"
        runs = [self.fakeims("init", "--verbose")]
        self.assertNotRegex(runs[0].out + runs[0].err, "[0-9a-f]{32}")
        for subscribers in [f"[{aka}, {digest}]", f"[{digest}, {aka}]"]:
            self.write("fakeims.yaml", f"subscribers: {subscribers}\n")
            runs += [
                self.fakeims("init", status=2),
                self.fakeims("validate", "fakeims.yaml", "--verbose"),
                self.fakeims("run", "fakeims.yaml", *REFERENCE, status=2),
            ]
            for number, ue in enumerate(["reference", "reference:auth-res-as-hex"]):
                report = f"report{len(runs)}{number}"
                runs.append(self.start("run", "19.4.5", "--ue", ue, "-v", "--report-dir", report))
                runs[-1].wait()
                self.assertIn("REGISTER", runs[-1].out)
        written = [path.read_bytes().decode("latin-1") for path in self.folder.glob("report*/*")]
        text = "".join([*written, *(run.out + run.err for run in runs)])
        self.assertEqual(re.findall(f"(?i){k[:8]}|{op[:8]}|{password}", text), [])


if __name__ == "__main__":
    unittest.main()
