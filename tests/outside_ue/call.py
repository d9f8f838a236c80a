"""What a call does once it has a dialog, whichever end made it: hold, new offers, and the end."""

import bodies
import sdp
from audio import Audio
from registration import INSTANCE, MMTEL

USER_ENDS_CALL = ("Reason", 'RELEASE_CAUSE;cause=1;text="User ends call"')


class Call:
    proceeding = False  # Whether a hangup is a CANCEL.
    emergency = False

    def __init__(self, registration):
        self.registration, self.stack = registration, registration.stack
        self.variants = self.stack.variants
        self.session = sdp.Session(registration.server, self.variants)
        self.media = self.session.socket("audio")
        self.call_id = self.dialog = self.audio = None
        self.held = self.ended = False

    @property
    def contact(self):
        registration = self.registration
        features = [] if "no-mtsi" in self.variants else [MMTEL, "audio"]
        features += ["video"] if "video" in self.variants else []
        instance = [] if registration.granted else [INSTANCE]
        return "Contact", ";".join([f"<{registration.dialog_uri}>", *instance, *features])

    @property
    def supported(self):
        return "Supported", "100rel, precondition" if "preconditions" in self.variants else "100rel"

    def description(self, located=False):
        """The headers and the body of an offer or an answer that is not the call's first offer."""
        headers, body = bodies.with_sdp(self.session.describe(), self.variants, located)
        required = "precondition" if self.session.has_preconditions else None
        return [("Require", required), *headers], body

    def talk(self, description):
        if "audio" in self.variants and not self.audio:
            self.audio = Audio(self.media, description)

    def mute(self):
        if self.audio:
            self.audio.stop()

    async def offer(self, label, method, headers, located=False):
        """Sends an offer within the dialog, and takes the answer."""
        content, body = self.description(located)
        transaction = await self.dialog.send(label, method, [*headers, *content], body)
        response = await transaction.final()
        if response.status == 200:
            self.session.take_answer(bodies.sdp_of(response))
            if method == "INVITE":
                await self.dialog.acknowledge(f"{label}-ack", transaction)

    async def hold(self, held):
        self.held = held
        self.session.direct("sendonly" if held else "sendrecv")
        method = "UPDATE" if "hold-by-update" in self.variants else "INVITE"
        await self.offer("hold" if held else "resume", method, [self.contact, self.supported])

    async def hang_up(self):
        self.ended = True
        self.mute()
        await (await self.dialog.send("bye", "BYE", [USER_ENDS_CALL])).final()

    async def on_request(self, transaction):
        request = transaction.request
        label, headers, body = f"{request.method.lower()}-ok", [], ""
        if request.method == "ACK":
            return
        if request.method == "BYE":
            self.ended = True
            self.mute()
        if request.method == "INVITE":
            label = "reinvite-ok"
            if "no-100" not in self.variants:
                await transaction.respond("reinvite-trying", "100 Trying")
        if request.method in ("INVITE", "UPDATE"):
            if offer := bodies.sdp_of(request):
                self.session.take_offer(offer, reserved=True)
            if offer or request.method == "INVITE":
                headers, body = self.description()
            headers.append(self.contact)
        await transaction.respond(label, headers=headers, body=body)
