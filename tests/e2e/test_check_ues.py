"""`fakeims check` finds every UE of a capture, also one that only answers, and no node of the core."""

import unittest

from harness import checks_with
from other_network import CELL, PCSCF, SCSCF, Phone, Wire, WireCase, in_esp, in_gtp, sdp, udp

CALLEE = "192.0.2.43"
# Kamailio leaves it in, and with it the request could as well be on a trunk.
CHARGED = "P-Charging-Vector: icid-value=1"
ITS_MISTAKES = ("response.from", "access-network.info")
ANSWERS = """\
id: answers
title: It takes a call
steps:
  - {step: "1", expect: INVITE, from: network}
  - {expect: 200 INVITE, from: ue, answers: "1", conforms: A.3.1}
"""


def faulty_callee(*headers, wrap=None, **options):
    wire = Wire()
    Phone(wire, CALLEE).is_called(*headers, from_tag="wrong", **{"cell": "", **options})
    if wrap:
        wire.packets = [wrap(packet, number) for number, packet in enumerate(wire.packets, 1)]
    return wire


def counts(result):
    return [(ue["addresses"], ue["judged"], ue["messages"]) for ue in result["ues"]]


class Callees(WireCase):
    def test_each_sign_of_a_called_ue(self):
        for sign, wire in {
            "P-Called-Party-ID": faulty_callee(CHARGED, "P-Called-Party-ID: <tel:+15550100043>"),
            "ESP, with a Route to the UE": faulty_callee(f"Route: <sip:{CALLEE};lr>", wrap=in_esp),
            "ESP": faulty_callee(CHARGED, wrap=in_esp),
            "the Via stack": faulty_callee(),
            "a tunnel": faulty_callee(CHARGED, wrap=in_gtp),
            "a tunnel, from a P-CSCF that hides the network": faulty_callee(hops=1, wrap=in_gtp),
        }.items():
            with self.subTest(sign):
                self.assertEqual(counts(self.assert_finds(wire, *ITS_MISTAKES)), [([CALLEE], 1, 1)])

    def test_a_mistake_of_two_ues_is_shown_once(self):
        wire = Wire()
        for address in CALLEE, "192.0.2.44":
            Phone(wire, address).is_called(from_tag="wrong")
        out = self.fakeims("check", self.save(wire.frames()), "--scenario", self.write("a.yaml", ANSWERS), status=1).out
        self.assertIn("response.from failed in 2 UEs", out)
        self.assertEqual(out.count("fakeims explain response.from"), 1)

    def test_its_answer_may_be_the_first_sign(self):
        result = self.assert_finds(faulty_callee(CHARGED, cell=CELL), "response.from")
        self.assertEqual([event["frame"] for event in result["trace"]], [1, 2])
        self.assertNotIn("no known UE", result["reason"])

    def test_a_pcscf_that_hides_the_network_is_not_taken_for_a_caller(self):
        result = self.assert_finds(faulty_callee(hops=1, cell=CELL), "response.from")
        self.assertEqual(counts(result), [([CALLEE], 1, 1)])
        self.assertIn("no known UE", self.check(self.save(faulty_callee(hops=1).frames()), status=3)["reason"])

    def test_sip_in_an_unknown_tunnel_is_counted(self):
        wire = Wire()
        Phone(wire).register()
        wire.packets += [udp((SCSCF, 9), (PCSCF, 37008), bytes(5) + packet) for packet in faulty_callee().packets]
        self.assertRegex(self.assert_finds(wire)["reason"], "tunnel that is not known .*Export PDUs.*: 2")

    def test_a_tunnel_has_the_direction_that_another_ue_has_shown(self):
        wire = Wire()
        Phone(wire).register()
        ids = [wire.via(PCSCF, 5060), f"From: <sip:{PCSCF}>;tag=a", f"To: <sip:{CALLEE}>", "Call-ID: o", "CSeq: 1 OPTIONS"]
        wire.send((PCSCF, 5060), (CALLEE, 5060), f"OPTIONS sip:{CALLEE} SIP/2.0", *ids)
        wire.respond((CALLEE, 5060), (PCSCF, 5060), 200, [each.replace("tag=a", "tag=x") for each in ids])
        self.assertIn("no known UE", self.assert_finds(wire)["reason"])
        wire.packets = [in_gtp(packet, 0) for packet in wire.packets]
        self.assert_finds(wire, "response.from")

    def test_where_nothing_tells_it_is_counted_and_the_user_can_name_it(self):
        wire = faulty_callee(CHARGED)
        reason = self.check(self.save(wire.frames()), status=3)["reason"]
        self.assertRegex(reason, f"no known UE .*{CALLEE}.*--subscriber\\): 2")
        for name in (CALLEE, f"{CALLEE}:5060", "+15550100043", Phone(wire, CALLEE).identity):
            with self.subTest(name):
                self.assert_finds(wire, *ITS_MISTAKES, options=("--subscriber", name))

    def test_a_scenario_may_begin_with_the_networks_request(self):
        self.assert_finds(faulty_callee(), *ITS_MISTAKES, options=("--scenario", self.write("answers.yaml", ANSWERS)))


class BothEnds(WireCase):
    def call(self, **options):
        """It passes the S-CSCF, which also forks it to a gateway."""
        wire = Wire()
        caller = Phone(wire).register()
        invite = caller.invite()
        ids = [wire.via(PCSCF, 5060), *invite]
        wire.send((PCSCF, 5060), (SCSCF, 5060), "INVITE tel:+15550100099 SIP/2.0", *ids, f"Route: <sip:{SCSCF};lr>", CHARGED)
        gateway, ids = ("198.51.100.3", 5060), [wire.via(SCSCF, 5060), *ids]
        wire.send((SCSCF, 5060), gateway, f"INVITE sip:+15550100099@{gateway[0]};user=phone SIP/2.0", *ids, CHARGED)
        wire.respond(gateway, (SCSCF, 5060), 180, ids, f"Contact: <sip:{gateway[0]}>")
        Phone(wire, CALLEE).is_called(**options)
        route = f"<sip:{PCSCF}:6100;lr>"
        caller.gets(200, invite, f"Record-Route: {route}", "Contact: <sip:far@as.example.net>", body=sdp(PCSCF))
        caller.in_call("ACK", 1, route)
        caller.in_call("BYE", 2, route)
        return wire

    def test_each_is_judged_in_its_own_dialog_and_counted(self):
        result = self.assert_finds(self.call())
        self.assertEqual(counts(result), [(["192.0.2.42"], 5, 5), ([CALLEE], 1, 1)])
        self.assertIn("between the core's own nodes: 1", result["reason"])
        self.assertLessEqual({"dialog.to-tag", "dialog.route", "response.via"}, checks_with("pass", result))
        self.assertRegex(self.fakeims("check", "wire.pcap").out, f"UE .*15550100043.* at {CALLEE}: 1 of 1 message judged")
        self.assert_finds(self.call(from_tag="wrong"), "response.from")

    def test_a_ue_that_only_answered_anothers_test_gets_no_verdict(self):
        scenario = self.write("calls.yaml", "steps: [{expect: INVITE}, {expect: ACK, conforms: A.2.7}]\n")
        result = self.assert_finds(self.call(), options=("--scenario", scenario))
        self.assertEqual(counts(result), [(["192.0.2.42"], 2, 5), ([CALLEE], 0, 1)])


if __name__ == "__main__":
    unittest.main()
