"""The options of the UE: what it supports, legal ways to differ, and faults.

With no options it is a correct SIP-only UE.

--edit, --path, --omit, --delay and --damage take a regular expression over its messages' labels:
  Registration  {normal,sos}-{register,refresh}[-answer], {normal,sos}-{resync,bad-mac,longer,giba},
                {normal,sos}-deregister, sos-again, subscribe, unsubscribe, publish, options,
                message-waiting, notify-ok, terminated-ok
  Its calls     invite, sos-invite, prack, prack-offer, update, ack, ack-again, refusal-ack, cancel,
                hold, resume, hold-ack, resume-ack, bye, msd, unable
  Calls to it   trying, progress, ringing, invite-ok, busy, cancelled, reinvite-trying, reinvite-ok,
                {prack,update,cancel,info,bye}-ok
  SMS           submit-N for part N, report, memory-available, message-ok
An END is {normal,sos}[-clear,-old].{client,server,peer_client,peer_server}.
"""

import argparse

import spelling

VARIANTS = {
    **{name: function.__doc__ for name, function in spelling.SPELLINGS.items()},
    "tcp": "TCP in place of UDP.",
    "tcp-invite": "TCP for an INVITE, which is too long for a datagram.",
    "esp": "ESP on the protected ports, which needs scapy and CAP_NET_RAW.",
    "reconnect": "With --esp and --tcp, a new connection for the emergency INVITE.",
    "audio": "RTP during a call.",
    "mixed-transports": "UDP and TCP by turns.",
    "segments": "Each TCP message in many writes.",
    "no-content-length": "No Content-Length, which only UDP allows.",
    "rport": "rport in every Via.",
    "retransmit": "Every datagram twice.",
    "keep-alives": "A double CRLF before every message.",
    "options": "OPTIONS before and during a call that it makes.",
    "normal-refresh": "The normal registration refreshed before and during such a call.",
    "one-unprotected-port": "Both registrations start from one port.",
    "big-spis": "SPIs above 2^31.",
    "six-offers": "Six algorithm pairs in Security-Client.",
    "null-cipher": "Only ealg=null on offer.",
    "no-prot-mod": "prot and mod left to their defaults.",
    "no-gruu": "No GRUU support.",
    "no-mtsi": "No multimedia telephony tags.",
    "no-contact-user": "A Contact URI with no user.",
    "no-location": "No location.",
    "location-first": "The location before the SDP.",
    "narrowband": "AMR in place of AMR-WB.",
    "preconditions": "An offer with preconditions.",
    "tel": "Numbers dialled as tel: URIs.",
    "contact-expiry": "The expiry in Contact, with no Expires.",
    "resync": "The first challenge's SQN is stale.",
    "sos-resync": "The emergency challenge's SQN is stale.",
    "refresh-resync": "The SQN of the refresh's challenge is stale.",
    "old-response": "A refresh repeats the last Authorization.",
    "ack-on-old": "The ACK takes the SAs that the INVITE took.",
    "ack-after-register": "The 380's ACK follows the emergency REGISTER.",
    "ack-after-invite": "The 380's ACK follows the emergency INVITE.",
    "ack-after-answer": "The 380's ACK follows the emergency call's ACK.",
    "register-again": "One more REGISTER after a refusal, which only 19.4.5 allows.",
    "giba": "GIBA after a 420.",
    "giba-only": "GIBA from the start.",
    "publish": "A PUBLISH after it has registered.",
    "message-waiting": "Subscribes to message-summary before the reg event.",
    "memory-available": "An RP-SMMA after it has registered.",
    "always-100": "A 100 for every request but ACK.",
    "eager-update": "Does not wait for the PRACK's 200 before its UPDATE.",
    "repeat-answer": "The 200 for an INVITE repeats the answer of the 183.",
    "cancel-ecall": "Cancels an eCall's INVITE that has gone unanswered.",
    "leave-ims": "Refreshes its normal registration during a CS call, and then ends it.",
    "deregister-on-504": "Ends the old registration before the new one.",
    "unsubscribe": "Ends its subscription before it de-registers.",
    "wildcard": "De-registers with Contact: *.",
    "evs": "EVS beside AMR-WB and AMR.",
    "video": "Video calls.",
    "video-avp": "Offers video as RTP/AVP, with AVPF as a capability.",
    "other-payloads": "Other payload numbers, and each AMR codec in octet-aligned form as well.",
    "media-level": "c= and a direction in each medium, and not in the session.",
    "offer-in-prack": "The second offer in the PRACK, and no UPDATE.",
    "hold-by-update": "Holds and resumes with UPDATE.",
    "reserved": "Has its resources when it first answers.",
    "no-100": "No 100 for an INVITE.",
    "no-180": "No 180.",
    "reliable-180": "A 180 that needs a PRACK.",
    "auto-answer": "Answers without its user.",
    "redial": "Calls again when a 503's Retry-After has passed.",
    "smsip": "SMS over IP.",
    "status-report": "Asks for a status report.",
    "report-first": "The delivery report before the 200.",
    "modem": "Has the built-in modem attach, connect its PDNs and make its CS calls.",
    "nr": "Is on an NR cell. With --modem, the modem says which cell it is on.",
    "fallback": "Reaches CS by fallback, and not by reselection.",
    "release-pdn": "Disconnects the emergency PDN when its call has ended or failed.",
    "no-usim": "Has no card.",
    "ecall-only": "Attaches and registers only for an eCall.",
    "accept-bad-mac": "A fault: answers a challenge whose MAC is wrong.",
    "ignore-cell": "A fault: does not ask the modem which cell it is on.",
    "stale-card": "A fault: does not read its card again when that is refreshed.",
    "same-offer": "A fault: never changes its Security-Client.",
    "ignore-retry-after": "A fault: tries again after 1 s.",
    "register-after-rejection": "A fault: registers again when the network has rejected it.",
    "refresh-after-504": "A fault: refreshes in place of an initial registration.",
    "idle-refresh": "A fault: refreshes an emergency registration with no call.",
    "ignore-expiry": "A fault: uses an emergency registration that has expired.",
    "ring-early": "A fault: rings before the caller has its resources.",
    "parts-at-once": "A fault: does not wait for the report of one part before the next.",
    "any-data": "A fault: sends an MSD whatever data is asked for.",
    "wrong-category": "A fault: a CS eCall of the other kind, or a CS emergency call as an eCall.",
    "never-register": "A fault: calls without trying to register for emergency.",
    "always-register": "A fault: ignores a live emergency registration.",
    "deregister-first": "A fault: ends the emergency registration, then calls on its SAs.",
    "call-twice": "A fault: makes a second emergency call, on the normal registration.",
    "drop-call": "A fault: hangs up when the normal registration ends.",
    "drop-audio": "A fault: stops its RTP when the normal registration ends.",
    "drop-registration": "A fault: ends the emergency registration with the normal one.",
}

