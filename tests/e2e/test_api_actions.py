"""POST /api/v1/actions: deregister, hang up, request the MSD, and the PSAP's callback."""

import os
import subprocess
import unittest

from api_client import ApiCase, need, until
from harness import Stream, has_ipv6, join_address
from phones import DOMAIN, IMSI, Handset, OutsideUe

MSD = bytes.fromhex("0324101201c614a2873c52aba8700100100816553f1008a5d3770827e29385a805ff7fe01010")


class Actions(ApiCase):
    def setUp(self) -> None:
        super().setUp()
        self.serve()

    def test_lists_what_the_elements_offer(self) -> None:
        offered = {(each["element"], each["action"]) for each in self.api.get("actions")}
        wanted = {("scscf", "deregister"), ("psap", "hangup"), ("psap", "callback")}
        self.assertLess({*wanted, ("psap", "request-msd")}, offered)

    def test_with_nothing_to_act_on_it_is_a_conflict(self) -> None:
        for action in ("deregister", "hangup", "callback", "request-msd"):
            self.api.order(action, 409)

    def test_a_callback_needs_a_registration(self) -> None:
        self.api.order("callback", 409, subscriber="softphone")
        self.assertEqual(self.api.calls(), [])

    def test_a_bad_order_names_its_line_and_cause(self) -> None:
        for member, cause in [
            ('"action": "deregistr"', "did you mean 'deregister'"),
            ('"action": "hangup", "element": "pasp"', "psap"),
            ('"action": "deregister", "argument": "rudely"', "rejected"),
            ('"action": "hangup", "subscriber": "nobody"', "nobody"),
            ('"action": "hangup", "user": "x"', "user"),
        ]:
            with self.subTest(member):
                error = self.api.call("POST", "actions", f"{{\n{member}\n}}", 400)
                self.assertEqual(error["line"], 2)
                self.assertIn(cause, error["error"])

    def test_deregisters_only_the_subscriber_that_is_named(self) -> None:
        ue = OutsideUe(self, self.server.sip).power_on()
        Handset(self, self.server.sip, plain=True)
        done = self.api.order("deregister", subscriber=IMSI, argument="rejected")
        self.assertEqual(done, {"action": "deregister", "elements": ["scscf"]})
        self.assertTrue(ue.log.find(r'(?s)event="rejected".*--> terminated-ok'), ue.log.text)
        left = [each["subscriber"] for each in self.api.get("registrations")]
        self.assertEqual(left, ["softphone"])
        self.assertEqual(self.server.metric("fakeims_registrations"), 1)

    def test_hangs_up_an_emergency_call_and_an_ordinary_one(self) -> None:
        ue = Handset(self, self.server.sip)
        for dial, kind, element, other in [
            ("dial-emergency", "emergency", "psap", "scscf"),
            ("dial +15550100199", "ordinary", "scscf", "psap"),
        ]:
            since = self.api.cursor()
            ue.do(dial)
            self.api.await_message("ACK", since)
            self.api.order("hangup", 409, element=other)
            self.api.order("hangup", 409, subscriber="softphone")
            self.assertEqual(self.api.order("hang up")["elements"], [element])
            ue.answer(ue.take("BYE"), 200)
            self.api.await_calls()
            self.assertEqual(self.api.calls(f"all=true&kind={kind}"), [(kind, "ended")])

    def test_requests_the_msd_and_shows_the_new_one(self) -> None:
        peer = self.connect(self.server.sip, "tcp")
        ecall = "urn:service:sos.ecall.manual"

        def send(method: str, cseq: int, to: str, *headers: str, msd: bytes = b"") -> None:
            sdp = (
                (
                    "--cut\r\nContent-Type: application/sdp\r\n\r\n"
                    "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\n"
                    "s=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio 9 RTP/AVP 104\r\n"
                    "a=rtpmap:104 AMR-WB/16000\r\n\r\n"
                )
                if method == "INVITE"
                else ""
            )
            body = (
                msd
                and (
                    f"{sdp}--cut\r\nContent-Type: application/EmergencyCallData.eCall.MSD\r\n"
                    f"Content-ID: <{cseq}@ue.invalid>\r\n\r\n"
                ).encode()
                + msd
                + b"\r\n--cut--\r\n"
            )
            about_body = [
                "Content-Type: multipart/mixed;boundary=cut",
                f"Call-Info: <cid:{cseq}@ue.invalid>;purpose=EmergencyCallData.eCall.MSD",
            ]
            peer.send(
                "\r\n".join(
                    [
                        f"{method} {ecall if method == 'INVITE' else 'sip:psap@other.com'} SIP/2.0",
                        f"Via: SIP/2.0/TCP {peer.local};branch=z9hG4bK{method}",
                        "Max-Forwards: 70",
                        "From: <sip:anonymous@anonymous.invalid>;tag=1",
                        f"To: {to}",
                        "Call-ID: ecall",
                        f"CSeq: {cseq} {method}",
                        f"Contact: <sip:{peer.local};transport=tcp>",
                        *headers,
                        *(about_body if msd else []),
                        f"Content-Length: {len(body)}",
                        "",
                        "",
                    ]
                ).encode()
                + body
            )

        send("INVITE", 1, f"<{ecall}>", "Recv-Info: EmergencyCallData.eCall.MSD", msd=MSD)
        while (response := peer.receive()).status < 200:
            pass
        self.assertEqual(response.status, 200)
        send("ACK", 1, response.header("To"))
        self.api.await_message("ACK")
        first = self.api.get("calls")[0]["msd"]
        self.assertEqual((first["hex"], first["version"], first["id"]), (MSD.hex(), 3, 1))

        self.api.order("request-msd")
        request = self.api.await_message("INFO")
        self.assertEqual(request["to"], "ue")
        self.assertRegex(request["raw"], r'action="send-data"\s+datatype="eCall.MSD"')
        # The message identifier's low bits are in the fourth byte.
        second = MSD[:3] + bytes([MSD[3] ^ 0x30]) + MSD[4:]
        send(
            "INFO",
            2,
            response.header("To"),
            "Info-Package: EmergencyCallData.eCall.MSD",
            msd=second,
        )
        self.api.await_message("200 INFO")
        latest = self.api.get("calls")[0]["msd"]
        self.assertEqual((latest["id"], latest["vin"]), (2, first["vin"]))


