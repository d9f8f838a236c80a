"""junit.xml, the captures, metrics.prom and the UE's log, as their readers take them."""

import html.parser
import importlib.util
import json
import re
import shlex
import subprocess
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import namespaces
from api_client import ApiCase, need, until
from harness import FAKEIMS, PATIENCE, Case, Result, free_ports, has_ipv6
from phones import IMSI, MARKUP, ODD_BYTES, OUTSIDE_UE, Handset, OutsideUe, aka, odd_invite
from samples import NUMBERED

FIELDS = (
    "frame.protocols",
    "frame.comment",
    "frame.time_epoch",
    "_ws.malformed",
    "_ws.expert.message",
    "_ws.expert.severity",
    "sip.Method",
    "sip.Status-Code",
    "sip.CSeq.method",
    "_ws.col.Info",
)
WARNING = 0x600000
# Wireshark takes AMR for octet-aligned, whatever the SDP says.
AMR_GUESS = "Reserved != 0"
# It says this of any SIP message that has a zero byte in its body, as an MSD does.
BINARY_BODY = "Trailing stray characters"
HOSTS = ("127.0.0.1", "::1") if has_ipv6() else ("127.0.0.1",)

Packet = dict[str, str]


def dissect(*captures: Path) -> list[list[Packet]]:
    """The packets of each capture, from tshark with no set-up but to verify checksums."""
    need("tshark")
    command = [
        "tshark",
        "-n",
        "-Tfields",
        "-Eaggregator=\x1f",
        *(f"-e{each}" for each in FIELDS),
        *(f"-o{layer}.check_checksum:TRUE" for layer in ("ip", "udp", "tcp")),
    ]

    def packets_of(capture: Path) -> list[Packet]:
        done = subprocess.run(
            [*command, "-r", capture],
            capture_output=True,
            timeout=PATIENCE,
            env={"PATH": namespaces.PATH, "HOME": str(capture.parent)},
        )
        assert done.returncode == 0, done.stderr
        lines = done.stdout.decode(errors="replace").split("\n")[:-1]
        return [dict(zip(FIELDS, line.split("\t"))) for line in lines]

    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(packets_of, captures))


def sip_names(packets: list[Packet]) -> list[str]:
    return [
        each["sip.Method"] or f"{each['sip.Status-Code']} {each['sip.CSeq.method']}"
        for each in packets
        if ":sip" in each["frame.protocols"]
    ]


def is_sip(name: str) -> bool:
    return bool(
        re.fullmatch(
            r"(\d{3} )?(REGISTER|SUBSCRIBE|NOTIFY|INVITE|ACK|BYE|CANCEL|PRACK|UPDATE|INFO|OPTIONS)",
            name,
        )
    )


def flaws(packets: list[Packet]) -> list[Packet]:
    def flawed(packet: Packet) -> bool:
        notes = zip(
            packet["_ws.expert.severity"].split("\x1f"), packet["_ws.expert.message"].split("\x1f")
        )
        excused = (AMR_GUESS, *([BINARY_BODY] if "ecall.msd" in packet["_ws.col.Info"] else []))
        return bool(packet["_ws.malformed"]) or any(
            int(severity or 0) >= WARNING and not text.startswith(excused)
            for severity, text in notes
        )

    return list(filter(flawed, packets))


