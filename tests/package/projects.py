"""Builds the examples as a user would: outside the tree, with CMake."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["FAKEIMS"]).parents[1]
SHIPPED = sorted(path.stem for path in (REPOSITORY / "scenarios").glob("*.yaml"))


def run(*command, status=0, **options):
    done = subprocess.run(
        [str(word) for word in command],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        **options,
    )
    assert done.returncode == status, f"{done.args} ended with {done.returncode}\n{done.stdout}"
    return done.stdout


def succeeds(*command):
    return subprocess.run(command, capture_output=True).returncode == 0


def build(source, folder, *definitions):
    run("cmake", "-S", source, "-B", folder, "-G", "Ninja", *definitions)
    run("cmake", "--build", folder, "-j", os.cpu_count())


def tests_in(folder):
    listing = json.loads(run("ctest", "--test-dir", folder, "--show-only=json-v1"))
    return [test["name"] for test in listing["tests"]]


def hiding(paths, *command):
    """The command, in a mount namespace in which these folders are empty."""
    mounts = "".join(f"mount -t tmpfs none '{path}' && " for path in paths)
    return ("unshare", "-Urm", "sh", "-c", mounts + 'exec "$@"', "sh", *command)


class InFolder(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        temporary = tempfile.TemporaryDirectory()
        cls.addClassCleanup(temporary.cleanup)
        cls.folder = Path(temporary.name)

    def assert_runs_every_case(self, *program, among=()):
        """From an empty folder, with the checkout and its build out of reach."""
        if not succeeds("unshare", "-Urm", "true"):
            self.skipTest("there are no user namespaces in which to hide the checkout")
        empty = tempfile.mkdtemp(dir=self.folder)
        hidden = [REPOSITORY] if REPOSITORY in BUILD.parents else [BUILD, REPOSITORY]
        command = (*program, "run", *among, "--ue", "reference", "--quiet", "--report-dir", "report")
        self.assertIn(f"{len(among or SHIPPED)} passed, 0 failed", run(*hiding(hidden, *command), cwd=empty))
        self.assertIn("<script>", Path(empty, "report", "index.html").read_text())
