"""Just enough SIP syntax for a UE: messages, lists, URIs and parameters."""

import re
import secrets

COMPACT = {
    "accept-contact": "a", "call-id": "i", "contact": "m", "content-length": "l",
    "content-type": "c", "event": "o", "from": "f", "supported": "k", "to": "t", "via": "v",
}
LONG = {short: name for name, short in COMPACT.items()}


def token():
    return secrets.token_hex(6)


def decode(data):
    """Text that encode() turns back into the same bytes, so that a body may be binary."""
    return data.decode(errors="surrogateescape")


def encode(text):
    return text.encode(errors="surrogateescape")


def printable(message):
    return encode(str(message)).decode(errors="backslashreplace")


def split(text, separator=","):
    """Splits at the separators that stand outside quotes and angle brackets."""
    pieces = re.findall(rf'(?:"(?:\\.|[^"\\])*"|<[^>]*>|[^{separator}])+', text)
    return [piece.strip() for piece in pieces]


def parameters(text, separator=";"):
    pairs = (piece.partition("=") for piece in split(text, separator))
    return {name.strip().lower(): value.strip().strip('"') for name, _, value in pairs}


def uri_of(address):
    bracketed = re.search(r"<([^>]*)>", split(address, ";")[0])
    return bracketed[1] if bracketed else address.partition(";")[0]


def host_port(host, port):
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


class Message:
    """A start line, (name, value) pairs in order, and a body. Pairs valued None are left out."""

    def __init__(self, start, headers, body=""):
        self.start = start
        self.headers = [(name, value) for name, value in headers if value is not None]
        self.body = body

    @classmethod
    def parse(cls, text):
        head, _, body = text.partition("\r\n\r\n")
        start, *lines = re.sub(r"\r\n[ \t]+", " ", head).split("\r\n")
        pairs = (line.partition(":") for line in lines if line)
        return cls(start, [(name.strip(), value.strip()) for name, _, value in pairs], body)

    def __str__(self):
        lines = [self.start, *(f"{name}: {value}" for name, value in self.headers)]
        return "\r\n".join([*lines, "", self.body])

    def lines(self, wanted):
        return [value for name, value in self.headers
                if LONG.get(name.lower(), name.lower()) == wanted.lower()]

    def get(self, name):
        return next(iter(self.lines(name)), "")

    def list(self, name):
        return [item for line in self.lines(name) for item in split(line)]

    @property
    def status(self):
        """The status code, or 0 for a request."""
        return int(self.start.split()[1]) if self.start.startswith("SIP/") else 0

    @property
    def method(self):
        return self.get("CSeq").split()[-1] if self.status else self.start.split()[0]

    @property
    def uri(self):
        return self.start.split()[1]

    @property
    def cseq(self):
        return int(self.get("CSeq").split()[0])

    @property
    def transaction(self):
        """What a request and its responses have in common."""
        return self.get("Call-ID"), self.cseq, self.method
