"""Runs the binary that FAKEIMS names as a user would, on free ports and in a temporary folder."""

import fcntl
import functools
import http.client
import json
import os
import re
import signal
import socket
import struct
import subprocess
import sys
import tempfile
import threading
import unittest
from pathlib import Path
from typing import IO, Any, Callable

if not os.path.isabs(os.environ.get("FAKEIMS", "")):
    sys.exit("Set FAKEIMS to the absolute path of the fakeims binary.")

FAKEIMS = Path(os.environ["FAKEIMS"])
REPOSITORY = Path(__file__).resolve().parents[2]
EXAMPLES = REPOSITORY / "examples"
SHARED = REPOSITORY.parent / "shared"

# Only a failing test waits this long. The sanitizers need more.
PATIENCE = float(os.environ.get("FAKEIMS_PATIENCE", 60))

Address = tuple[str, int]
Result = dict[str, Any]


def free_ports(host: str = "127.0.0.1") -> list[str]:
    return ["--listen", join_address((host, 0)), "--nas", join_address((host, 0))]


def join_address(address: Address) -> str:
    host, port = address[:2]
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def split_address(text: str) -> Address:
    host, _, port = text.rpartition(":")
    return host.strip("[]"), int(port)


def has_ipv6() -> bool:
    try:
        with socket.socket(socket.AF_INET6, socket.SOCK_DGRAM) as probe:
            probe.bind(("::1", 0))
    except OSError:
        return False
    return True


def checks_with(outcome: str, result: Result) -> set[str]:
    return {check["id"] for check in result["checks"] if check["outcome"] == outcome}


class Stream:
    """Collects a pipe or a terminal in the background, so that its writer never blocks."""

    def __init__(self, source: IO[bytes]) -> None:
        self._data = b""
        self._ended = False
        self._changed = threading.Condition()
        threading.Thread(target=self._collect, args=(source,), daemon=True).start()

    def _collect(self, source: IO[bytes]) -> None:
        with source:
            while not self._ended:
                try:
                    chunk = os.read(source.fileno(), 65536)
                except OSError:  # a terminal ends with EIO
                    chunk = b""
                with self._changed:
                    self._data += chunk
                    self._ended = not chunk
                    self._changed.notify_all()

    @property
    def text(self) -> str:
        return self._data.decode(errors="replace")

    def find(self, pattern: str) -> re.Match[str] | None:
        """Waits for the pattern, or for the end."""
        with self._changed:
            self._changed.wait_for(lambda: self._ended or re.search(pattern, self.text), PATIENCE)
        return re.search(pattern, self.text)

    def whole(self) -> str:
        with self._changed:
            self._changed.wait_for(lambda: self._ended, PATIENCE)
        return self.text


class Process:
    def __init__(self, command: list[str], folder: Path, terminal: bool = False) -> None:
        reader, writer = os.openpty() if terminal else os.pipe()
        environment = {**os.environ, "TERM": "xterm", "TMPDIR": str(folder)}
        environment.pop("NO_COLOR", None)
        self._child = subprocess.Popen(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=writer,
            stderr=subprocess.PIPE,
        )
        os.close(writer)
        assert self._child.stderr
        self._command = command
        self._out = Stream(open(reader, "rb", buffering=0))
        self._err = Stream(self._child.stderr)

    def __str__(self) -> str:
        return f"\n$ {' '.join(self._command)}\n{self._out.text}{self._err.text}"

    @property
    def out(self) -> str:
        return self._out.text

    @property
    def err(self) -> str:
        return self._err.text

    def await_output(self, pattern: str) -> re.Match[str]:
        match = self._out.find(pattern)
        if not match:
            raise AssertionError(f"{pattern!r} was not printed:{self}")
        return match

    def wait(self, patience: float = PATIENCE) -> int:
        try:
            status = self._child.wait(patience)
        except subprocess.TimeoutExpired:
            raise AssertionError(f"it did not end:{self}") from None
        self._out.whole()
        self._err.whole()
        return status

    def interrupt(self) -> None:
        self._child.send_signal(signal.SIGINT)

    def stop(self) -> None:
        # Not SIGKILL at once, which would leave its UE running.
        self._child.terminate()
        try:
            self.wait()
        finally:
            self._child.kill()


class Server:
    """A `fakeims serve` that has printed its ready line."""

    def __init__(self, process: Process) -> None:
        self.process = process
        ready = process.await_output(r"\Aready sip=(\S+) nas=(\S+) http=(\S+)\n")
        self.sip, self.nas, self.http = map(split_address, ready.groups())

    def get(self, path: str) -> tuple[int, str]:
        connection = http.client.HTTPConnection(*self.http, timeout=PATIENCE)
        try:
            connection.request("GET", path)
            response = connection.getresponse()
            return response.status, response.read().decode()
        finally:
            connection.close()

    def metric(self, name: str, **labels: str) -> float:
        """The sum of the series that have these labels."""
        series = re.findall(rf"^{name}(\{{.*\}})? (\S+)$", self.get("/metrics")[1], re.MULTILINE)
        wanted = [f'{key}="{value}"' for key, value in labels.items()]
        return sum(float(value) for has, value in series if all(each in has for each in wanted))


