"""Transactions, and the one place where a message is edited, spelt and put on the wire."""

import asyncio
import dataclasses
import re

import sip
import spelling
from transport import Port, complain, spawn

T1 = 2.0
TRANSMISSIONS = 4
SMS = "application/vnd.3gpp.sms"
# TS 24.229 7.2A.4.3: the access type, and the hex digits of the area's code and of the cell's identity.
ACCESSES = {"e-utran": ("3GPP-E-UTRAN-FDD", 4, 7), "nr": ("3GPP-NR-FDD", 6, 9)}


@dataclasses.dataclass
class Path:
    """A way to the P-CSCF: one set of SAs, or, with no Security-Verify, the unprotected ports."""

    client: Port
    server: Port
    peer_server: tuple
    peer_client: tuple
    verify: str | None = None

    @property
    def route(self):
        return f"<sip:{sip.host_port(*self.peer_server)};lr>"

    def sec_agree(self):
        tag = "sec-agree" if self.verify else None
        return [("Require", tag), ("Proxy-Require", tag), ("Security-Verify", self.verify)]


def substitute(message, pattern, replacement):
    """The pattern sees lines that end in LF, and an SMS in hex. Returns the count as well."""
    sms = message.get("Content-Type") == SMS
    body = sip.encode(message.body).hex() if sms else message.body
    text = str(sip.Message(message.start, message.headers, body))
    # A lone LF is a byte of an MSD, and has to come back as it was.
    text = re.sub(r"(?<!\r)\n", "\u240a", text).replace("\r\n", "\n")
    text, count = re.subn(pattern, replacement, text, flags=re.MULTILINE)
    edited = sip.Message.parse(text.replace("\n", "\r\n").replace("\u240a", "\n"))
    if sms:
        edited.body = sip.decode(bytes.fromhex(edited.body))
    return edited, count


class ServerTransaction:
    """A request of the network, and the way back."""

    def __init__(self, stack, request, path, writer):
        self.stack, self.request, self.path, self.writer = stack, request, path, writer
        self.to = request.get("To")
        if "tag" not in sip.parameters(self.to):
            self.to += f";tag={sip.token()}"
        self.last = None

    async def respond(self, label, status="200 OK", headers=(), body=""):
        trying = status.startswith("100")
        echoed = [(name, value) for name in ("Via", "From", "Call-ID", "CSeq")
                  for value in self.request.lines(name)]
        self.last = label, self.stack.edit(label, sip.Message(f"SIP/2.0 {status}", [
            *echoed, ("To", self.request.get("To") if trying else self.to),
            ("P-Access-Network-Info", None if trying else self.stack.cell), *headers], body))
        await self.repeat()

    async def repeat(self):
        if self.last:
            await self.stack.transmit(*self.last, self.path, bool(self.writer), self.writer)


class Transaction:
    def __init__(self, request, path):
        self.request, self.path = request, path
        self.responses = asyncio.Queue()
        self.answered = False

    async def final(self):
        while (response := await self.responses.get()).status < 200:
            pass
        return response


