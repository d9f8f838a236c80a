"""Writes packets and capture files byte by byte, in the forms that no tool here can write."""

import socket
import struct
from typing import Iterable, NamedTuple

ETHERNET, RAW, EXPORTED_PDU = 1, 101, 252
TCP, UDP, GRE, SCTP = 6, 17, 47, 132
GSMTAP_PORT = 4729
# In microseconds. A run on virtual time begins in 1970.
TODAY = 1_700_000_000 * 10**6


class Frame(NamedTuple):
    time: int
    data: bytes

    # These read an IPv4 packet without options.
    @property
    def source(self) -> str:
        return socket.inet_ntoa(self.data[12:16])

    @property
    def target(self) -> str:
        return socket.inet_ntoa(self.data[16:20])

    @property
    def ports(self) -> tuple[int, int]:
        return struct.unpack_from(">HH", self.data, 20)

    @property
    def payload(self) -> bytes:
        return self.data[28 if self.data[9] == UDP else 40 :]

    @property
    def is_nas(self) -> bool:
        return GSMTAP_PORT in self.ports

    @property
    def is_sip(self) -> bool:
        return b"SIP/2.0" in self.payload

    @property
    def from_ue(self) -> bool:
        return self.target == "127.0.0.1" and self.ports[0] != GSMTAP_PORT

    def holding(self, data: bytes) -> "Frame":
        return Frame(self.time, data)

    def later(self, seconds: float) -> "Frame":
        return Frame(self.time + round(seconds * 10**6), self.data)


def frames_of_report(capture: bytes) -> list[Frame]:
    """Each is a millisecond after the one before, or more, so that their times tell their order.
    An exported PDU becomes the datagram of the NAS link that it was."""
    frames: list[Frame] = []
    at = 0
    while at < len(capture):
        kind, size = struct.unpack_from("<II", capture, at)
        if kind == 6:
            interface, high, low, length = struct.unpack_from("<IIII", capture, at + 8)
            time = TODAY + (high << 32 | low) + 1000 * len(frames)
            data = capture[at + 28 : at + 28 + length]
            frames.append(Frame(time, on_the_link(data) if interface else data))
        at += size
    return frames


def on_the_link(pdu: bytes) -> bytes:
    tags: dict[int, bytes] = {}
    while 0 not in tags:
        tag, size = struct.unpack_from(">HH", pdu)
        tags[tag], pdu = pdu[4 : 4 + size], pdu[4 + size :]
    ports = int.from_bytes(tags[25], "big"), int.from_bytes(tags[26], "big")
    return udp(socket.inet_ntoa(tags[20]), socket.inet_ntoa(tags[21]), ports, tags[32] + pdu)


def padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def ip(source: str, target: str, protocol: int, payload: bytes) -> bytes:
    header = struct.pack(">BBHIBBH", 0x45, 0, 20 + len(payload), 0, 64, protocol, 0)
    return header + socket.inet_aton(source) + socket.inet_aton(target) + payload


def udp(source: str, target: str, ports: tuple[int, int], payload: bytes) -> bytes:
    return ip(source, target, UDP, struct.pack(">HHHH", *ports, 8 + len(payload), 0) + payload)


def ethernet(packet: bytes) -> bytes:
    return bytes.fromhex("020000000002 020000000001 0800") + packet


def fragments(packet: bytes, identifier: int, size: int = 400) -> list[bytes]:
    parts = []
    for start in range(0, len(packet) - 20, size):
        piece = packet[20 + start : 20 + start + size]
        more = 0x2000 if 20 + start + size < len(packet) else 0
        fields = struct.pack(">HHH", 20 + len(piece), identifier, more | start // 8)
        parts.append(packet[:2] + fields + packet[8:20] + piece)
    return parts


def pcap(frames: Iterable[Frame], link: int = RAW, order: str = "<") -> bytes:
    return struct.pack(order + "IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, link) + b"".join(
        struct.pack(order + "IIII", *divmod(time, 10**6), len(data), len(data)) + data
        for time, data in frames
    )


class Pcapng:
    """The blocks of one byte order."""

    def __init__(self, order: str = "<") -> None:
        self.order = order

    def pack(self, layout: str, *values: int) -> bytes:
        return struct.pack(self.order + layout, *values)

    def block(self, kind: int, body: bytes) -> bytes:
        size = 12 + len(padded(body))
        return self.pack("II", kind, size) + padded(body) + self.pack("I", size)

    def option(self, code: int, value: bytes) -> bytes:
        return self.pack("HH", code, len(value)) + padded(value)

    def section(self) -> bytes:
        return self.block(0x0A0D0D0A, self.pack("IHHq", 0x1A2B3C4D, 1, 0, -1))

    def interface(self, link: int = RAW, options: bytes = b"", snapshot: int = 0) -> bytes:
        return self.block(1, self.pack("HHI", link, 0, snapshot) + options)

    def packet(self, frame: Frame, interface: int = 0) -> bytes:
        size = len(frame.data)
        return self.block(6, self.pack("5I", interface, *divmod(frame.time, 2**32), size, size) + frame.data)

    def file(self, frames: Iterable[Frame], link: int = RAW) -> bytes:
        return self.section() + self.interface(link) + b"".join(map(self.packet, frames))


def exported(dissector: str, data: bytes, of: Frame | None = None) -> bytes:
    """With the addresses and ports of that frame, or with none."""
    tags = [(12, padded(dissector.encode()))]
    if of:
        tags += [(20, of.data[12:16]), (21, of.data[16:20])]
        numbers = {24: 3 if of.data[9] == UDP else 2, 25: of.ports[0], 26: of.ports[1]}
        tags += [(tag, struct.pack(">I", number)) for tag, number in numbers.items()]
    return b"".join(struct.pack(">HH", tag, len(value)) + value for tag, value in [*tags, (0, b"")]) + data
