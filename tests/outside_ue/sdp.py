"""Offers and answers as TS 34.229-1 C.11, C.21, C.22, C.25, C.26, C.44 and C.45 have them."""

import dataclasses
import re
import socket

import sip

AMR = "mode-change-capability=2; max-red=0"
H264 = "packetization-mode=0;profile-level-id=42e00c"
OPPOSITE = {"sendonly": "recvonly", "recvonly": "sendonly"}


@dataclasses.dataclass
class Format:
    number: int
    encoding: str
    parameters: str

    @property
    def name(self):
        return self.encoding.partition("/")[0].upper()

    @property
    def rate(self):
        return self.encoding.split("/")[1]


@dataclasses.dataclass
class Qos:
    """The segmented status of RFC 3312, from the side of the description's writer."""

    local: str = "none"
    remote: str = "none"
    remote_strength: str = "optional"
    confirm: bool = False

    def lines(self):
        return [f"a=curr:qos local {self.local}", f"a=curr:qos remote {self.remote}",
                "a=des:qos mandatory local sendrecv",
                f"a=des:qos {self.remote_strength} remote sendrecv",
                *(["a=conf:qos remote sendrecv"] if self.confirm else [])]


@dataclasses.dataclass
class Stream:
    kind: str
    profile: str
    formats: list
    qos: Qos | None = None
    direction: str | None = None
    attributes: tuple = ()
    refused: bool = False


def parse(text):
    def value(pattern, where):
        match = re.search(rf"(?m)^a={pattern}\s*$", where)
        return match[1] if match else None

    session, *media = re.split(r"(?m)^m=", text)
    direction = "(sendrecv|sendonly|recvonly|inactive)"
    streams = []
    for medium in media:
        kind, port, profile, *numbers = medium.splitlines()[0].split()
        formats = [Format(int(number), value(rf"rtpmap: ?{number} (\S+)", medium) or "static/8000",
                          value(rf"fmtp: ?{number} (.*?)", medium) or "") for number in numbers]
        local = value(r"curr:qos local (\w+)", medium)
        qos = local and Qos(local, value(r"curr:qos remote (\w+)", medium),
                            confirm="a=conf:qos" in medium)
        streams.append(Stream(kind, "RTP/AVPF" if "a=acfg:1 t=1" in medium else profile, formats,
                              qos, value(direction, medium) or value(direction, session),
                              refused=port == "0"))
    return streams


def speech_formats(variants, minimal):
    formats = [Format(110, "EVS/16000", "br=5.9-24.4; bw=nb-swb; max-red=0")] * ("evs" in variants)
    if minimal:
        return [*formats,
                Format(104, "AMR/8000" if "narrowband" in variants else "AMR-WB/16000/1", AMR)]
    for number, encoding in ((104, "AMR-WB/16000/1"), (102, "AMR/8000")):
        if number == 102 or "narrowband" not in variants:
            formats.append(Format(number, encoding, AMR))
            if "other-payloads" in variants:
                formats.append(Format(number, encoding, f"octet-align=1;{AMR}"))
    formats += [Format(105, "telephone-event/16000", "0-15"),
                Format(100, "telephone-event/8000", "0-15")]
    if "other-payloads" in variants:
        for index, each in enumerate(formats):
            each.number = 127 - index
    return formats


def answer_format(offered):
    """TS 26.114 6.2.2.3: what constrains the sender is repeated."""
    if not offered.name.startswith("AMR"):
        return offered
    kept = [item for item in sip.split(offered.parameters, ";")
            if item.startswith(("mode-set", "octet-align"))]
    return dataclasses.replace(offered, parameters="; ".join([*kept, AMR]))


