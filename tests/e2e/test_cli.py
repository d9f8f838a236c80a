"""The command line: what users type, what they read, and what their scripts rely on."""

import json
import os
import re
import select
import shlex
import shutil
import socket
import sys
import unittest
import uuid

from harness import (
    FAKEIMS,
    PATIENCE,
    Case,
    Server,
    checks_with,
    free_ports,
    in_own_network,
    join_address,
)

SHIPPED = {"19.3.3", "19.3.4", "19.4.5", "19.4.6", "19.4.7", "19.5.7", "19.5.9"}
REFERENCE = ["--ue", "reference"]
NAMED_FROM = ["--ue", "reference:named-from"]
K = "465b5ce8b199b49faa5f0a2ee238a6bc"
OP = "cdc202d5123e20f62b6d676ac72cb318"
OPC = "cd63cb71954a9f4e48a5994e37a02baf"

REGISTERS = """\
id: registers
title: It registers
steps:
  - ue: power-on
  - run: C.2
"""

PINGS = """\
id: pings
title: It pings
steps:
  - expect: OPTIONS
  - expect: 200 OPTIONS
"""

PING = """\
import os, socket
host, port = os.environ["FAKEIMS_PCSCF"].split(":")
ue = socket.socket(type=socket.SOCK_DGRAM)
ue.connect((host, int(port)))
ue.send(f'''OPTIONS sip:{host} SIP/2.0
Via: SIP/2.0/UDP {host}:{ue.getsockname()[1]};branch=z9hG4bK{os.getpid()}
Max-Forwards: 70
From: <sip:ue@example.org>;tag=1
To: <sip:{host}>
Call-ID: {os.getpid()}
CSeq: 1 OPTIONS
Content-Length: 0

'''.replace("\\n", "\\r\\n").encode())
ue.recv(65536)
"""


class Usage(Case):
    def test_help_names_every_command(self) -> None:
        text = self.fakeims("--help").out
        for command in ["run", "serve", "list", "validate", "init"]:
            self.assertIn(command, text)
            self.assertIn(f"fakeims {command}", self.fakeims(command, "--help").out)

    def test_bad_usage_exits_2_and_says_what_is_wrong(self) -> None:
        for arguments, named in [
            (["run", "--colour"], "--colour"),
            (["run", "19.4.66", *REFERENCE], "'19.4.6'"),
            (["run", "--ue", "refrence"], "'reference'"),
            (["run", "--ue", "reference:named-form"], "'named-from'"),
            (["run", *REFERENCE, "--ue-exec", "true"], "--ue-exec"),
            (["run", *REFERENCE, "--waive", "invite.from-anonymus"], "'invite.from-anonymous'"),
            (["run", *REFERENCE, "--require", "tls"], "tls"),
            (["run", *REFERENCE, "--listen", "127.0.0.1:99999"], "ADDR:PORT"),
            (["run", *REFERENCE, "--config", "absent.yaml"], "absent.yaml"),
            (["serve", "19.4.*", *free_ports(), "--http", "127.0.0.1:0"], "one scenario"),
            (["list", "plugin"], "plugins"),
            (["validate"], "FILE"),
            (["validate", "absent.yaml"], "absent.yaml"),
        ]:
            with self.subTest(arguments):
                run = self.fakeims(*arguments, status=2)
                self.assertIn(named, run.err)
                self.assertEqual(run.out, "")

    def test_a_command_is_required(self) -> None:
        self.assertIn("--help", self.fakeims(status=2).err)

    def test_an_unknown_command_is_named(self) -> None:
        self.assertIn("sevre", self.fakeims("sevre", status=2).err)

    def test_a_bad_seed_is_refused_in_a_readable_line(self) -> None:
        for seed in ["x", "-1", "1.5"]:
            with self.subTest(seed):
                error = self.fakeims("run", *REFERENCE, f"--seed={seed}", status=2).err
                self.assertIn("--seed", error)
                self.assertLess(len(error), 200, error)


