"""ESP in transport mode on raw sockets. scapy makes and checks every packet."""

import asyncio
import hmac
import socket

from scapy.layers.inet import IP, TCP, UDP
from scapy.layers.inet6 import IPv6
from scapy.layers.ipsec import ESP, IPSecIntegrityError, SecurityAssociation
from scapy.packet import Raw

import sip
from tcp import Connection
from transport import complain

MTU = 1500


def expand_keys(alg, ealg, ck, ik):
    """scapy's arguments for a pair of algorithms, by TS 33.203 annex I."""
    salt = hmac.digest(ck + ik, b"\x59AES_GCM_SALT\x00\x0c", "sha256")[-4:]
    auth_algo, auth_key = {"hmac-sha-1-96": ("HMAC-SHA1-96", ik + bytes(4)),
                           "hmac-md5-96": ("HMAC-MD5-96", ik), "null": ("NULL", None)}[alg]
    crypt_algo, crypt_key = {"aes-cbc": ("AES-CBC", ck), "des-ede3-cbc": ("3DES", ck + ck[:8]),
                             "aes-gcm": ("AES-GCM", ck + salt), "null": ("NULL", None)}[ealg]
    return dict(auth_algo=auth_algo, auth_key=auth_key, crypt_algo=crypt_algo, crypt_key=crypt_key)


def ip_header(source, destination):
    return (IPv6 if ":" in source else IP)(src=source, dst=destination)


def has_right_checksum(packet):
    segment = packet.payload
    again = segment.copy()
    del again.chksum
    rebuilt = type(packet)(bytes(ip_header(packet.src, packet.dst) / again))
    # In one's complement 0 and 0xffff are the same number.
    return (rebuilt.payload.chksum - segment.chksum) % 0xffff == 0


