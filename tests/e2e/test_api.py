"""The API's description, what it shows of the network, and its guards."""

import json
import re
import socket
import subprocess
import time
import unittest
from pathlib import Path

import namespaces
from api_client import DESCRIPTION, V1, Api, ApiCase, need, resolve, until, validate
from harness import (
    FAKEIMS,
    PATIENCE,
    REPOSITORY,
    Server,
    free_ports,
    has_ipv6,
    in_own_network,
    join_address,
)
from phones import IMSI, MARKUP, ODD_BYTES, Handset, OutsideUe, odd_invite

META_SCHEMA = Path("/usr/share/openapi-specification/schemas/v3.0/schema.yaml")
METHODS = ("GET", "PUT", "POST", "DELETE", "PATCH")
OPERATIONS = {
    (method.upper(), path): operation
    for path, item in DESCRIPTION["paths"].items()
    for method, operation in item.items()
}
TOKEN = "a-long-random-word"
MIB = 1 << 20


class Description(ApiCase):
    @unittest.skipUnless(META_SCHEMA.exists(), "openapi-specification is not installed")
    def test_is_openapi(self) -> None:
        import jsonschema
        import yaml

        jsonschema.Draft4Validator(yaml.safe_load(META_SCHEMA.read_text())).validate(DESCRIPTION)

    def test_has_the_routes_of_the_source(self) -> None:
        source = (REPOSITORY / "cli" / "serve" / "api.cpp").read_text()
        routes = re.findall(r'\{"(/[^"]*)",\s*"([A-Z]+)"', source)
        self.assertEqual({(method, path) for path, method in routes}, set(OPERATIONS))

    def test_is_served_and_has_the_methods_that_are_served(self) -> None:
        self.serve()
        self.assertEqual(self.api.get("openapi.json"), DESCRIPTION)
        for path, item in DESCRIPTION["paths"].items():
            for method in METHODS:
                with self.subTest(f"{method} {path}"):
                    answer = self.api.request(method, path)
                    if method.lower() in item:
                        has_body = "requestBody" in item[method.lower()]
                        self.assertEqual(answer.status, 400 if has_body else 200)
                    else:
                        self.assertEqual(answer.status, 405)
                        self.assertEqual(
                            set(answer.headers["Allow"].lower().split(", ")), set(item)
                        )
        self.assertIn(f"{V1}/verdict", self.api.call("GET", "verdikt", status=404)["error"])

    def test_its_examples_work(self) -> None:
        self.serve()
        for (method, path), operation in OPERATIONS.items():
            for kind, content in operation.get("requestBody", {}).get("content", {}).items():
                validate(content["example"], content["schema"])
                answer = self.api.request(
                    method, path, content["example"], **{"Content-Type": kind}
                )
                self.assertIn(answer.status, (200, 409), answer)

    def test_its_parameters_are_taken_and_bounded(self) -> None:
        self.serve()
        for (method, path), operation in OPERATIONS.items():
            for parameter in map(resolve, operation.get("parameters", [])):
                schema = parameter["schema"]
                good = schema.get("enum") or [
                    schema[key] for key in ("default", "minimum", "maximum") if key in schema
                ]
                bad = ["nonsense"] if good else []
                bad += [
                    schema[key] + step
                    for key, step in (("minimum", -1), ("maximum", 1))
                    if key in schema
                ]
                for status, values in ((200, good or [IMSI]), (400, bad)):
                    for value in values:
                        target = f"{path}?{parameter['name']}={str(value).lower()}"
                        with self.subTest(target):
                            self.assertEqual(self.api.request(method, target).status, status)
            if "parameters" in operation:
                self.assertEqual(self.api.request(method, f"{path}?limt=1").status, 400)

    def test_the_scenarios_that_it_lists_can_be_switched_to(self) -> None:
        self.serve()
        ids = [each["id"] for each in self.api.get("scenarios")]
        self.assertEqual(ids, self.listed("scenarios"))
        for each in ids:
            self.assertEqual(self.api.switch(each)["id"], each)


