"""`fakeims run`: what it selects, shows and reports."""

import json
import re
import unittest

from harness import Case, checks_with, free_ports
from samples import K, NAMED_FROM, OP, OPC, REFERENCE

REGISTERS = """\
id: registers
title: It registers
steps:
  - ue: power-on
  - run: C.2
"""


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
        self.judge("19.4.6", *REFERENCE, "--require", "esp")
        self.write("fakeims.yaml", "ue: {esp: false}")
        self.judge("19.4.6", *REFERENCE)
        self.assertIn("security.esp", checks_with("not-observed", self.results()[0]))
        self.judge("19.4.6", *REFERENCE, "--require", "esp", status=1)
        self.assertEqual(checks_with("fail", self.results()[0]), {"security.esp"})

    def test_require_esp_refuses_to_start_where_no_esp_can_come(self) -> None:
        commands = [("run", "19.4.6", "--ue-exec", "touch started"), ("serve", "--http", "127.0.0.1:0")]
        for command in commands:
            arguments = (*command, *free_ports(), "--require", "esp")
            off = self.write("off.yaml", "pcscf: {esp: false}")
            self.assertIn("ESP is required", self.fakeims(*arguments, "--config", off, status=3).err)
            # In a user namespace of its own, even root has no privilege over the network.
            if self.spawn("unshare", "-U", "true").wait() == 0:
                refused = self.assert_exits(self.spawn("unshare", "-U", str(self.binary), *arguments), 3)
                self.assertRegex(refused.err, "ESP is required.*CAP_NET_RAW")
        self.assertFalse((self.folder / "started").exists())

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
            self.judge("8.*", "9.*", "19.*", "aka-*", *REFERENCE, "--verbose"),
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
            self.judge("19.3.*", "12.2?", *REFERENCE, *seed)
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


if __name__ == "__main__":
    unittest.main()