class List(Case):
    def test_each_topic_has_ids_and_descriptions(self) -> None:
        for topic, known in [
            ("scenarios", SHIPPED),
            ("plugins", {"pcscf", "scscf", "psap"}),
            ("behaviours", {"respond", "drop", "lose", "delay", "duplicate", "hold", "expires"}),
            ("checks", {"invite.from-anonymous", "security.esp"}),
            ("faults", {"named-from"}),
        ]:
            with self.subTest(topic):
                entries = json.loads(self.fakeims("list", topic, "--json").out)
                ids = [entry["id"] for entry in entries]
                self.assertLessEqual(known, set(ids))
                self.assertEqual(len(ids), len(set(ids)))
                self.assertEqual([entry["id"] for entry in entries if not entry["description"]], [])
                lines = self.fakeims("list", topic).out.splitlines()
                self.assertEqual([line.split()[0] for line in lines], ids)

    def test_scenarios_are_the_default(self) -> None:
        self.assertEqual(self.fakeims("list").out, self.fakeims("list", "scenarios").out)

    def test_every_check_of_a_report_is_listed(self) -> None:
        self.judge(*REFERENCE)
        reported = {check["id"] for result in self.results() for check in result["checks"]}
        self.assertEqual(reported - set(self.listed("checks")), set())


class Init(Case):
    def test_writes_a_commented_configuration_that_works(self) -> None:
        self.fakeims("init")
        self.assertRegex((self.folder / "fakeims.yaml").read_text(), r"(?m)^# \w")
        self.fakeims("validate", "fakeims.yaml")
        self.judge("19.4.6", *REFERENCE)

    def test_its_settings_are_valid_once_uncommented(self) -> None:
        self.fakeims("init")
        text = (self.folder / "fakeims.yaml").read_text()
        text, count = re.subn(r"(?m)^#(?=(  )?[a-z][\w-]*:)", "", text)
        self.assertGreater(count, 0)
        self.fakeims("validate", self.write("all.yaml", text))

    def test_keeps_an_existing_file(self) -> None:
        self.write("fakeims.yaml", "timeout: 1s\n")
        self.assertIn("fakeims.yaml", self.fakeims("init", status=2).err)
        self.assertEqual((self.folder / "fakeims.yaml").read_text(), "timeout: 1s\n")


