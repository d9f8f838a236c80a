"""`fakeims show`, and the lists of procedures and default messages."""

import json
import re
import unittest

from harness import REPOSITORY, Case


def flat(text: str) -> str:
    return " ".join(text.split())


class Show(Case):
    def shown(self, *arguments: str) -> str:
        return flat(self.fakeims("show", *arguments).out)

    def test_a_scenario_has_its_network_its_steps_under_their_numbers_and_its_terms(self) -> None:
        text = self.shown("19.4.6")
        for part in [
            "usim: true It has a USIM",
            "When pcscf receives REGISTER (emergency: true): It answers the message with 403. [respond: {status: 403,",
            "C.2/4 The UE sends REGISTER",
            "14 The network sends 403 REGISTER.",
            "Procedure C.22: Emergency call 15 The UE sends INVITE. It has to conform to A.2.1 [A4, A6].",
            "The UE sends no INVITE until the 403 REGISTER of step 14. [sequence.register-first]",
            "A6 This is an emergency call without a registration",
            "protected It used a protected port",
        ]:
            self.assertIn(part, text)
        self.assertLess(text.index("Preamble"), text.index("C.2/4"))
        self.assertLess(text.index("C.2/11"), text.index("Test body"))
        self.assertNotIn("invite.via-rport", text)
        self.assertIn("invite.via-rport", self.shown("19.4.6", "--verbose"))

    def test_every_shipped_file_is_shown_within_the_width_of_a_terminal(self) -> None:
        lines = self.fakeims("show", "*").out.splitlines()
        titles = {line.split()[0] for line in lines if line[:1].strip()}
        for topic in "scenarios", "procedures", "messages":
            self.assertLessEqual(set(self.listed(topic)), titles)
        self.assertEqual([line for line in lines if len(line) > 100 or re.search(r"\$\{|\$[a-z]", line)], [])

    def test_a_procedure_has_its_description_and_its_parameters(self) -> None:
        text = self.shown("c.22")
        self.assertIn("This procedure follows TS 34.229-1 C.22. The UE sends its emergency INVITE", text)
        self.assertRegex(text, r"invite The conditions of A.2.1 .*? The default is A7\.")
        self.assertIn("5 The UE sends ACK.", text)

    def test_a_default_message_has_its_conditions_and_its_rows_under_them(self) -> None:
        text = self.shown("A.1.1")
        self.assertIn("A7 This is an emergency registration.", text)
        self.assertRegex(text, "Checks under A7 (?:(?!Checks under).)*register.contact-sos")
        self.assertIn("request-uri.identity is sip:<home-domain>. Not under REFRESHED.", text)

    def test_a_condition_is_shown_for_each_message_that_has_it(self) -> None:
        text = self.shown("A7")
        self.assertIn("A condition of A.1.1: REGISTER This is an emergency registration.", text)
        self.assertIn("A condition of A.2.1: INVITE This is an emergency call over", text)

    def test_another_name_and_the_configurations_parameters_are_followed(self) -> None:
        self.assertRegex(self.shown("ecall-manual"), "another name for 21.1.* The UE sends INVITE")
        self.write("slow.yaml", "parameters: {emerg-request: 21s}")
        self.assertRegex(self.shown("21.3-v17", "--config", "slow.yaml"), "sets it to 21s.* for 20s from")

    def test_a_users_files_need_no_descriptions_and_cannot_steer_the_terminal(self) -> None:
        self.write("own/messages/m.yaml", "{message: m, clause: c, conditions: {X: {}}, rows: [{id: my.to, when: X, field: to, present: true}]}")
        self.write("own/procedures/p.yaml", "{procedure: p, clause: c, parameters: {a: X}, steps: [{step: '1', expect: INVITE, conforms: {m: [$a]}}]}")
        self.write("own/s.yaml", r"""
            title: "München \e[31m"
            steps:
              - {run: p, as: {1: 7a}}
              - either: [[{expect: BYE}], [{expect: INFO}, {wait: 1s}]]
              - {send: OPTIONS, by: scscf}
              - {expect: 200 OPTIONS, from: ue, within: 2s, checks: [{id: my.cseq, field: cseq, above: 0}]}""")
        text = self.shown("own/s.yaml")
        self.assertIn(r"München \x1b[31m", text)
        self.assertIn("7a The UE sends INVITE. It has to conform to m [X]. Either: The UE sends BYE. Or: The UE sends INFO. The test waits 1s. "
                      "scscf sends OPTIONS. The UE sends 200 OPTIONS, at most 2s after the step before. my.cseq: cseq is above 0.", text)
        self.assertEqual(self.shown("own"), text)
        self.assertIn("1 The UE sends INVITE", self.shown("own/procedures/p.yaml"))
        self.assertIn("Checks under X my.to to is present.", self.shown("own/messages/m.yaml"))

    def test_what_it_cannot_show_is_refused_with_a_way_on(self) -> None:
        for operand, advice in [
            ("emergency-pnd", "did you mean 'emergency-pdn'"),
            ("invite.from", "try: fakeims explain invite.from"),
            ("absent.yaml", "no such file"),
            (self.write("bad.yaml", "steps: [{expect: INVTE}]"), "bad.yaml:1:"),
            (self.write("meant.yaml", "{procedure: p, clause: c, meanings: {b: x}, steps: []}"), "meant.yaml:1:"),
        ]:
            self.assertIn(advice, self.fakeims("show", operand, status=2).err)


class Lists(Case):
    def entries(self, *arguments: str) -> dict:
        return {each["id"]: each for each in json.loads(self.fakeims("list", *arguments, "--json").out)}

    def test_every_shipped_procedure_is_described(self) -> None:
        procedures = self.entries("procedures")
        self.assertEqual(set(procedures), {path.stem for path in (REPOSITORY / "scenarios/procedures").glob("*.yaml")})
        for name, entry in procedures.items():
            self.assertTrue(entry["description"] and entry["details"].endswith("."), f"{name} needs a title and a description")
            self.assertEqual([key for key, meaning in entry["parameters"].items() if not meaning], [], f"{name} needs meanings")

    def test_every_condition_of_every_shipped_message_is_described(self) -> None:
        messages = self.entries("messages")
        self.assertEqual(set(messages), {path.stem for path in (REPOSITORY / "scenarios/messages").glob("*.yaml")})
        for name, entry in messages.items():
            self.assertTrue(entry["description"], name)
            for condition, meaning in entry["conditions"].items():
                self.assertRegex(meaning, r"^[A-Z]\S*( \S+){3}", f"{name} {condition} needs a sentence")
        self.assertRegex(self.fakeims("list", "messages", "A.2.1").out, r"\AA.2.1 +INVITE.*\n(  .*\n)*  A7 +This is an emergency call")

    def test_a_glob_narrows_any_list(self) -> None:
        self.assertEqual(list(self.entries("procedures", "c.2?")), ["C.2a", "C.20", "C.21", "C.22", "C.25", "C.26"])
        self.assertEqual(list(self.entries("scenarios", "8.1", "9.*")), ["8.1", "9.1", "9.2"])
        self.assertEqual(list(self.entries("checks", "*.from-anonymous")), ["dialog.from-anonymous", "invite.from-anonymous"])
        self.assertEqual(list(self.entries("actions", "dial-e*")), ["ue: dial-emergency"])
        self.assertIn("'*anonymous*'", self.fakeims("list", "checks", "anonymous", status=2).err)


if __name__ == "__main__":
    unittest.main()