class Session:
    """The UE's side of one call's media."""

    def __init__(self, port, variants):
        self.host, self.family, self.variants = port.host, port.family, variants
        self.sockets = {}
        self.streams = []
        self.version = 6
        self.minimal = False

    def socket(self, kind):
        if kind not in self.sockets:
            self.sockets[kind] = socket.socket(self.family, socket.SOCK_DGRAM)
            self.sockets[kind].bind((self.host, 0))
        return self.sockets[kind]

    @property
    def has_preconditions(self):
        return any(stream.qos for stream in self.streams)

    @property
    def peer_is_ready(self):
        return all(stream.qos.remote == "sendrecv" for stream in self.streams if stream.qos)

    def start(self, video=False, minimal=False):
        self.minimal = minimal
        self.streams = [Stream("audio", "RTP/AVP", speech_formats(self.variants, minimal))]
        if video:
            stream = Stream("video", "RTP/AVPF", [Format(113, "H264/90000", H264)])
            if "video-avp" in self.variants:
                stream.profile, stream.attributes = "RTP/AVP", ("a=tcap:1 RTP/AVPF", "a=pcfg:1 t=1")
            self.streams.append(stream)
        for stream in self.streams:
            stream.qos = Qos() if "preconditions" in self.variants else None

    def reserve(self):
        for stream in self.streams:
            if stream.qos:
                stream.qos.local = "sendrecv"

    def direct(self, direction):
        for stream in self.streams:
            stream.direction = direction

    def take_answer(self, text):
        for stream, answered in zip(self.streams, parse(text)):
            numbers = [each.number for each in answered.formats]
            stream.formats = [each for each in stream.formats if each.number in numbers]
            stream.profile, stream.attributes = answered.profile, ()
            stream.refused = answered.refused
            stream.qos = answered.qos and stream.qos and Qos(
                stream.qos.local, answered.qos.local, "mandatory")

    def take_offer(self, text, reserved):
        known = {"AMR-WB", "AMR", *(["EVS"] if "evs" in self.variants else []),
                 *(["H264"] if "video" in self.variants else [])}
        self.streams = parse(text)
        for stream in self.streams:
            codec = next((each for each in stream.formats if each.name in known), None)
            stream.refused = stream.refused or not codec
            if stream.refused:
                continue
            stream.formats = [answer_format(codec), *(
                each for each in stream.formats
                if each.name == "TELEPHONE-EVENT" and each.rate == codec.rate)]
            stream.direction = OPPOSITE.get(stream.direction, stream.direction)
            offered = stream.qos if "preconditions" in self.variants else None
            stream.qos = offered and Qos("sendrecv" if reserved else "none", offered.local,
                                         "mandatory", offered.local != "sendrecv")

    def describe(self):
        """The next offer or answer."""
        self.version += 1
        address = f"IN {'IP6' if ':' in self.host else 'IP4'} {self.host}"
        in_media = "media-level" in self.variants
        rates = [41 if stream.kind == "audio" else 315 for stream in self.streams]
        direction = self.streams[0].direction
        lines = ["v=0", f"o=- 7 {self.version} {address}", "s=-", not in_media and f"c={address}",
                 not self.minimal and f"b=AS:{sum(rates)}", "t=0 0",
                 direction and not in_media and f"a={direction}"]
        for stream, rate in zip(self.streams, rates):
            port = 0 if stream.refused else self.socket(stream.kind).getsockname()[1]
            numbers = " ".join(str(each.number) for each in stream.formats)
            lines.append(f"m={stream.kind} {port} {stream.profile} {numbers or 0}")
            if stream.refused:
                continue
            lines += [in_media and f"c={address}", f"b=AS:{rate}", "b=RS:600", "b=RR:2000",
                      *stream.attributes]
            for each in stream.formats:
                lines += [f"a=rtpmap:{each.number} {each.encoding}",
                          each.parameters and f"a=fmtp:{each.number} {each.parameters}"]
            if stream.kind == "audio" and not self.minimal:
                lines += ["a=ptime:20", "a=maxptime:240"]
            lines += [in_media and f"a={stream.direction or 'sendrecv'}",
                      *(stream.qos.lines() if stream.qos else [])]
        return "".join(f"{line}\r\n" for line in lines if line)
