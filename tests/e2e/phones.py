"""UEs for a running `fakeims serve`: the outside UE as a program, and one that a test steers."""

import asyncio
import os
import queue
import re
import subprocess
import sys
import threading
from typing import Any, Coroutine

from harness import PATIENCE, REPOSITORY, Address, Case, Stream, join_address

OUTSIDE = REPOSITORY / "tests" / "outside_ue"
sys.path.append(str(OUTSIDE))

import aka  # noqa: E402
import options  # noqa: E402
import sip  # noqa: E402
import stack  # noqa: E402
import transport  # noqa: E402
from phone import Phone  # noqa: E402

OUTSIDE_UE = (sys.executable, "-B", str(OUTSIDE / "ue.py"))
IMSI, DOMAIN = aka.IMSI, aka.DOMAIN

# What would end an element, a terminal's escape, and bytes that neither UTF-8 nor XML has.
MARKUP = "</script><img src=x>]]><!--&amp;"
ODD_BYTES = b"\x01\x1b[31m\xff\xc0\xaf\xed\xa0\x80\xef\xbf\xbf"


def odd_invite(local: str) -> bytes:
    """An emergency call over UDP with these in its headers and its body."""
    odd = MARKUP.encode() + b'\\"\\\\'
    sdp = (
        b"v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=" + ODD_BYTES + b"\r\nc=IN IP4 127.0.0.1\r\n"
        b"t=0 0\r\nm=audio 9 RTP/AVP 104\r\na=rtpmap:104 AMR-WB/16000\r\n"
    )
    return b"\r\n".join(
        [
            b"INVITE urn:service:sos SIP/2.0",
            f"Via: SIP/2.0/UDP {local};branch=z9hG4bKodd;rport".encode(),
            b"Max-Forwards: 70",
            b'From: "' + odd + ODD_BYTES + b'" <sip:odd@example.org>;tag=1',
            b"To: <urn:service:sos>",
            b"Call-ID: odd",
            b"CSeq: 1 INVITE",
            f"Contact: <sip:{local}>".encode(),
            b"Geolocation: <cid:" + ODD_BYTES + b">",
            b"Content-Type: application/sdp",
            b"Content-Length: %d" % len(sdp),
            b"",
            sdp,
        ]
    )


