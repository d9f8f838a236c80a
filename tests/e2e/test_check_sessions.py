"""`fakeims check` holds an ordinary INVITE to the rows of what it is."""

import logging
import unittest

from captures import CheckCase
from harness import checks_with

logging.getLogger("scapy").setLevel(logging.ERROR)
try:
    from scapy.layers.inet import IP, UDP
    from scapy.utils import wrpcap
except ImportError:
    wrpcap = None

DOMAIN = "ims.mnc001.mcc001.3gppnetwork.org"
UE, PCSCF = "192.0.2.7", "192.0.2.1"
CALLEE = "tel:+15550100199"
USSD_CODE = f"sip:*100%23;phone-context={DOMAIN}@{DOMAIN};user=dialstring"
USSD_TYPE = "application/vnd.3gpp.ussd+xml"
USSD_HEADERS = (f"Accept: {USSD_TYPE}, application/sdp, multipart/mixed", "Content-Type: multipart/mixed;boundary=b")
PLAIN_HEADERS = ("Accept: application/sdp, application/3gpp-ims+xml", "Content-Type: application/sdp")


def sdp(*media: str, address: str = UE) -> str:
    lines = ("v=0", f"o=- 1 1 IN IP4 {UE}", "s=-", f"c=IN IP4 {address}", "t=0 0", *media)
    return "".join(line + "\r\n" for line in lines)


def ussd(port: int) -> str:
    offer = sdp(f"m=audio {port} RTP/AVP 0")
    data = "<ussd-data><ussd-string>*100#</ussd-string></ussd-data>"
    return (
        f"--b\r\nContent-Type: application/sdp\r\n\r\n{offer}\r\n"
        f"--b\r\nContent-Type: {USSD_TYPE}\r\n\r\n{data}\r\n--b--\r\n"
    )


@unittest.skipUnless(wrpcap, "python3-scapy is missing")
class Sessions(CheckCase):
    def assert_fails(self, checks: set[str], uri: str, body: str, *headers: str) -> None:
        lines = (
            f"INVITE {uri} SIP/2.0", f"Via: SIP/2.0/UDP {UE}:5070;branch=z9hG4bK1", "Max-Forwards: 70",
            f"From: <sip:+15550100001@{DOMAIN}>;tag=1", f"To: <{uri}>", "Call-ID: 1", "CSeq: 1 INVITE",
            f"Contact: <sip:{UE}:5070>", "Supported: 100rel", *headers,
            "P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000101",
            f"Content-Length: {len(body)}", "", body,
        )
        packet = IP(src=UE, dst=PCSCF) / UDP(sport=5070, dport=5060) / "\r\n".join(lines).encode()
        wrpcap(str(self.folder / "invite.pcap"), [packet])
        result = self.check("invite.pcap", status=1 if checks else 0)
        self.assertEqual((checks_with("fail", result), checks_with("warn", result)), (checks, set()))

    def test_ussd(self) -> None:
        package = "Recv-Info: g.3gpp.ussd"
        self.assert_fails(set(), USSD_CODE, ussd(0), package, *USSD_HEADERS)
        self.assert_fails({"ussd.recv-info"}, USSD_CODE, ussd(0), *USSD_HEADERS)
        self.assert_fails({"ussd.no-media"}, USSD_CODE, ussd(4000), package, *USSD_HEADERS)

    def test_a_session_without_audio(self) -> None:
        chat = ("m=message 9 TCP/MSRP *", "a=accept-types:message/cpim")
        self.assert_fails(set(), CALLEE, sdp(*chat), "Content-Type: application/sdp")
        self.assert_fails({"sdp.address"}, CALLEE, sdp(*chat, address="192.0.2.99"), *PLAIN_HEADERS)

    def test_a_voice_call_still_needs_its_audio(self) -> None:
        self.assert_fails({"sdp.amr"}, CALLEE, sdp("m=audio 4000 RTP/AVP 0", "b=AS:80"), *PLAIN_HEADERS)
        self.assert_fails({"sdp.offer"}, CALLEE, sdp("m=audio 0 RTP/AVP 0"), *PLAIN_HEADERS)


if __name__ == "__main__":
    unittest.main()
