"""What the UE does about each action of its user and each request of the network."""

import asyncio
from xml.etree import ElementTree

import aka
import sip
from emergency import CATEGORIES, SOS, EmergencyService
from incoming import IncomingCall
from modem import Modem
from normal import NormalService
from outgoing import OutgoingCall
from sms import Sms
from stack import Path, Stack
from transport import complain, spawn


def alternative_service(response, element):
    """What a refusal's ims-3gpp body has in this element, if it has one."""
    if response.get("Content-Type") != "application/3gpp-ims+xml":
        return None
    return ElementTree.fromstring(response.body).findtext(f"alternative-service/{element}")


class Phone:
    def __init__(self, options, pcscf):
        self.options, self.pcscf = options, pcscf
        self.host = options.address or pcscf[0]
        self.stack = Stack(options, self.on_request)
        self.variants = self.stack.variants
        self.usim = aka.Usim(1 << 20 if "resync" in self.variants else 0,
                             "accept-bad-mac" not in self.variants)
        self.modem = Modem(self.on_released)
        self.service, self.emergency = NormalService(self), EmergencyService(self)
        self.sms = Sms(self.variants)
        self.all_calls = []
        self.decisions = asyncio.Queue()
        self.renewal = None

    @property
    def normal(self):
        return self.service.registration

    @property
    def calls(self):
        return [call for call in self.all_calls if not call.ended]

    @property
    def call(self):
        return self.calls[-1] if self.calls else None

    def add(self, call):
        self.all_calls.append(call)
        return call

    async def attach(self, emergency=False):
        if "modem" in self.variants:
            await self.modem.attach(emergency)

    async def clear_path(self, name):
        """The unprotected way to the P-CSCF for the normal or the sos registration."""
        host, pcscf = name == "sos" and self.options.emergency_address or self.host, self.pcscf
        if "modem" in self.variants:
            host, pcscf = await self.modem.connect("emergency" if name == "sos" else "ims")
            if "ignore-cell" not in self.variants:
                self.stack.camp_on(*await self.modem.cell())
        if self.normal and "one-unprotected-port" in self.variants:
            port = self.normal.clear.server
        else:
            port = self.stack.port(host)
        self.stack.paths[f"{name}-clear"] = Path(port, port, pcscf, pcscf)
        return self.stack.paths[f"{name}-clear"]

    async def on_released(self, pdn):
        if pdn == "emergency":
            self.emergency.registration = None
            return
        self.service.stop()
        if await self.modem.in_normal_service():
            await self.service.start()

    async def background_traffic(self):
        if not self.normal or "modem" in self.variants and "ims" not in self.modem.pdns:
            return
        if "options" in self.variants:
            identity = self.normal.default_identity
            await (await self.normal.request("options", "OPTIONS", identity)).final()
        if "normal-refresh" in self.variants and (not self.renewal or self.renewal.done()):
            # 19.4.5's network answers no more REGISTERs, and the call must not wait for one.
            self.renewal = spawn(self.normal.register())
            await asyncio.wait([self.renewal], timeout=0.5)

    async def power_on(self):
        if not self.variants & {"no-usim", "ecall-only"}:
            await self.service.start()

    async def dial(self, number, video=False):
        target = (f"tel:{number}" if "tel" in self.variants
                  else f"sip:{number}@{self.usim.domain};user=phone")
        call = self.add(OutgoingCall(self.normal, target, video))
        await self.background_traffic()
        await call.start()
        response = await call.answer()
        if response.status == 200:
            await self.background_traffic()
            return

        async def acknowledge():
            await call.acknowledge_refusal(response)

        hooks = {f"after_{moment}": acknowledge for moment in ("register", "invite", "answer")
                 if f"ack-after-{moment}" in self.variants}
        if not hooks:
            await acknowledge()
        if response.status == 503 and "redial" in self.variants:
            await self.stack.retry_after(response)
            await self.dial(number, video)
        elif alternative_service(response, "action") == "initial-registration":
            await self.restore(response)
        elif alternative_service(response, "type") == "emergency":
            await self.redirect(response, number, hooks)

    async def restore(self, response):
        """TS 24.229 5.1.2A.1.6."""
        known = self.normal.granted.list("Path") + self.normal.granted.list("Service-Route")
        if sip.uri_of(response.get("P-Asserted-Identity")) not in map(sip.uri_of, known):
            complain("the 504 asserts no element of the registration's Path or Service-Route")
        elif "refresh-after-504" in self.variants:
            await self.service.refresh()
        else:
            if "deregister-on-504" in self.variants:
                await self.service.deregister()
            await self.service.start()

    async def redirect(self, response, number, hooks):
        """TS 24.229 5.1.3.1 and L.2.2.6: the number was an emergency number."""
        if response.list("P-Asserted-Identity") != self.normal.granted.list("Path")[-1:]:
            complain("the 380 does not assert the P-CSCF of the registration's Path")
            return
        urn = sip.uri_of(response.get("Contact") or f"<{SOS}>")
        if urn not in CATEGORIES and (self.modem.network or {}).get("emergency-bearers") == "no":
            await self.call_over_cs(f"cs-dial {number}")
        else:
            await self.emergency.dial(urn, **hooks)

    async def call_over_cs(self, order):
        await self.modem.cs_call(order, "fallback" in self.variants)
        if "leave-ims" in self.variants:
            await self.service.refresh()
            await self.service.deregister()

    async def hang_up(self):
        if call := self.call:
            await call.hang_up()
            if call.emergency:
                await self.emergency.release()
        elif self.modem.in_cs_call:
            await self.modem.cs_hang_up()

    async def resume(self):
        # An emergency call is never held, so it ends first.
        if not self.call.held:
            await self.hang_up()
        await self.call.hold(False)

    async def on_notify(self, transaction):
        ended = 'state="terminated"' in transaction.request.body
        if ended and "drop-audio" in self.variants:
            self.call.mute()
        await transaction.respond("terminated-ok" if ended else "notify-ok")
        await self.service.on_notify(transaction.request)
        if ended and "drop-call" in self.variants:
            await self.hang_up()
        if ended and "drop-registration" in self.variants:
            await self.emergency.registration.deregister()

    async def on_request(self, request, port, source, writer):
        transaction = await self.stack.accept(request, port, source, writer)
        if not transaction:
            return
        if "always-100" in self.variants and request.method not in ("INVITE", "ACK"):
            await transaction.respond("trying", "100 Trying")
        calls = [call for call in self.all_calls if call.call_id == request.get("Call-ID")]
        if calls:
            await calls[0].on_request(transaction)
        elif request.method == "INVITE":
            sos = self.emergency.registration
            registration = sos if sos and sos.server is port else self.normal
            self.add(IncomingCall(registration, transaction, self.decisions))
        elif request.method == "NOTIFY":
            await self.on_notify(transaction)
        elif request.method == "MESSAGE":
            await self.sms.on_request(self.normal, transaction)
        else:
            await transaction.respond(f"{request.method.lower()}-ok")

    async def act(self, action):
        match action.split(None, 2):
            case ["power-on"]:
                await self.power_on()
            case ["deregister"]:
                await self.service.deregister()
            case ["refresh-card"] if "stale-card" not in self.variants:
                self.usim.read(f"refreshed.{aka.DOMAIN}")
            case ["dial" | "dial-video" as verb, number]:
                await self.dial(number, verb == "dial-video")
            case ["dial-emergency"]:
                await self.emergency.dial()
            case ["ecall", kind]:
                if not self.normal:
                    await self.service.start()
                await self.emergency.dial(f"{SOS}.ecall.{kind}")
            case ["answer" | "reject" as verb]:
                self.decisions.put_nowait(verb == "answer")
            case ["hold"]:
                await self.call.hold(True)
            case ["resume"]:
                await self.resume()
            case ["hangup"]:
                await self.hang_up()
            case ["sms", number, text]:
                await self.sms.send(self.normal, number, text)
