"""On real sockets, the verdict's line says that the network could not reach the UE."""

import socket
import unittest

from harness import Case, SipPeer, has_ipv6, join_address

HANGUP = "steps:\n  - expect: 200 INVITE\n  - psap: hangup\n  - {expect: 200 BYE, within: 500ms}\n"


class Unreachable(Case):
    def closed_port(self, host: str) -> str:
        """It is ours, so nothing else can take it, and it refuses TCP and the network's UDP."""
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        stream = self.enterContext(socket.socket(family))
        stream.bind((host, 0))
        datagrams = self.enterContext(socket.socket(family, socket.SOCK_DGRAM))
        datagrams.bind(stream.getsockname())
        datagrams.connect(stream.getsockname())
        return join_address(stream.getsockname())

    def test_an_answer_to_a_closed_udp_port_is_explained_and_costs_no_other_packet(self) -> None:
        steps = "steps:\n  - expect: 200 OPTIONS\n  - {expect: INVITE, within: 500ms}\n"
        for host in ["127.0.0.1", *(["::1"] if has_ipv6() else [])]:
            with self.subTest(host):
                server = self.serve(self.write("a.yaml", steps), host=host)
                peer, closed = self.connect(server.sip, "udp"), self.closed_port(host)

                def misdirected(call: str, sender: SipPeer = peer, to: str = closed) -> bytes:
                    text = sender.options(call).decode()
                    return text.replace(sender.local, to).replace(";rport", "").encode()

                for number in range(20):
                    peer.send(misdirected(f"lost{number}"))
                    peer.send(peer.options(f"heard{number}"))
                for number in range(20):
                    self.assertEqual(peer.receive().header("Call-ID"), f"heard{number}")
                line = server.process.await_output("FAIL .*\n")[0]
                self.assertIn(f"does not reach the UE at {closed}: nothing listens there", line)

    def test_a_connection_that_cannot_be_opened_is_explained(self) -> None:
        steps = HANGUP.replace("  - psap", "  - pcscf: close-connection\n  - psap")
        server = self.serve(self.write("a.yaml", steps))
        peer, closed = self.connect(server.sip, "tcp"), self.closed_port("127.0.0.1")
        invite = peer.options("call").decode().replace("OPTIONS", "INVITE")
        invite = invite.replace(f"INVITE sip:{peer.pcscf}", "INVITE urn:service:sos")
        peer.send(invite.replace("CSeq:", f"Contact: <sip:{closed}>\r\nCSeq:").encode())
        line = server.process.await_output("FAIL .*\n")[0]
        self.assertIn(f"could not open a TCP connection to the UE at {closed}: nothing listens", line)


if __name__ == "__main__":
    unittest.main()