class Captures(Case):
    def captures(self, folder: str = "report") -> list[tuple[Result, list[Packet]]]:
        results = self.results(folder)
        files = [self.folder / folder / f"{each['name']}.pcapng" for each in results]
        return list(zip(results, dissect(*files)))

    def assert_whole(self, result: Result, packets: list[Packet]) -> None:
        """Each message is a packet that decodes, and those of steps say so."""
        self.assertEqual(flaws(packets), [])
        wire = [event for event in result["trace"] if event["kind"] == "wire"]
        self.assertEqual(len(packets), len(wire))
        self.assertEqual(sip_names(packets), list(filter(is_sip, (e["message"] for e in wire))))
        comments = {event["event"]: each["frame.comment"] for event, each in zip(wire, packets)}
        for match in result["steps"]:
            if match["step"]:
                self.assertIn(f"step {match['step']}", comments[match["event"]].split("; "))

    def test_all_cases_decode_over_udp_and_tcp_and_both_ip_versions(self) -> None:
        ways = [(host, carrier) for host in HOSTS for carrier in ("udp", "tcp")]
        cases: dict[Path, list[Result]] = {}
        for host, carrier in ways:
            self.fakeims(
                "run",
                *NUMBERED,
                "--ue",
                "reference",
                "--ue-transport",
                carrier,
                "--quiet",
                *free_ports(host),
                "--report-dir",
                "report",
            )
            # tshark is slow to start, so it gets a case's captures as the sections of one file.
            for result in self.results():
                joined = self.folder / f"{result['name']}.pcapng"
                with joined.open("ab") as file:
                    file.write((self.folder / "report" / joined.name).read_bytes())
                cases.setdefault(joined, []).append(result)
        self.assertGreaterEqual(len(cases), 8)

        for results, rest in zip(cases.values(), dissect(*cases)):
            for (host, carrier), result in zip(ways, results, strict=True):
                count = sum(event["kind"] == "wire" for event in result["trace"])
                packets, rest = rest[:count], rest[count:]
                with self.subTest(result["name"], host=host, carrier=carrier):
                    self.assert_whole(result, packets)
                    layers = {each["frame.protocols"] for each in packets}
                    self.assertIn(f"raw:{'ipv6' if ':' in host else 'ip'}:{carrier}:sip", layers)
                    self.assertTrue(any(each.endswith("gsmtap:nas-eps") for each in layers))
            self.assertEqual(rest, [])

    def test_an_ecall_shows_nas_cs_and_its_msd(self) -> None:
        self.judge("21.3", "--ue", "reference")
        ((_, packets),) = self.captures()
        shown = "\n".join(each["_ws.col.Info"] for each in packets)
        self.assertRegex(
            shown,
            "(?s)Attach request.*PDN connectivity request.*sos.ecall.manual"
            ".*ecall.msd.*CM Service Request.*Emergency Setup.*Release Complete",
        )

    def test_a_failed_check_is_a_comment_on_its_packet(self) -> None:
        self.judge("19.4.6", "--ue", "reference:named-from", status=1)
        ((_, packets),) = self.captures()
        (packet,) = [each for each in packets if "fails" in each["frame.comment"]]
        self.assertEqual(packet["sip.Method"], "INVITE")
        self.assertIn("step 15; fails invite.from-anonymous", packet["frame.comment"])

    def test_an_outside_ue_on_real_sockets(self) -> None:
        for host, options in zip(HOSTS, (["--tcp", "--segments", "--keep-alives"], ["--audio"])):
            began = time.time()
            self.fakeims(
                "run",
                "19.3.3",
                "--ue-exec",
                shlex.join([*OUTSIDE_UE, *options]),
                *free_ports(host),
                "--report-dir",
                "report",
            )
            ((result, packets),) = self.captures()
            self.assert_whole(result, packets)
            times = [began, *(float(each["frame.time_epoch"]) for each in packets), time.time()]
            self.assertEqual(times, sorted(times))

    def test_esp_is_shown_decrypted(self) -> None:
        if not all(map(importlib.util.find_spec, ("scapy", "cryptography"))):
            self.skipTest("python3-scapy or python3-cryptography is not installed")
        if not namespaces.allows("true"):
            self.skipTest("no network namespace can be made here")
        namespace = self.enterContext(namespaces.isolated())
        self.assert_exits(
            self.spawn(
                *namespace.enter,
                str(FAKEIMS),
                "run",
                "19.3.3",
                "--require",
                "esp",
                "--report-dir",
                "report",
                "--ue-exec",
                shlex.join([*OUTSIDE_UE, "--esp"]),
            ),
            0,
        )
        ((result, packets),) = self.captures()
        self.assert_whole(result, packets)
        plain = [each for each in packets if "decrypted from ESP" not in each["frame.comment"]]
        self.assertEqual(sip_names(plain), ["REGISTER", "401 REGISTER"] * 2)


