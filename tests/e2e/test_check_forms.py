"""One passing run gets the same findings in every form that tools give a capture."""

import gzip
import random
import struct
import unittest

from capture_forms import ETHERNET, EXPORTED_PDU, GRE, Frame, Pcapng, ethernet, exported, fragments, ip, pcap, udp
from captures import CASE, CheckCase, FormsCase, findings
from harness import SHARED, checks_with

ENDS = ("192.0.2.1", "192.0.2.2")
NOISE = udp(*ENDS, (123, 123), bytes(48))


class Formats(FormsCase):
    def test_interfaces_with_their_own_link_types_and_snapshot_lengths(self) -> None:
        self.save(pcap(self.frames[::2]), "raw")
        self.save(pcap([each.holding(ethernet(each.data)) for each in self.frames[1::2]], ETHERNET), "ethernet")
        self.save(pcap([self.frames[3].holding(b"beacon")], 105), "radio")
        self.tool("editcap", "-s", "9000", "-F", "nsecpcap", "ethernet", "short")
        self.tool("mergecap", "-w", "merged", "radio", "raw", "short")
        self.assert_same("merged")
        self.tool("mergecap", "-a", "-w", "appended", "short", "raw")
        self.assert_same("appended")

    def test_sections_and_byte_orders(self) -> None:
        big, little = Pcapng(">"), Pcapng("<")
        first, second = self.frames[:15], self.frames[15:]
        framed = [each.holding(ethernet(each.data)) for each in second]
        for name, data in {
            "big-endian pcap": pcap(self.frames, order=">"),
            "two sections": big.file(first) + little.file(framed, ETHERNET),
            "the later section first": little.file(second) + big.file(first),
            "two pcap files in one": pcap(first, order=">") + pcap(framed, ETHERNET),
        }.items():
            with self.subTest(name):
                self.assert_same(self.save(data))

    def test_units_and_offsets_of_time_and_other_blocks(self) -> None:
        ng = Pcapng(">")
        offset = self.frames[0].time // 10**6 - 5
        data = ng.section() + ng.interface(options=ng.option(9, b"\x09")) + ng.block(4, bytes(4))
        data += ng.interface(options=ng.option(9, b"\x94") + ng.option(14, ng.pack("q", offset)))
        for index, (time, packet) in enumerate(self.frames):
            ticks = (time - offset * 10**6) * 2**20 // 10**6 if index % 2 else time * 1000
            simple = ng.block(3, ng.pack("I", len(packet)) + packet)
            data += simple if index == 5 else ng.packet(Frame(ticks, packet), index % 2)
        self.assert_same(self.save(data))

    def test_compression(self) -> None:
        whole = Pcapng().file(self.frames)
        halves = self.save(whole[:5001], "first"), self.save(whole[5001:], "second")
        for command, ending in (("gzip",), ".gz"), (("zstd", "-q"), ".zst"), (("lz4", "-q", "-m"), ".lz4"):
            with self.subTest(ending):
                self.tool(*command, "-k", "plain.pcap", *halves)
                self.assert_same("plain.pcap" + ending)
                self.assert_same(self.save(b"".join((self.folder / (each + ending)).read_bytes() for each in halves)))

    def test_a_reports_capture_keeps_its_notes_when_compressed(self) -> None:
        (live,) = self.results()
        packed = gzip.compress((self.folder / "report" / "19.4.6.pcapng").read_bytes())
        self.assertEqual(findings(self.check(self.save(packed), *CASE)), findings(live))

    def test_a_ring_buffer_in_any_order(self) -> None:
        self.tool("editcap", "-c", "4", "plain.pcap", "ring.pcapng")
        files = sorted(path.name for path in self.folder.glob("ring_*"))
        self.assertGreater(len(files), 5)
        self.assertEqual(self.assert_same(*files)["capture"], f"{files[0]} and {len(files) - 1} more")
        random.Random(1).shuffle(files)
        self.assert_same(*files, self.save(pcap([]), "empty"))
        self.assert_same(self.save(pcap(self.frames[1::2]), "a"), self.save(gzip.compress(pcap(self.frames[::2])), "b"))

    def test_exported_pdus(self) -> None:
        def export(each: Frame) -> Frame:
            return each.holding(exported("sip" if each.is_sip else "gsmtap" if each.is_nas else "rtp", each.payload, each))

        self.assert_same(self.save(pcap(map(export, self.frames), EXPORTED_PDU)))
        self.assert_same(self.save(pcap([each.holding(exported("ip", each.data)) for each in self.frames], EXPORTED_PDU)))

    def test_pdus_that_tshark_exports(self) -> None:
        for transport in ("udp", "tcp"):
            with self.subTest(transport):
                sip = [each for each in self.run_of("--ue-transport", transport) if each.is_sip]
                self.plain = self.check(self.save(pcap(sip)), *CASE)
                self.tool("tshark", "-Q", "-r", "made", "-U", "OSI layer 7", "-w", "exported")
                self.assert_same("exported")
        self.tool("editcap", "-s", "700", "exported", "short")
        self.assertEqual(checks_with("fail", self.check("short", status=3)), set())


