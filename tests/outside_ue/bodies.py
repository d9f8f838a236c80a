"""Multipart bodies, and the location that goes in one."""

import sip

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


def part(media_type, content, content_id=None, disposition=None):
    headers = [("Content-Type", media_type), ("Content-ID", content_id and f"<{content_id}>"),
               ("Content-Disposition", disposition)]
    return "".join(f"{name}: {value}\r\n" for name, value in headers if value) + f"\r\n{content}"


def multipart(parts):
    """Returns the headers and the body."""
    return ([("Content-Type", "multipart/mixed;boundary=cut")],
            "".join(f"--cut\r\n{each}\r\n" for each in parts) + "--cut--\r\n")


def with_sdp(sdp, variants, located=False, others=()):
    """The headers and the body for an SDP, the location if wanted and known, and other parts."""
    headers, parts = [], [part("application/sdp", sdp), *others]
    if located and "no-location" not in variants:
        headers = [("Geolocation", f"<cid:{LOCATION_ID}>"), ("Geolocation-Routing", "yes")]
        parts.insert(0 if "location-first" in variants else 1,
                     part("application/pidf+xml", PIDF, LOCATION_ID))
    if len(parts) == 1:
        return [("Content-Type", "application/sdp")], sdp
    content, body = multipart(parts)
    return headers + content, body


def find(message, media_type):
    """The message itself or its part of this type, with headers and a body; or None."""
    content_type = message.get("Content-Type")
    if content_type.lower().startswith(media_type.lower()):
        return message
    if boundary := sip.parameters(content_type).get("boundary"):
        for piece in f"\r\n{message.body}".split(f"\r\n--{boundary}")[1:-1]:
            if found := find(sip.Message.parse(piece), media_type):
                return found
    return None


def sdp_of(message):
    found = find(message, "application/sdp")
    return found.body if found else ""