class ServeCapture(ApiCase):
    def test_can_be_read_while_it_grows_and_outlasts_a_reset(self) -> None:
        self.serve("19.4.6", "--pcap", "live.pcapng")
        capture = self.folder / "live.pcapng"
        OutsideUe(self, self.server.sip).do("power-on", "dial-emergency", "hangup")
        self.assert_verdict("PASS")
        names = [each["message"] for each in self.api.get("messages")]
        (packets,) = until(lambda: sip_names((found := dissect(capture))[0]) == names and found)
        self.assertIn("step 15", {each["frame.comment"].split(";")[0] for each in packets})

        self.api.call("POST", "reset")
        ue = Handset(self, self.server.sip, "tcp")
        self.api.order("callback", subscriber=IMSI)
        ue.answer(ue.take("INVITE"), 486)
        ue.take("ACK")
        names += [each["message"] for each in self.api.get("messages")]
        self.server.process.stop()
        (packets,) = dissect(capture)
        self.assertEqual(sip_names(packets), names)
        self.assertEqual(flaws(packets), [])

    def download(self, route: str) -> bytes:
        answer = self.api.request("GET", f"/api/v1/{route}")
        self.assertEqual(answer.status, 200)
        return answer.text.encode("latin-1" if route == "capture" else "utf-8")

    def served_results(self) -> list[Result]:
        return list(json.loads(Page(self.download("report").decode()).data)["results"])

    def test_what_is_kept_can_be_downloaded_and_has_no_key(self) -> None:
        self.serve("19.4.6")
        self.assertEqual([each["verdict"] for each in self.served_results()], ["PENDING"])
        OutsideUe(self, self.server.sip).do("power-on", "dial-emergency", "hangup")
        self.assert_verdict("PASS")
        self.api.switch("19.3.3")
        names = [each["message"] for each in self.api.get("messages")]
        capture = self.folder / "kept.pcapng"
        capture.write_bytes(self.download("capture"))
        (packets,) = dissect(capture)
        self.assertEqual((sip_names(packets), flaws(packets)), (names, []))
        self.assertIn("step 15", {each["frame.comment"].split(";")[0] for each in packets})
        self.assertAlmostEqual(float(packets[0]["frame.time_epoch"]), time.time(), delta=600)
        for content in capture.read_bytes(), self.download("report"):
            self.assertNotIn(aka.KEY.hex().encode(), content.lower())
            self.assertNotRegex(content, rb"\b[ci]k=")

        self.api.call("POST", "reset")
        self.assertEqual([each["scenario"] for each in self.api.get("verdicts")], ["19.4.6"])
        (result,) = self.served_results()
        self.assertIn("INVITE", [event.get("message") for event in result["trace"]])
        self.assertNotIn(b"INVITE", self.download("capture"))

    def test_the_verdicts_and_the_downloads_are_bounded(self) -> None:
        self.serve()
        peer = self.connect(self.server.sip, "udp")
        for number in range(103):
            self.api.switch(f"{{id: case-{number}, steps: [{{expect: OPTIONS}}]}}")
            for ping in range(3):
                peer.send(peer.options(f"ping-{number}-{ping}", "x" * 60_000))
                peer.receive()
        kept = [each["scenario"] for each in self.api.get("verdicts")]
        self.assertEqual(kept, [f"case-{number}" for number in range(2, 103)])
        results = self.served_results()
        self.assertEqual((results[0]["verdict"], results[0]["trace"]), ("PASS", []))
        self.assertTrue(results[-2]["trace"])
        capture = self.download("capture")
        self.assertLess(len(capture), 17 << 20)
        self.assertEqual((b"ping-0-0" in capture, b"ping-102-2" in capture), (False, True))

    def test_a_file_that_cannot_be_written_is_bad_usage(self) -> None:
        process = self.fakeims(
            "serve", *free_ports(), "--http", "127.0.0.1:0", "--pcap", "no/such.pcapng", status=2
        )
        self.assertIn("no/such.pcapng", process.err)


