"""The 5GS NAS of a run, as a gNB and an AMF would carry it: in NGAP (TS 38.413) over SCTP."""

import struct
from typing import Callable

from capture_forms import Frame, udp
from s1_link import Association, counted, element, message

GNB, UPF = "192.0.2.10", "192.0.2.30"
REGISTRATION_REQUEST, REGISTRATION_ACCEPT, SERVICE_REQUEST, DL_NAS_TRANSPORT = 0x41, 0x42, 0x4C, 0x68
SESSION_ACCEPT, MODIFICATION_COMMAND, RELEASE_COMMAND = 0xC2, 0xCB, 0xD3
NO_ELEMENTS = counted(b"\x00\x00\x00")
# Both have the slice 1-00007b. The first of them has no NAS.
SETUP_ITEMS = b"\x01" + b"\x00\x09\x40\x20\x00\x00\x7b" + NO_ELEMENTS + b"\x40%c%b\x40\x20\x00\x00\x7b" + NO_ELEMENTS


def ngap(body: bytes, pdu: bytes, uplink: bool, ue_id: int, initial: bytes | None, cause: int = 0) -> bytes:
    """`pdu` is `body` behind its security header. `initial` has the element that names the UE, and
    `cause` is the RRC cause as the NAS link has it."""
    ran_id = element(85, b"\x40" + struct.pack(">H", 1000 + ue_id))
    # The AMF's id takes all of its 40 bits.
    ids = element(10, b"\x80" + bytes([ue_id, 0, 0, 0, 1])), ran_id
    nas = element(38, counted(pdu))
    if initial is not None:
        why = element(90, bytes([(cause or 4) - 1 << 3]))
        return message(15, ran_id, nas, why, *filter(None, [initial]))
    if uplink:
        return message(46, *ids, nas)
    session, kind = body[7:10:2] if body[2] == DL_NAS_TRANSPORT else (0, 0)
    if kind == SESSION_ACCEPT:
        return message(29, *ids, element(74, SETUP_ITEMS % (session, counted(pdu))))
    if kind == MODIFICATION_COMMAND:
        return message(26, *ids, element(64, bytes([0, 0x40, session]) + counted(pdu) + NO_ELEMENTS))
    return message(28 if kind == RELEASE_COMMAND else 14 if body[2] == REGISTRATION_ACCEPT else 4, *ids, nas)


def on_n3(frame: Frame) -> Frame:
    """In GTP-U, with the PDU session container of TS 38.415."""
    container = bytes([0, 0, 0, 0x85, 1, 0x10 if frame.from_ue else 0, 1, 0])
    packet = struct.pack(">BBHI", 0x34, 0xFF, len(container) + len(frame.data), 1) + container + frame.data
    return frame.holding(udp(*((GNB, UPF) if frame.from_ue else (UPF, GNB)), (2152, 2152), packet))


class N2Link(Association):
    CORE_PORT, PROTOCOL = 38412, 60

    def carry(
        self,
        frames: list[Frame],
        ue_id: int = 1,
        ciphering: int = 0,
        pack: Callable[[list[bytes]], list[list[bytes]]] = lambda chunks: [chunks],
    ) -> list[Frame]:
        """The UE is authenticated, and has a new context for each SERVICE REQUEST."""
        carried = []

        def send(frame: Frame, body: bytes, header: int, uplink: bool, initial: bytes | None = None) -> None:
            hidden = bytes(byte ^ 0x5C for byte in body) if ciphering and header in (2, 4) else body
            pdu = bytes([0x7E, header, 1, 2, 3, 4, 0]) + hidden if header else body
            for bundle in pack(self.chunks(ngap(body, pdu, uplink, ue_id, initial, frame.payload[14]), uplink)):
                carried.append(frame.holding(self.packet(uplink, self.sack(uplink), *bundle)))

        for frame in frames:
            body = frame.payload[16:]
            if not frame.is_nas:
                carried.append(on_n3(frame))
            elif frame.payload[2] != 0xF1:
                continue
            elif body[2] == REGISTRATION_REQUEST:
                send(frame, body, 0, True, b"")
                send(frame, b"\x7e\x00\x56\x00\x02\x00\x00\x21" + bytes(16) + b"\x20\x10" + bytes(16), 0, False)
                send(frame, b"\x7e\x00\x57\x2d\x10" + bytes(16), 0, True)
                send(frame, bytes([0x7E, 0, 0x5D, ciphering << 4 | 2, 0, 2, 0xF0, 0xF0]), 3, False)
                send(frame, b"\x7e\x00\x5e\x71" + struct.pack(">H", len(body)) + body, 4, True)
            elif body[2] == SERVICE_REQUEST:
                ue_id += 10
                send(frame, body, 1, True, element(26, b"\x00\x10\x40" + body[9:13]))
            else:
                send(frame, body, 2, frame.from_ue)
        return carried
