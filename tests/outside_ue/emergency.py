"""Emergency calls: the registration for them (TS 24.229 5.1.6), and the choice of domain."""

import asyncio

from ecall import Ecall
from outgoing import OutgoingCall
from registration import Registration
from transport import spawn

SOS = "urn:service:sos"
# TS 24.008 10.5.4.33.
CATEGORIES = {SOS: 0, f"{SOS}.police": 1, f"{SOS}.ambulance": 2, f"{SOS}.fire": 4,
              f"{SOS}.marine": 8, f"{SOS}.mountain": 0x10, f"{SOS}.ecall.manual": 0x20,
              f"{SOS}.ecall.automatic": 0x40}


class EmergencyService:
    def __init__(self, phone):
        self.phone, self.variants, self.modem = phone, phone.variants, phone.modem
        self.registration = None
        self.dialling = False

    @property
    def in_call(self):
        return self.dialling or any(call.emergency for call in self.phone.calls)

    async def register(self, after_register):
        phone = self.phone
        limited = not phone.normal or (
            "modem" in self.variants and not await self.modem.in_normal_service())
        identity = phone.usim.impu if limited else phone.normal.default_identity
        clear = await phone.clear_path("sos")
        self.registration = Registration(phone.stack, phone.usim, "sos", clear, identity)
        if limited or "never-register" in self.variants:
            return
        if "sos-resync" in self.variants:
            phone.usim.sqn += 1 << 20
        response = await self.registration.register(after_register)
        if response.status == 200:
            spawn(self.keep(self.registration))
        elif "register-again" in self.variants:
            self.registration = Registration(phone.stack, phone.usim, "sos", clear, identity)
            self.registration.new_offer()
            await self.registration.send("again", clear)

    async def keep(self, registration):
        """TS 24.229 5.1.6.4: it is refreshed only for a call, and otherwise left to expire."""
        while True:
            seconds = registration.expires
            due = self.phone.options.refresh_after or max(seconds / 2, seconds - 600)
            await asyncio.sleep(due)
            if registration is not self.registration:
                return
            if not self.in_call and "idle-refresh" not in self.variants:
                break
            if "refresh-resync" in self.variants:
                self.phone.usim.sqn += 1 << 20
            if (await registration.register()).status != 200:
                return
        await asyncio.sleep(seconds - due)
        if registration is self.registration and "ignore-expiry" not in self.variants:
            self.registration = None

    async def dial(self, urn=SOS, **hooks):
        await self.phone.attach(emergency="no-usim" in self.variants)
        network, ecall = self.modem.network or {}, "ecall" in urn
        if "no" in (network.get("emergency-bearers"), ecall and network.get("ecall")):
            await self.call_over_cs(urn)
            return
        self.dialling = True
        answered = await self.call_over_ims(urn, ecall, **hooks)
        self.dialling = False
        if not answered and "modem" in self.variants:
            await self.release()
            await self.call_over_cs(urn)

    async def call_over_ims(self, urn, ecall, after_register=None, after_invite=None,
                            after_answer=None):
        phone = self.phone
        registered = self.registration and self.registration.granted
        if not registered or "always-register" in self.variants:
            await self.register(after_register)
        if "deregister-first" in self.variants:
            await self.registration.deregister()
        await phone.background_traffic()
        call = phone.add((Ecall if ecall else OutgoingCall)(self.registration, urn))
        await call.start()
        if "call-twice" in self.variants:
            second = OutgoingCall(phone.normal, urn)
            await second.start()
            await second.answer()
        if after_invite:
            await after_invite()
        try:
            response = await asyncio.wait_for(call.answer(),
                                              phone.options.emerg_request if ecall else None)
        except asyncio.TimeoutError:
            call.ended = True
            if "cancel-ecall" in self.variants:
                await call.cancel()
            return False
        if response.status != 200:
            await call.acknowledge_refusal(response)
            return False
        if after_answer:
            await after_answer()
        await phone.background_traffic()
        return True

    async def call_over_cs(self, urn):
        category = CATEGORIES[urn]
        if "wrong-category" in self.variants:
            category = 0x40 if category == 0x20 else 0x20
        await self.phone.call_over_cs(f"cs-call {category:#04x}")

    async def release(self):
        if "release-pdn" in self.variants:
            await self.modem.release("emergency")
