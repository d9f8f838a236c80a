"""`fakeims check` on the reference UE's traffic, in files that scapy and Wireshark's tools wrote."""

import logging
import shutil
import subprocess
import unittest
from typing import Any, Callable, Iterable, Iterator

from captures import CheckCase, findings
from harness import PATIENCE, Result, checks_with
from samples import K, NAMED_FROM, OP, REFERENCE

logging.getLogger("scapy").setLevel(logging.ERROR)
try:
    from scapy.contrib.gtp import GTP_U_Header, GTPPDUSessionContainer
    from scapy.layers.inet import IP, TCP, UDP, fragment
    from scapy.layers.inet6 import IPv6, IPv6ExtHdrDestOpt, IPv6ExtHdrFragment, fragment6
    from scapy.layers.l2 import CookedLinux, CookedLinuxV2, Dot1AD, Dot1Q, Ether, Loopback
    from scapy.packet import Raw
    from scapy.utils import rdpcap, wrpcap
except ImportError:
    rdpcap = None

Packet = Any
CASE = ("--scenario", "19.4.6")
TCP_UE = ("--ue-transport", "tcp")
# What a live run knows of the reference UE without being told.
DECLARED = "ue: {audio: true, mtsi: true, smsip: true}\n"
IPV6 = "listen: '[::1]:5060'\nepc: {ims-pool: 'fd00:45::/64', emergency-pool: 'fd00:46::/64'}\n"


def setUpModule() -> None:
    if rdpcap is None:
        raise unittest.SkipTest("python3-scapy is missing")
    if not all(map(shutil.which, ("editcap", "mergecap"))):
        raise unittest.SkipTest("editcap or mergecap is missing")


def ethernet() -> Packet:
    # With both addresses given, scapy asks nobody for one.
    return Ether(src="02:00:00:00:00:01", dst="02:00:00:00:00:02")


def gtp(**header: int) -> Packet:
    tunnel = IP(src="192.0.2.1", dst="192.0.2.2") / UDP(sport=2152, dport=2152)
    return tunnel / GTP_U_Header(teid=7, gtp_type=255, **header)


def each(packets: Iterable[Packet], change: Callable[[Packet], Iterable[Packet]]) -> list[Packet]:
    """What `change` makes of each packet, at that packet's time."""
    changed = []
    for packet in packets:
        for made in change(packet.copy()):
            made.time = packet.time
            changed.append(made)
    return changed


def index_of(packets: list[Packet], start: bytes) -> int:
    return next(index for index, packet in enumerate(packets) if start in bytes(packet))


def segments(packet: Packet, size: int) -> Iterator[Packet]:
    data = bytes(packet[TCP].payload)
    for start in range(0, len(data), size):
        header = TCP(sport=packet.sport, dport=packet.dport, flags="PA", ack=packet.ack)
        header.seq = packet.seq + start
        yield IP(src=packet.src, dst=packet.dst) / header / Raw(data[start : start + size])


class Files(CheckCase):
    def traffic(self, *arguments: str, status: int = 0) -> list[Packet]:
        """The IP packets of a run. What fakeims noted beside them is left behind."""
        self.judge(*arguments, "--seed", "1", status=status)
        return list(rdpcap(str(self.folder / "report" / f"{arguments[0]}.pcapng")))

    def save(self, packets: Iterable[Packet], name: str = "made.pcap", **options: int) -> str:
        wrpcap(str(self.folder / name), packets, **options)
        return name

    def tool(self, *command: str) -> None:
        self.assert_exits(self.spawn(*command), 0)


