"""Unchanged softphones call each other through `fakeims serve`, and take the network's calls."""

import array
import math
import os
import subprocess
import unittest
import wave
from typing import Any

from api_client import ApiCase, need, until
from harness import EXAMPLES, PATIENCE, Stream, in_own_network, join_address

DOMAIN = "ims.mnc001.mcc001.3gppnetwork.org"
RATE = 8000

SUBSCRIBERS = """\
subscribers:
  - {user: alice, password: alice}
  - {user: bob, password: bob}
"""

# It plays a file into the call, and writes what it decodes to another.
BARESIP = """\
sip_listen 127.0.0.1:0
net_interface 127.0.0.1
dns_server 127.0.0.1:53
audio_source aufile,{home}/tone.wav
audio_player aubridge,loop
audio_alert aubridge,nowhere
snd_path {home}
module_path /usr/lib/baresip/modules
module stdio.so
module g711.so
module aufile.so
module aubridge.so
module sndfile.so
module_app account.so
module_app menu.so
"""


class Console:
    """A program that takes a command a line, and ends at the last one."""

    def __init__(self, case: ApiCase, command: list[str], last: str) -> None:
        self._child = subprocess.Popen(
            command,
            cwd=case.folder,
            env={**os.environ, "FAKEIMS_PCSCF": join_address(case.server.sip), "TMPDIR": str(case.folder)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            bufsize=0,
        )
        self.log = Stream(self._child.stdout)
        case.addCleanup(self._end, last)

    def type(self, line: str) -> None:
        self._child.stdin.write(f"{line}\n".encode())

    def await_output(self, pattern: str) -> None:
        assert self.log.find(pattern), f"{pattern!r} was not printed:\n{self.log.text}"

    def _end(self, last: str) -> None:
        try:
            with self._child.stdin:
                self.type(last)
                self._child.wait(PATIENCE)
        finally:
            self._child.kill()
            self._child.wait()


class Baresip(Console):
    def __init__(self, case: ApiCase, user: str, pitch: int) -> None:
        self.pitch = pitch
        self._home = case.folder / user
        outbound = f"sip:{join_address(case.server.sip)}"
        case.write(f"{user}/accounts", f'<sip:{user}@{DOMAIN}>;auth_pass={user};outbound="{outbound}"\n')
        case.write(f"{user}/config", BARESIP.format(home=self._home))
        second = array.array("h", (int(8000 * math.sin(math.tau * pitch * n / RATE)) for n in range(RATE)))
        with wave.open(str(self._home / "tone.wav"), "wb") as tone:
            tone.setparams((1, 2, RATE, 0, "NONE", ""))
            tone.writeframes(second.tobytes() * 120)
        super().__init__(case, ["baresip", "-4", "-f", str(self._home), "-t", "120"], "/quit")
        self.await_output("registered successfully")

    def heard(self) -> bytes:
        """The samples so far, without the header of their file."""
        return b"".join(path.read_bytes()[44:] for path in sorted(self._home.glob("*-dec.wav")))

    def await_tone(self, pitch: int) -> None:
        """Waits until half a second that it decodes from now on has this pitch."""
        start = len(self.heard())

        def hears() -> bool:
            samples = array.array("h", self.heard()[start:][-RATE:])
            rises = sum(before < 0 <= after for before, after in zip(samples, samples[1:]))
            return len(samples) == RATE // 2 and abs(2 * rises - pitch) < 20

        until(hears, lambda: f"no {pitch} Hz:\n{self.log.text}")


class SoftphoneCalls(ApiCase):
    def legs(self) -> dict[str, Any]:
        return {call["subscriber"]: call for call in self.api.get("calls")}

    def await_state(self, state: str, *subscribers: str) -> None:
        wanted = sorted((subscriber, state) for subscriber in subscribers)
        until(
            lambda: sorted((call["subscriber"], call["state"]) for call in self.api.get("calls")) == wanted,
            lambda: self.server.process,
        )

    def await_order(self, action: str, subscriber: str) -> None:
        """Returns once the UE's answer to the re-INVITE is acknowledged."""
        since = self.api.cursor()
        self.api.order(action, element="scscf", subscriber=subscriber)
        self.api.await_message("200 INVITE", since)
        self.api.await_message("ACK", since)

    @in_own_network
    def test_two_baresips_hear_each_other_before_and_after_a_hold(self) -> None:
        need("baresip")
        self.serve("--config", self.write("two.yaml", SUBSCRIBERS))
        alice, bob = Baresip(self, "alice", 440), Baresip(self, "bob", 1000)
        alice.type(f"/dial sip:bob@{DOMAIN}")
        bob.await_output("Incoming call from.*alice")
        self.await_state("ringing", "alice", "bob")
        bob.type("/accept")
        self.await_state("answered", "alice", "bob")
        alice.await_tone(bob.pitch)
        bob.await_tone(alice.pitch)
        for leg in self.legs().values():
            self.assertGreaterEqual(leg["media"]["packets"], 25, leg)
            self.assertFalse(leg["held"], leg)

        self.await_order("hold", "bob")
        held = self.legs()
        self.assertTrue(held["bob"]["held"], held)
        # Alice's packets measure a second, in which Bob has to fall silent.
        until(lambda: self.legs()["alice"]["media"]["packets"] > held["alice"]["media"]["packets"] + 50, self.legs)
        self.assertLess(self.legs()["bob"]["media"]["packets"], held["bob"]["media"]["packets"] + 10)

        self.await_order("resume", "bob")
        self.assertFalse(self.legs()["bob"]["held"])
        alice.await_tone(bob.pitch)
        # baresip stops its recording at a hold, so Bob now sends back what he hears.
        bob.type("/ausrc aubridge,loop")
        alice.await_tone(alice.pitch)

        alice.type("/hangup")
        bob.await_output("session closed")
        self.api.await_calls()
        self.assertEqual(self.server.metric("fakeims_malformed_total"), 0)

    def assert_takes_calls(self, example: str, rings: str) -> None:
        phone = Console(self, [str(EXAMPLES / example / "ue.sh")], "power-off")
        phone.type("power-on")
        (registration,) = until(lambda: self.api.get("registrations"), lambda: phone.log.text)
        subscriber = registration["subscriber"]
        for count, argument in enumerate([{}, {"argument": "plain"}, {"argument": "video"}], 1):
            since = self.api.cursor()
            self.api.order("call", subscriber=subscriber, **argument)
            phone.await_output(f"(?s)(.*?{rings}){{{count}}}")
            self.api.await_message("180 INVITE", since)
            phone.type("answer")
            self.await_state("answered", subscriber)
            self.api.await_message("ACK", since)
            since = self.api.cursor()
            if count % 2:
                phone.type("hangup")
            else:
                self.api.order("hangup")
            self.api.await_message("200 BYE", since)
            self.api.await_calls()
        self.assertEqual(self.server.metric("fakeims_malformed_total"), 0)

    @in_own_network
    def test_linphonec_takes_incoming_calls(self) -> None:
        need("linphonec")
        self.serve()
        self.assert_takes_calls("linphone", "Receiving new incoming call")

    @in_own_network
    def test_twinkle_takes_incoming_calls(self) -> None:
        need("twinkle-console")
        self.serve("--config", str(EXAMPLES / "twinkle" / "fakeims.yaml"))
        self.assert_takes_calls("twinkle", "incoming call")


if __name__ == "__main__":
    unittest.main()
