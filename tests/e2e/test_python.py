"""The Python package as a user has it: installed by pip, and found by pytest."""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
import xml.etree.ElementTree as xml
from pathlib import Path

from api_client import until
from harness import EXAMPLES, FAKEIMS, PATIENCE, REPOSITORY

NEEDED = "pip", "pytest", "setuptools", "wheel", "xdist"
# Tests that pass begin with test_good.
USERS_TESTS = """
import pytest
from fakeims import Error, Network, RequestError, StartError
from test_anonymous_ue import CALL, ue

def test_fail(fakeims, ue):
    fakeims.play(CALL)
    ue.name = "Alice"
    ue.dial_emergency()
    fakeims.assert_passes()

@pytest.mark.fakeims(CALL)
def test_never_asks(fakeims, ue):
    ue.name = "Alice"
    ue.dial_emergency()

def test_own_assertion(fakeims, ue):
    ue.dial_emergency()
    assert 1 == 2

@pytest.mark.fakeims("19.4.6", timeout=0.1)
def test_pending(fakeims):
    assert fakeims.wait()

@pytest.mark.fakeims("19.4.1", config={"ue": {"usim": True}})
def test_inconclusive(fakeims):
    fakeims.assert_passes()

def test_no_scenario(fakeims):
    fakeims.assert_passes()

@pytest.mark.fakeims("19.4.66")
def test_unknown_scenario(fakeims):
    pass

@pytest.mark.fakeims("19.4.6")
def test_marker_alone():
    pass

@pytest.mark.fakeims(waive=["invite.from-anonymous"])
def test_good_file_and_waiver(fakeims, ue, tmp_path):
    (tmp_path / "call.yaml").write_text(CALL)
    fakeims.play(tmp_path / "call.yaml")
    ue.name = "Alice"
    ue.dial_emergency()

def test_good_behaviours_need_no_verdict(fakeims):
    fakeims.play({"network": {"psap": [{"receives": "INVITE", "respond": {"status": 486}}]}})
    with pytest.raises(RequestError, match="nothing that deregister applies to"):
        fakeims.order("deregister")

def test_good_errors():
    with pytest.raises(StartError, match="timeuot"):
        Network(config="timeuot: 1s")
    with pytest.raises(StartError, match="not an executable file"):
        Network(program="/nowhere/fakeims")
    with Network() as network:
        pass
    with pytest.raises(Error, match="closed"):
        network.wait()
"""


def processes_with(variable: str) -> list[str]:
    def has_it(process: Path) -> bool:
        try:
            return variable.encode() in (process / "environ").read_bytes()
        except OSError:
            return False

    return [each.name for each in Path("/proc").glob("[0-9]*") if has_it(each)]


@unittest.skipUnless(all(map(importlib.util.find_spec, NEEDED)), f"Python lacks one of {NEEDED}")
class Package(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        # pip builds inside the source folder.
        source = shutil.copytree(REPOSITORY / "python", cls.folder / "python")
        shutil.copytree(EXAMPLES / "pytest", cls.folder / "tests")
        venv = [sys.executable, "-m", "venv", "--system-site-packages", "--without-pip"]
        subprocess.run([*venv, cls.folder / "venv"], check=True)
        cls.python = cls.folder / "venv" / "bin" / "python"
        install = ["install", "--quiet", "--no-index", "--no-build-isolation", source]
        subprocess.run([cls.python, "-m", "pip", *install], check=True)

    def run_python(self, *arguments: str, **variables: str) -> str:
        """Also makes sure that no process outlives it."""
        environment = {**os.environ, "STARTED_IN": str(self.folder), **variables}
        done = subprocess.run([self.python, *arguments], cwd=self.folder / "tests", env=environment,
                              capture_output=True, text=True, timeout=3 * PATIENCE)
        until(lambda: not processes_with(f"STARTED_IN={self.folder}"), lambda: "a process is left")
        return done.stdout + done.stderr

    def test_two_workers_pass_the_example_and_fail_all_that_is_no_pass(self) -> None:
        (self.folder / "tests" / "test_user.py").write_text(USERS_TESTS)
        output = self.run_python("-m", "pytest", "-n2", "--strict-markers", "--junitxml=junit.xml",
                                 http_proxy="http://127.0.0.1:9", FAKEIMS_HTTP_TOKEN="of-the-user")
        failures = {case.attrib["name"]: "".join(case.itertext())
                    for case in xml.parse(self.folder / "tests" / "junit.xml").iter("testcase") if len(case)}
        ladder = r"UE ---> pcscf +INVITE urn:service:sos"
        found = rf"FAIL inline.*invite.from-anonymous \(TS 24.229.*expected:.*{ladder} +<== invite.from-anonymous"
        expected = {
            "test_fail": found,
            "test_never_asks": found,
            "test_own_assertion": f"assert 1 == 2.*{ladder}",
            "test_pending": "PENDING 19.4.6: waiting for",
            "test_inconclusive": "INCONC 19.4.1",
            "test_no_scenario": "PENDING: no scenario with steps is on",
            "test_unknown_scenario": "unknown scenario '19.4.66'",
            "test_marker_alone": "does not use the fixture",
        }
        self.assertEqual(set(failures), set(expected), output)
        self.assertIn("6 passed", output)
        for name, pattern in expected.items():
            self.assertRegex(failures[name], "(?s)" + pattern)
            self.assertLessEqual(len(re.findall(ladder, failures[name])), 1, name)

    def test_a_killed_python_leaves_no_network(self) -> None:
        script = "import fakeims, os; print(fakeims.Network().pcscf, flush=True); os.kill(os.getpid(), 9)"
        self.assertRegex(self.run_python("-c", script), r"^127\.0\.0\.1:\d+\n$")

    def test_says_where_the_program_is_looked_for(self) -> None:
        output = self.run_python("-c", "import fakeims; fakeims.Network()", FAKEIMS="", PATH=str(self.folder))
        self.assertRegex(output, "StartError: the program fakeims is not found on PATH.*set FAKEIMS")

    def test_has_the_version_of_the_program_and_its_types(self) -> None:
        script = "from importlib.metadata import *; print('fakeims', version('fakeims'), *files('fakeims'))"
        name, version, *files = self.run_python("-c", script).split()
        self.assertEqual(f"{name} {version}\n", subprocess.check_output([FAKEIMS, "--version"], text=True))
        self.assertIn("fakeims/py.typed", files)


if __name__ == "__main__":
    unittest.main()
