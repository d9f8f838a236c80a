"""Captures of phones on a network that is not fakeims, written message by message."""

import itertools
import socket
import struct

from captures import CheckCase

PCSCF, SCSCF = "198.51.100.1", "198.51.100.2"
DOMAIN = "ims.mnc001.mcc001.3gppnetwork.org"
CELL = "P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000101"
ICSI = "urn:urn-7:3gpp-service.ims.icsi.mmtel"
MMTEL = '+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mmtel"'
IMEI = '+sip.instance="<urn:gsma:imei:35209900-176148-0>"'
NONCE = "AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8="
SERVICE_ROUTE = "<sip:orig@scscf.example.net;lr>"
CLIENT = "ipsec-3gpp;alg=hmac-sha-1-96;ealg=null;spi-c=2001;spi-s=2002;port-c=7001;port-s=7000"
SERVER = "ipsec-3gpp;alg=hmac-sha-1-96;ealg=null;spi-c=3001;spi-s=3002;port-c=5100;port-s=6100"
SEC_AGREE = ("Require: sec-agree", "Proxy-Require: sec-agree")
VERIFIED = (*SEC_AGREE, f"Security-Verify: {SERVER}", CELL)


def sdp(host):
    return (
        f"v=0\r\no=- 1 1 IN IP4 {host}\r\ns=-\r\nc=IN IP4 {host}\r\nb=AS:30\r\nt=0 0\r\n"
        "m=audio 4000 RTP/AVP 97\r\nb=AS:30\r\nb=RS:0\r\nb=RR:2000\r\na=rtpmap:97 AMR/8000\r\n"
    )


def ip(source, sink, protocol, data):
    header = struct.pack("!BBHHHBBH", 0x45, 0, 20 + len(data), 0, 0, 64, protocol, 0)
    return header + socket.inet_aton(source) + socket.inet_aton(sink) + data


def udp(source, sink, data):
    return ip(source[0], sink[0], 17, struct.pack("!HHHH", source[1], sink[1], 8 + len(data), 0) + data)


def in_esp(packet, number):
    """With null encryption, and an integrity value that only has to differ from the others."""
    segment = packet[20:]
    padding = bytes(range(1, 1 + -(len(segment) + 2) % 4))
    data = struct.pack("!II", 3002, number) + segment + padding + bytes([len(padding), 17])
    return ip(socket.inet_ntoa(packet[12:16]), socket.inet_ntoa(packet[16:20]), 50, data + number.to_bytes(12, "big"))


def in_gtp(packet, _number):
    ends = [("203.0.113.1", 2152), ("203.0.113.2", 2152)]
    if packet[12:16] == socket.inet_aton(PCSCF):
        ends.reverse()
    return udp(*ends, struct.pack("!BBHI", 0x30, 255, len(packet), 7) + packet)


UNRELATED = udp(("203.0.113.8", 123), ("203.0.113.9", 123), b"")


def pcap(frames):
    """Of pairs of a time in seconds and an IP packet."""
    file = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 101)
    for time, packet in frames:
        file += struct.pack("<IIII", *divmod(round(time * 1e6), 10**6), len(packet), len(packet)) + packet
    return file


class Wire:
    def __init__(self):
        self.packets = []
        self._branches = itertools.count()

    def send(self, source, sink, line, *headers, body=""):
        kind = ["Content-Type: application/sdp"] if body else []
        text = "\r\n".join([line, *filter(None, headers), *kind, f"Content-Length: {len(body)}", "", body])
        self.packets.append(udp(source, sink, text.encode()))

    def via(self, host, port):
        return f"Via: SIP/2.0/UDP {host}:{port};branch=z9hG4bK{next(self._branches)}"

    def respond(self, source, sink, status, ids, *headers, body=""):
        tagged = [each + ";tag=b" if each.startswith("To:") and "tag=" not in each else each for each in ids]
        self.send(source, sink, f"SIP/2.0 {status} Reason", *tagged, *headers, body=body)

    def frames(self):
        """A frame a minute later shows that the capture went on."""
        frames = [(1.7e9 + number / 20, packet) for number, packet in enumerate(self.packets)]
        return [*frames, (frames[-1][0] + 60, UNRELATED)]