class Layers(Files):
    """Each file holds a call with one fault, and has to get the findings of its live run."""

    def setUp(self) -> None:
        super().setUp()
        self.write("fakeims.yaml", DECLARED)

    def faulty_call(self, *options: str) -> list[Packet]:
        return self.traffic("19.4.6", *NAMED_FROM, *options, status=1)

    def assert_as_live(self, capture: str, *options: str) -> None:
        (live,) = self.results()
        result = self.check(capture, *CASE, *options, status=1)
        self.assertEqual(checks_with("fail", result), {"invite.from-anonymous"})
        # The report has what came in ESP as plain packets.
        self.assertEqual(
            findings(result), [each for each in findings(live) if each[1] != "security.esp"]
        )

    def test_link_layers_and_tunnels(self) -> None:
        packets = self.faulty_call()
        for name, front in {
            "Ethernet": ethernet(),
            "VLAN": ethernet() / Dot1Q(vlan=5),
            "two VLAN tags": ethernet() / Dot1AD(vlan=4) / Dot1Q(vlan=5),
            "Linux cooked v1": CookedLinux(proto=0x800),
            "Linux cooked v2": CookedLinuxV2(proto=0x800),
            "BSD loopback": Loopback(type=2),
            "IP in IP": IP(src="192.0.2.1", dst="192.0.2.2"),
            "GTP-U": ethernet() / gtp(),
            "GTP-U with a sequence number": ethernet() / gtp(S=1, seq=9),
            "GTP-U of 5G": ethernet() / gtp(E=1, next_ex=0x85) / GTPPDUSessionContainer(QFI=5),
        }.items():
            with self.subTest(name):
                self.assert_as_live(self.save(each(packets, lambda packet: [front / packet])))

    def test_formats(self) -> None:
        self.save(self.faulty_call(), linktype=101)
        self.assert_as_live("made.pcap")
        for kind in ("pcapng", "nsecpcap", "modpcap"):
            with self.subTest(kind):
                self.tool("editcap", "-F", kind, "made.pcap", kind)
                self.assert_as_live(kind)

    def test_fragments_in_any_order_and_in_a_tunnel(self) -> None:
        packets = self.faulty_call()
        for number, packet in enumerate(packets):
            packet.id = number
        for name, change in {
            "in order": lambda packet: fragment(packet, 200),
            "backwards": lambda packet: fragment(packet, 200)[::-1],
            "inside GTP-U": lambda packet: [gtp() / part for part in fragment(packet, 200)],
            "of GTP-U": lambda packet: fragment(gtp() / packet, 200),
        }.items():
            with self.subTest(name):
                self.assert_as_live(self.save(each(packets, change)))

    def test_ipv6_with_fragments_and_options(self) -> None:
        config = ("--config", self.write("ipv6.yaml", IPV6 + DECLARED))
        self.fakeims("run", "19.4.6", *NAMED_FROM, *config, "--report-dir", "report", status=1)

        def change(packet: Packet) -> list[Packet]:
            if IPv6 not in packet:
                return [ethernet() / packet]
            header = IPv6(src=packet.src, dst=packet.dst) / IPv6ExtHdrDestOpt()
            parts = fragment6(header / IPv6ExtHdrFragment(id=1) / packet[UDP], 400)
            return [ethernet() / part for part in parts]

        packets = each(rdpcap(str(self.folder / "report" / "19.4.6.pcapng")), change)
        self.assertTrue(any(IPv6ExtHdrFragment in packet for packet in packets))
        self.assert_as_live(self.save(packets), *config)

    def test_tcp_in_pieces_out_of_order_and_sent_again(self) -> None:
        packets = self.faulty_call(*TCP_UE)

        def shuffled(packet: Packet) -> list[Packet]:
            first, *rest = segments(packet, 150)
            return [first, *rest[::-1], *segments(packet, 400)]

        for name, change in {"short": lambda packet: segments(packet, 40), "mixed": shuffled}.items():
            with self.subTest(name):
                made = each(packets, lambda packet: change(packet) if TCP in packet else [packet])
                self.assert_as_live(self.save(made))

    def test_every_packet_twice_as_from_two_interfaces(self) -> None:
        self.assert_as_live(self.save(each(self.faulty_call(), lambda packet: [packet, packet])))

    def test_a_pipe(self) -> None:
        result = subprocess.run(
            [self.binary, "check", "-", *CASE],
            input=(self.folder / self.save(self.faulty_call())).read_bytes(),
            capture_output=True,
            cwd=self.folder,
            timeout=PATIENCE,
        )
        self.assertEqual(result.returncode, 1)
        self.assertIn(b"invite.from-anonymous", result.stdout)


