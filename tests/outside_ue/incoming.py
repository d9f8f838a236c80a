"""The set-up of a call to the UE, as in TS 34.229-1 C.11."""

import asyncio
import random

import bodies
from call import Call
from dialog import Dialog
from transport import complain, spawn


class IncomingCall(Call):
    def __init__(self, registration, invite, decisions):
        """The queue of decisions holds True when the user answers, and False for a refusal."""
        super().__init__(registration)
        self.invite, self.decisions = invite, decisions
        self.call_id = invite.request.get("Call-ID")
        self.dialog = Dialog.as_server(registration, invite)
        self.rseq = random.randrange(1, 2 ** 31 - 2)
        self.acknowledged, self.peer_ready = asyncio.Event(), asyncio.Event()
        self.task = spawn(self.set_up())

    async def respond(self, label, status, headers=(), body=""):
        routes = [("Record-Route", line) for line in self.invite.request.lines("Record-Route")]
        await self.invite.respond(label, status, [*routes, self.contact, *headers], body)

    async def respond_reliably(self, label, status, headers=(), body=""):
        self.rseq += 1
        self.acknowledged.clear()
        await self.respond(label, status,
                           [("Require", "100rel"), ("RSeq", str(self.rseq)), *headers], body)
        await self.acknowledged.wait()

    async def set_up(self):
        request = self.invite.request
        offer = bodies.sdp_of(request)
        reliable = "100rel" in request.list("Supported") + request.list("Require")
        if "no-100" not in self.variants:
            await self.invite.respond("trying", "100 Trying")
        self.session.take_offer(offer, "reserved" in self.variants)
        answer = self.description()
        if reliable:
            await self.respond_reliably("progress", "183 Session Progress", *answer)
        if not self.session.peer_is_ready and "ring-early" not in self.variants:
            await self.peer_ready.wait()
        if reliable and "reliable-180" in self.variants:
            await self.respond_reliably("ringing", "180 Ringing")
        elif "no-180" not in self.variants:
            await self.respond("ringing", "180 Ringing")
        if "auto-answer" in self.variants or await self.decisions.get():
            owed = not reliable or "repeat-answer" in self.variants
            await self.respond("invite-ok", "200 OK", *(answer if owed else ()))
            self.talk(offer)
        else:
            self.ended = True
            await self.invite.respond("busy", "486 Busy Here")

    async def on_request(self, transaction):
        request = transaction.request
        await super().on_request(transaction)
        if request.method == "PRACK":
            if request.get("RAck") != f"{self.rseq} {self.invite.request.cseq} INVITE":
                complain(f"a PRACK has RAck: {request.get('RAck')}")
            self.acknowledged.set()
        elif request.method == "UPDATE" and self.session.peer_is_ready:
            self.peer_ready.set()
        elif request.method == "CANCEL" and self.task.cancel():
            self.ended = True
            await self.invite.respond("cancelled", "487 Request Terminated")
