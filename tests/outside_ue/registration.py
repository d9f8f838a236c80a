"""One registration, normal or emergency, with its sets of security associations."""

import random

import aka
import sip
from stack import Path

INSTANCE = '+sip.instance="<urn:gsma:imei:35209900-176148-0>"'
MMTEL = '+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mmtel"'


class Registration:
    def __init__(self, stack, usim, name, clear, identity):
        self.stack, self.usim, self.name, self.identity = stack, usim, name, identity
        self.variants = stack.variants
        self.clear = self.path = clear
        self.server = stack.port(clear.server.host)
        self.impi, self.home = usim.impi, f"sip:{usim.domain}"
        self.giba = "giba-only" in self.variants
        self.wanted = 600000
        self.call_id, self.tag = f"{sip.token()}@{clear.server}", sip.token()
        self.cseq = random.randrange(1, 1000)
        self.client = self.offer = self.challenge = self.password = self.granted = None
        self.count = 0
        self.authorization = self.unanswered(usim.domain, "")

    def unanswered(self, realm, nonce):
        return (f'Digest username="{self.impi}", realm="{realm}", uri="{self.home}", '
                f'nonce="{nonce}", response=""')

    @property
    def binding(self):
        """The parameters of our own Contact in the last 200."""
        return next(sip.parameters(contact) for contact in self.granted.list("Contact")
                    if str(self.path.server) in sip.uri_of(contact))

    @property
    def expires(self):
        return int(self.binding["expires"])

    @property
    def default_identity(self):
        return sip.uri_of(self.granted.list("P-Associated-URI")[0])

    @property
    def dialog_uri(self):
        """What goes in the Contact of a dialog."""
        return self.granted and self.binding.get("pub-gruu") or self.contact_uri(self.path)

    def contact_uri(self, path):
        user = "" if "no-contact-user" in self.variants else "outside@"
        return f"sip:{user}{path.server}"

    def new_offer(self):
        if self.offer and "same-offer" in self.variants:
            return
        self.client = self.stack.port(self.server.host)
        spi = random.randrange(256, 2 ** 31 - 2) + (2 ** 31 if "big-spis" in self.variants else 0)
        pairs = [("hmac-sha-1-96", "null" if "null-cipher" in self.variants else "aes-cbc")]
        if "six-offers" in self.variants:
            pairs = [(alg, ealg) for alg in ("hmac-md5-96", "hmac-sha-1-96")
                     for ealg in ("des-ede3-cbc", "aes-cbc", "null")]
        pairs = [pair.split("/") for pair in self.stack.options.offer] or pairs
        defaults = "" if "no-prot-mod" in self.variants else ";prot=esp;mod=trans"
        self.offer = ", ".join(
            f"ipsec-3gpp;alg={alg};ealg={ealg}{defaults};spi-c={spi};spi-s={spi + 1}"
            f";port-c={self.client.number};port-s={self.server.number}" for alg, ealg in pairs)

    def authorize(self, auts=None):
        self.count += 1
        cnonce, realm, nonce = sip.token(), self.challenge["realm"], self.challenge["nonce"]
        response = aka.digest(self.impi, realm, self.password, self.home, nonce, self.count, cnonce)
        self.authorization = (
            f'Digest username="{self.impi}", realm="{realm}", uri="{self.home}", nonce="{nonce}", '
            f'qop=auth, nc={self.count:08x}, cnonce="{cnonce}", algorithm=AKAv1-MD5, '
            f'opaque="{self.challenge["opaque"]}", response="{response}"'
            + (f', auts="{auts}"' if auts else ""))

    def contact(self, path, expires):
        if expires == 0 and "wildcard" in self.variants:
            return [("Contact", "*"), ("Expires", "0")]
        sos, in_contact = self.name == "sos", "contact-expiry" in self.variants
        contact = [f"<{self.contact_uri(path)}{';sos' if sos else ''}>"]
        contact += [] if "no-gruu" in self.variants else [INSTANCE]
        contact += [] if "no-mtsi" in self.variants else [MMTEL, "audio"]
        contact += ["video"] if "video" in self.variants else []
        contact += ["+g.3gpp.smsip"] if "smsip" in self.variants and not sos else []
        contact += [f"expires={expires}"] if in_contact else []
        return [("Contact", ";".join(contact)), ("Expires", None if in_contact else str(expires))]

    async def send(self, label, path, expires=None):
        self.cseq += 1
        security = [] if self.giba else [
            ("Require", "sec-agree"), ("Proxy-Require", "sec-agree"),
            ("Security-Client", self.offer), ("Security-Verify", path.verify),
            ("Authorization", self.authorization)]
        return await self.stack.request(f"{self.name}-{label}", sip.Message(
            f"REGISTER {self.home} SIP/2.0", [
                ("Via", self.stack.via(path)), ("Max-Forwards", "70"),
                ("From", f"<{self.identity}>;tag={self.tag}"), ("To", f"<{self.identity}>"),
                ("Call-ID", self.call_id), ("CSeq", f"{self.cseq} REGISTER"),
                *self.contact(path, self.wanted if expires is None else expires),
                ("Supported", "path" if "no-gruu" in self.variants else "path, gruu"), *security,
                ("P-Access-Network-Info", self.stack.cell if path.verify else None)]), path)

    async def request(self, label, method, target, headers=(), body=""):
        """Sends a request outside any dialog, from the default identity."""
        path = self.path
        route = ", ".join([path.route, *self.granted.list("Service-Route")])
        return await self.stack.request(label, sip.Message(f"{method} {target} SIP/2.0", [
            ("Via", self.stack.via(path)), ("Max-Forwards", "70"), ("Route", route),
            ("From", f"<{self.default_identity}>;tag={sip.token()}"), ("To", f"<{target}>"),
            ("Call-ID", sip.token()), ("CSeq", f"1 {method}"), *path.sec_agree(),
            ("P-Access-Network-Info", self.stack.cell), *headers], body), path)

    def temporary_path(self, label, challenge):
        def pair(entry):
            return entry["alg"], entry.get("ealg", "null")

        offers, host = challenge.list("Security-Server"), self.clear.peer_server[0]
        own = {pair(entry): entry for entry in map(sip.parameters, sip.split(self.offer))}
        chosen = next(entry for entry in map(sip.parameters, offers) if pair(entry) in own)
        path = Path(self.client, self.server, (host, int(chosen["port-s"])),
                    (host, int(chosen["port-c"])), ", ".join(offers))
        if self.stack.ipsec and f"{self.name}-{label}" not in self.stack.options.plain_set:
            keys = aka.session_keys(self.password)
            self.stack.ipsec.protect(path, own[pair(chosen)], chosen, keys)
        self.stack.paths[f"{self.name}-old"] = self.path
        self.stack.paths[self.name] = path
        return path

    def renew_credentials(self):
        if self.password and "old-response" not in self.variants:
            self.authorize()

    async def answer(self, label, response):
        """Answers a challenge, or says what is wrong with it (TS 24.229 5.1.1.5)."""
        self.challenge = sip.parameters(response.get("WWW-Authenticate").split(None, 1)[1], ",")
        self.password, auts = self.usim.authenticate(self.challenge["nonce"])
        self.count = 0
        if self.password:
            self.authorize()
            return await self.send(f"{label}-answer", self.temporary_path(label, response))
        if auts:
            self.authorize(auts)
        else:
            self.authorization = (self.unanswered(self.challenge["realm"], self.challenge["nonce"])
                                  + f', opaque="{self.challenge["opaque"]}", algorithm=AKAv1-MD5')
        self.new_offer()
        return await self.send("resync" if auts else "bad-mac", self.path)

    async def register(self, after_first=None):
        """Registers or refreshes, and returns the last response."""
        label = "refresh" if self.granted else "register"
        self.renew_credentials()
        self.new_offer()
        transaction = await self.send(label, self.path)
        if after_first:
            await after_first()
        for _ in range(5):
            response = await transaction.final()
            if response.status == 401 and not self.giba:
                transaction = await self.answer(label, response)
            elif response.status == 423:
                self.wanted = int(response.get("Min-Expires"))
                self.renew_credentials()
                transaction = await self.send("longer", transaction.path)
            elif response.status == 420 and "giba" in self.variants and not self.giba:
                self.giba = True
                transaction = await self.send("giba", self.clear)
            else:
                break
        if response.status == 200:
            self.path, self.granted = transaction.path, response
        return response

    async def deregister(self):
        self.renew_credentials()
        self.new_offer()
        await (await self.send("deregister", self.path, expires=0)).final()