class Tunnels(FormsCase):
    def test_each_tunnel(self) -> None:
        def gre(header: str, inner: bytes) -> bytes:
            return ip(*ENDS, GRE, bytes.fromhex(header) + inner)

        def in_udp(port: int, header: str, packet: bytes) -> bytes:
            return udp(*ENDS, (50000, port), bytes.fromhex(header) + ethernet(packet))

        for name, wrap in {
            "GRE": lambda packet: gre("0000 0800", packet),
            "GRE with checksum, key and number": lambda packet: gre("b000 0800" + "00" * 12, packet),
            "Ethernet in GRE": lambda packet: gre("2000 6558 00000001", ethernet(packet)),
            "ERSPAN I": lambda packet: gre("0000 88be", ethernet(packet)),
            "ERSPAN II": lambda packet: gre("1000 88be 00000001 1000000100000000", ethernet(packet)),
            "ERSPAN III": lambda packet: gre("1000 22eb 00000001 20" + "00" * 11, ethernet(packet)),
            "ERSPAN III with a subheader": lambda packet: gre("0000 22eb 20" + "00" * 10 + "01" + "00" * 8, ethernet(packet)),
            "VXLAN": lambda packet: in_udp(4789, "08000000 00000100", packet),
            "VXLAN of Linux in GRE": lambda packet: gre("0000 0800", in_udp(8472, "08000000 00000100", packet)),
            "Ethernet in VXLAN-GPE": lambda packet: in_udp(4790, "0c000003 00000100", packet),
            "IP in VXLAN-GPE": lambda packet: udp(*ENDS, (50000, 4790), bytes.fromhex("0c000001 00000100") + packet),
            "Geneve": lambda packet: in_udp(6081, "01006558 00000100 00000000", packet),
        }.items():
            with self.subTest(name):
                self.assert_same(self.save(pcap(each.holding(wrap(each.data)) for each in self.frames)))

    def test_exported_tunnels(self) -> None:
        for name, header in {"gtp": "30ff 0000 00000001", "gre": "0000 0800"}.items():
            with self.subTest(name):
                pdus = [each.holding(exported(name, bytes.fromhex(header) + each.data)) for each in self.frames]
                self.assert_same(self.save(pcap(pdus, EXPORTED_PDU)))

    def test_further_link_layers(self) -> None:
        for name, (link, front) in {
            "PPP": (9, "ff03 0021"),
            "PPPoE": (ETHERNET, "00" * 12 + "8864 110000010000 0021"),
            "MPLS": (ETHERNET, "00" * 12 + "8847 00001040 00002140"),
            "NFLOG": (239, "02000000 0800 0100 08000300 ff0f 0900"),
            "PKTAP": (258, "0c000000 01000000 0c000000"),
        }.items():
            with self.subTest(name):
                self.assert_same(self.save(pcap([each.holding(bytes.fromhex(front) + each.data) for each in self.frames], link)))

    def test_fragments_that_were_captured_twice(self) -> None:
        for name, twice in {
            "each at once": lambda parts: [part for part in parts for _ in range(2)],
            "one packet after the other": lambda parts: parts + parts,
            "only the first": lambda parts: parts + parts[:1],
        }.items():
            with self.subTest(name):
                made = [each.holding(part) for index, each in enumerate(self.frames) for part in twice(fragments(each.data, index))]
                self.assert_same(self.save(pcap(made)))
                self.check("made")


