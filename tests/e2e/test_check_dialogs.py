"""`fakeims check` on calls that fork, move and end in the ways that RFC 3261 and RFC 5407 allow."""

import itertools
import socket
import struct
import unittest

from captures import CheckCase
from harness import SHARED, checks_with

UE, PCSCF = ("192.0.2.10", 5070), ("192.0.2.1", 5060)
CALLER = '"Anonymous" <sip:anonymous@anonymous.invalid>;tag=ue'
ROUTE = "<sip:192.0.2.1:5060;lr>"
CELL = "P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000101"
IMEI = '+sip.instance="<urn:gsma:imei:35209900-176148-0>"'


def sdp(host):
    return (
        f"v=0\r\no=- 1 1 IN IP4 {host}\r\ns=-\r\nc=IN IP4 {host}\r\nt=0 0\r\n"
        "m=audio 4000 RTP/AVP 97\r\nb=AS:30\r\na=rtpmap:97 AMR/8000\r\n"
    )


class Call:
    """An anonymous emergency call. Each fork is named by its tag, which is also its Contact's user."""

    def __init__(self, *headers):
        self.packets = []
        self._branches = itertools.count()
        self.invite = self.ask(
            "INVITE", 1, "", "Supported: 100rel", "Accept: application/sdp, application/3gpp-ims+xml",
            *headers, uri="urn:service:sos", offer=True,
        )

    def _send(self, from_ue, line, headers, described):
        body = sdp((UE if from_ue else PCSCF)[0]) if described else ""
        kind = ["Content-Type: application/sdp"] if described else []
        text = "\r\n".join([line, *headers, *kind, f"Content-Length: {len(body)}", "", body])
        self.packets.append((from_ue, text.encode()))

    def ask(self, method, cseq, fork="a", *headers, uri=None, offer=False, like=None, port=UE[1]):
        """A request of the UE. With `like` it has that request's Via."""
        via = like[0] if like else f"Via: SIP/2.0/UDP {UE[0]}:{port};branch=z9hG4bK{next(self._branches)};rport"
        ids = [via, f"From: {CALLER}", "To: <urn:service:sos>" + (fork and f";tag={fork}"), "Call-ID: c", f"CSeq: {cseq} {method}"]
        contact = [f"Contact: <sip:{UE[0]}:{port}>;{IMEI}"] if method in ("INVITE", "UPDATE") else []
        more = ["Max-Forwards: 70", f"Route: {ROUTE}", CELL, *contact, *headers]
        self._send(True, f"{method} {uri or f'sip:{fork}@psap.example'} SIP/2.0", ids + more, offer)
        return ids

    def answer(self, request, status, fork="a", *headers, described=False, target=None):
        ids = [each + f";tag={fork}" if each.startswith("To:") and "tag" not in each else each for each in request]
        more = [f"Record-Route: {ROUTE}", f"Contact: <sip:{target or fork}@psap.example>", *headers]
        self._send(False, f"SIP/2.0 {status} Reason", ids + more, described)

    def network_asks(self, method, cseq, target="a", offer=False):
        ids = [
            f"Via: SIP/2.0/UDP {PCSCF[0]}:{PCSCF[1]};branch=z9hG4bKn{cseq}",
            "From: <urn:service:sos>;tag=a", f"To: {CALLER}", "Call-ID: c", f"CSeq: {cseq} {method}",
        ]
        self._send(False, f"{method} sip:{UE[0]}:{UE[1]} SIP/2.0", [*ids, f"Contact: <sip:{target}@psap.example>"], offer)
        return ids

    def ue_answers(self, request, status=200, described=False):
        self._send(True, f"SIP/2.0 {status} Reason", [*request, CELL, f"Contact: <sip:{UE[0]}:{UE[1]}>"], described)

    def connect(self):
        self.answer(self.invite, 200, described=True)
        self.ask("ACK", 1)
        return self

    def progress(self, fork, rseq=1):
        self.answer(self.invite, 183, fork, "Require: 100rel", f"RSeq: {rseq}", described=True)

    def pcap(self):
        file = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 101)
        for number, (from_ue, data) in enumerate(self.packets):
            source, sink = (UE, PCSCF) if from_ue else (PCSCF, UE)
            packet = struct.pack("!BBHHHBBH", 0x45, 0, 28 + len(data), number, 0, 64, 17, 0)
            packet += socket.inet_aton(source[0]) + socket.inet_aton(sink[0])
            packet += struct.pack("!HHHH", source[1], sink[1], 8 + len(data), 0) + data
            file += struct.pack("<IIII", 1700000000, number * 10000, len(packet), len(packet)) + packet
        return file


