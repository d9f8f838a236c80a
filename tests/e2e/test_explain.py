"""`fakeims explain`."""

import json
import re
import shlex
import subprocess
import unittest

from harness import FAKEIMS, REPOSITORY, Case, checks_with

# These only ever say what was not observed.
REMARKS = {name for path in (REPOSITORY / "tests/scenarios/proofs").glob("*.yaml")
           for block in re.findall(r"(?m)^remarks:\n((?:  .*\n)+)", path.read_text()) for name in re.findall(r"(?m)^  (\S+):", block)}


def pages_of(text: str) -> dict[str, str]:
    parts = re.split(r"(?m)^([a-z0-9-]+\.[a-z0-9.-]+)(?: |$)", text)
    return dict(zip(parts[1::2], parts[2::2]))


class Explain(Case):
    pages: dict[str, str]

    @classmethod
    def setUpClass(cls) -> None:
        cls.pages = pages_of(subprocess.run([FAKEIMS, "explain", "*"], capture_output=True, text=True, check=True).stdout)

    def test_a_check_has_what_it_wants_its_clause_its_uses_and_a_marked_message(self) -> None:
        text = self.pages["invite.from-anonymous"]
        for pattern in [
            r"\A An emergency call without a registration",
            r"Clause: TS 24.229 5.1.6.8.2\n +Row of: A.2.1 under A6\n",
            r"A6 of A.2.1: This is an emergency call without",
            r"Scenarios: .*19\.4\.6",
            r"\n    INVITE urn:service:sos SIP/2.0\n",
            r'\n  > From: (?!"Anonymous")',
        ]:
            self.assertRegex(text, pattern)
        self.assertLess(len(text.splitlines()), 60)

    def test_the_command_that_it_gives_fails_that_check(self) -> None:
        for check in "invite.from-anonymous", "sequence.bye", "cs.category":
            command = re.search("To see the whole run: fakeims run (.*)", self.pages[check])
            assert command
            self.judge(*shlex.split(command[1]), status=1)
            self.assertIn(check, checks_with("fail", self.results()[0]))

    def test_every_check_is_explained_and_has_an_example_from_a_run(self) -> None:
        self.assertEqual(list(self.pages), self.listed("checks"))
        without = set()
        for check, page in self.pages.items():
            with self.subTest(check):
                self.assertRegex(page, r"(?s)\nWhat it wants\n  \S.*Clause: \S.*\nWhere it is used\n  \S")
                self.assertNotIn("No shipped scenario uses it", page)
                if not re.search(r"(?s)\nA (message|run) that (fails it|gets its warning)\n.*\n  expected: \S.*\n  actual: +\S", page):
                    self.assertRegex(page, "\nNo (message|run of the reference UE) fails it\n")
                    without.add(check)
        self.assertEqual({check for check in without if not check.startswith("preamble.")}, REMARKS)
        self.assertLess(len(without), 20)

    def test_an_altered_message_is_shown_beside_what_it_was(self) -> None:
        self.assertRegex(self.pages["register.auth-scheme"], r"(?s)\n  > Authorization: Basic .*it had:\n    Authorization: Digest ")

    def test_a_missing_message_is_shown_by_the_end_of_the_ladder(self) -> None:
        self.assertRegex(self.pages["preamble.subscribe"], r"200 REGISTER OK\n\n  expected: SUBSCRIBE")

    def test_a_check_of_a_users_scenario_gets_an_example_too(self) -> None:
        self.write("own.yaml", """
            reference: our spec 4.2
            preamble: [{ue: power-on}, {run: C.2}]
            steps:
              - {never: REGISTER, where: {emergency: true, header.Route: "*"}, id: my.no-route}
              - ue: dial-emergency
              - expect: INVITE
                checks:
                  - {id: my.hops, field: header.Max-Forwards, is: 70}
                  - {id: my.no-subject, field: header.Subject, present: false}
                  - {id: my.fire, field: request-uri, is: "urn:service:sos.fire"}
              - {expect: ACK, id: my.ack}""")
        pages = pages_of(self.fakeims("explain", "My.*", "--scenario", "own.yaml").out)
        for check, pattern in [
            ("my.hops", r"Clause: our spec 4.2\n.*Scenarios: +own\n.*\n  > Max-Forwards: 970\n"),
            ("my.no-subject", r"\n  > Subject: 1\n"),
            ("my.fire", r"\n  > INVITE urn:service:sos SIP/2.0\n.*fakeims run own.yaml --ue reference\n"),
            ("my.ack", "The UE sends ACK.*stops just before the ACK"),
            ("my.no-route", "The UE sends no REGISTER.*--ue reference:register-route"),
        ]:
            self.assertRegex(pages[check], "(?s)" + pattern)

    def test_a_name_that_is_no_check_is_refused_with_a_way_on(self) -> None:
        self.assertRegex(self.fakeims("explain", "invite.from-anonymus", status=2).err, "did you mean 'invite.from-anonymous'.*--scenario FILE")
        self.assertIn("try: fakeims show C.20", self.fakeims("explain", "C.20", status=2).err)

    def test_a_description_speaks_for_every_use_of_its_check(self) -> None:
        listed = {each["id"]: each for each in json.loads(self.fakeims("list", "checks", "--json").out)}
        lines = (REPOSITORY / "scenarios" / "checks.txt").read_text().splitlines()
        self.assertLessEqual({line.split()[0] for line in lines if line and line[0] != "#"}, set(listed))
        self.assertRegex(listed["ecall.msd-activation"]["description"], "automatic eCall.*manual one")
        self.assertIn("requests an emergency PDN", listed["eps.emergency-pdn"]["description"])
        self.assertNotIn("emergency", listed["media.begins"]["description"])
        self.assertIn("C.32", listed["sequence.bye"]["clause"])


if __name__ == "__main__":
    unittest.main()