class Run(Case):
    def judged(self, *arguments: str) -> list[str]:
        self.judge(*arguments, *REFERENCE)
        return [result["scenario"] for result in self.results()]

    def test_runs_all_that_are_shipped_by_default(self) -> None:
        self.assertEqual(self.judged(), self.listed("scenarios"))

    def test_selects_by_id_glob_file_and_folder(self) -> None:
        self.write("mine/a.yaml", REGISTERS)
        self.write("mine/b.yaml", REGISTERS.replace("registers", "again"))
        self.assertEqual(self.judged("19.4.6", "19.3.3"), ["19.4.6", "19.3.3"])
        matching = [each for each in self.listed("scenarios") if each.startswith("19.4.")]
        self.assertEqual(self.judged("19.4.*"), matching)
        self.assertEqual(self.judged("mine/a.yaml"), ["registers"])
        self.assertEqual(self.judged("mine"), ["registers", "again"])

    def test_shows_each_step_and_then_the_verdict(self) -> None:
        run = self.judge("19.4.6", *REFERENCE)
        self.assertRegex(run.out, r"(?s) 14 [^\n]*403 REGISTER.* 15 [^\n]*INVITE.*\nPASS +19\.4\.6")
        self.assertIn("report", run.out.splitlines()[-1])
        self.assertEqual(run.err, "")

    def test_quiet_shows_verdicts_and_verbose_whole_messages(self) -> None:
        quiet = self.judge("19.4.6", *REFERENCE, "--quiet").out
        self.assertIn("PASS", quiet)
        self.assertNotIn("INVITE", quiet)
        self.assertIn("Max-Forwards:", self.judge("19.4.6", *REFERENCE, "--verbose").out)

    def test_a_failure_shows_ladder_line_clause_expected_and_actual(self) -> None:
        text = self.judge("19.4.6", *NAMED_FROM, "--quiet", status=1).out
        self.assertRegex(text, r"(?s)403 REGISTER.*INVITE urn:service:sos")
        self.assertRegex(text, r"19\.4\.6\.yaml:\d+ step 15 INVITE: invite\.from-anonymous")
        self.assertIn("TS 24.229 5.1.6.8.2", text)
        self.assertRegex(text, r'expected: +From is "Anonymous"\n +actual: +From: "Alice"')
        self.assertRegex(text, r"FAIL +19\.4\.6")

    def test_a_declaration_against_a_requirement_is_inconclusive(self) -> None:
        self.write("fakeims.yaml", "ue: {giba: true}\n")
        self.judge("19.4.7", "--ue-exec", "true", status=3)
        self.assertRegex(self.results()[0]["reason"], "not applicable.*giba")

    def test_a_fail_outweighs_an_inconc_and_an_inconc_a_pass(self) -> None:
        never = REGISTERS.replace("steps:", "preamble:\n  - expect: INFO\nsteps:")
        self.judge(self.write("inconc.yaml", never), "19.4.6", *REFERENCE, status=3)
        self.assertEqual([result["verdict"] for result in self.results()], ["INCONC", "PASS"])
        self.judge("19.4.6", "inconc.yaml", *NAMED_FROM, status=1)
        self.assertEqual([result["verdict"] for result in self.results()], ["FAIL", "INCONC"])

    def test_a_waived_check_is_reported_and_does_not_fail(self) -> None:
        self.write("waivers.yaml", "waivers: [invite.from-anonymous]\n")
        for waiver in [["--waive", "invite.from-anonymous"], ["--config", "waivers.yaml"]]:
            with self.subTest(waiver):
                run = self.judge(*waiver, "19.4.6", *NAMED_FROM)
                self.assertIn("invite.from-anonymous", run.out)
                waived = checks_with("waived", self.results()[0])
                self.assertEqual(waived, {"invite.from-anonymous"})

    def test_a_waiver_covers_only_its_check(self) -> None:
        self.judge("19.4.6", *NAMED_FROM, "--waive", "invite.route", status=1)

    def test_require_esp_fails_plain_packets(self) -> None:
        self.judge("19.4.6", *REFERENCE)
        self.assertIn("security.esp", checks_with("not-observed", self.results()[0]))
        self.judge("19.4.6", *REFERENCE, "--require", "esp", status=1)
        self.assertEqual(checks_with("fail", self.results()[0]), {"security.esp"})

    def test_colour_only_on_a_terminal(self) -> None:
        arguments = ["run", "19.4.6", *NAMED_FROM, *free_ports()]
        self.assertNotIn("\x1b", self.fakeims(*arguments, status=1).out)
        run = self.assert_exits(self.start(*arguments, terminal=True), 1)
        self.assertRegex(run.out, r"\x1b\[[\d;]+mFAIL")

    def test_a_person_is_prompted_and_told_what_is_awaited(self) -> None:
        for choice in [(), ("--ue", "manual")]:
            with self.subTest(choice):
                run = self.start("run", "19.4.6", *choice, *free_ports())
                run.await_output(r"P-CSCF 127\.0\.0\.1:[1-9]")
                run.await_output(r">>>.*power-on")
                run.await_output(r"waiting for REGISTER")
                run.interrupt()
                self.assert_exits(run, 130)

    def test_keys_are_never_printed(self) -> None:
        runs = [
            self.judge(*REFERENCE, "--verbose"),
            self.judge("19.4.5", "--ue", "reference:auth-res-as-hex", "--verbose", status=1),
        ]
        written = [path.read_bytes().decode("latin-1") for path in self.folder.glob("report/*")]
        text = "".join([*written, *(run.out + run.err for run in runs)]).lower()
        for key in [K, OP, OPC]:
            self.assertFalse(key in text, key)
        self.assertEqual(re.findall(r'\b[ci]k="?[0-9a-f]{32}', text), [])


