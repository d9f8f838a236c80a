"""An eCall unit with no NAS of its own: it orders bearers and CS calls from the built-in modem."""

import argparse
import base64
import hashlib
import re
import secrets
import socket
import subprocess
import sys
import time

DOMAIN = "ims.mnc001.mcc001.3gppnetwork.org"
IMPI = f"001010123456789@{DOMAIN}"  # The modem attaches as this, the first subscriber.
KEY = "465b5ce8b199b49faa5f0a2ee238a6bc"
OP = 0xCDC202D5123E20F62B6D676AC72CB318
INSTANCE = '+sip.instance="<urn:gsma:imei:35209900-176148-0>"'
CELL = "P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000101"
SEC_AGREE = ["Require: sec-agree", "Proxy-Require: sec-agree"]
ECALL = "urn:service:sos.ecall.manual"
MSD = bytes.fromhex("0324101201c614a2873c52aba8700100100816553f1008a5d3770827e29385a805ff7fe01010")


def aes(block: int) -> int:
    command = ["openssl", "enc", "-aes-128-ecb", "-nopad", "-K", KEY]
    return int.from_bytes(subprocess.check_output(command, input=block.to_bytes(16)))


def milenage_res(rand: bytes) -> bytes:
    """f2 of TS 35.206. A real USIM would also verify the network's AUTN."""
    opc = aes(OP) ^ OP
    return (aes(aes(int.from_bytes(rand) ^ opc) ^ opc ^ 1) ^ opc).to_bytes(16)[8:]


def md5(data: bytes) -> str:
    return hashlib.md5(data).hexdigest()


def find(pattern: str, text: str) -> str:
    match = re.search(pattern, text, re.MULTILINE)
    if not match:
        sys.exit(f"expected {pattern} in:\n{text}")
    return match[1]


def header(name: str, message: str) -> str:
    return find(rf"^{name}: *(.*)\r$", message)


def await_line(*starts: str) -> str:
    """Actions and the modem's answers share standard input."""
    for line in sys.stdin:
        if line.startswith(starts):
            return line
        if line.startswith("rejected"):
            sys.exit(line)
    sys.exit()


def modem(order: str, answer: str) -> str:
    print("modem", order, flush=True)
    return await_line(answer)


