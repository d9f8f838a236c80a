"""The parts of a plugin stay apart."""

import json
import shlex
import subprocess
import unittest

from harness import FAKEIMS, REPOSITORY

COMMANDS = FAKEIMS.parents[1] / "compile_commands.json"


@unittest.skipUnless(COMMANDS.exists(), "the build has no compile_commands.json")
class Parts(unittest.TestCase):
    def includes(self, plugin, part, header):
        """Whether the preprocessor finds the header, and all that it includes, from this part."""
        target = f"fakeims_{plugin}_{part}.dir"
        entry = next(each for each in json.loads(COMMANDS.read_text()) if target in each["command"])
        words = shlex.split(entry["command"])
        flags = [word for word in words if word.startswith(("-I", "-D", "-std"))]
        compiler = next(word for word in words if "++" in word)
        done = subprocess.run(
            [compiler, *flags, "-x", "c++", "-M", "-"],
            input=f'#include "{header}"\n', text=True, capture_output=True, cwd=REPOSITORY / "plugins" / plugin / part,
        )
        return done.returncode == 0

    def test_only_an_element_can_include_its_headers(self):
        headers = sorted(REPOSITORY.glob("plugins/*/element/*.hpp"))
        self.assertGreater(len(headers), 10)
        for header in headers:
            plugin = header.parents[1]
            with self.subTest(header=f"{plugin.name}/{header.name}"):
                self.assertTrue(self.includes(plugin.name, "element", header.name))
                for part in ("observer", "decoder"):
                    for path in (header.name, f"element/{header.name}", f"../element/{header.name}"):
                        self.assertFalse((plugin / part).is_dir() and self.includes(plugin.name, part, path), f"{part}: {path}")


if __name__ == "__main__":
    unittest.main()
