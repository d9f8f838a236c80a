"""An emergency call with real-time text (RFC 4103) and video, against `fakeims serve`."""

import re
import socket
import struct
import subprocess
import unittest

from api_client import ApiCase, need, until
from harness import PATIENCE, Address, split_address

T140, RED, H264 = 98, 100, 112
SSRC = 0x11223344
LOST = "\ufffd"

STREAMS = {
    "audio": ["8"],
    "video": [f"{H264}", f"a=rtpmap:{H264} H264/90000", f"a=fmtp:{H264} profile-level-id=42e00c"],
    "text": [
        f"{RED} {T140}",
        f"a=rtpmap:{T140} t140/1000",
        f"a=rtpmap:{RED} red/1000",
        f"a=fmtp:{RED} {T140}/{T140}/{T140}",
    ],
}

Datagram = tuple[Address, Address, bytes]


def rtp(payload_type: int, number: int, payload: bytes) -> bytes:
    return struct.pack("!BBHII", 0x80, payload_type, number, number * 300, SSRC) + payload


def pcap(datagrams: list[Datagram]) -> bytes:
    """Of raw IPv4, with no checksums."""
    file = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 101)
    for second, (source, destination, data) in enumerate(datagrams):
        udp = struct.pack("!HHHH", source[1], destination[1], 8 + len(data), 0) + data
        ip = struct.pack("!BBHIBBH", 0x45, 0, 20 + len(udp), 0, 64, socket.IPPROTO_UDP, 0)
        packet = ip + socket.inet_aton(source[0]) + socket.inet_aton(destination[0]) + udp
        file += struct.pack("<IIII", second, 0, len(packet), len(packet)) + packet
    return file


class TextCaller:
    """An anonymous emergency call. `seen` has its INVITE and all that it has received."""

    def __init__(self, case: ApiCase) -> None:
        self._peer = case.connect(case.server.sip, "udp")
        self._sockets = {}
        self._blocks = [b"", b""]
        lines = ["v=0", "o=- 1 1 IN IP4 127.0.0.1", "s=-", "c=IN IP4 127.0.0.1", "t=0 0"]
        for kind, (formats, *attributes) in STREAMS.items():
            own = self._sockets[kind] = case.enterContext(socket.socket(type=socket.SOCK_DGRAM))
            own.settimeout(PATIENCE)
            own.bind(("127.0.0.1", 0))
            lines += [f"m={kind} {own.getsockname()[1]} RTP/AVP {formats}", *attributes]
        offer = "\r\n".join([*lines, ""])
        invite = self._send("INVITE", "urn:service:sos", ["To: <urn:service:sos>"], offer)
        ends = split_address(self._peer.local), case.server.sip
        self.seen: list[Datagram] = [(*ends, invite)]
        while (response := self._peer.receive()).status < 200:
            pass
        case.assertEqual(response.status, 200, response.head)
        self.seen.append((ends[1], ends[0], response.head.encode() + response.body))
        self.answer = response.body.decode()
        self._ports = {kind: int(port) for kind, port in re.findall(r"m=(\w+) (\d+)", self.answer)}
        route = re.findall("<.*?>", "".join(re.findall("Record-Route:.*", response.head)))
        dialog = [f"To: {response.header('To')}", f"Route: {', '.join(reversed(route))}"]
        self._send("ACK", re.findall("<(.*?)>", response.header("Contact"))[0], dialog)

    def send(self, kind: str, packet: bytes) -> None:
        self._sockets[kind].sendto(packet, ("127.0.0.1", self._ports[kind]))

    def receive(self, kind: str) -> bytes:
        packet, source = self._sockets[kind].recvfrom(65536)
        self.seen.append((source, self._sockets[kind].getsockname(), packet))
        return packet

    def type(self, text: str | bytes, lost: bool = False) -> None:
        """One packet, with the two before it as redundancy."""
        self._blocks.append(text.encode() if isinstance(text, str) else text)
        oldest, older, _ = blocks = self._blocks[-3:]
        headers = [(0x80 | T140) << 24 | age << 10 | len(old) for age, old in [(600, oldest), (300, older)]]
        if not lost:
            self.send("text", rtp(RED, len(self._blocks), struct.pack("!IIB", *headers, T140) + b"".join(blocks)))

    def _send(self, method: str, target: str, dialog: list[str], sdp: str = "") -> bytes:
        lines = [
            f"{method} {target} SIP/2.0",
            f"Via: SIP/2.0/UDP {self._peer.local};branch=z9hG4bK{method};rport",
            "Max-Forwards: 70",
            'From: "Anonymous" <sip:anonymous@anonymous.invalid>;tag=1',
            *dialog,
            "Call-ID: text",
            f"CSeq: 1 {method}",
            f"Contact: <sip:{self._peer.local}>;text",
            *(["Content-Type: application/sdp"] if sdp else []),
            f"Content-Length: {len(sdp)}",
        ]
        request = "\r\n".join([*lines, "", sdp]).encode()
        self._peer.send(request)
        return request


class RealTimeText(ApiCase):
    def setUp(self) -> None:
        super().setUp()
        self.serve()
        self.caller = TextCaller(self)
        self.api.await_message("ACK")

    def await_text(self, text: str) -> None:
        shown = text.replace("\n", "\\x0a")