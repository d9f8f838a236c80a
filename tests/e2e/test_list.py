"""`fakeims list`."""

import json
import unittest

from harness import Case
from samples import REFERENCE, SHIPPED


class List(Case):
    def test_each_topic_has_ids_and_descriptions(self) -> None:
        for topic, known in [
            ("scenarios", SHIPPED),
            ("procedures", {"C.2", "C.20", "emergency-pdn"}),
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

    def test_a_scenario_says_what_it_rests_on_requires_and_covers(self) -> None:
        entries = {each["id"]: each for each in json.loads(self.fakeims("list", "--json").out)}
        entry = entries["call-without-location"]
        self.assertEqual(entry["reference"], "TS 34.229-1 19.1.2")
        self.assertEqual(entry["requires"], {"usim": True, "location": False})
        self.assertEqual(entry["covers"]["invite.no-geolocation"], "The INVITE has no Geolocation")
        self.assertLess(set(entry["covers"]), set(entry["checks"]))
        self.assertEqual(entries["call-with-location"]["not_covered"], ["Whether the location is the true one"])

    def test_only_a_numbered_scenario_claims_a_test_case(self) -> None:
        for entry in json.loads(self.fakeims("list", "--json").out):
            self.assertTrue(entry["reference"], entry["id"])
            # These five have names, since their cases are also about the radio.
            if entry["reference"].startswith(("TS 38.523-1", "TS 34.229-5 A.")):
                self.assertFalse(entry["id"].removeprefix("5gs-")[0].isdigit(), entry["id"])
                continue
            numbered = entry.get("same_as", entry["id"]).removeprefix("5gs-")[0].isdigit()
            self.assertEqual(("34.229" in entry["reference"], entry["edition"] != ""), (numbered, numbered), entry["id"])

    def test_every_check_of_a_report_is_listed(self) -> None:
        self.judge(*REFERENCE)
        reported = {check["id"] for result in self.results() for check in result["checks"]}
        self.assertEqual(reported - set(self.listed("checks")), set())


if __name__ == "__main__":
    unittest.main()
