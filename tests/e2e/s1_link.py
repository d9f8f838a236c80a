"""The NAS of a run, as an eNB and an MME would carry it: in S1AP (TS 36.413) over SCTP."""

import struct
from typing import Callable

from capture_forms import SCTP, Frame, ip, padded

ENB, MME = "192.0.2.10", "192.0.2.20"
ATTACH_REQUEST, ATTACH_ACCEPT = b"\x07\x41", b"\x07\x42"
DEFAULT_BEARER, DEDICATED_BEARER, DEACTIVATION = 0xC1, 0xC5, 0xCD


def counted(data: bytes) -> bytes:
    return (bytes([len(data)]) if len(data) < 128 else struct.pack(">H", 0x8000 | len(data))) + data


def element(identifier: int, value: bytes) -> bytes:
    return struct.pack(">HB", identifier, 0) + counted(value)


def message(procedure: int, *elements: bytes) -> bytes:
    return bytes([0, procedure, 0x40]) + counted(struct.pack(">BH", 0, len(elements)) + b"".join(elements))


def s1ap(body: bytes, pdu: bytes, uplink: bool, ue_id: int, initial: bytes | None) -> bytes:
    """`pdu` is `body` behind its security header. `initial` has the elements that name the UE."""
    enb_id = element(8, b"\x40" + struct.pack(">H", 1000 + ue_id))
    ids = element(0, bytes([0, ue_id])), enb_id
    nas = element(26, counted(pdu))
    if initial is not None:
        return message(12, enb_id, nas, *filter(None, [initial]))
    if uplink:
        return message(13, *ids, nas)
    tunnel = bytes.fromhex("0f80 c0000214 00000001") + counted(pdu)
    esm_type = body[2] if body[0] & 15 == 2 else 0
    if body.startswith(ATTACH_ACCEPT):
        # The first E-RAB has no NAS.
        items = element(52, bytes.fromhex("06 00 09 20 0f80 c0000214 00000002"))
        return message(9, *ids, element(24, b"\x01" + items + element(52, b"\x45\x00\x09\x20" + tunnel)))
    if esm_type == DEFAULT_BEARER:
        return message(5, *ids, element(16, b"\x00" + element(17, b"\x0c\x00\x05\x20" + tunnel)))
    if esm_type == DEDICATED_BEARER:
        rates = bytes.fromhex("0e 80 01 20 08 fa00 20 fa00 20 fa00 20 fa00")
        return message(5, *ids, element(16, b"\x00" + element(17, rates + tunnel)))
    return message(7 if esm_type == DEACTIVATION else 11, *ids, nas)


class Association:
    """A message has one DATA chunk, or one for each `piece` bytes."""

    CORE_PORT: int
    PROTOCOL: int

    def __init__(self, piece: int = 10_000, port: int = 0) -> None:
        self.piece = piece
        self.port = port or self.CORE_PORT
        self.tsn = {True: 2**32 - 3, False: 500}

    def chunks(self, data: bytes, uplink: bool) -> list[bytes]:
        made = []
        for start in range(0, len(data), self.piece):
            part = data[start : start + self.piece]
            flags = (2 if start == 0 else 0) | (1 if start + self.piece >= len(data) else 0)
            self.tsn[uplink] = (self.tsn[uplink] + 1) % 2**32
            made.append(padded(struct.pack(">BBHIHHI", 0, flags, 16 + len(part), self.tsn[uplink], 1, 0, self.PROTOCOL) + part))
        return made

    def sack(self, uplink: bool) -> bytes:
        return struct.pack(">BBHIIHH", 3, 0, 16, self.tsn[not uplink], 65535, 0, 0)

    def packet(self, uplink: bool, *chunks: bytes) -> bytes:
        ports = (self.port, self.CORE_PORT) if uplink else (self.CORE_PORT, self.port)
        header = struct.pack(">HHII", *ports, 2 * self.port + uplink, 0)
        return ip(*((ENB, MME) if uplink else (MME, ENB)), SCTP, header + b"".join(chunks))


class S1Link(Association):
    CORE_PORT, PROTOCOL = 36412, 18

    def carry(
        self,
        frames: list[Frame],
        ue_id: int = 1,
        ciphering: int = 0,
        pack: Callable[[list[bytes]], list[list[bytes]]] = lambda chunks: [chunks],
        idles: bool = False,
    ) -> list[Frame]:
        """`pack` shares a message's chunks out to packets. A UE that `idles` has a new S1 context,
        known by its S-TMSI, for its request for a PDN."""
        carried = []
        m_tmsi = b""

        def send(frame: Frame, body: bytes, header: int, uplink: bool, initial: bytes | None = None) -> None:
            hidden = bytes(byte ^ 0x5C for byte in body) if ciphering and header == 0x27 else body
            pdu = bytes([header, 1, 2, 3, 4, 0]) + hidden if header else body
            chunks = self.chunks(s1ap(body, pdu, uplink, ue_id, initial), uplink)
            for bundle in pack(chunks):
                carried.append(frame.holding(self.packet(uplink, self.sack(uplink), *bundle)))

        for frame in frames:
            body = frame.payload[16:]
            if not frame.is_nas:
                carried.append(frame)
            elif frame.payload[2] != 0x12:
                continue
            elif body.startswith(ATTACH_REQUEST):
                send(frame, body, 0, True, b"")
                send(frame, bytes([7, 0x5D, ciphering << 4 | 2, 0, 2, 0xE0, 0xE0]), 0x37, False)
                send(frame, b"\x07\x5e", 0x47, True)
            else:
                if body.startswith(ATTACH_ACCEPT):
                    m_tmsi = body[body.rindex(b"\x50\x0b\xf6") + 9 :][:4]
                if idles and body[0] == 2 and body[2] == 0xD0:
                    ue_id += 10
                    send(frame, b"\xc7\x01\x00\x00", 0, True, element(96, b"\x00\x40" + m_tmsi))
                send(frame, body, 0x27, frame.from_ue)
        return carried