class Stack:
    def __init__(self, options, on_request):
        self.options, self.on_request = options, on_request
        self.variants = set(options.variants)
        self.transactions, self.served = {}, {}
        self.paths = {}  # by name, for --path and --edit
        self.sent = 0
        self.ipsec = None
        if "esp" in self.variants:
            from esp import Ipsec  # Only ESP needs scapy, which is slow to load.
            self.ipsec = Ipsec()
        self.camp_on("nr" if "nr" in self.variants else "e-utran", "00101", "1", "101")

    def camp_on(self, access, plmn, area, identity):
        kind, area_digits, digits = ACCESSES[access]
        self.cell = f"{kind};utran-cell-id-3gpp={plmn}{area.zfill(area_digits)}{identity.zfill(digits)}"

    def port(self, host):
        return Port(host, self.receive)

    def via(self, path, tcp=False):
        self.sent += 1
        tcp = tcp or "tcp" in self.variants or "mixed-transports" in self.variants and self.sent % 2
        rport = ";rport" if not tcp and not path.verify or "rport" in self.variants else ""
        return f"SIP/2.0/{'TCP' if tcp else 'UDP'} {path.server};branch=z9hG4bK{sip.token()}{rport}"

    def end(self, name):
        """An end of a path, such as sos.client or normal.peer_server."""
        path, _, end = name.partition(".")
        return getattr(self.paths[path], end)

    def edit(self, label, message):
        def fill(match):
            end = self.end(match[1])
            return sip.host_port(*end) if isinstance(end, tuple) else str(end)

        for labels, pattern, replacement in self.options.edit:
            if re.fullmatch(labels, label):
                replacement = re.sub(r"\{([\w.-]+)\}", fill, replacement)
                message, count = substitute(message, pattern, replacement)
                if not count:
                    print(f"unmatched edit: {label} {pattern}", flush=True)
        return message

    async def transmit(self, label, message, path, tcp, writer=None):
        if any(re.fullmatch(labels, label) for labels in self.options.omit):
            return
        for labels, seconds in self.options.delay:
            if re.fullmatch(labels, label):
                await asyncio.sleep(float(seconds))
        source, destination = path.client, path.peer_server
        for labels, start, end in self.options.path:
            if re.fullmatch(labels, label):
                source, destination, writer = self.end(start), self.end(end), None
        data = spelling.spell(message, self.variants)
        print(f"--> {label} {source} to {destination[1]}\n{sip.printable(sip.decode(data))}",
              flush=True)
        if writer:
            writer.write(data)
            return
        if "reconnect" in self.variants and label == "sos-invite":
            await source.channels[destination].connection.replace()
        for labels, damage in self.options.damaged_copy:
            if re.fullmatch(labels, label):
                await source.send(data, destination, tcp, damage)
        for labels, damage in self.options.damage:
            if re.fullmatch(labels, label):
                await source.send(data, destination, tcp, damage)
                return
        if "keep-alives" in self.variants:
            await source.send(b"\r\n\r\n", destination, tcp)
        if tcp and "segments" in self.variants:
            for offset in range(0, len(data), 97):
                await source.send(data[offset:offset + 97], destination, tcp)
            return
        for _ in range(2 if "retransmit" in self.variants and not tcp else 1):
            await source.send(data, destination, tcp)

    async def request(self, label, message, path):
        """Sends a request. Its label is the name that --edit, --path and --omit know it by."""
        tcp = "/TCP" in message.get("Via")
        transaction = Transaction(self.edit(label, message), path)
        self.transactions[transaction.request.transaction] = transaction
        await self.transmit(label, transaction.request, path, tcp)
        if not tcp and message.method != "ACK":
            spawn(self.retransmit(label, transaction))
        return transaction

    async def retry_after(self, response):
        seconds = int(re.match(r"\d*", response.get("Retry-After"))[0] or 30)
        await asyncio.sleep(1 if "ignore-retry-after" in self.variants else seconds)

    async def retransmit(self, label, transaction):
        for attempt in range(TRANSMISSIONS - 1):
            await asyncio.sleep(T1 * 2 ** attempt)
            if transaction.answered:
                return
            await self.transmit(label, transaction.request, transaction.path, False)

    async def accept(self, request, port, source, writer):
        """Returns the transaction of a request that is new and came the right way, else None."""
        paths = [path for path in self.paths.values()
                 if (path.server, path.peer_client) == (port, source)
                 or writer and (path.client, path.peer_server) == (port, source)]
        if not paths:
            complain(f"{request.start} came from {source} to {port}")
            return None
        if request.transaction in self.served:
            await self.served[request.transaction].repeat()
            return None
        self.served[request.transaction] = ServerTransaction(self, request, paths[0], writer)
        return self.served[request.transaction]

    def receive(self, message, port, source, writer):
        print(f"<-- {port} from {source[1]} {'TCP' if writer else 'UDP'}\n{sip.printable(message)}",
              flush=True)
        if not message.status:
            spawn(self.on_request(message, port, source, writer))
        elif transaction := self.transactions.get(message.transaction):
            path = transaction.path
            wanted = (path.client, path.peer_server) if writer else (path.server, path.peer_client)
            if (port, source) != wanted:
                complain(f"{message.start} came from {source} to {port}")
            transaction.answered = True
            transaction.responses.put_nowait(message)
