"""`fakeims check` holds a UE to what its own network sent, and not to what fakeims would have."""

import hashlib
import unittest

from harness import checks_with
from other_network import (
    CELL, DOMAIN, IMEI, NONCE, PCSCF, SERVICE_ROUTE, Phone, Wire, WireCase, sdp, udp,
)

OWN_ROUTE = f"<sip:{PCSCF}:6100;lr>"
TARGET = "sip:far@as.example.net"


class Rows(WireCase):
    def test_qop_is_one_of_those_offered(self):
        for offered, qop, failed in (
            ("auth,auth-int", "auth-int", ()),
            ("auth-int, auth", "auth", ()),
            ("auth", "auth-int", ("register.auth-qop",)),
            ("auth-int", "auth", ("register.auth-qop",)),
        ):
            with self.subTest(offered=offered, qop=qop):
                self.assert_finds(Phone(Wire()).register(offered, qop).wire, *failed)

    def test_the_digest_of_auth_int_covers_the_body(self):
        def md5(*parts):
            return hashlib.md5(":".join(parts).encode()).hexdigest()

        for covered, failed in (((md5(""),), ()), ((), ("register.auth-response",))):
            with self.subTest(covered):
                phone = Phone(Wire())
                config = self.write("digest.yaml", f"subscribers: [{{user: '{phone.imsi}', auth: digest, password: word}}]")
                phone.gets(401, phone.send_register(), f'WWW-Authenticate: Digest realm="{DOMAIN}",nonce="n",qop="auth-int"')
                secret, request = md5(f"{phone.imsi}@{DOMAIN}", DOMAIN, "word"), md5("REGISTER", f"sip:{DOMAIN}", *covered)
                response = md5(secret, "n", "00000001", "c", "auth-int", request)
                phone.send_register(f'nonce="n",qop=auth-int,nc=00000001,cnonce="c",response="{response}"')
                result = self.assert_finds(phone.wire, *failed, options=("--config", config, "--waive", "register.auth-username"))
                self.assertNotIn("register.auth-response", checks_with("not-observed", result))

    def test_the_ue_answers_one_of_several_challenges(self):
        other = f'WWW-Authenticate: Digest realm="{DOMAIN}",nonce="{NONCE}",algorithm=AKAv2-SHA-256,qop="auth"'
        self.assert_finds(Phone(Wire()).register(before=other).wire)

    def test_a_423_changes_the_expiry(self):
        for expires, failed in ((800000, ()), (600000, ("register.min-expires",))):
            with self.subTest(expires):
                phone = Phone(Wire())
                phone.gets(423, phone.send_register(), "Min-Expires: 800000")
                self.assert_finds(phone.register(expires=expires).wire, *failed)

    def test_the_200_lists_other_bindings_first(self):
        phone = Phone(Wire()).register(others="<sip:192.0.2.99:7000>;expires=0, ")
        phone.invite()
        self.assertIn("invite.security-association", checks_with("pass", self.assert_finds(phone.wire)))

    def test_a_gruu_is_due_only_where_one_was_given(self):
        for gruu, failed in (("", ()), (f"sip:a@{DOMAIN};gr=urn:uuid:1", ("invite.contact-gruu",))):
            with self.subTest(gruu):
                phone = Phone(Wire()).register(gruu=gruu)
                phone.invite()
                self.assert_finds(phone.wire, *failed)

    def test_the_route_of_an_invite(self):
        for given, route, failed in (
            (SERVICE_ROUTE, f"<sip:pcscf.example.net:6100;lr>, {SERVICE_ROUTE}", ()),
            (SERVICE_ROUTE, f"<sip:pcscf.example.net:5060;lr>, {SERVICE_ROUTE}", ("invite.route",)),
            (SERVICE_ROUTE, f"<sip:198.51.100.77:6100;lr>, {SERVICE_ROUTE}", ("invite.route",)),
            (SERVICE_ROUTE, SERVICE_ROUTE, ("invite.route",)),
            ("", OWN_ROUTE, ()),
            ("", f"{OWN_ROUTE}, {SERVICE_ROUTE}", ("invite.route",)),
        ):
            with self.subTest(given=given, route=route):
                phone = Phone(Wire()).register(route=given)
                phone.invite(route)
                self.assert_finds(phone.wire, *failed)

    def test_the_route_inside_a_call(self):
        named, strict = "<sip:mo@pcscf.example.net:6100;lr=on;did=1>", f"sip:{PCSCF}:6100"
        for recorded, sent, failed in (
            (f"{SERVICE_ROUTE}, {named}", {"route": f"{named}, {SERVICE_ROUTE}"}, ()),
            (f"{SERVICE_ROUTE}, {named}", {"route": f"{SERVICE_ROUTE}, {named}"}, ("dialog.route",)),
            ("", {"route": ""}, ()),
            ("", {"route": OWN_ROUTE}, ()),
            ("", {"route": SERVICE_ROUTE}, ("dialog.route",)),
            (f"<{strict}>", {"route": f"<{TARGET}>", "uri": strict}, ()),
            (f"<sip:{PCSCF}:5100;lr>", {"route": f"<sip:{PCSCF}:5100;lr>", "sink": (PCSCF, 5100)}, ()),
            (OWN_ROUTE, {"route": OWN_ROUTE, "sink": (PCSCF, 5100)}, ("dialog.security-association",)),
        ):
            with self.subTest(recorded=recorded, sent=sent):
                phone = Phone(Wire()).register()
                phone.gets(200, phone.invite(), recorded and f"Record-Route: {recorded}", f"Contact: <{TARGET}>", body=sdp(PCSCF))
                phone.in_call("BYE", 2, **sent)
                self.assert_finds(phone.wire, *failed)

    def test_a_response_goes_where_the_networks_via_says(self):
        for sink, failed in ((5100, ()), (6100, ()), (5060, ("response.security-association",))):
            with self.subTest(sink):
                phone = Phone(Wire()).register()
                phone.is_called(source=(PCSCF, 5100), sink=(PCSCF, sink))
                self.assert_finds(phone.wire, *failed)

    def test_a_keep_alive_warns_and_a_broken_message_fails(self):
        for data, failed in ((b"ping", ()), (b"\xff", ()), (b"BYE sip:a SIP/2.0\r\n\r\n", ("message.malformed",))):
            with self.subTest(data):
                phone = Phone(Wire()).register()
                phone.wire.packets += [udp(*phone.uplink, data), udp(*phone.uplink[::-1], b"pong")]
                result = self.assert_finds(phone.wire, *failed)
                self.assertEqual("message.malformed" in checks_with("warn", result), not failed)

    def test_a_challenge_without_security_associations_is_not_the_networks_part(self):
        phone = Phone(Wire())
        phone.gets(401, phone.send_register(), f'WWW-Authenticate: Digest realm="{DOMAIN}",nonce="{NONCE}",algorithm=AKAv1-MD5')
        phone.send_register(f'nonce="{NONCE}",response="5a"')
        scenario = self.write("registers.yaml", "steps: [{run: registration}]\n")
        result = self.check(self.save(phone.wire.frames()), "--scenario", scenario, status=3)
        self.assertIn("its 401 has no Security-Server", result["reason"])