class Report(Case):
    def test_has_the_documented_shape(self) -> None:
        self.judge("19.3.3", "19.4.6", *NAMED_FROM, "--seed", "7", status=1)
        report = json.loads((self.folder / "report" / "report.json").read_text())
        self.assertEqual(report["format"], 1)
        summary = [(each["scenario"], each["verdict"], each["seed"]) for each in report["results"]]
        self.assertEqual(summary, [("19.3.3", "PASS", 7), ("19.4.6", "FAIL", 7)])
        for result in report["results"]:
            self.assertIsInstance(result["reason"], str)
            for check in result["checks"]:
                for key in ["id", "step", "clause", "expected", "actual"]:
                    self.assertIsInstance(check[key], str)
                self.assertIn(check["outcome"], ["pass", "fail", "warn", "not-observed", "waived"])
        (failed,) = [each for each in report["results"][1]["checks"] if each["outcome"] == "fail"]
        self.assertEqual(
            (failed["id"], failed["step"], failed["clause"]),
            ("invite.from-anonymous", "15", "TS 24.229 5.1.6.8.2"),
        )

    def test_a_seed_repeats_it_byte_for_byte(self) -> None:
        def report(*seed: str) -> bytes:
            self.judge(*REFERENCE, *seed)
            return (self.folder / "report" / "report.json").read_bytes()

        first = report()
        seed = self.results()[0]["seed"]
        checks = self.results()[0]["checks"]
        self.assertTrue(report("--seed", str(seed)) == first, f"seed {seed} did not repeat")
        report("--seed", str(seed ^ 1))
        self.assertTrue(self.results()[0]["checks"] != checks, "the seed changes nothing")

    def test_a_folder_that_cannot_be_made_stops_the_run_before_it_starts(self) -> None:
        self.write("report", "")
        run = self.judge(*REFERENCE, status=2)
        self.assertIn("report", run.err)
        self.assertEqual(run.out, "")


class UeCommand(Case):
    def setUp(self) -> None:
        super().setUp()
        self.ping = f"{shlex.quote(sys.executable)} {self.write('ping.py', PING)}"

    def log(self, scenario: str) -> str:
        return (self.folder / "report" / f"{scenario}.ue.log").read_text()

    def test_is_started_for_each_scenario_with_its_environment(self) -> None:
        self.write("a.yaml", PINGS)
        self.write("b.yaml", PINGS.replace("id: pings", "id: again"))
        command = f'echo "$FAKEIMS_SCENARIO $FAKEIMS_PCSCF $FAKEIMS_NAS" >&2; {self.ping}'
        self.judge("a.yaml", "b.yaml", "--ue-exec", command)
        for scenario in ["pings", "again"]:
            address = r"127\.0\.0\.1:[1-9]\d*"
            self.assertRegex(self.log(scenario), rf"\A{scenario} {address} {address}\n")

    def test_reads_one_action_a_line_and_then_the_end(self) -> None:
        actions = ["power-on", "dial 5551234", "dial-emergency", "ecall manual", "answer", "hangup"]
        steps = "".join(f"  - ue: {action}\n" for action in actions)
        self.write("a.yaml", PINGS.replace("steps:\n", "steps:\n" + steps))
        self.judge("a.yaml", "--ue-exec", f"{self.ping}; cat; echo end")
        self.assertEqual(self.log("pings").splitlines(), [*actions, "power-off", "end"])

    def test_dying_in_the_preamble_is_inconclusive(self) -> None:
        for command, told in [
            ("echo no SIM >&2; exit 7", "status 7.*no SIM"),
            ("./absent", "status 127.*absent"),
            ("kill -KILL $$", "signal 9"),
        ]:
            with self.subTest(command):
                run = self.judge("19.4.6", "--ue-exec", command, status=3)
                self.assertRegex(run.out, f"INCONC.*{told}")
                self.assertRegex(self.results()[0]["reason"], told)

    def test_dying_after_the_preamble_fails(self) -> None:
        self.write("a.yaml", PINGS.replace("steps:", "preamble:") + "steps:\n  - expect: INVITE\n")
        run = self.judge("a.yaml", "--ue-exec", f"{self.ping}; echo crashed; exit 7", status=1)
        self.assertRegex(run.out, "FAIL.*status 7.*crashed")

    def test_never_speaking_is_reported_with_the_last_output(self) -> None:
        self.write("fakeims.yaml", "timeout: 500ms\n")
        run = self.judge("19.4.6", "--ue-exec", "echo searching; cat >/dev/null", status=3)
        self.assertRegex(run.out, "INCONC.*nothing came within 500ms.*searching")

    def test_a_step_that_times_out_is_a_failed_check(self) -> None:
        self.write("a.yaml", PINGS + "  - {step: late, expect: INVITE, within: 100ms}\n")
        self.judge("a.yaml", "--ue-exec", f"{self.ping}; cat", status=1)
        checks = self.results()[0]["checks"]
        self.assertEqual([each["step"] for each in checks if each["outcome"] == "fail"], ["late"])

    def test_ctrl_c_ends_its_process_group_and_writes_the_report(self) -> None:
        # The FIFO ends when the last process that holds it does, zombie or not.
        os.mkfifo(self.folder / "alive")
        alive = os.open(self.folder / "alive", os.O_RDONLY | os.O_NONBLOCK)
        self.addCleanup(os.close, alive)

        def read() -> bytes:
            self.assertTrue(select.select([alive], [], [], PATIENCE)[0], "the UE still runs")
            return os.read(alive, 64)

        stubborn = "trap '' INT TERM; exec 3>alive; sleep 90 & echo started; echo up >&3; wait"
        arguments = ["19.4.6", "19.4.7", "--ue-exec", stubborn, "--report-dir", "report"]
        run = self.start("run", *arguments, *free_ports())
        self.assertEqual(read(), b"up\n")
        run.interrupt()
        self.assert_exits(run, 130)
        self.assertEqual(read(), b"")
        self.assertEqual([result["verdict"] for result in self.results()], ["INCONC", "INCONC"])
        self.assertIn("interrupted", self.results()[0]["reason"])
        self.assertIn("started", self.log("19.4.6"))


