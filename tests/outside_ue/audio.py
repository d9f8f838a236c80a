"""RTP for a call: a packet every 20 ms, to where the answer says."""

import asyncio
import itertools
import random
import re
import struct

from transport import spawn

INTERVAL = 0.02
# AMR-WB in bandwidth-efficient mode: no mode request, and one silent frame of 6.6 kbit/s.
FRAME = b"\xf0\x40" + bytes(16)


class Audio:
    def __init__(self, media, answer):
        self.media = media
        self.destination = (re.search(r"c=IN IP[46] (\S+)", answer)[1],
                            int(re.search(r"m=audio (\d+)", answer)[1]))
        self.payload_type = int(re.search(r"m=audio \S+ \S+ (\d+)", answer)[1])
        self.task = spawn(self.talk())

    async def talk(self):
        ssrc, first = random.getrandbits(32), random.getrandbits(16)
        for count in itertools.count():
            header = struct.pack("!BBHII", 0x80, self.payload_type, (first + count) % 2 ** 16,
                                 count * 320, ssrc)
            self.media.sendto(header + FRAME, self.destination)
            await asyncio.sleep(INTERVAL)

    def stop(self):
        self.task.cancel()
