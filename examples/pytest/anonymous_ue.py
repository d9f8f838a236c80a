"""It stands for your stack. All that it can do is one emergency call without a USIM."""

import re
import socket

SDP = (
    "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n"
    "m=audio 4000 RTP/AVP 97\r\nb=AS:30\r\na=rtpmap:97 AMR/8000\r\n"
)


class AnonymousUe:
    def __init__(self, pcscf: tuple[str, int]) -> None:
        self.name = "Anonymous"
        self.route = f"Route: <sip:{pcscf[0]}:{pcscf[1]};lr>"
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.socket.settimeout(10)
        self.socket.connect(pcscf)
        self.address = "{}:{}".format(*self.socket.getsockname())
        self.to = "<urn:service:sos>"
        self.target = "urn:service:sos"

    def dial_emergency(self) -> None:
        headers = [
            self.route,
            f'Contact: <sip:{self.address}>;+sip.instance="<urn:gsma:imei:35209900-176148-0>"',
            "Supported: 100rel",
            "Accept: application/sdp, application/3gpp-ims+xml",
            "Content-Type: application/sdp",
        ]
        self.send("INVITE", 1, headers, SDP)
        answer = self.await_200()
        self.to = re.findall(r"\nTo: (.*)\r", answer)[0]
        self.target = re.findall(r"\nContact: <(.*?)>", answer)[0]
        self.route = "Route: " + ", ".join(reversed(re.findall(r"<[^>]*;lr[^>]*>", answer)))
        self.send("ACK", 1, [self.route])

    def hang_up(self) -> None:
        self.send("BYE", 2, [self.route])
        self.await_200()

    def await_200(self) -> str:
        while not (message := self.socket.recv(65535).decode()).startswith("SIP/2.0 200"):
            pass
        return message

    def send(self, method: str, cseq: int, headers: list[str], body: str = "") -> None:
        lines = [
            f"{method} {self.target} SIP/2.0",
            f"Via: SIP/2.0/UDP {self.address};rport;branch=z9hG4bK{method}",
            "Max-Forwards: 70",
            f'From: "{self.name}" <sip:anonymous@anonymous.invalid>;tag=1',
            f"To: {self.to}",
            f"Call-ID: {self.address}",
            f"CSeq: {cseq} {method}",
            "P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000101",
            *headers,
            f"Content-Length: {len(body)}",
        ]
        self.socket.send("\r\n".join([*lines, "", body]).encode())
