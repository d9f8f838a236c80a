"""A network on free ports, steered over its HTTP API."""

from __future__ import annotations

import http.client
import json
import os
import secrets
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, Union
from urllib.parse import urlencode

from ._program import Server, find_program
from .errors import Error, NotPassed, RequestError
from .result import Result

#: A file, YAML text, or the same as a mapping.
Document = Union[str, "os.PathLike[str]", Mapping[str, Any]]

_NO_STEPS = "no scenario with steps is on"
_LONGEST_WAIT = 30.0
_SECONDS_TO_ANSWER = 30.0
_LOOK_FOR_ACTIONS_EVERY = 0.05
_LARGEST_PAGE = 5000


class Address(NamedTuple):
    """It can be given to a socket as it is. As text it is `127.0.0.1:5060` or `[::1]:5060`."""

    host: str
    port: int

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


def _address(text: str) -> Address:
    host, _, port = text.rpartition(":")
    return Address(host.strip("[]"), int(port))


def _yaml(document: Document) -> str | None:
    """None for what names a file or a shipped scenario."""
    if isinstance(document, Mapping):
        return json.dumps(dict(document), ensure_ascii=False)
    return document if isinstance(document, str) and ("\n" in document or ": " in document) else None


class Network:
    """One `fakeims serve`, which runs until `close` or the end of a `with` block.

    `config`, `waive`, `require` and `arguments` are as on its command line. SIP and NAS take free
    ports at `host`. `timeout` is how many seconds a wait for the verdict lasts unless it says.
    """

    def __init__(
        self,
        scenario: Document | None = None,
        *,
        config: Document | None = None,
        waive: Sequence[str] = (),
        require: Sequence[str] = (),
        host: str = "127.0.0.1",
        timeout: float = 60,
        arguments: Sequence[str] = (),
        program: str | os.PathLike[str] | None = None,
    ) -> None:
        self.timeout = timeout
        #: The bearer token of the API and the live page.
        self.token = secrets.token_hex(16)
        #: A scenario with steps is on, and `wait` has not been called for it.
        self.unjudged = False
        self._cursor = 0

        free = str(Address(host, 0))
        command = [find_program(program), "serve", "--quiet", "--http", "127.0.0.1:0"]
        command += ["--listen", free, "--nas", free, *arguments]
        for flag, values in ("--waive", waive), ("--require", require):
            command += [f"{flag}={each}" for each in ([values] if isinstance(values, str) else values)]
        with tempfile.TemporaryDirectory() as folder:
            if config is not None:
                text = _yaml(config)
                path = Path(str(config)) if text is None else Path(folder, "config.yaml")
                if text is not None:
                    path.write_text(text, encoding="utf-8")
                command += ["--config", str(path)]
            self._server = Server(command, self.token)

        self.pcscf = _address(self._server.addresses["sip"])
        self.nas = _address(self._server.addresses["nas"])
        self.http = _address(self._server.addresses["http"])
        try:
            if scenario is not None:
                self.play(scenario)
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> Network:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<fakeims.Network at {self.pcscf}>"

    def close(self) -> None:
        self._server.stop()

    @property
    def environment(self) -> dict[str, str]:
        """The addresses, under the names by which an `--ue-exec` command finds them."""
        return {"FAKEIMS_PCSCF": str(self.pcscf), "FAKEIMS_NAS": str(self.nas)}

    def play(self, scenario: Document) -> None:
        """Switches to a shipped id, a file, YAML text or a mapping. Registrations and calls stay."""
        body = _yaml(scenario)
        if body is None and isinstance(scenario, str) and not scenario.endswith((".yaml", ".yml")):
            body = json.dumps({"id": scenario})
        elif body is None:
            body = Path(str(scenario)).read_text(encoding="utf-8")
        # The former scenario goes first, so that none of its actions lies behind the cursor.
        self.request("DELETE", "scenario")
        self._cursor = int(self._exchange("GET", "messages?tail=true&limit=1")[1]["X-Next-Since"])
        self.request("PUT", "scenario", body)
        self.unjudged = self.request("GET", "verdict")["reason"] != _NO_STEPS

    def actions(self, timeout: float | None = None) -> Iterator[str]:
        """What the user is to do, such as `dial-emergency`, until the verdict or the timeout."""
        deadline = self._deadline(timeout)
        seconds = 0.0
        while True:
            # The verdict is read first, so that the actions before it are among those fetched.
            over = self._is_over(self._verdict(seconds)) or time.monotonic() >= deadline
            for event in self._pages(self._cursor, all="true"):
                self._cursor = event["id"]
                if event["kind"] == "order" and event["to"] == "ue":
                    yield event["text"]
            if over:
                return
            seconds = _LOOK_FOR_ACTIONS_EVERY

    def result(self) -> Result:
        """What there is so far, without waiting."""
        return self._result_of(self._verdict(0))

    def wait(self, timeout: float | None = None) -> Result:
        """Waits for the verdict. After `timeout` seconds the result is PENDING."""
        deadline = self._deadline(timeout)
        answer = self._verdict(0)
        while not self._is_over(answer) and (left := deadline - time.monotonic()) > 0:
            answer = self._verdict(min(left, _LONGEST_WAIT))
        self.unjudged = False
        return self._result_of(answer)

    def assert_passes(self, timeout: float | None = None) -> Result:
        """Waits for the verdict, and raises NotPassed unless it is PASS."""
        __tracebackhide__ = True
        result = self.wait(timeout)
        if not result.passed:
            raise NotPassed(result.explain())
        return result

    def messages(self, name: str | None = None) -> list[dict[str, Any]]:
        """Those between UEs and the network: all, or those with a name such as `200 INVITE`."""
        return list(self._pages(0, **({} if name is None else {"message": name})))

    def order(self, action: str, **members: str) -> None:
        """Has the network act, as in `order("sms", argument="Hello")`."""
        self.request("POST", "actions", json.dumps({"action": action, **members}))

    def request(self, method: str, route: str, body: str | None = None) -> Any:
        """Any route under /api/v1. JSON is decoded, and other answers are bytes."""
        return self._exchange(method, route, body)[0]

    def _deadline(self, timeout: float | None) -> float:
        return time.monotonic() + (self.timeout if timeout is None else timeout)

    def _verdict(self, seconds: float) -> Any:
        return self._exchange("GET", f"verdict?wait={seconds:.3f}s", waits=seconds)[0]

    @staticmethod
    def _is_over(answer: Any) -> bool:
        return bool(answer["verdict"] != "PENDING" or answer["reason"] == _NO_STEPS)

    def _result_of(self, answer: Any) -> Result:
        ladder = self.request("GET", "ladder").decode(errors="replace")
        return Result(answer["verdict"], answer["scenario"], answer["reason"], answer["checks"], ladder)

    def _pages(self, since: int, **filters: str) -> Iterator[dict[str, Any]]:
        while True:
            query = urlencode({"since": since, "limit": _LARGEST_PAGE, **filters})
            page = self.request("GET", f"messages?{query}")
            yield from page
            if len(page) < _LARGEST_PAGE:
                return
            since = page[-1]["id"]

    def _exchange(
        self, method: str, route: str, body: str | None = None, waits: float = 0
    ) -> tuple[Any, http.client.HTTPMessage]:
        # Not urllib, which would send it to the proxy of the environment.
        connection = http.client.HTTPConnection(*self.http, timeout=waits + _SECONDS_TO_ANSWER)
        headers = {"Authorization": f"Bearer {self.token}"}
        try:
            connection.request(method, f"/api/v1/{route}", body.encode() if body else None, headers)
            response = connection.getresponse()
            content: Any = response.read()
        except (OSError, http.client.HTTPException):
            raise Error(self._server.why_silent()) from None
        finally:
            connection.close()
        if response.headers.get_content_type() == "application/json":
            content = json.loads(content)
        if response.status != 200:
            reason = content["error"] if isinstance(content, dict) else response.reason
            raise RequestError(response.status, reason)
        return content, response.headers
