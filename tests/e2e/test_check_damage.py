"""A capture that is damaged, lies or never ends gets a quick message that names the frame or the limit."""

import gzip
import os
import struct
import subprocess
import time
import unittest

from capture_forms import Frame, Pcapng, pcap, udp
from captures import FormsCase
from harness import PATIENCE, Stream

NOISE = Frame(1, udp("192.0.2.1", "192.0.2.2", (123, 123), bytes(1400)))


def with_number(data: bytes, offset: int, number: int) -> bytes:
    return data[:offset] + struct.pack("<I", number) + data[offset + 4 :]


class Damage(FormsCase):
    def assert_stops(self, data: bytes, words: str) -> None:
        self.assertIn(words, self.check(self.save(data), status=3)["reason"])

    def test_lengths_that_lie(self) -> None:
        ng = Pcapng()
        blocks, at = ng.file(self.frames), len(ng.file(self.frames[:9]))
        records, record_at = pcap(self.frames), len(pcap(self.frames[:9]))
        for data, words in (
            (with_number(blocks, at + 4, 0), "frame 10 has the impossible length 0"),
            (with_number(blocks, at + 4, 2**32 - 4), "frame 10 claims 4294967292 bytes, and the limit is"),
            (with_number(blocks, at + 4, 100_000), "frame 10 claims 100000 bytes, which the file does not have"),
            (with_number(blocks, at + 4, 64), "frame 10 begins with the length 64"),
            (with_number(blocks, at + 8, 7), "frame 10 is of interface 7"),
            (with_number(blocks, at + 20, 2**32 - 1), "frame 10 claims a packet of 4294967295 bytes"),
            (blocks[:at] + ng.interface(options=ng.option(9, b"\x7f")), "before frame 10 has an impossible unit"),
            (blocks[:at] + ng.interface() * 70_000, "limit of 65536 interfaces"),
            (with_number(records, record_at + 8, 2**31), "frame 10 claims 2147483648 bytes, and the limit is"),
            (with_number(records, record_at + 8, 60_000), "frame 10 claims 60000 bytes, which is more"),
        ):
            with self.subTest(words):
                self.assert_stops(data, words)

    def test_damaged_compression(self) -> None:
        packed = gzip.compress(pcap(self.frames))
        self.assert_stops(with_number(packed, len(packed) - 8, 0), "its gzip data is damaged")
        self.assertIn("cut off after frame", self.check(self.save(packed[: len(packed) * 3 // 4]))["reason"])
        for start, words in ((b"\xfd7zXZ\x00", "packed with xz"), (b"\x28\xb5\x2f\xfd" + b"\xff" * 40, "zstd"), (b"\x04\x22\x4d\x18" + bytes(40), "lz4")):
            with self.subTest(words):
                self.assertIn(words, self.fakeims("check", self.save(start), status=2).err)

    def test_a_file_that_expands_without_end(self) -> None:
        self.assert_stops(gzip.compress(pcap([])) + gzip.compress(bytes(2**20)) * 1000, "frame 1 claims 0 bytes")
        self.save(pcap([]), "head")
        self.save(pcap([NOISE] * 2000)[24:], "body")
        self.tool("zstd", "-q", "head", "body")
        head, body = ((self.folder / f"{name}.zst").read_bytes() for name in ("head", "body"))
        self.assert_stops(head + body * 10_000, "expands beyond the limit of 1000 times its size")

    def test_a_damaged_file_among_others_ends_the_reading(self) -> None:
        self.save(pcap(self.frames[:10])[:-5], "first")
        self.save(pcap(self.frames[10:]), "second")
        out = " ".join(self.fakeims("check", "second", "first", status=3).out.split())
        self.assertIn("first is cut off after frame 9; the other files were read only up to that time", out)
        self.assertTrue(self.fakeims("check", "first", "absent", status=2).err.startswith("absent: "))

    def test_progress_is_shown_only_on_a_terminal(self) -> None:
        for terminal in (True, False):
            reader, writer = os.openpty() if terminal else os.pipe()
            with subprocess.Popen([self.binary, "check", "-"], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=writer) as child:
                os.close(writer)
                errors = Stream(open(reader, "rb", buffering=0))
                # Once a pipe has taken this much, the program is reading.
                child.stdin.write(pcap([NOISE] * 15_000))
                time.sleep(0.3)
                child.stdin.close()
                child.wait(PATIENCE)
            self.assertEqual("reading: " in errors.whole(), terminal)


if __name__ == "__main__":
    unittest.main()
