"""An eCall: the MSD of EN 15722 in the INVITE, and again when the PSAP asks (RFC 8147)."""

from xml.etree import ElementTree

import bodies
import sip
from outgoing import OutgoingCall

PACKAGE = "EmergencyCallData.eCall.MSD"
CONTROL = "application/EmergencyCallData.Control+xml"
NAMESPACE = "urn:ietf:params:xml:ns:EmergencyCallData:control"
VIN, VIN_ALPHABET = "WVWZZZ1KZ0A000013", "0123456789ABCDEFGHJKLMNPRSTUVWXYZ"
MILLIARCSECONDS = 3_600_000


def msd(number, automatic):
    """Version 3 in unaligned PER, from (value, width) pairs."""
    fields = [
        (0, 3), (1, 1),  # No extensions or additional data; the occupants are present.
        (number, 8), (automatic, 1), (0, 1), (1, 1),  # No test call; the position is trusted.
        (0, 1), (0, 5),  # Class M1.
        *((VIN_ALPHABET.index(letter), 6) for letter in VIN),
        (0, 1), (0b0100000, 7), (1, 1),  # Diesel.
        (1_700_000_000, 32),
        *((round(degrees * MILLIARCSECONDS) + 2 ** 31, 32) for degrees in (48.2, 16.4)),
        (45, 8), *((512 + offset, 10) for offset in (0, -10, 0, -20)), (2, 8)]
    bits = "".join(f"{value:0{width}b}" for value, width in fields)
    length = (len(bits) + 7) // 8
    return sip.decode(bytes([3, length]) + int(bits.ljust(8 * length, "0"), 2).to_bytes(length))


class Ecall(OutgoingCall):
    accepted = f"{OutgoingCall.accepted}, {CONTROL}"

    def __init__(self, registration, target):
        super().__init__(registration, target)
        self.sent = 0

    def next_msd(self, disposition):
        """Its Call-Info and its body part."""
        self.sent += 1
        content_id = f"msd{self.sent}@ue.invalid"
        return (("Call-Info", f"<cid:{content_id}>;purpose={PACKAGE}"),
                bodies.part(f"application/{PACKAGE}", msd(self.sent, "automatic" in self.target),
                            content_id, disposition))

    def content(self):
        call_info, part = self.next_msd("by-reference;handling=optional")
        headers, body = bodies.with_sdp(self.session.describe(), self.variants, True, [part])
        return [call_info, ("Recv-Info", PACKAGE), *headers], body

    async def on_request(self, transaction):
        await super().on_request(transaction)
        control = bodies.find(transaction.request, CONTROL)
        if transaction.request.method != "INFO" or not control:
            return
        request = ElementTree.fromstring(control.body).find(f"{{{NAMESPACE}}}request")
        if request.get("datatype") == "eCall.MSD" or "any-data" in self.variants:
            label, (call_info, part) = "msd", self.next_msd("by-reference")
        else:
            label = "unable"
            call_info = "Call-Info", "<cid:no@ue.invalid>;purpose=EmergencyCallData.Control"
            part = bodies.part(CONTROL, (
                f'<?xml version="1.0" encoding="UTF-8"?>\r\n'
                f'<EmergencyCallData.Control xmlns="{NAMESPACE}">\r\n'
                f'<ack ref="{control.get("Content-ID").strip("<>")}">\r\n'
                '<actionResult action="send-data" success="false" reason="data-unsupported"/>\r\n'
                "</ack>\r\n</EmergencyCallData.Control>"), "no@ue.invalid", "by-reference")
        headers, body = bodies.multipart([part])
        await self.dialog.send(label, "INFO", [
            ("Info-Package", PACKAGE), call_info, ("Content-Disposition", "Info-Package"),
            *headers], body)
