"""What a run prints for a person, and what it leaves in a report folder."""

import re
import subprocess
import unittest
from collections import Counter

from harness import PATIENCE, REPOSITORY, Case, Stream, checks_with, free_ports
from samples import NAMED_FROM, PINGS, REFERENCE

# It sends one OPTIONS with the name that it is given.
NAMED = r"""
import os, socket, sys
host, _, port = os.environ["FAKEIMS_PCSCF"].rpartition(":")
print(sys.argv[1], flush=True)
socket.socket(type=socket.SOCK_DGRAM).sendto(
    f'OPTIONS sip:a SIP/2.0\r\nVia: SIP/2.0/UDP {host};rport;branch=z9hG4bK1\r\nFrom: "{sys.argv[1]}" <sip:a@b>;tag=1'
    '\r\nTo: <sip:a>\r\nCall-ID: 1\r\nCSeq: 1 OPTIONS\r\n\r\n'.encode(), (host, int(port)))
input()
"""
ANONYMOUS = "steps: [{expect: OPTIONS, checks: [{id: own.name, field: from.anonymous, is: true}]}]"


class Endings(Case):
    def repeated(self, output):
        """Runs the first command that the output offers, as a shell would."""
        run = self.spawn("sh", "-c", re.search(r"(?m)^  repeat: +(.*)", output)[1])
        run.wait()
        return run.out

    def test_a_failure_is_shown_once_with_the_scenarios_that_it_hit(self):
        out = self.judge("19.4.*", *NAMED_FROM, status=1).out
        hit = [each["scenario"] for each in self.results() if "invite.from-anonymous" in checks_with("fail", each)]
        self.assertGreater(len(hit), 1)
        self.assertEqual(out.count('expected: From is "Anonymous"'), 1, out)
        self.assertEqual(out.count("<== invite.from-anonymous"), 1)
        self.assertIn(f"invite.from-anonymous failed in {len(hit)} scenarios", out)
        self.assertIn(f"failed:   {' '.join(hit)}\n  explain:  fakeims explain invite.from-anonymous\n", out)
        self.assertEqual(re.findall(r"(?m)^(PASS|FAIL) +(\S+)  ", out), [(each["verdict"], each["scenario"]) for each in self.results()])

    def test_quiet_is_within_100_lines_for_one_bug(self):
        for arguments, status, named in [
            (("--ue", "reference:no-subscribe", "--jobs", "2"), 1, r"(?s)preamble\.subscribe failed in \d\d+ scenarios.*inconc: "),
            (("19.4.*", "--ue", "reference:no-max-forwards", "--repeat", "8"), 1, r"max-forwards failed in \d+ scenarios \(\d+ runs\)"),
            (("19.3.2c", "--ue", "reference:cs-no-category", "--repeat", "110"), 0, r"cs\.category-from-380 warned in 1 scenario \(110 runs\)"),
            (("--ue-exec", "cat", "--timeout", "10ms", "--jobs", "8"), 3, r"(?s)no UE came: inconclusive in \d\d+ .*\n\d+ skipped\. To run one"),
        ]:
            with self.subTest(arguments):
                run = self.fakeims("run", *arguments, "--quiet", status=status)
                self.assertLessEqual(len((run.out + run.err).splitlines()), 100, run)
                self.assertRegex(run.out, named)

    def test_the_command_repeats_the_failure(self):
        config = self.write("my config.yaml", "domain: example.org\n")
        out = self.judge("19.4.6", "19.4.7", *NAMED_FROM, "--ue-transport", "tcp", "--config", config, "-qj2", "--repeat=2", status=1).out
        report = (self.folder / "report/report.json").read_bytes()
        again = self.repeated(out)
        self.assertIn(re.search(r"  actual: .*tag=.*", out)[0], again)
        self.assertIn("REGISTER sip:example.org", again)
        self.assertIn("--ue-transport tcp", again)
        self.assertIn("0 passed, 1 failed", again)
        self.assertEqual((self.folder / "report/report.json").read_bytes(), report)

    def test_the_command_quotes_a_users_own_words(self):
        self.write("it's mine/a.yaml", ANONYMOUS)
        self.write("it's mine/b.yaml", "steps: [{expect: OPTIONS, id: only.here}]")
        ue = f"/usr/bin/python3 {self.write('ue.py', NAMED)} 'A  $HOME *'"
        out = self.fakeims("run", "it's mine", "--ue-exec", ue, "--jobs", "2", "--waive", "only.here", status=1).out
        self.assertRegex(self.repeated(out), r'FAIL +a .*"A  \$HOME \*"')
        self.assertNotIn("explain", out)
        out = self.fakeims("run", "it's mine/a.yaml", "--ue-exec", f"true\n\t{ue} # 100%", "--free-ports", status=1).out
        self.assertRegex(self.repeated(out), r'FAIL +a .*"A  \$HOME \*"')

    def test_no_line_of_a_ladder_comes_twice(self):
        for fault, more in ("named-from", ()), ("named-from", ("--verbose",)), ("no-ack", ()):
            out = self.judge("19.4.6", "--ue", "reference:" + fault, *more, status=1).out
            counts = Counter(re.findall(r"ATTACH COMPLETE|403 REGISTER Forbidden|UE ---> pcscf  INVITE", out))
            self.assertEqual(list(counts.values()), [1, 1, 1], out)
            if fault == "named-from":
                self.assertRegex(out, r"15 +UE ---> pcscf  INVITE .*<== invite\.from-anonymous")
            else:
                self.assertRegex(out, r"(?s)Messages that no step took:.*200 INVITE OK \(again\)")

    def test_a_step_of_a_procedure_is_told_in_words(self):
        out = self.judge("19.4.6", *NAMED_FROM, "-q", status=1).out
        self.assertRegex(out, r'scenario: runs the procedure C\.22, ".+"; see fakeims show C\.22')

    def test_a_check_that_fails_twice_in_one_run_is_shown_once(self):
        step = "{step: %d, expect: REGISTER, checks: [{id: own.route, field: header.Route, present: true}]}"
        out = self.judge(self.write("a.yaml", f"steps: [{{ue: power-on}}, {step % 1}, {step % 2}]"), *REFERENCE, status=1).out
        self.assertEqual(out.count("expected:"), 1)
        self.assertIn("also at:  step 2 REGISTER\n", out)

    def test_many_scenarios_show_progress(self):
        arguments = ("run", "19.*", *REFERENCE, "--quiet")
        log = self.fakeims(*arguments).out
        self.assertRegex(log, r"\n\[10/\d\d\] done\n")
        self.assertNotIn("\r", log)
        screen = self.assert_exits(self.spawn("env", "-u", "CI", str(self.binary), *arguments, terminal=True), 0).out
        self.assertRegex(screen, r"\[3/\d\d\] done; running 19\.\S+\r +\r")

    def test_a_note_says_what_a_behaviour_did(self):
        rule = "network: {psap: [{receives: INVITE, answer: no}], scscf: [{sends: 200 REGISTER, expires: 9min}]}\n"
        scenario = self.write("a.yaml", rule + "steps: [{ue: power-on}, {run: C.2}, {ue: dial-emergency}, {expect: INVITE}, {wait: 1s}]")
        out = self.judge(scenario, *REFERENCE).out
        self.assertIn("psap: does not answer the call (a.yaml:1)", out)
        self.assertIn("scscf: grants 9min in 200 REGISTER", out)

    def test_every_shipped_behaviour_has_its_note(self):
        noted = re.findall(r"(?m)^([\w-]+):", (REPOSITORY / "plugins/notes.yaml").read_text())
        self.assertCountEqual(self.listed("behaviours"), noted + ["drop", "lose", "delay", "duplicate", "hold"])


