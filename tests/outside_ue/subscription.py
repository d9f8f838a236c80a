"""The subscription to the reg event, and what its NOTIFYs say about the UE's own contact."""

import asyncio
from xml.etree import ElementTree

from dialog import Dialog


class Subscription:
    def __init__(self, registration):
        self.registration = registration
        self.dialog = None
        self.notified = asyncio.Event()

    def headers(self, expires):
        return [("Contact", f"<{self.registration.dialog_uri}>"), ("Event", "reg"),
                ("Expires", str(expires)), ("Accept", "application/reginfo+xml")]

    async def start(self):
        registration = self.registration
        while True:
            transaction = await registration.request(
                "subscribe", "SUBSCRIBE", registration.default_identity, self.headers(600000))
            response = await transaction.final()
            if response.status != 503:
                break
            await registration.stack.retry_after(response)
        if response.status == 200:
            request = transaction.request
            self.dialog = Dialog.as_client(registration, request, response, request.cseq)
            await self.notified.wait()

    async def end(self):
        await (await self.dialog.send("unsubscribe", "SUBSCRIBE", self.headers(0))).final()

    def own_contacts(self, notify):
        """The attributes of each <contact> that is the UE's."""
        if not notify.body:
            return []
        own = str(self.registration.path.server)
        return [contact.attrib
                for contact in ElementTree.fromstring(notify.body).iterfind(".//{*}contact")
                if own in contact.findtext("{*}uri")]