class Page(html.parser.HTMLParser):
    def __init__(self, text: str) -> None:
        super().__init__()
        self.tags: list[str] = []
        self.data, self._in_data = "", False
        self.feed(text)

    def handle_starttag(self, tag: str, attributes: list[tuple[str, str | None]]) -> None:
        self.tags.append(tag)
        self._in_data = ("id", "data") in attributes

    def handle_endtag(self, tag: str) -> None:
        self._in_data = False

    def handle_data(self, data: str) -> None:
        self.data += data if self._in_data else ""


class Files(Case):
    def read(self, name: str) -> str:
        return (self.folder / "report" / name).read_text()

    def suite(self) -> ElementTree.Element:
        """The one suite, with what Jenkins's and GitLab's parsers read of it checked."""
        root = ElementTree.parse(self.folder / "report" / "junit.xml").getroot()
        (suite,) = root
        self.assertEqual((root.tag, suite.tag), ("testsuites", "testsuite"))
        for node in (root, suite):
            for count, tag in [("tests", "."), ("failures", "failure"), ("errors", "error")]:
                self.assertEqual(int(node.get(count)), len(suite.findall(f"testcase/{tag}")))
        for node in (root, suite, *suite):
            self.assertTrue(node.get("name"))
            self.assertRegex(node.get("time"), r"^\d+\.\d{1,3}$")
        # GitLab keeps one of two cases with the same name.
        self.assertEqual(
            len({(each.attrib["classname"], each.get("name")) for each in suite}), len(suite)
        )
        return suite

    def assert_clean_metrics(self) -> None:
        need("promtool")
        done = subprocess.run(
            ["promtool", "check", "metrics"],
            input=self.read("metrics.prom"),
            capture_output=True,
            text=True,
        )
        self.assertEqual((done.returncode, done.stdout + done.stderr), (0, ""))

    def test_a_pass_a_fail_and_an_inconc(self) -> None:
        self.write(
            "own.yaml",
            "id: own\ntitle: Own\npreamble: [{expect: INVITE}]\n" "steps: [{expect: BYE}]\n",
        )
        self.judge("19.3.3", "19.4.6", "own.yaml", "--ue", "reference:named-from", status=1)
        self.assertEqual(
            {path.name for path in (self.folder / "report").iterdir()},
            {
                "report.json",
                "junit.xml",
                "index.html",
                "metrics.prom",
                *(
                    f"{name}.{kind}"
                    for name in ("19.3.3", "19.4.6", "own")
                    for kind in ("pcapng", "ue.log")
                ),
            },
        )

        passed, failed, open_case = self.suite()
        self.assertEqual([each.tag for each in passed], ["system-out"])
        self.assertEqual(failed.get("name"), "19.4.6")
        self.assertIn("invite.from-anonymous", failed.find("failure").get("message"))
        # GitLab shows the element's text, and not its message.
        self.assertRegex(failed.findtext("failure"), r"(?s)TS 24.229 5.1.6.8.2.*expected:.*actual:")
        self.assertEqual(open_case.find("error").get("type"), "INCONC")
        self.assertTrue(open_case.findtext("error").strip())

        metrics = self.read("metrics.prom").splitlines()
        for scenario, verdict in [("19.3.3", "PASS"), ("19.4.6", "FAIL"), ("own", "INCONC")]:
            self.assertIn(
                f'fakeims_verdicts_total{{scenario="{scenario}",verdict="{verdict}"}} 1', metrics
            )
        self.assertIn('fakeims_check_failures_total{check="invite.from-anonymous"} 1', metrics)
        self.assert_clean_metrics()

    def test_only_a_run_that_no_seed_repeats_has_a_date(self) -> None:
        def report(*ue: str, epoch: str = "", status: int = 0) -> Result:
            run = [str(FAKEIMS), "run", "19.4.6", *ue, "--seed", "7", "--report-dir", "report"]
            process = self.spawn("env", f"SOURCE_DATE_EPOCH={epoch}", *run, *free_ports())
            self.assert_exits(process, status)
            return dict(json.loads(self.read("report.json")))

        self.assertNotIn("date", report("--ue", "reference"))
        page = self.read("index.html")
        self.assertNotIn("date", json.loads(Page(page).data))
        report("--ue", "reference")
        self.assertTrue(self.read("index.html") == page)
        self.assertEqual(report("--ue", "reference", epoch="86401")["date"], "1970-01-02T00:00:01Z")

        secrets = f"PASSWORD=one true --k {'5a' * 16} --auth-pass 't w o' 'x;auth_pass=3' -v"
        outside = report("--ue-exec", secrets, status=3)
        self.assertRegex(outside["date"], r"^20\d\d-\d\d-\d\dT\d\d:\d\d:\d\dZ$")
        masked = "PASSWORD=*** true --k *** --auth-pass *** 'x;auth_pass=*** -v"
        self.assertEqual(outside["ue"], masked)

    def test_cs_messages_are_drawn_to_the_msc(self) -> None:
        ladder = self.judge("21.3", "--ue", "reference").out
        self.assertIn("UE ---> cs-msc EMERGENCY SETUP", ladder)
        self.assertIn("UE <--- cs-msc CONNECT", ladder)
        self.assertIn("UE ---> epc    EXTENDED SERVICE REQUEST", ladder)

    def test_two_scenarios_of_one_id_keep_their_own_files(self) -> None:
        self.write(
            "own.yaml", "id: 19.4.6\ntitle: Own\nsteps: [{ue: power-on}, {expect: REGISTER}]\n"
        )
        self.judge("19.4.6", "own.yaml", "--ue", "reference")
        self.assertEqual(len(self.suite()), 2)
        self.assertEqual(len(list((self.folder / "report").glob("*.pcapng"))), 2)

    def test_an_interrupted_run_is_no_success(self) -> None:
        run = self.start(
            "run", "19.4.6", "--ue-exec", "echo begun; cat", *free_ports(), "--report-dir", "report"
        )
        run.await_output("waiting for")
        run.interrupt()
        self.assert_exits(run, 130)
        self.assertEqual(self.suite().get("errors"), "1")

    def test_the_ues_log_has_both_of_its_streams(self) -> None:
        self.judge(
            "19.4.6", "19.4.7", "--ue-exec", "echo out $FAKEIMS_SCENARIO; echo err >&2", status=3
        )
        for scenario in ("19.4.6", "19.4.7"):
            self.assertEqual(
                sorted(self.read(f"{scenario}.ue.log").splitlines()), ["err", f"out {scenario}"]
            )

    def test_a_ues_text_stays_text(self) -> None:
        everything = MARKUP.encode() + ODD_BYTES + bytes(range(256)) + b"\n"
        (self.folder / "log").write_bytes(everything)
        (self.folder / "invite").write_bytes(odd_invite("127.0.0.1:9"))
        self.write(
            "odd.yaml", "id: odd\ntitle: Odd\nsteps: [{expect: INVITE, conforms: {A.2.1: [A6]}}]\n"
        )
        send = "cat log; for f in log invite; do cat $f >/dev/udp/${FAKEIMS_PCSCF/://}; done; cat"
        run = self.judge("odd.yaml", "--ue-exec", shlex.join(["bash", "-c", send]), status=1)

        self.assertNotIn("\x1b", run.out)
        self.assertIn(MARKUP, self.suite().findtext("testcase/failure"))
        self.assertIn(MARKUP, json.dumps(self.results()))
        self.assertIn(everything, (self.folder / "report" / "odd.ue.log").read_bytes())
        page = Page(self.read("index.html"))
        self.assertNotIn("img", page.tags)
        self.assertIn(MARKUP, json.loads(page.data)["results"][0]["ue_log"])
        self.assertNotIn("img", self.read("metrics.prom"))
        self.assert_clean_metrics()
        dissect(self.folder / "report" / "odd.pcapng")


if __name__ == "__main__":
    unittest.main()