class Starting(Case):
    def test_a_command_that_cannot_start_ends_the_run(self):
        self.write("plain", "")
        for command, tries in ("./absent", 1), ("./plain", 1), ("/usr/bin/python3 absent.py", 1), ("echo no SIM; exit 1", 3):
            with self.subTest(command):
                run = self.judge("19.*", "--ue-exec", command, status=3)
                self.assertEqual(sum(each["reason"] != "not run" for each in self.results()), tries)
                self.assertIn("the UE cannot start", run.err)
                self.assertIn(f"{len(self.results()) - tries} did not run", run.out)

    def test_one_that_has_started_may_refuse_a_scenario(self):
        ue = f"[ $FAKEIMS_SCENARIO = b ] && exit 127; /usr/bin/python3 {self.write('ue.py', NAMED)} Anonymous"
        self.judge(*(self.write(f"{name}.yaml", ANONYMOUS) for name in "abc"), "--ue-exec", ue, status=3)
        self.assertEqual([each["verdict"] for each in self.results()], ["PASS", "INCONC", "PASS"])

    def test_a_person_is_told_how_long_and_presses_enter_between_cases(self):
        command = [self.binary, "run", "19.4.6", "19.4.7", "19.4.5", "--timeout", "300ms", *free_ports()]
        child = subprocess.Popen(command, cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.addCleanup(child.wait)
        self.addCleanup(child.kill)
        out = Stream(child.stdout)
        self.assertTrue(out.find(r"(?s)waits up to 300ms.*--timeout.*waiting for .*; up to 300ms.*Next is 19\.4\.7.*Enter\n"), out.text)
        with self.assertRaises(subprocess.TimeoutExpired):
            child.wait(0.2)
        self.assertNotIn("\n19.4.7 ", out.text)
        child.stdin.write(b"\n")
        child.stdin.flush()
        self.assertTrue(out.find(r"(?s)INCONC 19\.4\.7.*Next is 19\.4\.5"), out.text)
        child.stdin.close()
        self.assertEqual(child.wait(PATIENCE), 3)
        self.assertIn("INCONC 19.4.5", out.whole())


class ReportFolder(Case):
    def test_loses_our_stale_files_and_none_of_the_users(self):
        self.judge("19.4.6", "19.4.7", *REFERENCE)
        report = self.folder / "report"
        theirs = ["notes.txt", "mine.ue.log", "19.4.5.pcapng"]
        for name in theirs:
            (report / name).write_bytes((report / "19.4.6.pcapng").read_bytes())
        self.judge("8.1", *REFERENCE)
        always = ["index.html", "junit.xml", "metrics.prom", "report.json"]
        self.assertCountEqual([path.name for path in report.iterdir()], [*always, *theirs, "8.1.pcapng", "8.1.ue.log"])
        self.fakeims("check", "report/8.1.pcapng", "--report-dir", "report")
        self.assertEqual([path.name for path in report.glob("8.1.*")], ["8.1.pcapng"])

    def test_a_report_that_is_not_ours_removes_nothing(self):
        kept = [self.write("a.pcapng", ""), self.write("report/b.pcapng", "")]
        for text in "{", "[1]", '{"results": [{"name": "b"}]}', '{"format": 1, "results": [1, {"name": "../a", "scenario": "../a"}]}':
            self.write("report/report.json", text)
            self.judge("8.1", *REFERENCE)
        self.assertTrue(all((self.folder / name).exists() for name in kept))


class Utf8(Case):
    NAME = "München \u202e\u009b 東京"
    SHOWN = r"München \xe2\x80\xae\xc2\x9b 東京"

    def assert_readable(self, text, where):
        self.assertIn(self.SHOWN, text.replace("\\\\", "\\"), where)
        self.assertNotRegex(text, "[\u202e\u009b]|xc3", where)

    def test_stays_readable_on_the_terminal_and_in_every_report(self):
        ue = f"/usr/bin/python3 {self.write('ue.py', NAMED)} \"$(cat {self.write('name', self.NAME)})\""
        self.assert_readable(self.judge(self.write("a.yaml", ANONYMOUS), "--ue-exec", ue, "--verbose", status=1).out, "the terminal")
        for name in "report.json", "junit.xml", "index.html":
            self.assert_readable((self.folder / "report" / name).read_text(), name)

    def test_stays_readable_in_the_api(self):
        server = self.serve(self.write("a.yaml", PINGS))
        peer = self.connect(server.sip, "udp")
        peer.send(peer.options("1").replace(b"From: ", f'From: "{self.NAME}" '.encode()))
        peer.receive()
        self.assert_readable(server.get("/api/v1/messages")[1], "the API")


if __name__ == "__main__":
    unittest.main()
