"""The parts of a plugin stay apart."""

import re
import subprocess
import unittest

from harness import FAKEIMS, REPOSITORY

GUARD = REPOSITORY / "plugins/element_only/element_only.hpp"
UNITS = sorted(FAKEIMS.parents[1].glob("plugins/CMakeFiles/fakeims_plugin_*.dir/Unity/*.cxx"))


class Parts(unittest.TestCase):
    def test_every_header_of_an_element_has_the_guard(self):
        headers = sorted(REPOSITORY.glob("plugins/*/element/*.hpp"))
        self.assertGreater(len(headers), 10)
        for header in headers:
            self.assertIn(f"#include <{GUARD.name}>", header.read_text(), header)

    def test_the_guard_lets_only_an_element_through(self):
        def passes(*flags):
            return subprocess.run(["c++", "-E", *flags, GUARD], capture_output=True).returncode == 0

        self.assertTrue(passes("-DFAKEIMS_ELEMENT"))
        self.assertFalse(passes())

    @unittest.skipUnless(UNITS, "this is no unity build")
    def test_in_one_unit_the_other_parts_come_before_the_element(self):
        for unit in UNITS:
            parts = re.findall(r'#include ".*/([^/]+)/[^/\n]+"', unit.read_text())
            later = parts[parts.index("element_only"):]
            self.assertFalse({"common", "observer", "decoder"} & set(later), unit)


if __name__ == "__main__":
    unittest.main()