class Registration:
    """A PDN and the registration on it. The source address tells the network which bearer it is."""

    def __init__(self, pdn: str, identity: str) -> None:
        answer = modem(f"pdn {pdn}", f"pdn {pdn}")
        self.host = find(r"address=(\S+)", answer)
        self.pcscf = find(r"pcscf=(\S+):", answer), int(find(r"pcscf=\S+:(\d+)", answer))
        self.sender = self.receiver = self.bind()
        self.security: list[str] = []
        self.granted = self.register(identity, ";sos" if pdn == "emergency" else "")
        self.identity = find(r"^P-Associated-URI: *(<.*?>)", self.granted)

    def bind(self) -> socket.socket:
        port = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        port.bind((self.host, 0))
        port.settimeout(10)
        return port

    @property
    def local(self) -> str:
        return f"{self.host}:{self.receiver.getsockname()[1]}"

    @property
    def route(self) -> str:
        return f"Route: <sip:{self.pcscf[0]}:{self.pcscf[1]};lr>"

    def send(self, lines: list[str], body: bytes = b"") -> None:
        head = "\r\n".join([*lines, f"Content-Length: {len(body)}", "", ""])
        self.sender.sendto(head.encode() + body, self.pcscf)

    def request(self, method: str, uri: str, headers: list[str], body: bytes = b"") -> None:
        via = f"Via: SIP/2.0/UDP {self.local};branch=z9hG4bK{secrets.token_hex(6)};rport"
        self.send([f"{method} {uri} SIP/2.0", via, "Max-Forwards: 70", *SEC_AGREE, *self.security,
                   *headers], body)

    def receive(self, start: str) -> str:
        while not (message := self.receiver.recv(65535).decode()).startswith(start):
            pass
        return message

    def register(self, identity: str, sos: str) -> str:
        client, server = self.bind(), self.bind()
        spi, home = 256 + secrets.randbelow(1 << 30), f"sip:{DOMAIN}"
        common = [
            *dialog(identity, identity), "Expires: 600000", "Supported: path",
            f"Security-Client: ipsec-3gpp;alg=hmac-sha-1-96;ealg=null;spi-c={spi};spi-s={spi + 1}"
            f";port-c={client.getsockname()[1]};port-s={server.getsockname()[1]}"]

        def send(cseq: int, credentials: str) -> None:
            self.request("REGISTER", home, [
                *common, f"CSeq: {cseq} REGISTER", f"Contact: <sip:{self.local}{sos}>;{INSTANCE}",
                f'Authorization: Digest username="{IMPI}", realm="{DOMAIN}", uri="{home}", '
                + credentials])

        send(1, 'nonce="", response=""')
        challenge = self.receive("SIP/2.0 401")
        # From here on, the protected ports. fakeims takes plain SIP on them, so there is no ESP.
        offers = ", ".join(re.findall(r"^Security-Server: *(.*)\r$", challenge, re.MULTILINE))
        self.sender, self.receiver = client, server
        self.pcscf = self.pcscf[0], int(find(r"port-s=(\d+)", offers))
        self.security = [f"Security-Verify: {offers}", CELL]

        nonce, opaque = find(r'nonce="(.*?)"', challenge), find(r'opaque="(.*?)"', challenge)
        cnonce = secrets.token_hex(6)
        ha1 = md5(f"{IMPI}:{DOMAIN}:".encode() + milenage_res(base64.b64decode(nonce)[:16]))
        ha2 = md5(f"REGISTER:{home}".encode())
        response = md5(f"{ha1}:{nonce}:00000001:{cnonce}:auth:{ha2}".encode())
        send(2, f'nonce="{nonce}", opaque="{opaque}", algorithm=AKAv1-MD5, qop=auth, nc=00000001, '
                f'cnonce="{cnonce}", response="{response}"')
        return self.receive("SIP/2.0 200")

    def subscribe(self) -> None:
        self.request("SUBSCRIBE", self.identity.strip("<>"), [
            f"{self.route}, {header('Service-Route', self.granted)}",
            *dialog(self.identity, self.identity), "CSeq: 1 SUBSCRIBE", "Event: reg",
            f"Contact: <sip:{self.local}>", "Expires: 600000", "Accept: application/reginfo+xml"])
        notify = self.receive("NOTIFY")
        echoed = re.findall(r"^((?:Via|From|To|Call-ID|CSeq):.*)\r$", notify, re.MULTILINE)
        self.send(["SIP/2.0 200 OK", *echoed, CELL])

    def invite(self, media_port: int) -> None:
        body = "\r\n".join([
            "--cut", "Content-Type: application/sdp", "",
            "v=0", f"o=- 1 1 IN IP4 {self.host}", "s=-", f"c=IN IP4 {self.host}", "t=0 0",
            f"m=audio {media_port} RTP/AVP 104", "b=AS:41", "b=RS:600", "b=RR:2000",
            "a=rtpmap:104 AMR-WB/16000/1", "a=fmtp:104 mode-change-capability=2; max-red=0", "",
            "--cut", "Content-Type: application/EmergencyCallData.eCall.MSD",
            "Content-ID: <msd@ue.invalid>", "Content-Disposition: by-reference;handling=optional",
            "", ""]).encode() + MSD + b"\r\n--cut--\r\n"
        self.request("INVITE", ECALL, [
            self.route, *dialog(self.identity, f"<{ECALL}>"), "CSeq: 1 INVITE",
            f"Contact: <sip:{self.local}>;{INSTANCE}", f"P-Preferred-Identity: {self.identity}",
            "Supported: 100rel", "Recv-Info: EmergencyCallData.eCall.MSD",
            "Accept: application/sdp, application/3gpp-ims+xml, "
            "application/EmergencyCallData.Control+xml",
            "Call-Info: <cid:msd@ue.invalid>;purpose=EmergencyCallData.eCall.MSD",
            "Content-Type: multipart/mixed;boundary=cut"], body)


def dialog(caller: str, called: str) -> list[str]:
    return [f"From: {caller};tag={secrets.token_hex(6)}", f"To: {called}",
            f"Call-ID: {secrets.token_hex(12)}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("emerg_request", nargs="?", type=float, default=15, help="in seconds")
    parser.add_argument("--fallback", action="store_true", help="CS fallback, not reselection")
    options = parser.parse_args()

    await_line("power-on")
    modem("attach", "attached")
    normal = Registration("ims", f"<sip:{IMPI}>")
    normal.subscribe()

    await_line("ecall manual")
    emergency = Registration("emergency", normal.identity)
    with emergency.bind() as media:
        emergency.invite(media.getsockname()[1])
        # The PSAP of 21.3 never answers. A real unit would stop this timer on a response.
        time.sleep(options.emerg_request)
    modem("cs-call 0x20 fallback" if options.fallback else "cs-call 0x20", "cs-connected")
    await_line("cs-cleared")
    await_line("power-off")


if __name__ == "__main__":
    main()
