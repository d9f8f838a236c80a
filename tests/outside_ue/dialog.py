"""The requests of a dialog, from either end (RFC 3261 12)."""

import dataclasses

import sip


@dataclasses.dataclass
class Dialog:
    registration: object
    call_id: str
    local: str
    remote: str
    target: str
    route: list
    cseq: int

    @classmethod
    def as_client(cls, registration, request, response, cseq):
        return cls(registration, request.get("Call-ID"), request.get("From"), response.get("To"),
                   sip.uri_of(response.get("Contact")), response.list("Record-Route")[::-1], cseq)

    @classmethod
    def as_server(cls, registration, transaction):
        request = transaction.request
        return cls(registration, request.get("Call-ID"), transaction.to, request.get("From"),
                   sip.uri_of(request.get("Contact")), request.list("Record-Route"), 0)

    async def send(self, label, method, headers=(), body=""):
        self.cseq += 1
        path = self.registration.path
        cell = self.registration.stack.cell
        headers = [*path.sec_agree(), ("P-Access-Network-Info", cell), *headers]
        return await self.request(label, method, self.cseq, path, headers, body)

    async def acknowledge(self, label, invite, path=None):
        await self.request(label, "ACK", invite.request.cseq, path or self.registration.path)

    async def request(self, label, method, cseq, path, headers=(), body=""):
        stack = self.registration.stack
        return await stack.request(label, sip.Message(f"{method} {self.target} SIP/2.0", [
            ("Via", stack.via(path)), ("Max-Forwards", "70"),
            ("Route", ", ".join(self.route) or None), ("From", self.local), ("To", self.remote),
            ("Call-ID", self.call_id), ("CSeq", f"{cseq} {method}"), *headers], body), path)