class OutsideUe:
    """tests/outside_ue/ue.py, which takes its actions on standard input."""

    def __init__(self, case: Case, pcscf: Address, *options: str) -> None:
        self._child = subprocess.Popen(
            [*OUTSIDE_UE, *options],
            env={**os.environ, "FAKEIMS_PCSCF": join_address(pcscf)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            bufsize=0,
        )
        self.log = Stream(self._child.stdout)
        case.addCleanup(self.kill)

    def do(self, *actions: str) -> "OutsideUe":
        self._child.stdin.write("".join(f"{action}\n" for action in actions).encode())
        return self

    def power_on(self) -> "OutsideUe":
        """Returns once it has registered and subscribed."""
        self.do("power-on")
        assert self.log.find(r"--> notify-ok"), self.log.text
        return self

    def kill(self) -> None:
        self._child.kill()
        self._child.wait()
        self._child.stdin.close()


class Handset(Phone):
    """The outside UE's stack on a thread, with the test deciding how a call to it is answered.

    With `plain` it is the digest subscriber, and has no security associations.
    """

    def __init__(self, case: Case, pcscf: Address, *variants: str, plain: bool = False) -> None:
        # The stack prints every message, and a fault of the network as a complaint.
        stack.print = transport.print = self._note
        self.log: list[str] = []
        self._requests: queue.Queue[sip.Message] = queue.Queue()
        self._seen: set[Any] = set()
        self._media: set[Any] = set()
        self._ports: list[transport.Port] = []
        super().__init__(options.parse([f"--{name}" for name in variants]), pcscf)
        self._open_port, self.stack.port = self.stack.port, self._port
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        case.addCleanup(self._close)
        case.addCleanup(lambda: case.assertEqual(self._complaints(), []))
        self._run(self._register_by_digest() if plain else self.power_on())

    def do(self, action: str) -> None:
        self._run(self.act(action))
        if self.call:
            self._media.add(self.call.media)

    def refresh_normal(self) -> None:
        assert self._run(self.normal.register()).status == 200

    def take(self, method: str) -> sip.Message:
        """The network's next request, other than a NOTIFY, which has to be of this method."""
        try:
            request = self._requests.get(timeout=PATIENCE)
        except queue.Empty:
            raise AssertionError(f"no {method} came:\n" + "\n".join(self.log)) from None
        assert request.method == method, f"wanted {method}, got {request}"
        return request

    def answer(self, request: sip.Message, status: int) -> None:
        copied = ("Via", "Record-Route", "From", "Call-ID", "CSeq")
        headers = [(name, value) for name in copied for value in request.lines(name)]
        headers += [("To", self._own_end(request)), ("Contact", f"<sip:ue@{request.path.server}>")]
        body = ""
        if request.method == "INVITE" and status == 200:
            headers.append(("Content-Type", "application/sdp"))
            body = self._sdp_answer(request.body)
        response = sip.Message(f"SIP/2.0 {status} Reason", headers, body)
        tcp = bool(request.writer)
        self._run(self.stack.transmit("answer", response, request.path, tcp, request.writer))

    def send_within(self, invite: sip.Message, method: str, cseq: int = 1) -> sip.Message:
        """Sends a request in the dialog of a call that it answered, and returns the response."""
        path = invite.path
        request = sip.Message(
            f"{method} {sip.uri_of(invite.get('Contact'))} SIP/2.0",
            [
                ("Via", self.stack.via(path)),
                ("Max-Forwards", "70"),
                ("Route", ", ".join(invite.list("Record-Route")) or None),
                ("From", self._own_end(invite)),
                ("To", invite.get("From")),
                ("Call-ID", invite.get("Call-ID")),
                ("CSeq", f"{cseq} {method}"),
                *path.sec_agree(),
            ],
        )
        return self._run(self._exchange(request, path))

    async def on_request(self, request: sip.Message, port: Any, source: Any, writer: Any) -> None:
        if request.method == "NOTIFY":
            return await super().on_request(request, port, source, writer)
        paths = [
            path
            for path in self.stack.paths.values()
            if (path.server, path.peer_client) == (port, source)
            or writer
            and (path.client, path.peer_server) == (port, source)
        ]
        if not paths:
            transport.complain(f"{request.start} came from {source} to {port}")
        elif request.transaction not in self._seen:
            self._seen.add(request.transaction)
            request.path, request.writer = paths[-1], writer
            self._requests.put(request)

    async def _register_by_digest(self) -> None:
        port = self.stack.port(self.host)
        path = self.stack.paths["plain"] = stack.Path(port, port, self.pcscf, self.pcscf)
        home, identity, call_id = f"sip:{DOMAIN}", f"<sip:softphone@{DOMAIN}>", sip.token()
        transport_name = "tcp" if "tcp" in self.variants else "udp"

        async def register(cseq: int, credentials: str | None) -> sip.Message:
            return await self._exchange(
                sip.Message(
                    f"REGISTER {home} SIP/2.0",
                    [
                        ("Via", self.stack.via(path)),
                        ("Max-Forwards", "70"),
                        ("From", f"{identity};tag=1"),
                        ("To", identity),
                        ("Call-ID", call_id),
                        ("CSeq", f"{cseq} REGISTER"),
                        ("Expires", "3600"),
                        ("Authorization", credentials),
                        ("Contact", f"<sip:softphone@{port};transport={transport_name}>"),
                    ],
                ),
                path,
            )

        challenge = (await register(1, None)).get("WWW-Authenticate")
        given = sip.parameters(challenge.split(None, 1)[1], ",")
        response = aka.digest("softphone", DOMAIN, b"softphone", home, given["nonce"], 1, "c")
        granted = await register(
            2,
            (
                f'Digest username="softphone", realm="{DOMAIN}", uri="{home}", qop=auth, '
                f'nc=00000001, nonce="{given["nonce"]}", cnonce="c", response="{response}"'
            ),
        )
        assert granted.status == 200, granted

    async def _exchange(self, request: sip.Message, path: stack.Path) -> sip.Message:
        return await (await self.stack.request(request.method.lower(), request, path)).final()

    @staticmethod
    def _own_end(request: sip.Message) -> str:
        return request.get("To") + ("" if ";tag=" in request.get("To") else ";tag=handset")

    def _sdp_answer(self, offer: str) -> str:
        address = f"IN {'IP6' if ':' in self.host else 'IP4'} {self.host}"
        payload, codec = re.search(r"a=rtpmap:(\d+) (\S+)", offer).groups()
        # It sends no audio, so none is echoed to this port.
        return (
            f"v=0\r\no=- 1 1 {address}\r\ns=-\r\nc={address}\r\nt=0 0\r\n"
            f"m=audio 9 RTP/AVP {payload}\r\na=rtpmap:{payload} {codec}\r\n"
        )

    def _note(self, *words: str, flush: bool = False) -> None:
        self.log.append(" ".join(words))

    def _complaints(self) -> list[str]:
        return [line for line in self.log if line.startswith("complaint:")]

    def _port(self, host: str) -> transport.Port:
        self._ports.append(self._open_port(host))
        return self._ports[-1]

    def _run(self, work: Coroutine[Any, Any, Any]) -> Any:
        return asyncio.run_coroutine_threadsafe(work, self._loop).result(PATIENCE)

    def _close(self) -> None:
        async def stop() -> None:
            tasks = asyncio.all_tasks() - {asyncio.current_task()}
            for task in tasks:
                task.cancel()
            await asyncio.gather(*tasks, return_exceptions=True)

        self._run(stop())
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()
        for port in self._ports:
            port.udp.close()
            port.listener.close()
        for media in self._media:
            media.close()
