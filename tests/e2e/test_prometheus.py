"""The metrics, and dashboards/ in the real Prometheus."""

import json
import os
import re
import shlex
import subprocess
import time
import unittest
import urllib.parse
import urllib.request
from typing import Any

import namespaces
from api_client import ApiCase, need, until
from harness import FAKEIMS, PATIENCE, REPOSITORY, Process, Server
from phones import IMSI, OutsideUe

try:
    import yaml
except ImportError:
    yaml = None

PROMETHEUS = REPOSITORY / "dashboards" / "prometheus"
GRAFANA = REPOSITORY / "dashboards" / "grafana"
BOARDS = {path.stem: json.loads(path.read_text()) for path in GRAFANA.glob("dashboards/*/*.json")}
MANUAL = (REPOSITORY / "docs" / "metrics.md").read_text()
NAMED_FROM = ("--edit", "sos-invite", '"Anonymous" <[^>]*>', '"Alice" <sip:alice@example.org>')
# An emergency registration with an IMEI.
REGISTRATION_ON_NR = bytes.fromhex("0204f100 4065 00000000000000000000 7e0041 7c 0008 4b09512430325781 2e02f0f0")
WINDOWS = {"__range": "3600s", "__interval": "1m", "__rate_interval": "20s"}
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def need_yaml() -> None:
    if not yaml:
        raise unittest.SkipTest("python3-yaml is not installed")


def promtool(*arguments: object, text: str = "") -> tuple[int, str]:
    need("promtool")
    done = subprocess.run(
        ["promtool", *map(str, arguments)],
        input=text,
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )
    return done.returncode, done.stdout + done.stderr


def expand(expression: str, board: Any, **windows: str) -> str:
    """Fills in the variables as Grafana does, with All chosen."""
    values = {each["name"]: each.get("allValue") for each in board["templating"]["list"]}
    return re.sub(r"\$(\w+)", lambda name: {**values, **WINDOWS, **windows}[name[1]], expression)


def panel_query(board: str, title: str, **windows: str) -> str:
    (panel,) = [each for each in BOARDS[board]["panels"] if each["title"] == title]
    return expand(panel["targets"][0]["expr"], BOARDS[board], **windows)


class Metrics(ApiCase):
    def series(self) -> set[str]:
        return set(re.findall(r"(?m)^(fakeims_.*) \S+$", self.server.get("/metrics")[1]))

    def test_are_clean_and_are_those_of_the_manual(self) -> None:
        self.serve("19.4.6")
        self.assertEqual(promtool("check", "metrics", text=self.server.get("/metrics")[1]), (0, ""))
        OutsideUe(self, self.server.sip, *NAMED_FROM).do("power-on", "dial-emergency", "hangup")
        self.api.await_verdict()
        text = self.api.request("GET", "/metrics").text
        self.assertEqual(promtool("check", "metrics", text=text), (0, ""))
        self.assertNotRegex("\n".join(self.series()), rf"{IMSI}|1555|127\.0|[Aa]lice")

        rows = re.findall(r"(?m)^\| `([a-z_]+)` \|([^|]*)\|", MANUAL)
        served = {}
        for name in re.findall(r"# TYPE fakeims_(\w+)", text):
            lines = [each for each in self.series() if each.startswith(f"fakeims_{name}")]
            served[name] = set(re.findall(r'(\w+)="', " ".join(lines))) - {"le"}
        self.assertEqual(served, {name: set(re.findall(r"\w+", labels)) for name, labels in rows})

    def test_a_ue_cannot_add_series(self) -> None:
        self.serve("--quiet")
        peer = self.connect(self.server.sip, "udp")

        def send(numbers: range) -> set[str]:
            for number in numbers:
                request = peer.options(f"call{number}")
                head = request.split(b"\r\n", 1)[1]
                peer.send(b"SIP/2.0 %d Odd\r\n" % (400 + number % 100) + head)
                peer.send(request.replace(b"OPTIONS", b"ODD%d" % number))
                peer.receive()
            return self.series()

        # An answer is counted after it is sent, so the first round has two.
        self.assertEqual(send(range(2)), send(range(2, 200)))
        self.assertGreaterEqual(self.server.metric("fakeims_messages_total", message="other"), 200)

    def test_scenarios_cannot_add_series_without_end(self) -> None:
        self.serve("--quiet")
        peer = self.connect(self.server.sip, "udp")
        for batch in range(3):
            checks = [
                {"id": f"own.c{batch}-{each}", "field": "request-uri", "is": "x"}
                for each in range(700)
            ]
            self.api.call(
                "PUT", "scenario", {"id": "own", "steps": [{"expect": "OPTIONS", "checks": checks}]}
            )
            peer.send(peer.options(f"call{batch}"))
            until(lambda: self.server.metric("fakeims_verdicts_total") == batch + 1)
        self.assertEqual(sum("check_failures" in each for each in self.series()), 2001)
        self.assertEqual(self.server.metric("fakeims_check_failures_total"), 2100)