class Channel:
    """The two SAs between one of our ports and one of the P-CSCF's."""

    def __init__(self, wire, port, peer, spis, pair, keys):
        self.wire, self.port, self.peer, self.pair, self.keys = wire, port, peer, pair, keys
        self.own_spi, self.peer_spi = spis
        self.inbound = self.association(self.own_spi)
        self.sent = self.received = 0
        self.ivs = set()
        self.reflections = set()
        self.connection = Connection(self)
        self.sibling = None

    def association(self, spi, pair=None, keys=None):
        return SecurityAssociation(ESP, spi, **expand_keys(*pair or self.pair, *keys or self.keys))

    def seal(self, segment, damage=None):
        """The ESP packet for a UDP or TCP segment, with one of ue.py's DAMAGE if it is named."""
        segment.sport, segment.dport = self.port.number, self.peer[1]
        spi, pair, (ck, ik) = self.peer_spi, self.pair, self.keys
        self.sent += 1
        number = self.sent
        match damage:
            case "unknown-spi":
                spi ^= 0x5a5a0000
            case "own-spi":
                spi = self.own_spi
            case "spi-c":
                spi = self.sibling.peer_spi
            case "swapped-spi":
                spi = int.from_bytes(spi.to_bytes(4), "little")
            case "swapped-keys":
                ck, ik = ik, ck
            case "integrity-key":
                ik = bytes(range(100, 116))
            case "cipher-key":
                ck = bytes(range(100, 116))
            case "other-alg":
                pair = "hmac-md5-96" if pair[0] == "hmac-sha-1-96" else "hmac-sha-1-96", pair[1]
            case "other-ealg":
                pair = pair[0], "aes-cbc" if pair[1] == "null" else "null"
            case "source-port":
                segment.sport = self.sibling.port.number
            case "destination-port":
                segment.dport = self.sibling.peer[1]
            case "checksum":
                segment.chksum = 0x1234
            case "no-checksum":
                segment.chksum = 0
            case "used-number":
                number = 1
            case "jump":
                number = self.sent = number + 1000
            case "inside-window":
                number, self.sent = number - 61, number - 1
            case "behind-window":
                number, self.sent = number - 500, number - 1
        packet = ip_header(self.port.host, self.peer[0]) / segment
        data = bytes(self.association(spi, pair, (ck, ik)).encrypt(packet, seq_num=number)[ESP])
        match damage:
            case "icv":
                return data[:-1] + bytes([data[-1] ^ 1])
            case "truncated":
                return data[:11]
        return data

    def transmit(self, segment, damage=None):
        data = self.seal(segment, damage)
        if damage == "own-spi":
            self.reflections.add(data)
        for _ in range(2 if damage == "twice" else 1):
            self.wire.sendto(data, (self.peer[0], 0))

    def send(self, data, tcp, damage=None):
        if tcp:
            self.connection.write(data, damage)
        else:
            self.transmit(UDP() / Raw(data), damage)

    def receive(self, source, data):
        if data in self.reflections:
            return
        header = ip_header(source, self.port.host)
        iv = data[8:8 + self.inbound.crypt_algo.iv_size]
        number = int.from_bytes(data[4:8])
        try:
            packet = self.inbound.decrypt(type(header)(bytes(header / ESP(data))))
        except IPSecIntegrityError:
            complain(f"ESP to {self.port} has a wrong ICV")
            return
        segment = packet.payload
        if not isinstance(segment, (UDP, TCP)):
            complain(f"ESP to {self.port} holds {segment!r}")
            return
        tcp = isinstance(segment, TCP)
        for wrong, text in [
                (number != self.received + 1, f"the number {number} after {self.received}"),
                (iv and iv in self.ivs, "an IV that was used before"),
                (len(data) % 4, "a length that is no multiple of 4"),
                (tcp and len(header) + len(data) > MTU, "a TCP segment that needs fragments"),
                (not has_right_checksum(packet), "a wrong checksum"),
                (((source, segment.sport), segment.dport) != (self.peer, self.port.number),
                 f"the ports of another SA, {segment.sport} to {segment.dport}")]:
            if wrong:
                complain(f"ESP to {self.port} has {text}")
        self.received = number
        self.ivs.add(iv)
        print(f"esp: {'/'.join(self.pair)} {segment.name} spi={self.own_spi}", flush=True)
        if tcp:
            self.connection.receive(segment)
        else:
            message = sip.Message.parse(sip.decode(bytes(segment.payload)))
            self.port.deliver(message, self.port, self.peer, None)


class Ipsec:
    def __init__(self):
        self.wires = {}  # raw sockets, by our address
        self.channels = {}  # by our SPI

    def wire(self, port):
        if port.host not in self.wires:
            wire = socket.socket(port.family, socket.SOCK_RAW, socket.IPPROTO_ESP)
            wire.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 20)
            wire.bind((port.host, 0))
            asyncio.get_running_loop().add_reader(wire, self.read, wire)
            self.wires[port.host] = wire
        return self.wires[port.host]

    def protect(self, path, own, peer, keys):
        """Sets up a path's four SAs from the chosen entries of Security-Client and -Server."""
        pair = peer["alg"], peer.get("ealg", "null")
        channels = [
            Channel(self.wire(port), port, end, (int(own[ours]), int(peer[theirs])), pair, keys)
            for port, end, ours, theirs in [(path.client, path.peer_server, "spi-c", "spi-s"),
                                            (path.server, path.peer_client, "spi-s", "spi-c")]]
        for channel, sibling in zip(channels, reversed(channels)):
            channel.sibling = sibling
            self.channels[channel.own_spi] = channel.port.channels[channel.peer] = channel

    def read(self, wire):
        data, source = wire.recvfrom(65535)
        if wire.family == socket.AF_INET:
            data = data[(data[0] & 15) * 4:]
        # On a shared address the socket also sees our own packets, and those of other UEs.
        if channel := self.channels.get(int.from_bytes(data[:4])):
            channel.receive(source[0], data)
