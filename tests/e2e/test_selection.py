"""`applies`: which scenarios a run takes, from what the UE declares."""

import json
import unittest
from xml.etree import ElementTree

from harness import Case
from samples import REFERENCE

STEPS = "steps: [{wait: 1ms}, {ue: power-on}, {expect: OPTIONS}]\n"
PINGS = """
import os, socket
host, _, port = os.environ["FAKEIMS_PCSCF"].rpartition(":")
input()
socket.socket(type=socket.SOCK_DGRAM).sendto(
    f"OPTIONS sip:a SIP/2.0\\r\\nVia: SIP/2.0/UDP {host};rport;branch=z9hG4bK1\\r\\nFrom: <sip:a@b>;tag=1"
    "\\r\\nTo: <sip:a>\\r\\nCall-ID: 1\\r\\nCSeq: 1 OPTIONS\\r\\n\\r\\n".encode(), (host, int(port)))
input()
"""


class Selection(Case):
    def setUp(self):
        super().setUp()
        self.write("mine/any.yaml", STEPS)
        self.write("mine/cs.yaml", "applies: {cs: true}\n" + STEPS)
        self.write("mine/plain.yaml", "applies: {mtsi: true, preconditions: false}\n" + STEPS)
        self.ue = ("--ue-exec", "/usr/bin/python3 " + self.write("ue.py", PINGS))

    def taken(self, *arguments, declares="{}", status=0):
        """The ids that ran, and those that were skipped."""
        self.run_ = self.judge(*arguments, "--config", self.write("c.yaml", f"ue: {declares}"), status=status)
        report = json.loads((self.folder / "report/report.json").read_text())
        return [[each["scenario"] for each in report[kind]] for kind in ("results", "skipped")]

    def test_a_folder_runs_only_what_the_ue_declares_all_of(self):
        for declares, expected in {
            "{}": [["any"], ["cs", "plain"]],
            "{cs: true, mtsi: true}": [["any", "cs"], ["plain"]],
            "{cs: false, mtsi: true, preconditions: true}": [["any"], ["cs", "plain"]],
            "{mtsi: true, preconditions: false}": [["any", "plain"], ["cs"]],
        }.items():
            self.assertEqual(self.taken("mine", *self.ue, declares=declares), expected, declares)

    def test_the_summary_and_junit_say_what_to_declare(self):
        self.taken("mine", *self.ue, declares="{mtsi: true}")
        self.assertRegex(self.run_.out, r"2 skipped.*\n.*{cs: true}  for cs\n.*{preconditions: false}  for plain\n1 passed")
        suite = ElementTree.parse(self.folder / "report/junit.xml").find("testsuite")
        self.assertEqual((suite.get("tests"), suite.get("skipped")), ("3", "2"))
        self.assertIn("{cs: true}", suite.find("testcase[@name='cs']/skipped").get("message"))

    def test_one_that_is_named_outright_runs(self):
        self.assertEqual(self.taken("mine", "mine/cs.yaml", *self.ue, declares="{cs: false}"), [["any", "cs"], ["plain"]])
        self.assertEqual(self.taken("mine/cs.yaml", "--applicable", *self.ue), [[], ["cs"]])

    def test_a_glob_of_shipped_ids_skips_and_an_id_does_not(self):
        gone = ("--ue-exec", "true")
        self.assertEqual(self.taken("19.1.3*", *gone), [[], ["19.1.3", "19.1.3c"]])
        self.assertEqual(self.taken("19.1.3", *gone, status=3), [["19.1.3"], []])

    def test_the_reference_ue_takes_all_that_the_configuration_does_not_rule_out(self):
        self.assertEqual(self.taken("19.1.3*", *REFERENCE), [["19.1.3", "19.1.3c"], []])
        self.assertEqual(self.taken("19.1.3*", *REFERENCE, declares="{nas: false}"), [[], ["19.1.3", "19.1.3c"]])

    def test_each_shard_has_its_part_of_the_skipped(self):
        parts = [self.taken("mine", *self.ue, "--shard", f"{index}/2") for index in (1, 2)]
        self.assertEqual(parts, [[["any"], ["cs"]], [[], ["plain"]]])

    def test_list_shows_what_applies_to_a_configuration(self):
        config = ("--config", self.write("c.yaml", "ue: {cs: true}"))
        listed = {each["id"]: each for each in json.loads(self.fakeims("list", "--json", *config).out)}
        self.assertEqual((listed["19.1.3"]["applies"], listed["19.1.3"]["skipped"]), ({"cs": True}, False))
        self.assertRegex(self.fakeims("list", *config).out, r"(?m)^19\.3\.2 .*\[skipped without ue: {mtsi: true}\]$")
        applicable = [line.split()[0] for line in self.fakeims("list", "--applicable", *config).out.splitlines()]
        self.assertEqual(applicable, [id for id, each in listed.items() if not each["skipped"]])

    def test_another_name_runs_the_steps_of_its_case(self):
        other = self.write("other.yaml", "same-as: 19.4.6\n")
        self.assertEqual(self.taken(other, "--ue", "reference:named-from", status=1), [["other"], []])
        self.assertIn("invite.from-anonymous", self.results()[0]["reason"])

    def test_mistakes_are_named(self):
        for text, says in {
            "applies: {sc: true}\n" + STEPS: "'sc'",
            "applies: {cs: maybe}\n" + STEPS: "true or false",
            "same-as: 19.4.66": "'19.4.6'",
            "same-as: ecall-manual": "another name for '21.1'",
            "same-as: 19.4.6\n" + STEPS: "'steps'",
        }.items():
            run = self.fakeims("validate", self.write("bad.yaml", text), status=2)
            self.assertIn(says, run.out + run.err)


if __name__ == "__main__":
    unittest.main()