class SipPeer:
    """A bare UDP socket or TCP connection to the P-CSCF."""

    def __init__(self, pcscf: Address, transport: str) -> None:
        self.transport = transport.upper()
        self._socket = socket.socket(
            socket.AF_INET6 if ":" in pcscf[0] else socket.AF_INET,
            socket.SOCK_STREAM if self.transport == "TCP" else socket.SOCK_DGRAM,
        )
        self._socket.settimeout(PATIENCE)
        if self.transport == "TCP":
            self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._socket.connect(pcscf)
        self.pcscf = join_address(pcscf)
        self.local = join_address(self._socket.getsockname())
        self._pending = b""

    def close(self) -> None:
        self._socket.close()

    def send(self, data: bytes) -> None:
        self._socket.sendall(data)

    def read(self, size: int) -> bytes:
        while len(self._pending) < size:
            chunk = self._socket.recv(65536)
            if not chunk:
                raise AssertionError("the network closed the connection")
            self._pending += chunk
        data, self._pending = self._pending[:size], self._pending[size:]
        return data

    def receive(self) -> "Response":
        head = b""
        while not head.endswith(b"\r\n\r\n"):
            head += self.read(1)
        response = Response(head.decode())
        response.body = self.read(int(response.header("Content-Length")))
        return response

    def options(self, call_id: str, body: str = "") -> bytes:
        lines = [
            f"OPTIONS sip:{self.pcscf} SIP/2.0",
            f"Via: SIP/2.0/{self.transport} {self.local};branch=z9hG4bK{call_id};rport",
            "Max-Forwards: 70",
            "From: <sip:stranger@example.org>;tag=1",
            f"To: <sip:{self.pcscf}>",
            f"Call-ID: {call_id}",
            "CSeq: 1 OPTIONS",
            *(["Content-Type: text/plain"] if body else []),
            f"Content-Length: {len(body)}",
        ]
        return "\r\n".join([*lines, "", body]).encode()


class Response:
    def __init__(self, head: str) -> None:
        self.head = head
        self.status = int(head.split()[1])
        self.body = b""

    def header(self, name: str) -> str:
        match = re.search(rf"^{name}: *(.*)\r$", self.head, re.MULTILINE | re.IGNORECASE)
        return match[1] if match else ""


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.binary = FAKEIMS

    def write(self, name: str, text: str) -> str:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return name

    def spawn(self, *command: str, terminal: bool = False) -> Process:
        process = Process(list(command), self.folder, terminal)
        self.addCleanup(process.stop)
        return process

    def start(self, *arguments: str, terminal: bool = False) -> Process:
        return self.spawn(str(self.binary), *arguments, terminal=terminal)

    def assert_exits(self, process: Process, status: int) -> Process:
        self.assertEqual(process.wait(), status, process)
        return process

    def fakeims(self, *arguments: str, status: int = 0) -> Process:
        return self.assert_exits(self.start(*arguments), status)

    def judge(self, *arguments: str, status: int = 0) -> Process:
        """`fakeims run` to its end, with a report for results()."""
        return self.fakeims(
            "run", *arguments, *free_ports(), "--report-dir", "report", status=status
        )

    def results(self, folder: str = "report") -> list[Result]:
        return list(json.loads((self.folder / folder / "report.json").read_text())["results"])

    def listed(self, topic: str) -> list[str]:
        return [each["id"] for each in json.loads(self.fakeims("list", topic, "--json").out)]

    def serve(self, *arguments: str, host: str = "127.0.0.1") -> Server:
        return Server(self.start("serve", *arguments, *free_ports(host), "--http", "127.0.0.1:0"))

    def connect(self, pcscf: Address, transport: str) -> SipPeer:
        peer = SipPeer(pcscf, transport)
        self.addCleanup(peer.close)
        return peer


def in_own_network(test: Callable[[Any], None]) -> Callable[[Any], None]:
    """Runs a test in a namespace with only loopback, where any address and port is harmless."""
    unshare = ["unshare", "-Urn"]

    @functools.wraps(test)
    def wrapper(case: Case) -> None:
        namespace = os.readlink("/proc/self/ns/net")
        if os.environ.get("E2E_OUTER_NETWORK", namespace) != namespace:
            with socket.socket() as control:  # SIOCSIFFLAGS with IFF_UP
                fcntl.ioctl(control, 0x8914, struct.pack("16sH22x", b"lo", 1))
            test(case)
            return
        if case.spawn("env", *unshare, "true").wait() != 0:
            case.skipTest("unshare -Urn is refused here")
        again = [sys.executable, "-B", test.__code__.co_filename, test.__qualname__]
        case.assert_exits(case.spawn("env", f"E2E_OUTER_NETWORK={namespace}", *unshare, *again), 0)

    return wrapper