class Serve(Case):
    def ping(self, server: Server) -> int:
        peer = self.connect(server.sip, "udp")
        peer.send(peer.options(uuid.uuid4().hex))
        return peer.receive().status

    def test_quiet_prints_the_ready_line_alone_and_ctrl_c_ends_it(self) -> None:
        server = self.serve("--quiet")
        for host, port in [server.sip, server.nas, server.http]:
            self.assertEqual(host, "127.0.0.1")
            self.assertNotEqual(port, 0)
        self.assertEqual(self.ping(server), 200)
        server.process.interrupt()
        self.assert_exits(server.process, 0)
        self.assertEqual(len(server.process.out.splitlines()), 1)

    @in_own_network
    def test_default_addresses(self) -> None:
        ready = self.start("serve").await_output(r"\A.*\n")[0]
        self.assertEqual(ready, "ready sip=127.0.0.1:5060 nas=127.0.0.1:4729 http=127.0.0.1:9464\n")

    def test_shows_a_line_a_message(self) -> None:
        server = self.serve()
        self.ping(server)
        server.process.await_output(r"\Aready.*\n.*OPTIONS sip:.*\n.*200 OPTIONS.*\n\Z")

    def test_healthz_and_metrics(self) -> None:
        server = self.serve()
        self.ping(server)
        self.assertEqual(server.get("/healthz")[0], 200)
        self.assertEqual(server.get("/absent")[0], 404)
        status, text = server.get("/metrics")
        self.assertEqual(status, 200)
        for line in text.splitlines():
            self.assertRegex(line, r"^(# (HELP|TYPE) fakeims_.*|fakeims_\w+(\{.*\})? \S+)$")
        for name in ["malformed_total", "registrations", "calls", "call_setup_seconds"]:
            self.assertIn(f"# TYPE fakeims_{name} ", text)
        self.assertEqual(server.metric("fakeims_messages_total"), 2)

    def test_no_label_holds_text_that_a_ue_chose(self) -> None:
        server = self.serve()
        peer = self.connect(server.sip, "udp")
        peer.send(peer.options("chosen").replace(b"OPTIONS", b"CHOSEN"))
        peer.receive()
        self.assertNotRegex(server.get("/metrics")[1], "(?i)chosen|stranger")

    def test_follows_a_file_with_a_network_alone(self) -> None:
        rule = "network:\n  pcscf:\n    - {receives: OPTIONS, respond: {status: 503}}\n"
        server = self.serve(self.write("busy.yaml", rule))
        self.assertEqual(self.ping(server), 503)
        count = server.metric("fakeims_behaviours_total", element="pcscf", behaviour="respond")
        self.assertEqual(count, 1)

    def test_judges_a_scenario_and_goes_on_serving(self) -> None:
        server = self.serve(self.write("a.yaml", PINGS))
        self.ping(server)
        server.process.await_output("PASS +pings")
        self.assertEqual(server.metric("fakeims_verdicts_total"), 1)
        self.assertEqual(self.ping(server), 200)