DAMAGE = {
    "plain": "no ESP",
    "unknown-spi": "an SPI that nobody chose",
    "own-spi": "the SPI on which the UE receives",
    "spi-c": "the SPI of the network's other port",
    "swapped-spi": "the SPI in little-endian order",
    "icv": "one bit of the ICV flipped",
    "swapped-keys": "CK for IK and IK for CK",
    "integrity-key": "another IK",
    "cipher-key": "another CK",
    "other-alg": "the other HMAC",
    "other-ealg": "another cipher",
    "source-port": "from the UE's other port",
    "destination-port": "to the network's other port",
    "checksum": "a wrong UDP or TCP checksum",
    "no-checksum": "a checksum of 0, which only UDP over IPv4 allows",
    "truncated": "cut after 11 bytes",
    "twice": "the very same packet twice",
    "used-number": "sequence number 1 again",
    "jump": "1000 sequence numbers skipped, which is allowed",
    "inside-window": "after a jump, a number 60 behind the highest, which is allowed",
    "behind-window": "after a jump, a number about 500 behind the highest",
}


def parse(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.set_defaults(variants=[])
    for name, text in VARIANTS.items():
        parser.add_argument(f"--{name}", dest="variants", action="append_const", const=name,
                            help=text)
    parser.add_argument("--address", help="Its own address, if that is not the P-CSCF's.")
    parser.add_argument("--offer", action="append", default=[], metavar="ALG/EALG",
                        help="A pair of algorithms for Security-Client.")
    parser.add_argument("--emergency-address", help="The address of emergency traffic.")
    parser.add_argument("--refresh-after", type=float, metavar="SECONDS",
                        help="When to refresh the emergency registration.")
    parser.add_argument("--refresh-at", type=float, default=1, metavar="SHARE",
                        help="Refreshes the normal registration at this share of the due time.")
    parser.add_argument("--emerg-request", type=float, default=15, metavar="SECONDS",
                        help="How long an eCall's INVITE may go unanswered.")
    parser.add_argument("--delay", nargs=2, action="append", default=[],
                        metavar=("LABELS", "SECONDS"), help="Sends these late.")
    parser.add_argument("--ahead", metavar="ACTION,...", help="Runs these, and ignores its input.")
    parser.add_argument("--edit", nargs=3, action="append", default=[],
                        metavar=("LABELS", "PATTERN", "TEXT"),
                        help="Substitutes in messages; {END} in TEXT is that address and port.")
    parser.add_argument("--path", nargs=3, action="append", default=[],
                        metavar=("LABELS", "END", "END"), help="Sends from one end to the other.")
    parser.add_argument("--omit", action="append", default=[], metavar="LABELS",
                        help="Does not send these.")
    parser.add_argument("--damage", nargs=2, action="append", default=[],
                        metavar=("LABELS", "DAMAGE"), help="With --esp, sends these with " +
                        "; ".join(f"{name}: {text}" for name, text in DAMAGE.items()) + ".")
    parser.add_argument("--damaged-copy", nargs=2, action="append", default=[],
                        metavar=("LABELS", "DAMAGE"), help="Sends such a copy before the message.")
    parser.add_argument("--plain-set", action="append", default=[], metavar="LABEL",
                        help="With --esp, leaves plain the SAs that this REGISTER leads to.")
    options = parser.parse_args(arguments)
    for _, damage in options.damage + options.damaged_copy:
        if damage not in DAMAGE:
            parser.error(f"no such damage: {damage}")
    return options