class Phone:
    """It has the protected ports 7001 and 7000 once it has registered."""

    def __init__(self, wire, host="192.0.2.42"):
        self.wire, self.host = wire, host
        self.imsi = "0010100000000" + host[-2:]
        self.identity = f"sip:+155501000{host[-2:]}@{DOMAIN}"
        self.uplink = (host, 5060), (PCSCF, 5060)
        self.port = 5060
        self._registers = itertools.count(1)

    def request(self, method, uri, ids, *headers, body="", sink=None):
        ids = [self.wire.via(self.host, self.port) + ";rport", *ids]
        self.wire.send(self.uplink[0], sink or self.uplink[1], f"{method} {uri} SIP/2.0", *ids, "Max-Forwards: 70", *headers, body=body)
        return ids

    def gets(self, status, ids, *headers, body=""):
        self.wire.respond(*self.uplink[::-1], status, ids, *headers, body=body)

    def send_register(self, credentials='nonce="",response=""', *headers, expires=600000):
        who = f"<sip:{self.imsi}@{DOMAIN}>"
        return self.request(
            "REGISTER", f"sip:{DOMAIN}",
            [f"From: {who};tag=r", f"To: {who}", f"Call-ID: r{self.host}", f"CSeq: {next(self._registers)} REGISTER"],
            f"Expires: {expires}", "Supported: path, gruu", f"Contact: <sip:{self.host}:{self.port}>;{IMEI};{MMTEL}",
            f"Security-Client: {CLIENT}", *(headers or SEC_AGREE),
            f'Authorization: Digest username="{self.imsi}@{DOMAIN}",realm="{DOMAIN}",uri="sip:{DOMAIN}",{credentials}',
        )

    def register(self, offered="auth", qop="auth", before="", route=SERVICE_ROUTE, others="", gruu="", expires=600000):
        challenge = f'WWW-Authenticate: Digest realm="{DOMAIN}",nonce="{NONCE}",algorithm=AKAv1-MD5,qop="{offered}"'
        self.gets(401, self.send_register(expires=expires), before, challenge, f"Security-Server: {SERVER}")
        self.uplink, self.port = ((self.host, 7001), (PCSCF, 6100)), 7000
        answer = f'nonce="{NONCE}",algorithm=AKAv1-MD5,qop={qop},nc=00000001,cnonce="c",response="{"5a" * 16}"'
        self.gets(
            200, self.send_register(answer, *VERIFIED, expires=expires),
            f"Contact: {others}<sip:{self.host}:7000>;expires=3600" + (gruu and f';pub-gruu="{gruu}"'),
            f"P-Associated-URI: <{self.identity}>", route and f"Service-Route: {route}",
        )
        return self

    def invite(self, route=f"<sip:{PCSCF}:6100;lr>, {SERVICE_ROUTE}"):
        return self.request(
            "INVITE", "tel:+15550100099", [f"From: <{self.identity}>;tag=a", "To: <tel:+15550100099>", "Call-ID: c", "CSeq: 1 INVITE"],
            f"Route: {route}", f"Contact: <sip:{self.host}:{self.port}>;{MMTEL}", f"Accept-Contact: *;{MMTEL}",
            f"P-Preferred-Service: {ICSI}", "Supported: 100rel", "Accept: application/sdp, application/3gpp-ims+xml",
            *VERIFIED, body=sdp(self.host),
        )

    def in_call(self, method, cseq, route, uri="sip:far@as.example.net", sink=None):
        ids = [f"From: <{self.identity}>;tag=a", "To: <tel:+15550100099>;tag=b", "Call-ID: c", f"CSeq: {cseq} {method}"]
        return self.request(method, uri, ids, route and f"Route: {route}", *VERIFIED, sink=sink)

    def is_called(self, *headers, hops=2, from_tag="a", cell=CELL, source=(PCSCF, 5060), sink=None):
        """It accepts the call, with `from_tag` in the From of its 200. Its answer goes to `sink`."""
        vias = [self.wire.via(*source), self.wire.via(SCSCF, 5060)][:hops]
        ids = [*vias, "From: <tel:+15550100042>;tag=a", f"To: <{self.identity}>", "Call-ID: c", "CSeq: 1 INVITE"]
        self.wire.send(
            source, (self.host, self.port), f"INVITE sip:{self.host}:{self.port} SIP/2.0", *ids,
            "Contact: <sip:far@as.example.net>", *headers, body=sdp(PCSCF),
        )
        echoed = [each.replace("tag=a", f"tag={from_tag}") for each in ids]
        self.wire.respond(
            self.uplink[0], sink or source, 200, echoed, cell, f"Contact: <sip:{self.host}:{self.port}>;{MMTEL}", body=sdp(self.host)
        )


class WireCase(CheckCase):
    def save(self, frames):
        (self.folder / "wire.pcap").write_bytes(pcap(frames))
        return "wire.pcap"

    def assert_finds(self, wire, *failed, options=()):
        result = self.check(self.save(wire.frames()), *options, status=1 if failed else 0)
        self.assertEqual([each["id"] for each in result["checks"] if each["outcome"] == "fail"], list(failed))
        return result