class Reading(ApiCase):
    def setUp(self) -> None:
        super().setUp()
        self.serve()

    def ping(self, count: int) -> None:
        peer = self.connect(self.server.sip, "tcp")
        for batch in range(0, count, 100):
            numbers = range(batch, min(batch + 100, count))
            peer.send(b"".join(peer.options(f"{peer.local[-5:]}-{each}") for each in numbers))
            for _ in numbers:
                peer.receive()

    def test_pages_join_up_to_the_whole(self) -> None:
        Handset(self, self.server.sip)
        self.api.await_message("200 NOTIFY")
        for query in ("", "&all=true"):
            whole, pages, since = self.api.get(f"messages?since=0{query}"), [], 0
            while True:
                answer = self.api.request("GET", f"{V1}/messages?since={since}&limit=3{query}")
                if not answer.json:
                    break
                self.assertLessEqual(len(answer.json), 3)
                pages += answer.json
                since = answer.headers["X-Next-Since"]
            self.assertEqual(pages, whole)
            self.assertEqual(self.api.get(f"messages?since={whole[2]['id']}{query}"), whole[3:])
            self.assertEqual(self.api.get(f"messages?tail=true&limit=2{query}"), whole[-2:])
        self.assertEqual(
            [each["message"] for each in self.api.get("messages")],
            [
                "REGISTER",
                "401 REGISTER",
                "REGISTER",
                "200 REGISTER",
                "SUBSCRIBE",
                "200 SUBSCRIBE",
                "NOTIFY",
                "200 NOTIFY",
            ],
        )
        self.ping(1)
        later = [each["message"] for each in self.api.get(f"messages?since={since}")]
        self.assertEqual(later[0], "OPTIONS")
        self.assertEqual(len(self.api.get(f"messages?subscriber={IMSI}")), 8)

    def test_a_reader_that_fell_behind_is_told(self) -> None:
        self.ping(5100)
        answer = self.api.request("GET", f"{V1}/messages?limit=1&all=true")
        self.assertGreater(int(answer.headers["X-Missed"]), 0)
        self.assertEqual(answer.json[0]["id"], int(answer.headers["X-Missed"]) + 1)

    def test_registrations_and_calls(self) -> None:
        Handset(self, self.server.sip, "tcp", plain=True)
        ue = OutsideUe(self, self.server.sip, "--audio").do("power-on", "dial-emergency")
        shown = ("subscriber", "kind", "transport", "protected")
        until(lambda: any(call["media"]["packets"] for call in self.api.get("calls")))
        self.assertEqual(
            [tuple(each[key] for key in shown) for each in self.api.get("registrations")],
            [
                (IMSI, "normal", "UDP", True),
                (IMSI, "emergency", "UDP", True),
                ("softphone", "normal", "TCP", False),
            ],
        )
        for query, count in [
            ("kind=normal", 2),
            (f"subscriber={IMSI}", 2),
            ("limit=1", 1),
            ("subscriber=softphone&kind=emergency", 0),
        ]:
            self.assertEqual(len(self.api.get(f"registrations?{query}")), count, query)

        (call,) = self.api.get("calls")
        self.assertEqual((call["subscriber"], call["uri"]), (IMSI, "urn:service:sos"))
        self.assertEqual(
            (call["location"]["latitude"], call["location"]["longitude"]), (48.2, 16.4)
        )
        self.assertEqual(self.api.calls("kind=ordinary"), [])
        self.assertEqual(self.api.calls("subscriber=softphone"), [])
        ue.do("hangup")
        self.api.await_calls()
        self.assertEqual(self.api.calls("all=true"), [("emergency", "ended")])
        self.assertIn("rtp", {each.get("protocol") for each in self.api.get("messages?all=true")})

    def test_a_nas_message_is_decoded(self) -> None:
        gsmtap = bytes.fromhex("0204120040010000000000000000" "0000")
        attach = bytes.fromhex("0741710809101010325476980280e000040201d011")
        self.connect(self.server.nas, "udp").send(gsmtap + attach)
        message = self.api.await_message("ATTACH REQUEST")
        self.assertEqual(message["decoded"]["nas"]["imsi"], "001010123456789")
        self.assertTrue(message["hex"].endswith(attach.hex()))
        self.api.await_message("ATTACH ACCEPT")

    def test_a_ues_text_stays_text(self) -> None:
        self.api.switch("id: odd\nsteps: [{expect: INVITE, conforms: {A.2.1: [A6]}}]")
        peer = self.connect(self.server.sip, "udp")
        peer.send(ODD_BYTES + MARKUP.encode() + b"\0\r\n\r\n")
        peer.send(odd_invite(peer.local))
        self.assertIn(MARKUP, json.dumps(self.api.await_verdict()))
        self.assertIn(MARKUP, self.api.get("calls?all=true")[0]["from"])
        self.assertIn("malformed", self.api.get("messages")[0])
        for route in ("verdict", "calls?all=true", "messages?all=true"):
            answer = self.api.request("GET", f"{V1}/{route}")
            self.assertEqual(answer.headers["X-Content-Type-Options"], "nosniff")
            self.assertNotRegex(answer.text, r"\x1b|\\u001b|\\u0000")
        for path in ("/", "/metrics"):
            self.assertNotIn("img src=x", self.api.request("GET", path).text)


