"""`fakeims check` on a run, written as SCAT and QCSuper write a modem's log."""

import unittest

from capture_forms import ETHERNET, EXPORTED_PDU, Frame, ethernet, exported, frames_of_report, ip, pcap, udp
from captures import CASE, FormsCase, findings
from harness import Result, checks_with

NAS = 0x12
OF_THE_PATH = {"request.via-address", "request.via-transport", "eps.emergency-bearer", "invite.route", "sdp.address"}


def scat(port: int, data: bytes) -> bytes:
    return ethernet(udp("127.0.0.1", "127.0.0.1", (13337, port), data))


def scat_log(frames: list[Frame], version: int = 2, packets: bool = False) -> bytes:
    """NAS has no uplink flag, and comes ciphered and then plain. With `packets`, IP is the real one."""
    header = bytes.fromhex("020412" + "00" * 13 if version == 2 else "0300 0004 0404 0000 0002 0004 00000000")
    log = []
    for each in frames:
        if each.is_nas and each.payload[2] == NAS:
            body = each.payload[16:]
            ciphered = bytes.fromhex("27 01020304 00") + bytes(byte ^ 0x5C for byte in body)
            log += [each.holding(scat(4729, header + form)) for form in (ciphered, body + bytes(5))]
        elif each.is_sip and not packets:
            ends = ("10.0.0.2", "10.0.0.1", (50600, 5060)) if each.from_ue else ("10.0.0.1", "10.0.0.2", (5060, 50600))
            log.append(each.holding(scat(47290, udp(*ends, each.payload))))
        elif not each.is_nas:
            log.append(each.holding(scat(47290, each.data)))
    return pcap(log, ETHERNET)


class ModemLogs(FormsCase):
    def assert_same_but_for_the_path(self, result: Result, plain: Result) -> None:
        self.assertEqual(findings(result, ("fail", "warn")), findings(plain, ("fail", "warn")))
        hidden = {check["id"] for check in result["checks"] if "made-up" in check.get("actual", "")}
        self.assertLessEqual(hidden, checks_with("not-observed", result))
        self.assertLessEqual(OF_THE_PATH, hidden)
        self.assertEqual(checks_with("pass", result) - hidden, checks_with("pass", plain) - hidden)

    def test_scat_with_made_up_addresses(self) -> None:
        for version in (2, 3):
            with self.subTest(gsmtap=version):
                result = self.check(self.save(scat_log(self.frames, version)), *CASE)
                self.assert_same_but_for_the_path(result, self.plain)
        self.assert_same_but_for_the_path(self.check("made"), self.check("plain.pcap"))

    def test_scat_with_a_ue_on_tcp(self) -> None:
        frames = self.run_of("--ue-transport", "tcp")
        plain = self.check(self.save(pcap(frames)), *CASE)
        self.assert_same_but_for_the_path(self.check(self.save(scat_log(frames)), *CASE), plain)

    def test_a_mistake_still_fails(self) -> None:
        self.save(scat_log(self.run_of(ue="reference:named-from", status=1)))
        self.assertEqual(checks_with("fail", self.check("made", *CASE, status=1)), {"invite.from-anonymous"})

    def test_a_message_that_the_modem_cut_gives_no_verdict(self) -> None:
        def cut(each: Frame) -> Frame:
            return each.holding(udp(each.source, each.target, each.ports, each.payload[:-40]))

        frames = [cut(each) if each.payload.startswith(b"INVITE ") else each for each in self.frames]
        self.assertIn("only the start of a message", self.check(self.save(scat_log(frames)), status=3)["reason"])

    def test_scat_with_real_packets(self) -> None:
        self.assert_same(self.save(scat_log(self.frames, packets=True)))

    def test_scat_with_both_the_text_and_its_encrypted_packets(self) -> None:
        unprotected = next(each.ports[1] for each in self.frames if each.is_sip)

        def packet(each: Frame) -> Frame:
            plain = unprotected in each.ports
            return each.holding(scat(47290, each.data if plain else ip(each.source, each.target, 50, each.data[::-1])))

        self.save(pcap([packet(each.later(0.0001)) for each in self.frames if each.is_sip], ETHERNET), "packets")
        self.assertIn("ESP cannot be read", self.check("packets", status=3)["reason"])
        self.fakeims("check", self.save(scat_log(self.frames)), "packets", *CASE)

    def test_qcsuper(self) -> None:
        def logged(each: Frame) -> Frame:
            header = bytes([2, 4, NAS, 0, 0x40 if each.from_ue else 0]) + bytes(11)
            return each.holding(udp("0.0.0.0", "0.0.0.0", (4729, 4729), header + each.payload[16:]))

        log = [logged(each) if each.is_nas else each for each in self.frames if not each.is_nas or each.payload[2] == NAS]
        self.assert_same(self.save(pcap(log)))

    def test_messages_with_no_addresses_at_all(self) -> None:
        def export(each: Frame) -> Frame:
            return each.holding(exported("sip", each.payload) if each.is_sip else exported("nas-eps", each.payload[16:]))

        log = [export(each) for each in self.frames if each.is_sip or each.is_nas and each.payload[2] == NAS]
        self.assert_same_but_for_the_path(self.check(self.save(pcap(log, EXPORTED_PDU))), self.check("plain.pcap"))

    def test_each_scenario_passes_as_a_log(self) -> None:
        cases = ("19.4.5", "19.5.7", "19.5.9", "call-reregistration", "call-without-usim", "psap-callback")
        self.judge(*cases, "--ue", "reference")
        for case in cases:
            with self.subTest(case):
                frames = frames_of_report((self.folder / "report" / f"{case}.pcapng").read_bytes())
                self.assertEqual(checks_with("fail", self.check(self.save(scat_log(frames)))), set())
                status = self.start("check", self.save(pcap(frames), "packets"), "--scenario", case).wait()
                self.check("made", "--scenario", case, status=status)


if __name__ == "__main__":
    unittest.main()
