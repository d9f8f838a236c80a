"""Follows docs/tutorial.md: writes the files that it shows, and runs its commands."""

import os
import re
import subprocess
import unittest

from harness import FAKEIMS, PATIENCE, REPOSITORY, Case

# The page's commands take the usual ports, which another test may hold.
WRAPPER = f"""#!/bin/sh
if [ "$1" = run ]; then set -- "$@" --free-ports; fi
exec '{FAKEIMS}' "$@"
"""


def pattern_of(shown: str) -> str:
    """An ellipsis stands for any text, and alone on a line for any number of lines."""
    lines = ["(?:.*\n)*?" if line == "…" else ".*".join(map(re.escape, line.split("…"))) + "\n"
             for line in shown.splitlines()]
    return "".join(lines)


class Pages(Case):
    def follow(self, page: str) -> list[int]:
        """The exit status of each command."""
        (self.folder / self.write("bin/fakeims", WRAPPER)).chmod(0o755)
        environment = {**os.environ, "PATH": f"{self.folder}/bin:{os.environ['PATH']}"}
        statuses = [0]
        for kind, way, name, text in re.findall(r"(?ms)^```(\w+)(?: (write|append)=(\S+))?\n(.*?)^```$", page):
            if way:
                with open(self.folder / name, way[0]) as file:
                    file.write(text)
            for command, shown in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", text if kind == "console" else ""):
                done = subprocess.run(["sh", "-c", f"(exit {statuses[-1]}); {command}"], cwd=self.folder, env=environment,
                                      stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=PATIENCE)
                self.assertTrue(re.fullmatch(pattern_of(shown), done.stdout), f"$ {command}\n{done.stdout}\nThe page has:\n{shown}")
                statuses.append(done.returncode)
        return statuses[1:]

    def test_the_tutorial_leads_from_inconc_over_fail_to_pass_and_to_a_scenario(self) -> None:
        statuses = self.follow((REPOSITORY / "docs" / "tutorial.md").read_text())
        self.assertEqual([status for status in statuses if status], [3, 1, 1])
        self.assertGreater(len(statuses), 12)

    def test_the_readmes_examples_are_what_the_program_prints(self) -> None:
        self.assertIn(1, self.follow((REPOSITORY / "README.md").read_text().replace("$ build/bin/", "$ ")))

    def test_the_samples_of_the_language_are_valid(self) -> None:
        samples = re.findall(r"(?ms)^```yaml\n(.*?)^```$", (REPOSITORY / "docs" / "scenarios.md").read_text())
        files = [self.write(name[1], text) for text in samples if (name := re.match(r".*# (\w+/\S+\.yaml)\n", text))]
        self.assertEqual(len(files), 2)
        for number, text in enumerate(samples):
            if re.search("(?m)^steps:", text) and not text.startswith("procedure:"):
                files.append(self.write(f"{number}.yaml", text))
            elif text.startswith("checks:"):
                files.append(self.write(f"{number}.yaml", "steps:\n- expect: INVITE\n" + re.sub("(?m)^", "  ", text)))
        self.fakeims("validate", *files)


if __name__ == "__main__":
    unittest.main()
