"""Other ways to write a message that leave its meaning alone, each named as its option."""

import random
import re

import sip

LISTS = {"accept", "proxy-require", "require", "route", "security-client", "security-verify",
         "supported", "via", "allow"}
PARAMETER_NAMES = (r"branch|tag|rport|lr|sos|expires|alg|ealg|prot|mod|spi-[cs]|port-[cs]|q|user"
                   r"|username|realm|nonce|uri|response|qop|nc|cnonce|opaque|algorithm|auts"
                   r"|boundary|utran-cell-id-3gpp|phone-context|audio|gr|\+sip\.instance"
                   r"|\+g\.3gpp\.icsi-ref")
TOKENS = (r"sec-agree|ipsec-3gpp|hmac-\w+(-1)?-96|aes-cbc|des-ede3-cbc|(?<==)(esp|trans|null|phone)"
          r"|100rel|precondition|\bpath\b|\bgruu\b|Digest|AKAv1-MD5|Anonymous|3GPP-E-UTRAN-FDD"
          r"|application/[\w+-]+|multipart/mixed|^yes$|(?<=SIP/2\.0/)\w+")


def rewrite(message, function, start_line=False):
    message.headers = [(name, function(value)) for name, value in message.headers]
    if start_line:
        message.start = function(message.start)


def swap_case(pattern):
    return lambda text: re.sub(pattern, lambda match: match[0].swapcase(), text)


def extras(message):
    """Optional and unknown headers and parameters."""
    if message.status:
        message.headers.append(("Server", "outside-ue/1 (a, comment)"))
        return
    added = {"Contact": ';x-colour="red, or; blue";reg-id=1', "From": ";x-mark",
             "P-Access-Network-Info": ";x-signal=7", "Supported": ", timer, x-novel"}
    message.headers = [(name, value + added.get(name, "")) for name, value in message.headers]
    message.headers += [("User-Agent", "outside-ue/1"), ("X-Unknown", 'a;b="c,d" <e>'),
                        ("Allow", "INVITE, ACK, BYE, CANCEL, NOTIFY, OPTIONS"), ("X-Empty", "")]


def display_names(message):
    """Display names in From, To and P-Preferred-Identity."""
    named = ("From", "To", "P-Preferred-Identity")
    message.headers = [
        (name, rf'"A \"B\", <c>; d" {value}' if name in named and value[0] == "<" else value)
        for name, value in message.headers]


def bare_addresses(message):
    """From and To without angle brackets, where the URI has no parameter."""
    message.headers = [
        (name, re.sub(r"^<([^;>]*)>", r"\1", value) if name in ("From", "To") else value)
        for name, value in message.headers]


def token_case(message):
    """Option tags, media types and other tokens in the other case."""
    rewrite(message, swap_case(TOKENS))


def parameter_case(message):
    """Parameter names in upper case."""
    rewrite(message, swap_case(rf"(?<=[; ])({PARAMETER_NAMES})(?=[=;>]|$)"), True)


def urn_case(message):
    """The service URN in upper case."""
    rewrite(message, swap_case(r"urn:service:[\w.]+"), True)


def host_case(message):
    """Schemes and host names in upper case, but for those that the digest or a cid covers."""
    upper = swap_case(r"\b(sip|tel):|[a-z][\w.]*\.(org|com|invalid)\b")
    message.start = upper(message.start)
    kept = ("Authorization", "Call-Info", "Geolocation", "In-Reply-To")
    message.headers = [(name, value if name in kept else upper(value))
                       for name, value in message.headers]


def split_lists(message):
    """A header line for each item of a list."""
    message.headers = [(name, item) for name, value in message.headers
                       for item in (sip.split(value) if name.lower() in LISTS else [value])]


def spaces(message):
    """White space round the separators."""
    def widen(value):
        return re.sub(r'("(?:\\.|[^"\\])*"|<[^>]*>)|([;=,])',
                      lambda match: match[1] or f" {match[2]} ", value)

    message.headers = [(name + " ", f"\t{widen(value)}  ") for name, value in message.headers]


def fold(message):
    """Continuation lines."""
    rewrite(message, lambda value: re.sub(r'("(?:\\.|[^"\\])*")|(?<=\S) (?=\S)',
                                          lambda match: match[1] or "\r\n\t", value))


def shuffle(message):
    """Headers in random order; lines with one name keep theirs."""
    rank = {name: random.random() for name, _ in message.headers}
    message.headers.sort(key=lambda header: rank[header[0]])


def compact(message):
    """One-letter header names."""
    message.headers = [(sip.COMPACT.get(name.strip().lower(), name), value)
                       for name, value in message.headers]


def name_case(message):
    """Header names in the other case."""
    message.headers = [(name.swapcase(), value) for name, value in message.headers]


SPELLINGS = {function.__name__.replace("_", "-"): function for function in (
    extras, display_names, bare_addresses, token_case, parameter_case, urn_case, host_case,
    split_lists, spaces, fold, shuffle, compact, name_case)}


def spell(message, chosen):
    """The bytes of a message in the chosen spellings."""
    copy = sip.Message(message.start, message.headers, message.body)
    if not copy.lines("Content-Length") and "no-content-length" not in chosen:
        copy.headers.append(("Content-Length", str(len(sip.encode(copy.body)))))
    for name, function in SPELLINGS.items():
        if name in chosen:
            function(copy)
    return sip.encode(str(copy))
