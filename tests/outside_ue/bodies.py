"""The bodies of an INVITE: the SDP offer and the location."""

LOCATION_ID = "where@ue.invalid"
PIDF = """<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
 xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model" xmlns:gml="http://www.opengis.net/gml"
 entity="pres:ue@ue.invalid">
<dm:device id="ue"><gp:geopriv>
<gp:location-info><gml:Point srsName="urn:ogc:def:crs:EPSG::4326">
<gml:pos>48.2 16.4</gml:pos></gml:Point></gp:location-info>
<gp:usage-rules/>
</gp:geopriv><dm:deviceID>mac:020000000001</dm:deviceID></dm:device>
</presence>
""".replace("\n", "\r\n")


def offer(media, variants, reserved=False):
    host, port = media.getsockname()[:2]
    address = f"IN {'IP6' if ':' in host else 'IP4'} {host}"
    codec = "AMR/8000" if "narrowband" in variants else "AMR-WB/16000/1"
    lines = ["v=0", f"o=- 7 {8 if reserved else 7} {address}", "s=-", f"c={address}", "t=0 0",
             f"m=audio {port} RTP/AVP 104", "b=AS:41", "b=RS:600", "b=RR:2000",
             f"a=rtpmap:104 {codec}", "a=fmtp:104 mode-change-capability=2; max-red=0"]
    if "preconditions" in variants:
        lines += [f"a=curr:qos local {'sendrecv' if reserved else 'none'}",
                  "a=curr:qos remote none", "a=des:qos mandatory local sendrecv",
                  f"a=des:qos {'mandatory' if reserved else 'optional'} remote sendrecv"]
    return "".join(line + "\r\n" for line in lines)


def with_location(sdp, variants):
    """Returns the headers and the multipart body."""
    parts = [f"Content-Type: application/sdp\r\n\r\n{sdp}",
             f"Content-Type: application/pidf+xml\r\nContent-ID: <{LOCATION_ID}>\r\n\r\n{PIDF}"]
    if "location-first" in variants:
        parts.reverse()
    headers = [("Geolocation", f"<cid:{LOCATION_ID}>"), ("Geolocation-Routing", "yes"),
               ("Content-Type", "multipart/mixed;boundary=cut")]
    return headers, "".join(f"--cut\r\n{part}\r\n" for part in parts) + "--cut--\r\n"