class Dialogs(CheckCase):
    def assert_finds(self, call, *failed):
        (self.folder / "call.pcap").write_bytes(call.pcap())
        result = self.check("call.pcap", status=1 if failed else 0)
        found = [each["id"] for each in result["checks"] if each["outcome"] in ("fail", "warn")]
        self.assertEqual(found, list(failed), result["reason"])
        self.assertFalse({each for each in checks_with("not-observed", result) if each.startswith(("dialog", "ack", "prack"))})

    def test_each_fork_counts_for_itself_or_all_count_together(self):
        for second, failed in ((2, ()), (3, ()), (4, ("dialog.cseq",))):
            with self.subTest(second):
                call = Call()
                call.progress("a")
                call.progress("b", 50)
                call.answer(call.ask("PRACK", 2, "a", "RAck: 1 1 INVITE"), 200)
                call.answer(call.ask("PRACK", second, "b", "RAck: 50 1 INVITE"), 200, "b")
                self.assert_finds(call, *failed)

    def test_a_prack_names_the_response_of_its_own_fork(self):
        call = Call()
        call.progress("a")
        call.progress("b", 50)
        call.ask("PRACK", 2, "a", "RAck: 50 1 INVITE")
        self.assert_finds(call, "prack.rack")

    def test_two_reliable_responses_of_one_status_are_both_acknowledged(self):
        call = Call()
        for rseq in (1, 2):
            call.progress("a", rseq)
            call.answer(call.ask("PRACK", rseq + 1, "a", f"RAck: {rseq} 1 INVITE"), 200)
        self.assert_finds(call)

    def test_a_second_2xx_is_acknowledged_and_ended_and_the_first_call_goes_on(self):
        for target, failed in (("b", ()), ("a", ("ack.request-uri",))):
            with self.subTest(target):
                call = Call().connect()
                call.answer(call.invite, 200, "b", described=True)
                call.ask("ACK", 1, "b", uri=f"sip:{target}@psap.example")
                call.answer(call.ask("BYE", 2, "b"), 200, "b")
                call.answer(call.ask("BYE", 2, "a"), 200)
                self.assert_finds(call, *failed)

    def test_the_network_moves_its_target(self):
        for method, (target, failed) in itertools.product(("INVITE", "UPDATE"), (("new", ()), ("a", ("dialog.request-uri",)))):
            with self.subTest(method=method, target=target):
                call = Call().connect()
                call.ue_answers(call.network_asks(method, 1, "new", offer=True), described=True)
                call.ask("BYE", 2, uri=f"sip:{target}@psap.example")
                self.assert_finds(call, *failed)

    def test_a_request_that_crosses_a_refresh_has_the_old_target(self):
        call = Call().connect()
        call.network_asks("UPDATE", 1, "new")
        call.ask("BYE", 2)
        self.assert_finds(call)

    def test_the_ue_moves_its_target_and_the_answer_moves_the_networks(self):
        call = Call().connect()
        call.answer(call.ask("UPDATE", 2, port=5072), 200, target="new")
        call.ask("BYE", 3, uri="sip:new@psap.example", port=5072)
        self.assert_finds(call)

    def test_a_bye_or_a_cancel_while_it_rings(self):
        for method in ("BYE", "CANCEL"):
            with self.subTest(method):
                call = Call()
                call.answer(call.invite, 180)
                if method == "BYE":
                    call.answer(call.ask("BYE", 2), 200)
                else:
                    call.answer(call.ask("CANCEL", 1, "", uri="urn:service:sos", like=call.invite), 200)
                call.answer(call.invite, 487)
                call.ask("ACK", 1, uri="urn:service:sos", like=call.invite)
                self.assert_finds(call)

    def test_a_refusal_from_another_fork_is_acknowledged_with_its_own_tag(self):
        for fork, failed in (("z", ()), ("a", ("dialog.to-tag",))):
            with self.subTest(fork):
                call = Call()
                call.answer(call.invite, 180)
                call.answer(call.invite, 486, "z")
                call.ask("ACK", 1, fork, uri="urn:service:sos", like=call.invite)
                self.assert_finds(call, *failed)

    def test_byes_may_cross_but_none_follows_the_answer_to_one(self):
        crossing, late = Call().connect(), Call().connect()
        bye = crossing.network_asks("BYE", 1)
        own = crossing.ask("BYE", 2)
        crossing.ue_answers(bye)
        crossing.answer(own, 481)
        self.assert_finds(crossing)
        late.ue_answers(late.network_asks("BYE", 1))
        late.ask("BYE", 2)
        self.assert_finds(late, "dialog.call-id")

    def test_a_refused_reinvite_is_acknowledged_in_its_own_transaction(self):
        call = Call().connect()
        again = call.ask("INVITE", 2, offer=True)
        call.answer(again, 491)
        call.ask("ACK", 2, like=again)
        call.ask("BYE", 3)
        self.assert_finds(call)

    def test_a_refresh_needs_no_offer_but_an_offer_needs_its_answer(self):
        for answered, failed in ((True, ()), (False, ("dialog.sdp-answer",))):
            with self.subTest(answered):
                call = Call().connect()
                call.answer(call.ask("UPDATE", 2), 200)
                call.answer(call.ask("INVITE", 3), 200, described=True)
                call.ask("ACK", 3, offer=answered)
                self.assert_finds(call, *failed)

    def test_one_mistake_in_every_request_of_a_call_is_found_once(self):
        call = Call().connect()
        call.ask("BYE", 2)
        call.packets = [(from_ue, data.replace(b"Max-Forwards: 70\r\n", b"")) for from_ue, data in call.packets]
        self.assert_finds(call, "request.max-forwards")

    def test_the_captures_from_the_field(self):
        if not (SHARED / "field").is_dir():
            self.skipTest("../shared is absent")
        for name in ("fork-cseq-per-dialog", "new-target-followed", "bye-while-ringing", "session-refresh"):
            with self.subTest(name):
                self.assertEqual(checks_with("warn", self.check(str(SHARED / "field" / f"{name}.pcap"), status=0)), set())


if __name__ == "__main__":
    unittest.main()