class Order(FormsCase):
    def test_frames_out_of_order(self) -> None:
        frames = self.frames
        for name, made in {
            "in swapped pairs": [frames[min(index ^ 1, len(frames) - 1)] for index in range(len(frames) + 1)],
            "the second half first": frames[14:] + frames[:14],
            "the UE's before the network's": sorted(frames, key=lambda each: not each.from_ue),
            "backwards": frames[::-1],
        }.items():
            with self.subTest(name):
                self.assert_same(self.save(pcap(made)))

    def test_a_finding_has_the_frames_number_in_the_file(self) -> None:
        frames = self.run_of(ue="reference:named-from", status=1)[::-1]
        result = self.check(self.save(pcap(frames)), *CASE, status=1)
        (failure,) = [check for check in result["checks"] if check["outcome"] == "fail"]
        self.assertTrue(frames[failure["frame"] - 1].payload.startswith(b"INVITE "))

    def test_late_frames_in_a_file_that_is_longer_than_what_is_held(self) -> None:
        start = self.frames[0].time
        noise = [Frame(start - 50_000 + index, NOISE) for index in range(49_140)]
        self.assert_same(self.save(pcap(noise + self.frames[::-1] + [Frame(start, NOISE)] * 5000)))

    def test_a_wrong_time_moves_no_frame(self) -> None:
        frames = self.frames
        invite = next(index for index, each in enumerate(frames) if each.payload.startswith(b"INVITE "))
        in_order = self.order_read(frames)
        for seconds in (-3600, -40, 40, 3600):
            with self.subTest(stray=seconds):
                made = [*frames[:invite], frames[invite].later(seconds), *frames[invite + 1 :]]
                self.assertEqual(self.order_read(made), in_order)
            with self.subTest(clock_step=seconds):
                made = frames[:invite] + [each.later(seconds) for each in frames[invite:]]
                self.assertEqual(self.order_read(made), in_order)

    def order_read(self, frames: list[Frame]) -> list[tuple]:
        result = self.check(self.save(pcap(frames)))
        return [(check["frame"], check["id"]) for check in result["checks"]]


class Contents(CheckCase):
    def test_a_file_with_no_verdict_says_what_it_holds(self) -> None:
        tls = struct.pack(">HHIIHHI", 40000, 5061, 1, 1, 0x5018, 1000, 0) + b"\x17\x03\x03" + bytes(40)
        in_gtp = udp(*ENDS, (2152, 2152), bytes.fromhex("30ff 0000 00000001") + ip(*ENDS, 50, bytes(range(1, 65))))
        for packet, words in {
            NOISE: ["NTP (2)", "none of it is SIP"],
            ip(*ENDS, 6, tls): ["TLS (2)", "session keys"],
            udp(*ENDS, (4500, 4500), bytes(range(64))): ["ESP in UDP (2)", "ePDG"],
            in_gtp: ["ESP (2)", "GTP-U (2)", "the subscriber's keys"],
            udp(*ENDS, (4729, 4729), b"\x02\x04\x0d" + bytes(20)): ["GSMTAP (2)", "--include-ip-traffic"],
            ip(*ENDS, 132, struct.pack(">HHQ", 38412, 38412, 0)): ["NGAP (2)", "user plane"],
        }.items():
            (self.folder / "made").write_bytes(pcap([Frame(1, packet)] * 2))
            for options in ((), CASE):
                with self.subTest(words[0], options=options):
                    out = " ".join(self.fakeims("check", "made", *options, status=3).out.split())
                    for word in words:
                        self.assertIn(word, out)


@unittest.skipUnless((SHARED / "field").is_dir(), f"{SHARED / 'field'} is absent")
class Field(CheckCase):
    def test_each_passes(self) -> None:
        for name in ("two-link-types.pcapng", "gzip.pcap.gz", "exported-pdu.pcapng", "scat-modem-log.pcap"):
            with self.subTest(name):
                self.assertIn("invite.from", checks_with("pass", self.check(str(SHARED / "field" / name))))


if __name__ == "__main__":
    unittest.main()
