"""The two promises: what was written against the first release still builds and runs, and what
that release read or wrote still opens. Its files come from the history."""

import json
import re
import shlex
import shutil
import subprocess
import unittest

from projects import BUILD, REPOSITORY, InFolder, build, run, succeeds

RELEASE = "2f3c0d5"
# Where an installed tree has the headers of each folder, and those that it never had.
HEADERS = {"api/include": "", "base/include": "", "core/include": "",
           "protocols": "fakeims/plugin", "plugins/support/include": "fakeims/plugin"}
PRIVATE = {"sofia.hpp", "xml.hpp", "openssl.hpp"}


@unittest.skipUnless(succeeds("git", "-C", REPOSITORY, "cat-file", "-e", RELEASE + "^{commit}"),
                     f"there is no git history with the release {RELEASE}")
class Released(InFolder):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.old, cls.prefix = cls.folder / "released", cls.folder / "today"
        cls.old.mkdir()
        archive = subprocess.check_output(["git", "-C", REPOSITORY, "archive", RELEASE])
        subprocess.run(["tar", "-x", "-C", cls.old], input=archive, check=True)
        run("cmake", "--install", BUILD, "--prefix", cls.prefix)
        cls.program = cls.prefix / "bin" / "fakeims"

    def test_its_headers_are_still_installed(self):
        for source, target in HEADERS.items():
            headers = [each for each in (self.old / source).rglob("*.h*") if each.name not in PRIVATE]
            self.assertTrue(headers, source)
            for header in headers:
                today = self.prefix / "include" / target / header.relative_to(self.old / source)
                self.assertTrue(today.exists(), today)

    def test_its_programs_and_its_plugin_build_and_pass(self):
        for name in "c", "gtest", "plugin":
            with self.subTest(name):
                folder = self.folder / name
                build(self.old / "examples" / name, folder, f"-DCMAKE_PREFIX_PATH={self.prefix}")
                run("ctest", "--test-dir", folder, "-j2", "--output-on-failure", "--no-tests=error")

    @unittest.skipUnless(shutil.which("sipp"), "sipp is not installed")
    def test_its_scripted_ues_pass(self):
        options = ("--free-ports", "--quiet", "--ue-exec")
        run(self.program, "run", "19.4.6", *options, self.old / "examples/sipp/ue.sh", cwd=self.folder)
        config = self.folder / "short.yaml"
        config.write_text("parameters: {emerg-request: 2s}\n")
        ecall = shlex.join(["/usr/bin/python3", "-B", str(self.old / "examples/ecall/ue.py"), "2"])
        run(self.program, "run", "21.3", "--config", config, *options, ecall, cwd=self.folder)

    def test_its_scenarios_are_valid_and_pass(self):
        scenarios = self.old / "scenarios"
        run(self.program, "validate", *sorted(scenarios.rglob("*.yaml")))
        output = run(self.program, "run", scenarios, "--ue", "reference", "--quiet", cwd=self.folder)
        self.assertIn(f"{len(list(scenarios.glob('*.yaml')))} passed, 0 failed", output)

    def test_its_configurations_are_valid(self):
        files = ["examples/plugin/giba.yaml", "bench/aka.yaml", "bench/digest.yaml"]
        output = run(self.program, "validate", *(self.old / each for each in files))
        self.assertEqual(output.count("ok (configuration)"), len(files))

    def test_a_capture_that_it_wrote_is_judged(self):
        capture = self.old / "tests/fuzz/inputs/capture/own-run-over-tcp"
        self.assertIn("PASS", run(self.program, "check", capture, cwd=self.folder))

    def test_a_reader_of_its_reports_finds_every_member(self):
        folder = self.folder / "report"
        run(self.program, "run", "19.5.9", "--ue", "reference", "--report-dir", folder, cwd=self.folder)
        for name in "index.html", "junit.xml", "metrics.prom", "19.5.9.pcapng", "19.5.9.ue.log":
            self.assertTrue((folder / name).exists(), name)
        report = json.loads((folder / "report.json").read_text())
        self.assertEqual(report["format"], 1)
        (result,) = report["results"]
        documented = (self.old / "docs/reports.md").read_text()
        for name, items in {"results": [result], "checks": result["checks"], "trace": result["trace"]}.items():
            row = re.search(rf"(?m)^\| `{name}\[\]` \|(.*)", documented)[1]
            # Only a check that has offending lines lists them.
            members = set(re.findall(r"`([a-z]+)`", row)) - {"lines"}
            self.assertLessEqual(members, set().union(*items), name)


if __name__ == "__main__":
    unittest.main()
