"""Finds the program, and keeps `fakeims serve` running for no longer than this process."""

from __future__ import annotations

import contextlib
import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from .errors import StartError

_SECONDS_TO_START = 60
_SECONDS_TO_STOP = 5
_LAST_OUTPUT = 2000
# Its input ends without a line only if this process was killed before it could stop the server.
_WATCHDOG = 'trap "" HUP INT TERM; read -r _ || kill "$0"'


def find_program(named: str | os.PathLike[str] | None) -> str:
    """The one that is named; else that of FAKEIMS, of this package's installed tree, or of PATH."""
    source = "the program" if named else "the environment variable FAKEIMS"
    wanted = os.fspath(named) if named else os.environ.get("FAKEIMS")
    if wanted:
        found = shutil.which(os.path.expanduser(wanted))
        if not found:
            raise StartError(f"{source} is '{wanted}', which is not an executable file")
        return found
    tree, inside, _ = str(Path(__file__).resolve()).rpartition("/lib/python3/dist-packages/")
    found = (inside and shutil.which(f"{tree}/bin/fakeims")) or shutil.which("fakeims")
    if not found:
        raise StartError(
            "the program fakeims is not found on PATH, and this package does not contain it: "
            "install the Debian package, or set FAKEIMS to the built program, "
            "such as FAKEIMS=~/fakeims/build/bin/fakeims"
        )
    return found


class Server:
    """A running `fakeims serve`, and the addresses of its first line."""

    def __init__(self, command: Sequence[str], token: str) -> None:
        with contextlib.ExitStack() as undo:
            # A file, since a pipe that nobody reads would stall the network once it is full.
            self._output = undo.enter_context(tempfile.TemporaryFile())
            try:
                self._process = subprocess.Popen(
                    command,
                    stdin=subprocess.DEVNULL,
                    stdout=self._output,
                    stderr=subprocess.STDOUT,
                    env={**os.environ, "FAKEIMS_HTTP_TOKEN": token},
                )
            except OSError as error:
                raise StartError(f"{command[0]} cannot be started: {error.strerror}") from None
            undo.callback(self._end_process)
            watchdog = subprocess.Popen(
                ["/bin/sh", "-c", _WATCHDOG, str(self._process.pid)],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )
            undo.callback(watchdog.communicate, b"\n")
            self.addresses = self._await_ready(command[0])
            self._undo = undo.pop_all()

    def stop(self) -> None:
        self._undo.close()

    def why_silent(self) -> str:
        """For a request that got no answer."""
        if self._output.closed:
            return "the network has been closed"
        try:
            status = self._process.wait(1)
        except subprocess.TimeoutExpired:
            return "fakeims does not answer"
        return f"fakeims has ended with status {status}\n{self._printed()[-_LAST_OUTPUT:]}".strip()

    def _printed(self) -> str:
        # By position, since the server writes through the same file offset.
        descriptor = self._output.fileno()
        return os.pread(descriptor, os.fstat(descriptor).st_size, 0).decode(errors="replace")

    def _await_ready(self, program: str) -> dict[str, str]:
        deadline = time.monotonic() + _SECONDS_TO_START
        while not (ready := re.search(r"(?m)^ready (sip=.*)\n", self._printed())):
            status = self._process.poll()
            if status is not None or time.monotonic() > deadline:
                how = "did not get ready" if status is None else f"ended with status {status}"
                raise StartError(f"{program} {how}\n{self._printed()[-_LAST_OUTPUT:]}".strip())
            time.sleep(0.01)
        return dict(re.findall(r"(\w+)=(\S+)", ready[1]))

    def _end_process(self) -> None:
        self._process.terminate()
        try:
            self._process.wait(_SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
