"""A test USIM with the XOR algorithm of TS 34.108, and the digest of RFC 3310."""

import base64
import hashlib

IMSI = "001010123456063"
DOMAIN = "ims.mnc001.mcc001.3gppnetwork.org"
KEY = bytes(range(16))
AMF_RESYNCH = b"\xff\xff"  # TS 34.108 8.1.2.2


def xor(left, right):
    return bytes(a ^ b for a, b in zip(left, right))


class Usim:
    def __init__(self, sqn, checks_mac=True):
        self.sqn, self.checks_mac = sqn, checks_mac
        self.read(DOMAIN)

    def read(self, domain):
        self.domain, self.impi, self.impu = domain, f"{IMSI}@{domain}", f"sip:{IMSI}@{domain}"

    def authenticate(self, nonce):
        """(RES, None); for a stale SQN (b"", AUTS in base64); for a wrong MAC (None, None)."""
        vector = base64.b64decode(nonce)
        mixed, autn = xor(KEY, vector[:16]), vector[16:32]
        anonymity_key = mixed[3:9]
        sqn = xor(autn[:6], anonymity_key)
        if self.checks_mac and autn[8:] != xor(mixed[:8], sqn + autn[6:8]):
            return None, None
        if int.from_bytes(sqn) <= self.sqn or autn[6:8] == AMF_RESYNCH:
            own = self.sqn.to_bytes(6)
            auts = xor(own, anonymity_key) + xor(mixed[:8], own + bytes(2))
            return b"", base64.b64encode(auts).decode()
        self.sqn = int.from_bytes(sqn)
        return mixed, None


def session_keys(res):
    """CK and IK. With the XOR algorithm they are rotations of a RES of 16 bytes."""
    return res[1:] + res[:1], res[2:] + res[:2]


def digest(username, realm, password, uri, nonce, count, cnonce):
    def md5(data):
        return hashlib.md5(data).hexdigest()

    secret = md5(f"{username}:{realm}:".encode() + password)
    request = md5(f"REGISTER:{uri}".encode())
    return md5(f"{secret}:{nonce}:{count:08x}:{cnonce}:auth:{request}".encode())
