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
        shown = "".join(each if each >= " " else f"\\x{ord(each):02x}" for each in text)
        until(lambda: self.api.get("calls")[0]["text"] == shown, lambda: self.api.get("calls"))

    def tshark(self, *arguments: str) -> list[str]:
        path = self.folder / "seen.pcap"
        path.write_bytes(pcap(self.caller.seen))
        command = ["tshark", "-n", "-r", str(path), *arguments]
        return subprocess.run(command, capture_output=True, text=True, check=True, timeout=PATIENCE).stdout.splitlines()

    def test_the_record_has_what_was_typed_through_loss_and_erasure(self) -> None:
        self.assertRegex(self.caller.answer, rf"m=text [1-9]\d* RTP/AVP ({RED} {T140}|{T140} {RED})\r")
        self.caller.type("\ufeffFire at ")
        self.caller.type("Mühlweg ", lost=True)
        self.caller.type("13", lost=True)
        self.caller.type("\b2\u2028")
        self.await_text("Fire at Mühlweg 12\n")
        for word in ("one ", "two ", "three "):
            self.caller.type(word, lost=True)
        self.caller.type("🚒")
        self.await_text(f"Fire at Mühlweg 12\n{LOST}two three 🚒")

    def test_odd_bytes_stay_text(self) -> None:
        self.caller.send("text", rtp(RED, 1, b"\xe2"))
        self.caller.type(b'\x1b[31m"<b>\xff')
        self.await_text(f'\x1b[31m"<b>{LOST}')
        self.server.process.await_output(r"T\.140.*<b>")
        self.assertNotIn("\x1b", self.server.process.out)

    def test_tshark_reads_what_the_psap_types(self) -> None:
        need("tshark")
        lines = ["Where are you?", "Hilfe kommt, bleiben Sie draußen 🚑"]
        for line in lines:
            self.assertEqual(self.api.order("text", argument=line)["elements"], ["psap"])
            for _ in range(3):
                self.caller.receive("text")

        # It learns the ports and the payload types from the SDP.
        self.assertEqual(self.tshark("-Y", "_ws.malformed || _ws.expert.severity >= warning"), [])
        fields = ["rtp.p_type", "rtp.block-length", "rtp.payload"]
        rows = self.tshark("-Y", "rtp", "-Tfields", *(f"-e{field}" for field in fields))
        wanted = [(line, place) for line in lines for place in (2, 1, 0)]
        self.assertEqual(len(rows), len(wanted), rows)
        for row, (line, place) in zip(rows, wanted):
            types, lengths, payloads = (column.split(",") for column in row.split("\t"))
            self.assertEqual(types, [str(each) for each in (RED, T140, T140, T140)], row)
            self.assertEqual(lengths, [str(len(line.encode()) * (place == n)) for n in (0, 1)], row)
            self.assertIn(line.encode().hex(), payloads[1:], row)

    def test_video_is_echoed(self) -> None:
        for number in range(1, 4):
            packet = rtp(H264, number, bytes([0x41, number]) * 500)
            self.caller.send("video", packet)
            echo = self.caller.receive("video")
            self.assertEqual((echo[:8], echo[12:]), (packet[:8], packet[12:]))
            self.assertNotEqual(echo[8:12], packet[8:12])


if __name__ == "__main__":
    unittest.main()
