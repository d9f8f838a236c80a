"""A client of `fakeims serve` that holds every answer against the OpenAPI description."""

import dataclasses
import functools
import http.client
import json
import select
import shutil
import time
import unittest
from typing import Any, Callable, TypeVar

from harness import PATIENCE, REPOSITORY, Address, Case, Result, Server

try:
    import jsonschema
except ImportError:
    jsonschema = None

DESCRIPTION = json.loads((REPOSITORY / "cli" / "web" / "openapi.json").read_text())
V1 = "/api/v1"
T = TypeVar("T")


def need(*programs: str) -> None:
    for program in programs:
        if not shutil.which(program):
            raise unittest.SkipTest(f"{program} is not installed")


def need_jsonschema() -> None:
    if not jsonschema:
        raise unittest.SkipTest("python3-jsonschema is not installed")


def until(condition: Callable[[], T], explain: Callable[[], object] = str) -> T:
    """Polls for a value that is true."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain: {explain()}")
        select.select([], [], [], 0.02)
    return value


def resolve(node: Any) -> Any:
    if "$ref" not in node:
        return node
    return functools.reduce(dict.__getitem__, node["$ref"].split("/")[1:], DESCRIPTION)


def closed(node: Any) -> Any:
    """As plain JSON Schema, and with no room for a member that it does not describe."""
    if isinstance(node, list):
        return [closed(each) for each in node]
    if not isinstance(node, dict):
        return node
    node = {key: closed(value) for key, value in resolve(node).items()}
    if node.get("nullable"):
        node["type"] = [node["type"], "null"]
    return {"additionalProperties": False, **node} if "properties" in node else node


def validate(value: Any, schema: Any) -> None:
    jsonschema.Draft4Validator(closed(schema)).validate(value)


@dataclasses.dataclass
class Answer:
    status: int
    headers: http.client.HTTPMessage = dataclasses.field(repr=False)
    text: str

    @functools.cached_property
    def json(self) -> Any:
        return json.loads(self.text)

    def verify(self, method: str, path: str) -> None:
        operation = DESCRIPTION["paths"].get(path, {}).get(method.lower())
        if not operation:
            assert self.status >= 400, f"{method} {path} is not described"
            validate(self.json, {"$ref": "#/components/schemas/Error"})
            return
        assert str(self.status) in operation["responses"], f"{method} {path}: {self}"
        described = resolve(operation["responses"][str(self.status)])
        for name in described.get("headers", {}):
            assert self.headers[name].isdigit(), name
        kind = self.headers.get_content_type()
        schema = described["content"][kind]["schema"]
        validate(self.json if kind == "application/json" else self.text, schema)


def read_text(response: http.client.HTTPResponse) -> str:
    """A capture's bytes become the characters of those numbers."""
    is_capture = response.headers.get_content_type() == "application/x-pcapng"
    return response.read().decode("latin-1" if is_capture else "utf-8")


class Api:
    def __init__(self, address: Address, token: str = "") -> None:
        self.address = address
        self.headers = {"Authorization": f"Bearer {token}"} if token else {}

    def request(self, method: str, target: str, body: Any = None, **headers: str) -> Answer:
        """A dict is sent as JSON, and a string as YAML."""
        if isinstance(body, dict):
            body, headers = json.dumps(body), {"Content-Type": "application/json", **headers}
        if isinstance(body, str):
            body, headers = body.encode(), {"Content-Type": "application/yaml", **headers}
        connection = http.client.HTTPConnection(*self.address, timeout=PATIENCE)
        try:
            connection.request(method, target, body, {**self.headers, **headers})
            response = connection.getresponse()
            answer = Answer(response.status, response.headers, read_text(response))
        finally:
            connection.close()
        answer.verify(method, target.partition("?")[0])
        return answer

    def call(self, method: str, route: str, body: Any = None, status: int = 200) -> Any:
        answer = self.request(method, f"{V1}/{route}", body)
        assert answer.status == status, f"{method} {route}: wanted {status}, got {answer}"
        return answer.json

    def get(self, route: str) -> Any:
        return self.call("GET", route)

    def switch(self, scenario: str) -> Any:
        """Takes an id, or a whole scenario."""
        return self.call("PUT", "scenario", scenario if ":" in scenario else {"id": scenario})

    def order(self, action: str, status: int = 200, **members: str) -> Any:
        return self.call("POST", "actions", {"action": action, **members}, status)

    def calls(self, query: str = "") -> list[tuple[str, str]]:
        return sorted((call["kind"], call["state"]) for call in self.get(f"calls?{query}"))

    def await_calls(self, *calls: tuple[str, str]) -> None:
        until(lambda: self.calls() == sorted(calls), self.calls)

    def cursor(self) -> int:
        return int(self.request("GET", f"{V1}/messages?tail=true&limit=1").headers["X-Next-Since"])

    def await_message(self, name: str, since: int = 0) -> Any:
        def find() -> Any:
            nonlocal since
            for message in self.get(f"messages?since={since}"):
                since = message["id"]
                if message.get("message") == name:
                    return message

        return until(find, lambda: f"no {name}")

    def await_verdict(self) -> Result:
        def peek() -> Result:
            # Not validated, for a result has hundreds of checks.
            connection = http.client.HTTPConnection(*self.address, timeout=PATIENCE)
            try:
                connection.request("GET", f"{V1}/verdict", headers=self.headers)
                return json.load(connection.getresponse())
            finally:
                connection.close()

        until(lambda: peek()["verdict"] != "PENDING", lambda: peek()["reason"])
        return self.get("verdict")


class ApiCase(Case):
    def setUp(self) -> None:
        need_jsonschema()
        super().setUp()

    def serve(self, *arguments: str, host: str = "127.0.0.1") -> Server:
        self.server = super().serve(*arguments, host=host)
        self.api = Api(self.server.http)
        return self.server

    def assert_verdict(self, verdict: str, *failed: str) -> Result:
        result = self.api.await_verdict()
        failures = [check for check in result["checks"] if check["outcome"] == "fail"]
        self.assertEqual(
            (result["verdict"], {check["id"] for check in failures}),
            (verdict, set(failed)),
            f"{result['reason']}\n{failures}{self.server.process}",
        )
        return result
