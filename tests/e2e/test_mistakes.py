"""Every mistake of a file at once, suggestions, and `localhost`."""

import re
import unittest

from harness import SHARED, Case, Server
from samples import K, OP, REFERENCE

# Each ! stands before a mistake, and is taken out.
SCENARIO = """\
!titel: Many
requires: {!gibba: true, usim: !maybe}
network:
  !psp:
    - {!recieves: INVITE, respond: {status: !99}, times: !0}
    - {receives: !INVTE, delay: !2, !expires: 1s, after: "3"}
preamble:
  - {run: !C.222, as: {1: "1"}}
steps:
  - ue: !dial-emergncy
  - {step: "2", expect: !INVTE, where: {!emergncy: true}, within: !5, answers: "1"}
  - {!stpe: "3", expect: 200 INVITE, answers: "2", !withn: !soon}
  - {never: BYE, until: "4", !colour: red}
  - optional:
      - {expect: !PRAK, after: "3"}
      - wait: !long
    within: !1
  - step: "4"
    expect: BYE
    after: !"9"
    conforms: {!A.2.88: []}
    checks:
      - {id: a, field: !form, is: x, derails: !2}
      - {use: !sdp.arm}
  - {run: C.22, with: {!invit: A6}, checks: [{id: b, field: to, !iss: x}]}
covers: {a: It does}
"""
CONFIGURATION = f"""\
!timeot: 1s
pace: !soon
ue: {{!gibba: true, usim: !2}}
!pace: 1s
require: [!tls]
subscribers:
  - {{imsi: !"12", k: !abc, op: {OP}, !colour: red}}
  - {{user: a, auth: !digset, password: b}}
  - {{user: b, auth: digest, !pasword: b}}
  - {{imsi: "001010000000001", k: {K}, op: !zz, amf: !1}}
scscf: {{!zero-in-rez: avoid, qop: !3}}
"""
PROCEDURE = """\
procedure: mine
clause: none
!titel: Mine
registers: !abnormal
steps:
  - {expect: !INVTE, step: "1"}
  - {expect: 200 INVITE, answers: "1", within: !2}
"""
MESSAGE = """\
message: mine
clause: none
conditions:
  A1: {!meens: it is so, implied-if: {!emergncy: true}}
!rowz:
  - {id: a, field: !form, is: x, when: !A11}
  - {id: b, field: to, present: !perhaps}
  - {include: !A.2.88}
"""


class Mistakes(Case):
    def marked(self, name, text):
        """Writes the file, and gives the places of its mistakes."""
        self.write(name, text.replace("!", ""))
        return [f"{name}:{number}:{mark.start() - index + 1}"
                for number, line in enumerate(text.splitlines(), 1)
                for index, mark in enumerate(re.finditer("!", line))]

    def assert_finds(self, places, *arguments):
        run = self.fakeims(*arguments, status=2)
        self.assertEqual([line.partition(": ")[0] for line in run.err.splitlines()], places, run)

    def test_validate_gives_every_mistake_of_every_file_in_order_and_nothing_else(self):
        files = {"s.yaml": SCENARIO, "c.yaml": CONFIGURATION, "p.yaml": PROCEDURE, "m.yaml": MESSAGE}
        self.assert_finds([place for each in files.items() for place in self.marked(*each)], "validate", *files)

    def test_run_gives_them_too(self):
        places = self.marked("a.yaml", SCENARIO) + self.marked("b.yaml", "steps: [{expect: !BEY}]")
        self.assert_finds(places, "run", "a.yaml", "b.yaml", *REFERENCE)

    def test_a_folder_has_its_procedures_whose_mistakes_come_once(self):
        for name in "ab":
            self.write(f"mine/{name}.yaml", "steps: [{run: p}]")
        self.assert_finds(self.marked("mine/procedures/p.yaml", "procedure: p\nclause: c\nsteps: [{expect: !BEY}, {wait: !1}]"),
                          "validate", "mine")

    @unittest.skipUnless(SHARED.exists(), "there is no ../shared")
    def test_four_mistakes_of_a_new_user(self):
        errors = self.fakeims("validate", str(SHARED / "field/four-mistakes.yaml"), status=2).err
        self.assertRegex(errors, r"\A.*:3:.*'receives'.*\n.*:4:.*duration.*\n.*:6:.*'dial-emergency'.*\n.*:7:.*'INVITE'.*\n\Z")

    def test_the_mistakes_of_a_file_are_bounded(self):
        errors = self.fakeims("validate", self.write("a.yaml", "steps:\n" + "- wait: 1\n" * 3000), status=2).err.splitlines()
        self.assertEqual(len(errors), 1001)
        self.assertIn("too many mistakes", errors[-1])

    def test_an_empty_file_is_refused_as_by_run(self):
        for text in "", "# nothing\n", "{}":
            name = self.write("empty.yaml", text)
            self.assertEqual(self.fakeims("validate", name, status=2).err, self.fakeims("run", name, *REFERENCE, status=2).err)


class Suggestions(Case):
    def test_only_what_is_near_is_suggested(self):
        def file(text):
            return lambda word: ["validate", self.write("a.yaml", text % word)]

        for command, near, meant, far in [
            (lambda word: [word], "sevre", "serve", "frobnicate"),
            (lambda word: ["help", word], "valid", "validate", "me"),
            (lambda word: ["run", word], "--repot-dir=a", "--report-dir", "--colour"),
            (lambda word: ["run", word], "-quiet", "--quiet", "-x"),
            (lambda word: ["check", word], "--scenaro", "--scenario", "--jobs"),
            (lambda word: ["run", word, *REFERENCE], "19.4.66", "19.4.6", "banana"),
            (lambda word: ["run", "--ue", word], "refrence", "reference", "phone"),
            (lambda word: ["run", "--ue", "reference:" + word], "named-form", "named-from", "explodes"),
            (lambda word: ["run", "8.1", *REFERENCE, "--waive", word], "supported-path", "register.supported-path", "invite.foo"),
            (file("steps: [{expect: BYE, %s: 1s}]"), "withn", "within", "colour"),
            (file("steps: [{expect: %s}]"), "INVTE", "INVITE", "HELLO"),
            (file("steps: [{expect: BYE, from: %s}]"), "netwrok", "network", "psap"),
        ]:
            with self.subTest(near):
                self.assertIn(f"did you mean '{meant}'?", self.fakeims(*command(near), status=2).err)
                self.assertNotIn("did you mean", self.fakeims(*command(far), status=2).err)

    def test_an_option_of_another_command_is_said_to_be_that(self):
        self.assertIn("after the command run", self.fakeims("serve", "--jobs", "2", status=2).err)


class Localhost(Case):
    def test_is_an_address_in_flags_and_in_the_configuration(self):
        config = self.write("c.yaml", "nas: LocalHost:0\n")
        server = Server(self.start("serve", "--config", config, "--listen", "localhost:0", "--http", "localhost:0"))
        self.assertEqual({server.sip[0], server.nas[0], server.http[0]}, {"127.0.0.1"})

    def test_names_a_ue_of_a_capture(self):
        self.judge("8.1", *REFERENCE, "--config", self.write("c.yaml", "ue: {nas: false}"))
        outputs = [self.fakeims("check", "report/8.1.pcapng", "--subscriber", who).out for who in ("localhost", "127.0.0.1")]
        self.assertEqual(*outputs)

    def test_no_other_name_is(self):
        self.assertIn("ADDR:PORT", self.fakeims("run", *REFERENCE, "--listen", "localhost.example:0", status=2).err)


if __name__ == "__main__":
    unittest.main()
