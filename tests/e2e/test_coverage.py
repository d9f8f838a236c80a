"""docs/coverage.md and docs/cases.md."""

import importlib.util
import sys
import unittest

from harness import FAKEIMS, REPOSITORY, Case


@unittest.skipUnless(importlib.util.find_spec("yaml"), "python3-yaml is not installed")
class Coverage(Case):
    def test_each_page_in_docs_is_what_its_script_prints(self) -> None:
        for name in "coverage", "cases":
            script = self.spawn(sys.executable, "-B", str(REPOSITORY / f"scripts/{name}.py"), str(FAKEIMS))
            self.assertEqual(
                self.assert_exits(script, 0).out.splitlines(),
                (REPOSITORY / f"docs/{name}.md").read_text().splitlines(),
                f"run: scripts/{name}.py build/bin/fakeims > docs/{name}.md",
            )


if __name__ == "__main__":
    unittest.main()