class CannotStart(Case):
    def occupy(self, kind: socket.SocketKind) -> str:
        holder = self.enterContext(socket.socket(type=kind))
        holder.bind(("127.0.0.1", 0))
        if kind == socket.SOCK_STREAM:
            holder.listen()
        return join_address(holder.getsockname())

    def assert_in_use(self, command: list[str], option: str, address: str) -> None:
        ports = {"--listen": "127.0.0.1:0", "--nas": "127.0.0.1:0", option: address}
        if command[0] == "serve":
            ports.setdefault("--http", "127.0.0.1:0")
        run = self.fakeims(*command, *(f"{key}={value}" for key, value in ports.items()), status=3)
        self.assertIn(address, run.err)
        self.assertIn("in use", run.err)
        self.assertNotIn("ready sip=", run.out)

    def test_a_port_in_use_is_named(self) -> None:
        run = ["run", "19.4.6", *REFERENCE, "--real-time"]
        for option, kind, commands in [
            ("--listen", socket.SOCK_DGRAM, [["serve"], run]),
            ("--listen", socket.SOCK_STREAM, [["serve"], run]),
            ("--nas", socket.SOCK_DGRAM, [["serve"], run]),
            ("--http", socket.SOCK_STREAM, [["serve"]]),
        ]:
            for command in commands:
                with self.subTest(command=command[0], option=option, kind=kind):
                    self.assert_in_use(command, option, self.occupy(kind))

    def test_two_networks_do_not_share_a_port(self) -> None:
        first = self.serve()
        taken = {"--listen": first.sip, "--nas": first.nas, "--http": first.http}
        for option, address in taken.items():
            with self.subTest(option):
                self.assert_in_use(["serve"], option, join_address(address))

    def test_a_missing_or_broken_plugin_is_named(self) -> None:
        tree = self.folder / "tree"
        for part in ["bin", "lib", "share"]:
            shutil.copytree(FAKEIMS.parents[1] / part, tree / part)
        self.binary = tree / "bin" / FAKEIMS.name
        self.judge("19.4.6", *REFERENCE)

        psap = tree / "lib" / "fakeims" / "plugins" / "psap.so"
        psap.unlink()
        self.assertRegex(self.judge("19.4.6", *REFERENCE, status=3).err, "'psap' is missing")
        serve = self.fakeims("serve", *free_ports(), "--http", "127.0.0.1:0", status=3)
        self.assertRegex(serve.err, "'psap' is missing")
        psap.write_text("not a library")
        self.assertIn("psap.so", self.judge("19.4.6", *REFERENCE, status=3).err)