class Callback(ApiCase):
    """To a UE with protected ports, over UDP."""

    host, variants, plain = "127.0.0.1", (), False

    def setUp(self) -> None:
        super().setUp()
        self.serve(host=self.host)
        self.ue = Handset(self, self.server.sip, *self.variants, plain=self.plain)
        self.subscriber = "softphone" if self.plain else IMSI

    def ring(self):
        self.api.order("callback", subscriber=self.subscriber)
        invite = self.ue.take("INVITE")
        self.ue.answer(invite, 180)
        self.api.await_calls(("callback", "ringing"))
        return invite

    def talk(self):
        invite = self.ring()
        self.ue.answer(invite, 200)
        self.assertEqual(self.ue.take("ACK").cseq, invite.cseq)
        self.api.await_calls(("callback", "answered"))
        self.assertEqual(self.server.metric("fakeims_calls", kind="callback"), 1)
        return invite

    def assert_over(self) -> None:
        self.api.await_calls()
        self.assertEqual(self.server.metric("fakeims_calls"), 0)
        self.assertEqual(self.server.metric("fakeims_malformed_total"), 0)

    def test_is_answered_and_the_psap_hangs_up(self) -> None:
        invite = self.talk()
        (registration,) = self.api.get("registrations")
        self.assertEqual(invite.uri, registration["contact"])
        self.assertEqual(invite.get("Priority"), "psap-callback")
        self.assertEqual(bool(invite.path.verify), not self.plain)
        self.assertEqual(bool(invite.writer), "tcp" in self.variants)
        self.assertIn("/TCP" if invite.writer else "/UDP", invite.list("Via")[0])

        self.api.order("hangup")
        bye = self.ue.take("BYE")
        self.assertEqual(bye.uri, f"sip:ue@{invite.path.server}")
        self.assertIn("tag=handset", bye.get("To"))
        self.assertGreater(bye.cseq, invite.cseq)
        self.ue.answer(bye, 200)
        self.assert_over()

    def test_is_answered_and_the_ue_hangs_up(self) -> None:
        invite = self.talk()
        self.assertEqual(self.ue.send_within(invite, "BYE").status, 200)
        self.assert_over()
        self.assertEqual(self.ue.send_within(invite, "BYE", 2).status, 481)

    def test_is_refused(self) -> None:
        invite = self.ring()
        self.ue.answer(invite, 486)
        ack = self.ue.take("ACK")
        self.assertEqual((ack.uri, ack.list("Via")), (invite.uri, invite.list("Via")[:1]))
        self.assert_over()

    def test_is_cancelled(self) -> None:
        invite = self.ring()
        self.api.order("hangup")
        cancel = self.ue.take("CANCEL")
        self.assertEqual((cancel.uri, cancel.list("Via")), (invite.uri, invite.list("Via")[:1]))
        self.ue.answer(cancel, 200)
        self.ue.answer(invite, 487)
        self.ue.take("ACK")
        self.assert_over()