class Verdicts(Files):
    def assert_open(self, result: Result, reason: str) -> None:
        self.assertEqual(result["verdict"], "INCONC")
        self.assertIn(reason, result["reason"])
        self.assertEqual(checks_with("fail", result), set())

    def test_a_reports_capture_gets_the_findings_of_its_run(self) -> None:
        self.judge("19.*", "21.*", *REFERENCE)
        for live in self.results():
            with self.subTest(live["scenario"]):
                capture = f"report/{live['name']}.pcapng"
                offline = self.check(capture, "--scenario", live["scenario"])
                # A capture begins with the UE's first message, and so lacks an eCall-only UE's silence.
                shown = [each for each in findings(live) if each[:2] != ("ecall-inactive/2", "ecall.inactive")]
                self.assertEqual(findings(offline), shown)
                self.assertEqual(self.check(capture)["verdict"], "PASS")

    def test_the_report_is_that_of_a_run_and_names_the_frame(self) -> None:
        packets = self.traffic("19.4.6", *NAMED_FROM, status=1)
        for options in (CASE, ()):
            result = self.check(self.save(packets), *options, status=1)
            (failure,) = [check for check in result["checks"] if check["outcome"] == "fail"]
            self.assertEqual(failure["frame"], index_of(packets, b"INVITE urn:") + 1)
            for name in ("index.html", "junit.xml", "metrics.prom", f"{result['name']}.pcapng"):
                self.assertGreater((self.folder / "checked" / name).stat().st_size, 0)

    def test_a_missing_preamble_is_not_observed(self) -> None:
        for ue, status in ((REFERENCE, 0), (NAMED_FROM, 1)):
            packets = self.traffic("19.4.6", *ue, status=status)
            late = packets[index_of(packets, b"NOTIFY sip:") + 2 :]
            result = self.check(self.save(late), *CASE, status=status)
            self.assertIn("sequence.preamble", checks_with("not-observed", result))

    def test_a_pdn_whose_set_up_is_not_whole_tells_no_bearer(self) -> None:
        packets = self.traffic("19.4.6", *REFERENCE)
        # One lacks ATTACH ACCEPT, and the other the request for the emergency PDN.
        first, second = index_of(packets, b"REGISTER sip:"), index_of(packets, b"NOTIFY sip:") + 2
        for check, kept in {
            "eps.ims-bearer": packets[:3] + packets[second : second + 3] + packets[first:second],
            "eps.emergency-bearer": packets[:second] + packets[second + 1 :],
        }.items():
            with self.subTest(check):
                self.assertIn(check, checks_with("not-observed", self.check(self.save(kept))))

    def test_a_network_that_did_not_play_its_part(self) -> None:
        # This network takes the emergency registration that 19.4.6 refuses.
        capture = self.save(self.traffic("19.5.9", *REFERENCE))
        self.assert_open(self.check(capture, *CASE, status=3), "the network did not play its part")

    def test_a_refusal_without_its_body_is_not_the_networks_part(self) -> None:
        self.write(
            "bare.yaml",
            "network: {pcscf: [{receives: REGISTER, where: {emergency: true}, respond: {status: 403}}]}\n"
            "steps: [{ue: power-on}, {run: C.2}, {ue: dial-emergency}, {expect: 403 REGISTER}]\n",
        )
        self.judge("bare.yaml", *REFERENCE)
        self.assert_open(self.check("report/bare.pcapng", *CASE, status=3), "no ims-3gpp body")

    def test_a_message_that_never_came_fails_only_if_the_capture_lasts(self) -> None:
        packets = self.traffic("19.4.6", *REFERENCE)
        packets = packets[: index_of(packets, b"ACK sip:")]
        self.assert_open(self.check(self.save(packets), *CASE, status=3), "the capture ends")
        other = IP(src="192.0.2.1", dst="192.0.2.2") / UDP(sport=123, dport=123)
        other.time = packets[-1].time + 60
        result = self.check(self.save([*packets, other]), *CASE, status=1)
        self.assertEqual(checks_with("fail", result), {"sequence.ack"})

    def test_a_cut_off_file_is_judged_as_far_as_it_goes(self) -> None:
        for ue, live, with_case in ((REFERENCE, 0, 3), (NAMED_FROM, 1, 1)):
            self.save(self.traffic("19.4.6", *ue, status=live))
            self.tool("editcap", "-F", "pcapng", "made.pcap", "made.pcapng")
            for name in ("made.pcap", "made.pcapng"):
                whole = (self.folder / name).read_bytes()
                (self.folder / "cut").write_bytes(whole[: whole.index(b"BYE sip:")])
                for options, status in ((CASE, with_case), ((), live)):
                    with self.subTest(ue=ue, name=name, options=options):
                        result = self.check("cut", *options, status=status)
                        self.assertIn("the file is cut off after frame", result["reason"])

    def test_packets_that_the_snapshot_length_cut_give_no_verdict(self) -> None:
        for transport in ((), TCP_UE):
            self.save(self.traffic("19.4.6", *NAMED_FROM, *transport, status=1))
            for length in ("200", "1200"):
                self.tool("editcap", "-s", length, "made.pcap", "short.pcapng")
                for options in (CASE, ()):
                    with self.subTest(transport=transport, length=length, options=options):
                        self.assert_open(self.check("short.pcapng", *options, status=3), "")

    def test_a_lost_tcp_segment_gives_no_verdict(self) -> None:
        packets = self.traffic("19.4.6", *REFERENCE, *TCP_UE)
        packets = each(packets, lambda packet: segments(packet, 300) if TCP in packet else [packet])
        del packets[index_of(packets, b"INVITE urn:") + 1]
        for options in (CASE, ()):
            result = self.check(self.save(packets), *options, status=3)
            self.assert_open(result, "a part of a TCP stream is not in the capture")

    def test_each_ue_gets_its_own_verdict(self) -> None:
        self.save(self.traffic("19.4.6", *REFERENCE), "first.pcap")
        self.write(
            "other.yaml",
            f"subscribers: [{{imsi: '001010000000002', msisdn: '+15550100777', k: {K}, op: {OP}}}]\n"
            "epc: {ims-pool: 127.55.0.0/16, emergency-pool: 127.56.0.0/16}\n",
        )
        self.judge("19.4.6", *NAMED_FROM, "--config", "other.yaml", "--seed", "2", status=1)
        self.save(rdpcap(str(self.folder / "report" / "19.4.6.pcapng")), "second.pcap")
        self.tool("editcap", "-t", "0.001", "second.pcap", "later.pcap")
        self.tool("mergecap", "-w", "both.pcapng", "first.pcap", "later.pcap")

        results = self.check_all("both.pcapng", *CASE, status=1)
        self.assertEqual([result["verdict"] for result in results], ["PASS", "FAIL"])
        self.assertIn("001010000000002", results[1]["reason"])
        self.check("both.pcapng", *CASE, "--subscriber", "001010123456789")
        self.check("both.pcapng", "--subscriber", "001010000000002", status=1)
        self.assert_open(self.check("both.pcapng", "--subscriber", "nobody", status=3), "no message")

    def test_a_capture_with_no_ue(self) -> None:
        capture = self.save([IP(src="192.0.2.1", dst="192.0.2.2") / UDP(sport=123, dport=123)])
        for options in (CASE, ()):
            self.assert_open(self.check(capture, *options, status=3), "no message of a UE")

    def test_a_file_that_is_no_capture(self) -> None:
        self.save([Raw(b"radio")], "wifi.pcap", linktype=105)
        self.write("folder/text", "REGISTER sip:example.org SIP/2.0\r\n")
        for name in ("wifi.pcap", self.write("empty", ""), "folder/text", "folder", "absent"):
            with self.subTest(name):
                self.assertTrue(self.fakeims("check", name, status=2).err.startswith(f"{name}: "))

    def test_the_report_does_not_replace_the_capture(self) -> None:
        self.judge("19.4.6", *REFERENCE)
        before = (self.folder / "report" / "19.4.6.pcapng").read_bytes()
        self.fakeims("check", "report/19.4.6.pcapng", *CASE, "--report-dir", "report", status=2)
        self.assertEqual((self.folder / "report" / "19.4.6.pcapng").read_bytes(), before)


if __name__ == "__main__":
    unittest.main()
