"""The set-up of an outgoing call: ordinary, emergency within a registration, or anonymous."""

import bodies
import sip
from call import USER_ENDS_CALL, Call
from dialog import Dialog
from registration import MMTEL
from transport import spawn

EMERGENCY_NUMBERS = ("tel:112", "tel:911")


class OutgoingCall(Call):
    accepted = "application/sdp, application/3gpp-ims+xml"

    def __init__(self, registration, target, video=False):
        super().__init__(registration)
        self.target, self.video, self.call_id = target, video, sip.token()
        self.emergency = target.startswith("urn:")
        self.invite = None
        self.session.start(video, minimal=self.emergency)

    def identity_headers(self):
        tag = sip.token()
        if not self.registration.granted:
            return [("From", f'"Anonymous" <sip:anonymous@anonymous.invalid>;tag={tag}')]
        identity = f"<{self.registration.default_identity}>"
        return [("From", f"{identity};tag={tag}"), ("P-Preferred-Identity", identity)]

    def content(self):
        return bodies.with_sdp(self.session.describe(), self.variants, self.emergency)

    async def start(self):
        path, granted = self.registration.path, self.registration.granted
        route = [path.route, *([] if self.emergency else granted.list("Service-Route"))]
        content, body = self.content()
        mtsi = [] if "no-mtsi" in self.variants else [
            ("Accept-Contact", f"*;{MMTEL}{';video' if self.video else ''}"),
            ("P-Preferred-Service", "urn:urn-7:3gpp-service.ims.icsi.mmtel")]
        self.invite = await self.stack.request(
            "sos-invite" if self.emergency else "invite",
            sip.Message(f"INVITE {self.target} SIP/2.0", [
                ("Via", self.stack.via(path, "tcp-invite" in self.variants)),
                ("Max-Forwards", "70"), ("Route", ", ".join(route)),
                ("To", f"<{self.target}>"), *self.identity_headers(), self.contact,
                ("Call-ID", self.call_id), ("CSeq", "20 INVITE"), *path.sec_agree(),
                self.supported, ("P-Access-Network-Info", self.stack.cell),
                ("Accept", self.accepted), *mtsi, *content], body), path)

    def follow(self, response):
        request = self.invite.request
        self.dialog = Dialog.as_client(self.registration, request, response,
                                       self.dialog.cseq if self.dialog else request.cseq)

    async def answer(self):
        """Follows the call to its final response, and acknowledges a 2xx."""
        last_rseq, answer = 0, ""
        while (response := await self.invite.responses.get()).status < 200:
            self.proceeding = not self.emergency
            if int(response.get("RSeq") or 0) > last_rseq:
                last_rseq = int(response.get("RSeq"))
                self.follow(response)
                first = not answer and bodies.sdp_of(response)
                answer = answer or first
                await self.confirm(response, first)
        self.proceeding = False
        if response.status != 200:
            self.ended = True
            return response
        if not answer:
            answer = bodies.sdp_of(response)
            self.session.take_answer(answer)
        self.follow(response)
        path = self.invite.path if "ack-on-old" in self.variants else None
        await self.dialog.acknowledge("ack", self.invite, path)
        spawn(self.acknowledge_again())
        self.talk(answer)
        return response

    async def acknowledge_again(self):
        while True:
            if (await self.invite.responses.get()).status == 200:
                await self.dialog.acknowledge("ack-again", self.invite)

    async def confirm(self, response, answer):
        """Sends the PRACK, and after an answer with preconditions the second offer."""
        rack = [("RAck", f"{response.get('RSeq')} {self.invite.request.cseq} INVITE")]
        if answer:
            self.session.take_answer(answer)
            self.session.reserve()
        owed = bool(answer) and self.session.has_preconditions
        # TS 24.229 5.1.6.10: the network says that this is an emergency call.
        revealed = bool(answer) and not self.emergency and any(
            sip.uri_of(each).startswith(EMERGENCY_NUMBERS)
            for each in response.list("P-Asserted-Identity"))
        if owed and "offer-in-prack" in self.variants:
            owed = False
            await self.offer("prack-offer", "PRACK", rack)
        else:
            prack = await self.dialog.send("prack", "PRACK", rack)
            if "eager-update" not in self.variants:
                await prack.final()
        if owed or revealed:
            await self.offer("update", "UPDATE", [self.contact], located=revealed)

    async def on_branch(self, label, method, to, headers=()):
        """Sends a request with the INVITE's own Via."""
        request = self.invite.request
        copied = [(name, value) for name in ("Via", "Max-Forwards", "Route", "From", "Call-ID")
                  for value in request.lines(name)]
        await self.stack.request(label, sip.Message(
            f"{method} {request.uri} SIP/2.0",
            [*copied, ("To", to), ("CSeq", f"{request.cseq} {method}"), *headers]),
            self.invite.path)

    async def acknowledge_refusal(self, response):
        await self.on_branch("refusal-ack", "ACK", response.get("To"))

    async def cancel(self):
        await self.on_branch("cancel", "CANCEL", self.invite.request.get("To"), [USER_ENDS_CALL])

    async def hang_up(self):
        if self.proceeding:
            await self.cancel()
        elif self.dialog:
            await super().hang_up()