class BadFiles(Case):
    def assert_refused(self, commands: list[list[str]], error: str) -> None:
        for command in commands:
            run = self.fakeims(*command, status=2)
            self.assertRegex(run.err, rf"\Abad\.yaml:{error}")
            self.assertEqual(run.out, "")

    def taken_ports(self) -> list[str]:
        """Listening before the file is read would then give status 3."""
        holder = self.enterContext(socket.socket(type=socket.SOCK_DGRAM))
        holder.bind(("127.0.0.1", 0))
        return ["--listen", join_address(holder.getsockname()), "--nas", "127.0.0.1:0"]

    def test_shipped_scenarios_are_valid(self) -> None:
        files = sorted((FAKEIMS.parents[1] / "share" / "fakeims" / "scenarios").glob("*.yaml"))
        self.assertLessEqual(SHIPPED, {file.stem for file in files})
        self.fakeims("validate", *map(str, files))

    def test_a_mistake_in_a_scenario_has_its_place_and_the_nearest_name(self) -> None:
        ports = self.taken_ports()
        commands = [
            ["validate", "bad.yaml"],
            ["run", "bad.yaml", *ports],
            ["serve", "bad.yaml", *ports, "--http", "127.0.0.1:0"],
        ]
        for text, error in [
            ("stepz: []", "3:1: .*'steps'"),
            ("steps:\n  - expect: INVITE\n    withn: 5s", "5:5: .*'within'"),
            ("steps:\n  - expect: INVITE\n    within: 5", "5:13: .*10s"),
            ("steps:\n  - expect: INVTE", "4:13: .*'INVITE'"),
            ("steps:\n  - ue: power-no", "4:9: .*'power-on'"),
            ("steps:\n  - run: C.222", r"4:10: .*'C\.22'"),
            ("steps:\n  - expect: INVITE\n    where: {emergancy: true}", "5:13: .*'emergency'"),
            ("network:\n  pcsfc: []", "4:3: .*'pcscf'"),
            ("network:\n  psap:\n    - {receives: INVITE, dorp: true}", "5:26: .*'drop'"),
            ("steps: [", r"\d+:\d+: .*YAML"),
        ]:
            with self.subTest(text):
                self.write("bad.yaml", f"id: bad\ntitle: Bad\n{text}\n")
                self.assert_refused(commands, error)

    def test_a_mistake_in_a_configuration_has_its_place_and_the_nearest_name(self) -> None:
        ports = self.taken_ports()
        commands = [
            ["validate", "bad.yaml"],
            ["run", "--config", "bad.yaml", *ports],
            ["serve", "--config", "bad.yaml", *ports, "--http", "127.0.0.1:0"],
        ]
        for text, error in [
            ("timeot: 1s", "1:1: .*'timeout'"),
            ("timeout: soon", "1:10: .*duration"),
            ("ue: {gibba: false}", "1:6: .*'giba'"),
            ("scscf:\n  zero-in-rez: avoid", "2:3: .*'zero-in-res'"),
            ("subscribers:\n  - user: a\n    pasword: b", "3:5: .*'password'"),
            ("subscribers:\n  - user: a\n    auth: digset", "3:11: .*'digest'"),
        ]:
            with self.subTest(text):
                self.write("bad.yaml", text + "\n")
                self.assert_refused(commands, error)

    def test_a_mistyped_waiver_stops_a_run(self) -> None:
        self.write("bad.yaml", "waivers: [invite.from-anonymus]\n")
        error = r"1:11: .*'invite\.from-anonymous'"
        self.assert_refused([["run", "--config", "bad.yaml", *self.taken_ports()]], error)
        # Alone, the file only draws a warning: a user's own scenario may define the check.
        self.assertRegex(self.fakeims("validate", "bad.yaml").err, error)

    def test_validate_reports_every_file(self) -> None:
        files = [self.write(name, "timeot: 1s\n") for name in ["a.yaml", "b.yaml"]]
        run = self.fakeims("validate", *files, self.write("good.yaml", PINGS), status=2)
        self.assertRegex(run.err, r"\Aa\.yaml:1:1: .*\nb\.yaml:1:1: .*\n\Z")
        self.assertIn("good.yaml", run.out)

    def test_a_mistake_near_a_key_does_not_print_it(self) -> None:
        for mistake in [
            f"k: {K[:-1]}, op: {OP}",
            f"k: {K}, op: {OP}x",
            f"k:{K}, op: {OP}",
            f"k: {K} op: {OP}",
            f"k: {K}, op: {OP}, opc: {OPC}",
            f"k: [{K}], op: {OP}",
            f"{K}, op: {OP}",
        ]:
            with self.subTest(mistake):
                self.write("bad.yaml", f"subscribers:\n  - {{imsi: '001010123456', {mistake}}}\n")
                run = self.fakeims("validate", "bad.yaml", status=2)
                self.assertRegex(run.err, r"\Abad\.yaml:2:\d+: ")
                for key in [K, OP, OPC]:
                    self.assertNotIn(key[4:16], run.out + run.err)


if __name__ == "__main__":
    unittest.main()