class Guards(ApiCase):
    def http(self, data: bytes) -> socket.socket:
        client = self.enterContext(socket.socket())
        client.settimeout(PATIENCE)
        client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2048)
        client.connect(self.server.http)
        client.sendall(data)
        return client

    def status(self, data: bytes) -> int:
        with self.http(data).makefile("rb") as answer:
            return int(answer.readline().split()[1])

    @in_own_network
    def test_listens_on_loopback_alone(self) -> None:
        server = Server(self.start("serve"))
        self.assertEqual(server.http, ("127.0.0.1", 9464))
        with self.assertRaises(ConnectionRefusedError):
            socket.create_connection(("127.0.0.2", 9464))

    @in_own_network
    def test_does_not_start_on_another_address_without_a_token(self) -> None:
        for address in ("0.0.0.0:0", "[::]:0", "192.0.2.1:0"):
            for token in ((), ("--http-token", "")):
                process = self.fakeims("serve", *free_ports(), "--http", address, *token, status=2)
                self.assertIn("token", process.err)

    def test_another_host_needs_the_token(self) -> None:
        need("curl")
        if not namespaces.allows("ip", "link", "add", "type", "veth"):
            self.skipTest("no network namespace with a veth pair can be made here")
        network, client = self.enterContext(namespaces.linked())
        self.write("fakeims.yaml", "http-hosts: [lab.example]\n")
        server = Server(
            self.spawn(
                *network.enter,
                "env",
                f"FAKEIMS_HTTP_TOKEN={TOKEN}",
                str(FAKEIMS),
                "serve",
                "--http",
                "0.0.0.0:0",
            )
        )
        url = f"http://{namespaces.LINK[4][0]}:{server.http[1]}"

        def status(path: str, *headers: str) -> int:
            options = [f"-H{header}" for header in headers]
            return int(
                client.run(
                    "curl", "-s", "--noproxy", "*", "-w", "\n%{http_code}", *options, url + path
                ).split("\n")[-1]
            )

        bearer = f"Authorization: Bearer {TOKEN}"
        self.assertEqual(status("/healthz"), 200)
        for path in ("/metrics", f"{V1}/messages"):
            self.assertEqual(status(path), 401)
            self.assertEqual(status(path, "Host: localhost"), 401)
            self.assertEqual(status(path, bearer), 200)
            self.assertEqual(status(path, bearer, "Host: lab.example:9464"), 200)
            self.assertEqual(status(path, bearer, "Host: other.example"), 403)

    def test_a_token_guards_every_operation_that_is_not_described_as_free(self) -> None:
        self.serve("19.4.6", "--http-token", TOKEN)
        for (method, path), operation in OPERATIONS.items():
            free = operation.get("security") == []
            self.assertEqual(self.api.request(method, path).status, 200 if free else 401, path)
        for wrong in ("Bearer", "Bearer x", f"Bearer {TOKEN[:-1]}", f"Bearer {TOKEN * 2}", TOKEN):
            answer = self.api.request("DELETE", f"{V1}/scenario", Authorization=wrong)
            self.assertEqual((answer.status, answer.headers["WWW-Authenticate"]), (401, "Bearer"))
        self.assertEqual(Api(self.server.http, TOKEN).get("scenario")["id"], "19.4.6")
        self.assertNotIn(
            TOKEN, self.api.request("GET", "/").text + str(self.server.process).split("\n", 2)[2]
        )

    def test_refuses_a_foreign_host_or_origin(self) -> None:
        self.serve("19.4.6")
        own, port = join_address(self.server.http), self.server.http[1]
        foreign = [
            *(
                {"Host": host}
                for host in (
                    "other.example",
                    f"other.example:{port}",
                    "localhost.other.example",
                    "127.0.0.1.other.example",
                    "192.0.2.1",
                    "",
                )
            ),
            *(
                {"Origin": origin}
                for origin in (
                    "http://other.example",
                    "null",
                    f"http://127.0.0.1:{port + 1}",
                    f"http://{own}.other.example",
                )
            ),
            {"Host": f"other.example:{port}", "Origin": f"http://other.example:{port}"},
        ]
        for headers in foreign:
            for method, path in [*OPERATIONS, ("OPTIONS", f"{V1}/scenario")]:
                answer = self.api.request(method, path, **headers)
                self.assertEqual(answer.status, 403, (method, path, headers))
                self.assertIsNone(answer.headers["Access-Control-Allow-Origin"])
        self.assertEqual(self.status(b"POST /api/v1/reset HTTP/1.0\r\n\r\n"), 403)
        for headers in ({"Origin": f"http://{own}"}, {"Host": f"localhost:{port}"}):
            self.assertEqual(
                self.api.request("GET", f"{V1}/scenario", **headers).json["id"], "19.4.6"
            )

    @unittest.skipUnless(has_ipv6(), "there is no ::1")
    def test_ipv6_loopback_needs_no_token(self) -> None:
        server = Server(self.start("serve", *free_ports(), "--http", "[::1]:0"))
        self.assertEqual(Api(server.http).get("calls"), [])

    def test_reads_no_file_that_a_request_names(self) -> None:
        self.write("mine.yaml", "id: mine\ntitle: SECRET\nsteps: [{expect: INVITE}]\n")
        for folder in ("", "procedures/"):
            self.write(
                f"{folder}own.yaml",
                "procedure: own\ntitle: SECRET\nclause: x\n" "steps: [{expect: INVITE}]\n",
            )
        self.write("messages/own.yaml", "SECRET: 1\n")
        self.serve()
        names = [
            "mine",
            "mine.yaml",
            ".",
            f"{self.folder}/mine.yaml",
            "own",
            f"{self.folder}/own",
            f"{'../' * 20}{self.folder}/own",
            "../procedures/C.2",
            "../messages/A.2.1",
        ]
        for name in names:
            for body in (
                {"id": name},
                {"id": "x", "steps": [{"run": name}]},
                {"id": "x", "steps": [{"expect": "INVITE", "conforms": name}]},
            ):
                error = self.api.call("PUT", "scenario", body, 400)["error"]
                self.assertIn("unknown", error)
                self.assertNotIn("SECRET", error)
        for path in (
            "/mine.yaml",
            "/live.html",
            f"/..{self.folder}/mine.yaml",
            "/%2e%2e/web/live.html",
        ):
            self.assertEqual(self.api.request("GET", path).status, 404)

    def test_bodies_are_bounded(self) -> None:
        self.serve()
        body = b'id: "19.4.6"\n#'.ljust(MIB, b"x")
        self.assertEqual(self.api.call("PUT", "scenario", body)["id"], "19.4.6")
        self.api.call("PUT", "scenario", body + b"x", 413)
        self.api.call("PUT", "scenario", iter([body, b"x"]), 413)
        head = b"PUT /api/v1/scenario HTTP/1.1\r\nHost: localhost\r\n"
        self.assertEqual(self.status(head + b"Content-Length: 99999999999\r\n\r\n"), 413)
        self.assertEqual(
            self.api.request(
                "PUT",
                f"{V1}/scenario",
                b"--x--\r\n",
                **{"Content-Type": "multipart/form-data; boundary=x"},
            ).status,
            415,
        )

        # A billion entries, if the aliases were expanded.
        aliases = "a0: &a0 [x]\n" + "".join(
            f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]\n" for n in range(1, 10)
        )
        self.api.call("PUT", "scenario", aliases, 400)
        self.assertEqual(self.api.get("scenario")["id"], "19.4.6")

    def test_slow_clients_stall_neither_signalling_nor_the_exit(self) -> None:
        self.serve("--quiet")
        peer = self.connect(self.server.sip, "tcp")
        for number in range(150):
            peer.send(peer.options(f"big{number}", "x" * 50000))
            peer.receive()
        self.api.switch("19.4.6")
        # Some never read a large answer, and more than the server has threads never finish asking.
        for _ in range(2):
            self.http(b"GET /api/v1/messages HTTP/1.1\r\nHost: localhost\r\n\r\n").recv(1)
        for _ in range(20):
            self.http(b"GET /metr")
            self.http(
                b"PUT /api/v1/scenario HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n{"
            )

        began = time.monotonic()
        OutsideUe(self, self.server.sip).do("power-on", "dial-emergency", "hangup")
        self.server.process.await_output(r"PASS +19\.4\.6")
        self.server.process.stop()
        self.assertLess(time.monotonic() - began, 8, "slow clients are dropped only after 10 s")


class Manual(ApiCase):
    @in_own_network
    def test_its_commands_run_as_shown(self) -> None:
        need("curl", "jq", "sipp")
        page = (REPOSITORY / "docs" / "http-api.md").read_text()
        (self.folder / "build").mkdir()
        (self.folder / "build" / "bin").symlink_to(FAKEIMS.parent)
        (self.folder / "examples").symlink_to(REPOSITORY / "examples")
        first, *blocks = re.findall(r"(?s)```sh\n(.*?)```(?:\n\n```text\n(.*?)```)?", page)
        Server(self.spawn("bash", "-c", f"exec {first[0]}"))
        for commands, shown in blocks:
            with self.subTest(commands):
                done = subprocess.run(
                    ["bash", "-eo", "pipefail", "-c", commands],
                    cwd=self.folder,
                    capture_output=True,
                    text=True,
                    timeout=PATIENCE,
                )
                self.assertEqual((done.returncode, done.stdout), (0, shown), done.stderr)


if __name__ == "__main__":
    unittest.main()
