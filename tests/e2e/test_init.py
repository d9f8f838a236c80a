"""`fakeims init`."""

import re
import unittest

from harness import Case
from samples import REFERENCE


class Init(Case):
    def test_writes_a_commented_configuration_that_works(self) -> None:
        self.fakeims("init")
        self.assertRegex((self.folder / "fakeims.yaml").read_text(), r"(?m)^## \w")
        self.fakeims("validate", "fakeims.yaml")
        self.judge("19.4.6", *REFERENCE)

    def test_any_one_line_can_be_uncommented(self) -> None:
        self.fakeims("init")
        lines = (self.folder / "fakeims.yaml").read_text().splitlines()
        files = [self.write(f"{index}.yaml", "\n".join([*lines[:index], line.replace("#", "", 1), *lines[index + 1 :]]))
                 for index, line in enumerate(lines) if line.lstrip().startswith("#")]
        self.assertEqual(self.fakeims("validate", *files).out.count("ok (configuration)"), len(files))

    def test_with_every_line_uncommented_a_run_is_as_without_the_file(self) -> None:
        self.fakeims("init", "--config", "all.yaml")
        text = re.sub(r"(?m)^( *)# ?", r"\1", (self.folder / "all.yaml").read_text())
        self.assertIn("\n  gruu: auto", text)
        self.assertNotIn("\nhttp-token", text)
        run = ("run", *REFERENCE, "--seed", "1")
        self.assertEqual(self.fakeims(*run, "--config", self.write("all.yaml", text)).out, self.fakeims(*run).out)

    def test_keeps_an_existing_file(self) -> None:
        self.write("fakeims.yaml", "timeout: 1s\n")
        self.assertIn("fakeims.yaml", self.fakeims("init", status=2).err)
        self.assertEqual((self.folder / "fakeims.yaml").read_text(), "timeout: 1s\n")


if __name__ == "__main__":
    unittest.main()