def emergency_call(*responses, prack=True, name="Anonymous"):
    """Each response is a status; one that ends in r is sent reliably."""
    phone, route = Phone(Wire()), f"<sip:{PCSCF}:5060;lr>"
    sequence = iter(range(2, 9))

    def ask(method, cseq, *headers, first=False):
        ids = [f'From: "{name}" <sip:anonymous@anonymous.invalid>;tag=a', "To: <urn:service:sos>" + ("" if first else ";tag=b")]
        return phone.request(
            method, "urn:service:sos" if first else TARGET, [*ids, "Call-ID: c", f"CSeq: {cseq} {method}"],
            f"Route: {route}", CELL, *headers, body=sdp(phone.host) if first else "",
        )

    invite = ask(
        "INVITE", 1, f"Contact: <sip:{phone.host}:5060>;{IMEI}", "Supported: 100rel",
        "Accept: application/sdp, application/3gpp-ims+xml", first=True,
    )
    for rseq, status in enumerate((*responses, "200"), 1):
        reliable = ("Require: 100rel", f"RSeq: {rseq}") if status.endswith("r") else ()
        body = sdp(PCSCF) if status in ("183r", "200") else ""
        phone.gets(status[:3], invite, f"Record-Route: {route}", f"Contact: <{TARGET}>", *reliable, body=body)
        if reliable and prack:
            phone.gets(200, ask("PRACK", next(sequence), f"RAck: {rseq} 1 INVITE"))
    ask("ACK", 1)
    phone.gets(200, ask("BYE", next(sequence)))
    return phone.wire


RINGS = """\
id: rings
title: It acknowledges the ringing
steps:
  - {step: "1", expect: INVITE}
  - {expect: 100 INVITE, answers: "1"}
  - {expect: 180 INVITE, answers: "1"%s}
  - {step: "2", expect: PRACK, conforms: A.2.4, id: my.prack}
  - {expect: 200 PRACK, answers: "2"}
  - {expect: 200 INVITE, answers: "1"}
  - {expect: ACK, id: my.ack}
covers: {%s: It does so}
"""


class ProvisionalResponses(WireCase):
    def test_a_psap_answers_in_its_own_way(self):
        case = ("--scenario", "call-without-usim")
        for responses in ((), ("100",), ("180",), ("183",), ("100", "183r"), ("180r",), ("183r", "180r"), ("180", "183r")):
            with self.subTest(responses):
                result = self.assert_finds(emergency_call(*responses), options=case)
                self.assertLessEqual({"sequence.ack", "sequence.bye"}, checks_with("pass", result))
        self.assert_finds(emergency_call(name="Alice"), "invite.from-anonymous", options=case)

    def rings(self, covered, more=""):
        return "--scenario", self.write("rings.yaml", RINGS % (more, covered))

    def test_a_prack_is_due_only_for_a_reliable_response(self):
        case = self.rings("my.ack")
        for responses in ((), ("180",)):
            self.assertIn("my.prack", checks_with("not-observed", self.assert_finds(emergency_call(*responses), options=case)))
        for responses in (("180r",), ("183r",)):
            self.assertIn("my.prack", checks_with("pass", self.assert_finds(emergency_call(*responses), options=case)))
            self.assert_finds(emergency_call(*responses, prack=False), "my.prack", options=case)

    def test_no_verdict_where_the_purpose_rests_on_it(self):
        for responses, covered, more in ((("180",), "my.prack", ""), (("183r",), "my.ack", ", decides: true")):
            with self.subTest(covered):
                result = self.check(self.save(emergency_call(*responses).frames()), *self.rings(covered, more), status=3)
                self.assertIn("the network did not play its part", result["reason"])
                self.assertEqual(checks_with("fail", result), set())


if __name__ == "__main__":
    unittest.main()