class CallbackOverTcp(Callback):
    variants = ("tcp",)


class PlainCallback(Callback):
    plain = True


class PlainCallbackOverTcp(Callback):
    variants, plain = ("tcp",), True


@unittest.skipUnless(has_ipv6(), "there is no ::1")
class CallbackOverIpv6(Callback):
    host = "::1"


class CallbackCorners(ApiCase):
    def setUp(self) -> None:
        super().setUp()
        self.serve()

    def test_goes_to_the_last_emergency_caller(self) -> None:
        ue = Handset(self, self.server.sip)
        ue.do("dial-emergency")
        ue.do("hangup")
        self.api.order("callback")
        self.assertIs(ue.take("INVITE").path, ue.normal.path)

    def test_takes_the_emergency_registration_if_no_other_is_left(self) -> None:
        ue = Handset(self, self.server.sip)
        ue.do("dial-emergency")
        ue.do("hangup")
        self.api.order("deregister")
        self.api.order("callback")
        self.assertIs(ue.take("INVITE").path, ue.emergency.registration.path)

    def test_an_answer_that_crosses_the_cancel_is_hung_up(self) -> None:
        ue = Handset(self, self.server.sip)
        self.api.order("callback", subscriber=IMSI)
        invite = ue.take("INVITE")
        ue.answer(invite, 180)
        self.api.await_message("180 INVITE")
        self.api.order("hangup")
        cancel = ue.take("CANCEL")
        ue.answer(invite, 200)
        ue.answer(cancel, 200)
        ue.take("ACK")
        ue.answer(ue.take("BYE"), 200)
        self.api.await_calls()

    def test_is_not_cancelled_before_a_provisional_response(self) -> None:
        """RFC 3261 9.1."""
        ue = Handset(self, self.server.sip)
        self.api.order("callback", subscriber=IMSI)
        invite = ue.take("INVITE")
        self.api.order("hangup")
        ue.answer(invite, 180)
        ue.take("CANCEL")
        names = [each["message"] for each in self.api.get("messages")]
        self.assertLess(names.index("180 INVITE"), names.index("CANCEL"))

    def test_is_listed_when_it_has_ended(self) -> None:
        ue = Handset(self, self.server.sip)
        self.api.order("callback", subscriber=IMSI)
        ue.answer(ue.take("INVITE"), 603)
        self.api.await_calls()
        self.assertEqual(self.api.calls("all=true"), [("callback", "ended")])

    def test_baresip_answers(self) -> None:
        need("baresip")
        self.write(
            "accounts",
            f"<sip:softphone@{DOMAIN}>;auth_pass=softphone;answermode=auto;"
            f'outbound="sip:{join_address(self.server.sip)}"\n',
        )
        self.write(
            "config",
            "sip_listen 127.0.0.1:0\nnet_interface 127.0.0.1\n"
            "dns_server 127.0.0.1:53\nmodule_path /usr/lib/baresip/modules\n"
            "module g711.so\nmodule_app account.so\nmodule_app menu.so\n",
        )
        baresip = subprocess.Popen(
            ["baresip", "-4", "-f", self.folder],
            env={**os.environ, "HOME": str(self.folder)},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        log = Stream(baresip.stdout)
        self.addCleanup(baresip.wait)
        self.addCleanup(baresip.kill)

        until(lambda: self.api.get("registrations"), lambda: log.text)
        self.api.order("callback", subscriber="softphone")
        until(lambda: self.api.calls() == [("callback", "answered")], lambda: self.server.process)
        self.api.order("hangup")
        self.assertEqual(self.api.await_message("200 BYE")["from"], "ue")


if __name__ == "__main__":
    unittest.main()
