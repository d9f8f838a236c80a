"""`schema` and `reference`."""

import json
import re
import unittest

from harness import EXAMPLES, REPOSITORY, Case

try:
    import jsonschema
    import yaml
except ImportError:
    jsonschema = None


@unittest.skipUnless(jsonschema, "python3-jsonschema or python3-yaml is not installed")
class Schema(Case):
    def validator(self, kind):
        schema = json.loads(self.fakeims("schema", kind).out)
        jsonschema.Draft7Validator.check_schema(schema)
        return jsonschema.Draft7Validator(schema)

    def test_takes_the_shipped_scenarios_their_procedures_and_the_manuals_sample(self):
        validator = self.validator("scenario")
        for path in (REPOSITORY / "scenarios").glob("*.yaml"):
            validator.validate(yaml.safe_load(path.read_text()))
        for path in (REPOSITORY / "scenarios" / "procedures").glob("*.yaml"):
            validator.validate({"steps": yaml.safe_load(path.read_text())["steps"]})
        manual = (REPOSITORY / "docs" / "scenarios.md").read_text()
        validator.validate(yaml.safe_load(re.search("```yaml\n(.*?)```", manual, re.S)[1]))

    def test_takes_the_file_of_init_with_every_setting_switched_on(self):
        self.fakeims("init")
        text = re.sub(r"(?m)^( *)#", r"\1", (self.folder / "fakeims.yaml").read_text())
        self.assertIn("protected-ports", yaml.safe_load(text)["pcscf"])
        self.validator("config").validate(yaml.safe_load(text))
        self.validator("config").validate(yaml.safe_load((EXAMPLES / "plugin" / "giba.yaml").read_text()))

    def test_refuses_what_validate_refuses(self):
        for kind, text in [
            ("scenario", "steps: [{expct: INVITE}]"),
            ("scenario", "steps: [{expect: INVITE, within: 5}]"),
            ("scenario", "steps: [{ue: dance}, {expect: INVITE}]"),
            ("scenario", "steps: [{expect: INVITE, checks: [{use: sdp.g729}]}]"),
            ("scenario", "network: {pcscf: [{receives: INVITE, msd-ack: none}]}"),
            ("scenario", "network: {psap: [{receives: INVITE, respond: {status: 99}}]}"),
            ("config", "subscribers: [{imsi: '001010000000001', auth: kerberos}]"),
            ("config", "pcscf: {protected-port: 5062}"),
        ]:
            with self.subTest(text):
                self.assertFalse(self.validator(kind).is_valid(yaml.safe_load(text)))
                self.fakeims("validate", self.write("bad.yaml", text), status=2)


class Reference(Case):
    def test_the_page_in_docs_is_what_the_command_prints(self):
        page = (REPOSITORY / "docs" / "reference.md").read_text()
        self.assertEqual(self.fakeims("reference").out, page, "run: fakeims reference > docs/reference.md")


if __name__ == "__main__":
    unittest.main()