class Files(ApiCase):
    def test_promtool_accepts_the_configuration_and_the_rules_pass_their_tests(self) -> None:
        for command in (
            ("check", "config", PROMETHEUS / "prometheus.yml"),
            ("test", "rules", PROMETHEUS / "rules_test.yml"),
        ):
            status, output = promtool(*command)
            self.assertEqual(status, 0, output)
        alerts = set(re.findall(r"alert: Fakeims(\w+)", (PROMETHEUS / "rules.yml").read_text()))
        tests = (PROMETHEUS / "rules_test.yml").read_text()
        self.assertEqual(set(re.findall(r"alertname: Fakeims(\w+)", tests)), alerts)
        self.assertEqual(set(re.findall(r"(?m)^\| `([A-Z]\w+)` \|", MANUAL)), alerts)

    def test_the_provisioning_files_fit_the_dashboards(self) -> None:
        need_yaml()
        (source,) = yaml.safe_load((GRAFANA / "datasources/fakeims.yml").read_text())["datasources"]
        (provider,) = yaml.safe_load((GRAFANA / "dashboards/fakeims.yml").read_text())["providers"]
        scraping = yaml.safe_load((PROMETHEUS / "prometheus.yml").read_text())["global"]
        self.assertEqual(source["jsonData"]["timeInterval"], scraping["scrape_interval"])
        folder = GRAFANA / provider["options"]["path"].removeprefix("/etc/grafana/provisioning/")
        self.assertEqual({path.stem for path in folder.iterdir()}, {"live", "regression"})
        for board in BOARDS.values():
            self.assertEqual(board["templating"]["list"][0]["current"]["value"], source["uid"])
            panels = board["panels"]
            self.assertEqual({each["datasource"]["uid"] for each in panels}, {"${datasource}"})
            self.assertEqual(len({each["id"] for each in panels}), len(panels))
            cells = [
                (at["x"] + x, at["y"] + y)
                for at in (each["gridPos"] for each in panels)
                for x in range(at["w"])
                for y in range(at["h"])
            ]
            self.assertEqual(len(set(cells)), len(cells), "panels overlap")


