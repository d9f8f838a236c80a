"""A caller on the built-in modem that goes to CS when it is refused, made of the eCall example.

    cs_ue.py EXAMPLE_FOLDER [emergency]

With `emergency` it makes an emergency call whatever the 380 names.
"""

import importlib
import sys

sys.path.insert(0, sys.argv[1])
ue = importlib.import_module("ue")


def refused_call(link: ue.Registration, uri: str, route: str) -> str:
    sdp = "\r\n".join([
        "v=0", f"o=- 1 1 IN IP4 {link.host}", "s=-", f"c=IN IP4 {link.host}", "t=0 0",
        "m=audio 4000 RTP/AVP 104", "b=AS:41", "a=rtpmap:104 AMR-WB/16000/1", ""])
    link.request("INVITE", uri, [
        route, *ue.dialog(link.identity, f"<{uri}>"), "CSeq: 1 INVITE",
        f"P-Preferred-Identity: {link.identity}", f"Contact: <sip:{link.local}>;{ue.INSTANCE}",
        "Supported: 100rel", "Accept: application/sdp, application/3gpp-ims+xml",
        "Content-Type: application/sdp"], sdp.encode())
    refusal = link.receive("SIP/2.0 380")
    branch = ue.find(r"^Via:.*branch=(\w+)", refusal)
    link.send([f"ACK {uri} SIP/2.0", f"Via: SIP/2.0/UDP {link.local};branch={branch}", route,
               *(f"{name}: {ue.header(name, refusal)}" for name in ("From", "To", "Call-ID")),
               "CSeq: 1 ACK", "Max-Forwards: 70"])
    return refusal


def main() -> None:
    ue.await_line("power-on")
    normal = ue.Registration("ims", f"<sip:{ue.IMPI}>")
    normal.subscribe()
    action = ue.await_line("dial").split()
    if action[0] == "dial-emergency":
        emergency = ue.Registration("emergency", normal.identity)
        refused_call(emergency, "urn:service:sos", emergency.route)
        ue.modem("release emergency", "released emergency")
        order = "cs-call 0"
    else:
        route = f"{normal.route}, {ue.header('Service-Route', normal.granted)}"
        refusal = refused_call(normal, f"tel:{action[1]}", route)
        unmapped = "country-specific" in refusal and "emergency" not in sys.argv[2:]
        order = f"cs-dial {action[1]}" if unmapped else "cs-call 0"
    ue.modem(f"{order} fallback", "cs-connected")
    ue.await_line("cs-cleared")
    ue.await_line("power-off")


main()
