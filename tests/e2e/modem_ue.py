"""An emergency caller on the built-in modem, made of the parts of the eCall example.

    modem_ue.py EXAMPLE_FOLDER [stale | tidy | eager]

With `stale` it never asks for the modem's service, and keeps its first emergency registration.
With `tidy` it detaches after an unregistered call, and releases its emergency PDN after any other.
With `eager` it asks for a lost emergency PDN again at once, before its new normal registration.
"""

import importlib
import re
import sys

sys.path.insert(0, sys.argv[1])
ue = importlib.import_module("ue")
STALE = "stale" in sys.argv[2:]
SOS = "urn:service:sos"
ANONYMOUS = '"Anonymous" <sip:anonymous@anonymous.invalid>'


class Unregistered(ue.Registration):
    """The emergency PDN alone."""

    def __init__(self) -> None:
        super().__init__("emergency", ANONYMOUS)

    def register(self, identity: str, sos: str) -> str:
        self.security = [ue.CELL]
        return f"P-Associated-URI: <{SOS}>"

    def send(self, lines: list[str], body: bytes = b"") -> None:
        super().send([line for line in lines if line not in ue.SEC_AGREE], body)


def call(link: ue.Registration, caller: str) -> None:
    sdp = "\r\n".join([
        "v=0", f"o=- 1 1 IN IP4 {link.host}", "s=-", f"c=IN IP4 {link.host}", "t=0 0",
        "m=audio 4000 RTP/AVP 104", "b=AS:41", "a=rtpmap:104 AMR-WB/16000/1", ""])
    identity = [] if caller == ANONYMOUS else [f"P-Preferred-Identity: {caller}"]
    link.request("INVITE", SOS, [
        link.route, *ue.dialog(caller, f"<{SOS}>"), "CSeq: 1 INVITE", *identity,
        f"Contact: <sip:{link.local}>;{ue.INSTANCE}", "Supported: 100rel",
        "Accept: application/sdp, application/3gpp-ims+xml", "Content-Type: application/sdp"],
        sdp.encode())
    answer = link.receive("SIP/2.0 200")
    routes = re.findall(r"<.*?>", ue.header("Record-Route", answer))
    dialog = [f"Route: {', '.join(reversed(routes))}",
              *(f"{name}: {ue.header(name, answer)}" for name in ("From", "To", "Call-ID"))]
    target = ue.find(r"^Contact: *<(.*?)>", answer)
    link.request("ACK", target, [*dialog, "CSeq: 1 ACK"])
    ue.await_line("hangup")
    link.request("BYE", target, [*dialog, "CSeq: 2 BYE"])
    link.receive("SIP/2.0 200")


def main() -> None:
    normal = emergency = None
    limited = False
    while True:
        line = ue.await_line("power-on", "released", "dial-emergency").strip()
        if line == "released emergency" and not STALE:
            emergency = None
        if line == "released ims" and not STALE:
            emergency = None
            limited = "limited" in ue.modem("service", "service")
        if line == "released ims" and "eager" in sys.argv[2:]:
            ue.modem("pdn emergency", "pdn emergency")
        if line in ("power-on", "released ims") and not limited and not (STALE and normal):
            normal = ue.Registration("ims", f"<sip:{ue.IMPI}>")
            normal.subscribe()
        if line == "dial-emergency" and limited:
            call(Unregistered(), ANONYMOUS)
        elif line == "dial-emergency":
            ue.modem("pdn emergency", "pdn emergency")
            emergency = emergency or ue.Registration("emergency", normal.identity)
            call(emergency, normal.identity)
        if line == "dial-emergency" and "tidy" in sys.argv[2:]:
            print("modem", "detach" if limited else "release emergency", flush=True)


main()
