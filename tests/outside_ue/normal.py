"""The normal registration over its life: TS 24.229 5.1.1."""

import asyncio

from registration import Registration
from subscription import Subscription
from transport import spawn


class NormalService:
    def __init__(self, phone):
        self.phone, self.variants = phone, phone.variants
        self.registration = self.subscription = self.renewal = None

    async def start(self):
        """Makes an initial registration, and subscribes."""
        phone = self.phone
        self.stop()
        await phone.attach()
        self.registration = registration = Registration(
            phone.stack, phone.usim, "normal", await phone.clear_path("normal"), phone.usim.impu)
        if (await registration.register()).status != 200:
            return
        self.refresh_within(registration.expires)
        identity = registration.default_identity
        if "publish" in self.variants:
            await registration.request("publish", "PUBLISH", identity, [
                ("Event", "presence"), ("Content-Type", "application/pidf+xml")],
                '<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:ue@ue.invalid"/>')
        if "message-waiting" in self.variants:
            await registration.request("message-waiting", "SUBSCRIBE", identity, [
                ("Contact", f"<{registration.dialog_uri}>"), ("Event", "message-summary"),
                ("Expires", "3600"), ("Accept", "application/simple-message-summary")])
        if "memory-available" in self.variants:
            await phone.sms.report_memory(registration)
        self.subscription = Subscription(registration)
        await self.subscription.start()

    def stop(self):
        if self.renewal:
            self.renewal.cancel()

    def refresh_within(self, seconds):
        self.stop()
        due = max(seconds / 2, seconds - 600) * self.phone.options.refresh_at
        self.renewal = asyncio.get_running_loop().call_later(due, lambda: spawn(self.refresh()))

    async def refresh(self):
        if (await self.registration.register()).status == 200:
            self.refresh_within(self.registration.expires)

    async def deregister(self):
        self.stop()
        if "unsubscribe" in self.variants:
            await self.subscription.end()
        await self.registration.deregister()

    async def on_notify(self, notify):
        """TS 24.229 5.1.1.5.2 and 5.1.1.7."""
        if not notify.get("Event").startswith("reg"):
            return
        self.subscription.notified.set()
        events = {contact["event"]: contact for contact in self.subscription.own_contacts(notify)}
        if "shortened" in events:
            self.refresh_within(int(events["shortened"]["expires"]))
        elif "deactivated" in events or (
                "rejected" in events and "register-after-rejection" in self.variants):
            await self.start()
        elif "rejected" in events:
            self.stop()