class Dashboards(ApiCase):
    def listening(self, process: Process) -> str:
        return until(
            lambda: re.search(r'msg="Listening on" address=(\S+)', process.err), lambda: process
        )[1]

    def ask(self, route: str, **parameters: Any) -> Any:
        url = f"http://{self.prometheus}/api/v1/{route}?{urllib.parse.urlencode(parameters)}"
        with DIRECT.open(url, timeout=PATIENCE) as answer:
            return json.load(answer)["data"]

    def values(self, query: str, *labels: str) -> dict[str, float]:
        return {
            " ".join(each["metric"][label] for label in labels): float(each["value"][1])
            for each in self.ask("query", query=query)["result"]
        }

    def await_values(self, query: str, labels: tuple[str, ...], wanted: dict[str, float]) -> None:
        until(
            lambda: self.values(query, *labels) == wanted,
            lambda: f"{query} is {self.values(query, *labels)}, not {wanted}",
        )

    def start_prometheus(self, gateway: str) -> None:
        """With the shipped configuration, but on free ports and faster."""
        text = (PROMETHEUS / "prometheus.yml").read_text().replace(": 5s", ": 250ms")
        text = text.replace(":9464", f":{self.server.http[1]}").replace("127.0.0.1:9091", gateway)
        self.write(
            "prometheus.yml", text.replace("rules.yml", json.dumps(str(PROMETHEUS / "rules.yml")))
        )
        process = self.spawn(
            "prometheus",
            "--config.file=prometheus.yml",
            "--storage.tsdb.path=data",
            "--web.listen-address=127.0.0.1:0",
        )
        self.prometheus = self.listening(process)
        until(lambda: "Server is ready" in process.err, lambda: process)
        self.await_values("up", ("job",), {"fakeims": 1, "pushgateway": 1})

    def test_every_query_returns_data_and_the_counts_are_exact(self) -> None:
        need("prometheus", "prometheus-pushgateway")
        self.serve("--quiet")
        gateway = self.listening(
            self.spawn(
                "prometheus-pushgateway", "--web.listen-address=127.0.0.1:0", "--persistence.file="
            )
        )
        self.start_prometheus(gateway)

        # Two of the runs push the very same numbers.
        for count, (ue, status) in enumerate(
            [("reference", 0), *[("reference:named-from", 1)] * 2], 1
        ):
            self.judge("19.3.3", "19.4.6", "--ue", ue, status=status)
            DIRECT.open(
                urllib.request.Request(
                    f"http://{gateway}/metrics/job/fakeims_run/instance/main",
                    method="PUT",
                    data=(self.folder / "report" / "metrics.prom").read_bytes(),
                )
            ).close()
            self.await_values(
                panel_query("regression", "Verdicts").replace(" by (verdict)", ""),
                (),
                {"": 2 * count},
            )
        self.connect(self.server.sip, "udp").send(b"no SIP\r\n\r\n")
        for count, options in enumerate(((), NAMED_FROM), 1):
            self.connect(self.server.nas, "udp").send(REGISTRATION_ON_NR)
            self.api.switch("19.4.6")
            OutsideUe(self, self.server.sip, *options).do("power-on", "dial-emergency", "hangup")
            self.api.await_verdict()
            # A rate needs a scrape between the two calls.
            self.await_values('sum(fakeims_verdicts_total{job="fakeims"})', (), {"": count})

        self.await_values(
            panel_query("regression", "Verdicts by scenario"),
            ("scenario", "verdict"),
            {"19.3.3 PASS": 3, "19.4.6 PASS": 2, "19.4.6 FAIL": 3},
        )
        self.await_values(
            panel_query("regression", "The checks that fail most"),
            ("check",),
            {"invite.from-anonymous": 3},
        )
        self.await_values(panel_query("regression", "Passed"), (), {"": 5 / 8})
        self.await_values(
            panel_query("regression", "Each scenario in the latest run"),
            ("scenario",),
            {"19.3.3": 1, "19.4.6": 3},
        )
        self.await_values(panel_query("live", "Verdicts"), ("verdict",), {"PASS": 1, "FAIL": 1})
        self.await_values(
            'ALERTS{alertstate="firing"}',
            ("alertname",),
            {"FakeimsRegression": 1, "FakeimsScenarioFailed": 1, "FakeimsMalformedMessages": 1},
        )

        for board in BOARDS.values():
            for variable in board["templating"]["list"][1:]:
                series, label = re.fullmatch(
                    r"label_values\((.*), (\w+)\)", variable["query"]
                ).groups()
                self.assertTrue(
                    self.ask(f"label/{label}/values", **{"match[]": expand(series, board)})
                )
            for panel in board["panels"]:
                for target in panel["targets"]:
                    with self.subTest(f"{board['title']}: {panel['title']}"):
                        self.assert_has_data(expand(target["expr"], board), target)
        self.assertEqual(
            self.values(re.search(r"```promql\n(.*)", MANUAL)[1], "scenario"), {"19.4.6": 3}
        )
        rules = [rule for group in self.ask("rules")["groups"] for rule in group["rules"]]
        self.assertEqual({rule["health"] for rule in rules}, {"ok"})

        # What came before the time range is not counted.
        self.await_values(
            panel_query("regression", "Verdicts", __range="1s"),
            ("verdict",),
            {"PASS": 0, "FAIL": 0},
        )

    def assert_has_data(self, query: str, target: Any) -> None:
        now = time.time()
        if target["instant"]:
            result = self.ask("query", query=query)["result"]
        else:
            result = self.ask("query_range", query=query, start=now - 60, end=now, step=5)["result"]
        samples = [value for each in result for _, value in each.get("values") or [each["value"]]]
        self.assertTrue(
            any(float(value) > 0 for value in samples) or (samples and "fakeims_calls" in query),
            f"{query} gave {result}",
        )
        for label in re.findall(r"\{\{(\w+)\}\}", target["legendFormat"]):
            self.assertTrue(all(label in each["metric"] for each in result), label)


class Manual(ApiCase):
    def test_its_commands_run_as_shown(self) -> None:
        need("prometheus", "prometheus-pushgateway", "promtool", "curl")
        if not namespaces.allows("true"):
            self.skipTest("no network namespace can be made here")
        enter = self.enterContext(namespaces.isolated()).enter
        (self.folder / "build").mkdir()
        os.symlink(FAKEIMS.parent, self.folder / "build" / "bin")
        os.symlink(REPOSITORY / "dashboards", self.folder / "dashboards")
        servers, *others = re.findall(r"(?s)```sh\n(.*?)```", MANUAL)
        serve, gateway, prometheus = [
            self.spawn(*enter, *shlex.split(line)) for line in servers.splitlines()
        ]
        Server(serve)
        until(
            lambda: "Listening on" in gateway.err and "Server is ready" in prometheus.err,
            lambda: f"{gateway}{prometheus}",
        )
        for commands in others:
            self.assert_exits(self.spawn(*enter, "bash", "-ec", commands), 0)


if __name__ == "__main__":
    unittest.main()
