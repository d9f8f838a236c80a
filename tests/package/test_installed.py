"""The installed tree, after it has been moved, and the Debian package."""

import json
import os
import re
import shutil
import unittest

from links import broken, links_under
from projects import BUILD, REPOSITORY, SHIPPED, InFolder, build, hiding, run, succeeds, tests_in


class MovedTree(InFolder):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        run("cmake", "--install", BUILD, "--prefix", cls.folder / "first")
        cls.prefix = (cls.folder / "first").rename(cls.folder / "moved")
        cls.program = cls.prefix / "bin" / "fakeims"
        cls.examples = cls.prefix / "share" / "doc" / "fakeims" / "examples"

    def example(self, name):
        folder = self.folder / name
        build(self.examples / name, folder, f"-DCMAKE_PREFIX_PATH={self.prefix}")
        run("ctest", "--test-dir", folder, "-j2", "--output-on-failure", "--no-tests=error")
        return folder

    def test_runs_every_case(self):
        self.assert_runs_every_case(self.program)
        self.assertRegex(run(self.program, "--version"), r"^fakeims \d+\.\d+\.\d+\n$")

    def test_every_link_of_the_manual_works_here_and_in_the_checkout(self):
        self.assertEqual(broken(links_under(REPOSITORY)), [])
        installed = links_under(self.examples.parent)
        self.assertEqual(broken(installed), [])
        targets = {(page.parent / target).resolve() for page, target in installed}
        self.assertLessEqual({self.prefix / "share/fakeims/scenarios", self.prefix / "include/fakeims/fakeims.h"}, targets)

    def test_explain_finds_its_example_without_the_checkout(self):
        if not succeeds("unshare", "-Urm", "true"):
            self.skipTest("there are no user namespaces in which to hide the checkout")
        command = hiding([REPOSITORY], self.program, "explain", "register.auth-scheme")
        self.assertRegex(run(*command, cwd=self.folder), r"(?s)with the scheme Digest.*> Authorization: Basic")

    def test_the_gtest_example_has_each_scenario_in_process_and_in_ctest(self):
        names = tests_in(self.example("gtest"))
        self.assertEqual(sorted(name[8:] for name in names if name.startswith("fakeims.")), SHIPPED)
        self.assertEqual(sum("WholeUe" in name for name in names), len(SHIPPED))

    def test_ctest_skips_what_a_glob_selects_and_the_ue_does_not_declare(self):
        project = self.folder / "selecting"
        project.mkdir()
        (project / "cs.yaml").write_text("ue: {cs: true}\n")
        (project / "CMakeLists.txt").write_text("""
            cmake_minimum_required(VERSION 3.25)
            project(selecting CXX)
            find_package(fakeims REQUIRED)
            enable_testing()
            fakeims_add_scenarios(UE_EXEC true SCENARIOS 19.1.3* 19.1.3c)
            fakeims_add_scenarios(UE_EXEC true SCENARIOS 19.1.3? PREFIX cs. CONFIG cs.yaml)""")
        build(project, project / "build", f"-DCMAKE_PREFIX_PATH={self.prefix}")
        # This UE does nothing, so a scenario that is run does not pass.
        output = run("ctest", "--test-dir", project / "build", status=8)
        self.assertEqual(re.findall(r"#\d: (\S+) \.*\*+(\w+)", output),
                         [("fakeims.19.1.3", "Skipped"), ("fakeims.19.1.3c", "Failed"), ("cs.19.1.3c", "Failed")])

    def test_the_c_example_builds_with_cmake_and_with_pkg_config(self):
        self.example("c")
        environment = {**os.environ, "PKG_CONFIG_PATH": str(self.prefix / "lib" / "pkgconfig")}
        flags = run("pkg-config", "--cflags", "--libs", "fakeims", env=environment).split()
        strict = ("-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror")
        run("cc", *strict, self.examples / "c" / "main.c", "-o", self.folder / "plain", *flags)
        self.assertRegex(run(self.folder / "plain"), "^PASS")

    def test_the_example_with_threads_passes_in_c_and_in_cpp(self):
        self.assertEqual(tests_in(self.example("threads")), ["threads_c", "threads_test"])

    def test_the_outside_plugin_adds_an_element_a_behaviour_and_a_check(self):
        option = ("--plugin-dir", self.example("plugin") / "plugins")
        for topic, added in ("plugins", "smsc"), ("behaviours", "full"), ("checks", "text.length"):
            listed = json.loads(run(self.program, "list", topic, "--json", *option))
            self.assertIn(added, [item["id"] for item in listed])
        self.assertIn('"full"', run(self.program, "schema", *option))

        cut = self.folder / "cut" / "half.so"
        cut.parent.mkdir()
        cut.write_bytes((option[1] / "libsmsc.so").read_bytes()[:9000])
        refusal = run(self.program, "list", "plugins", "--plugin-dir", cut.parent, status=3)
        self.assertIn("half.so cannot be loaded: the file is cut off", refusal)

        source = self.examples / "plugin"
        run(self.program, "validate", source / "text-retry.yaml", *option)
        run(self.program, "validate", source / "text-retry.yaml", status=2)
        long_text = ("--ue-exec", f"{source / 'texter.py'} {'x' * 161}", "--listen", "127.0.0.1:0")
        judged = ("run", source / "text-retry.yaml", "--config", source / "giba.yaml")
        output = run(self.program, *judged, *long_text, *option, status=1)
        self.assertIn("text.length: it has 161 bytes", output)
        explained = run(self.program, "explain", "text.length", "--scenario", source / "text-retry.yaml", *option)
        self.assertRegex(explained, r"(?s)at most 160 bytes.*Clause: our specification, 4.2.*Scenarios: +text-retry")

    def test_the_headers_include_only_each_other_and_the_standard_library(self):
        include = self.prefix / "include"
        for header in include.rglob("*.h*"):
            for bracket, name in re.findall(r'^#include (["<])(.*)[">]', header.read_text(), re.M):
                if bracket == '"':
                    roots = include, include / "fakeims" / "plugin"
                    self.assertTrue(any((root / name).exists() for root in roots), (header, name))
                else:
                    self.assertRegex(name, r"^([a-z_]+(\.h)?|gmock/gmock\.h|gtest/gtest-spi\.h)$", header)

    def test_the_man_page_has_every_command_and_option(self):
        page = (self.prefix / "share/man/man1/fakeims.1").read_text().replace("\\-", "-")
        commands = re.findall(r"^  ([a-z]+)  ", run(self.program, "--help"), re.M)
        self.assertIn("serve", commands)
        for command in commands:
            self.assertRegex(page, rf"(?m)^\.B[RI]? {command}\b")
            for option in re.findall(r"--[a-z-]+", run(self.program, command, "--help")):
                self.assertIn(option, page)

    def complete(self, line):
        script = (
            f"source {self.prefix}/share/bash-completion/completions/fakeims; "
            "COMP_LINE=$1; COMP_POINT=${#1}; read -ra COMP_WORDS <<<${1//:/ : }; "
            "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); "
            f'_fakeims {self.program} "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; echo "${{COMPREPLY[@]}}"'
        )
        return run("bash", "-c", script, "bash", line).split()

    def test_bash_completes_commands_options_scenarios_and_faults(self):
        self.assertEqual(self.complete("fakeims s"), ["serve", "show", "schema"])
        self.assertEqual(self.complete("fakeims show C.3"), ["C.30", "C.32", "C.32a", "C.33"])
        self.assertEqual(self.complete("fakeims explain invite.from-a"), ["invite.from-anonymous"])
        self.assertEqual(self.complete("fakeims list pro"), ["procedures"])
        self.assertEqual(self.complete("fakeims list messages A.1"), ["A.1.1", "A.1.4"])
        self.assertEqual(self.complete("fakeims run --sh"), ["--shard"])
        self.assertEqual(self.complete("fakeims run 19.5.9"), ["19.5.9", "19.5.9-v17"])
        self.assertEqual(self.complete("fakeims run --ue reference:named-f"), ["named-from"])


@unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "dpkg-dev is not installed")
class DebianPackage(InFolder):
    def test_names_its_libraries_and_runs_every_case(self):
        run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        (package,) = self.folder.glob("fakeims_*.deb")
        depends = run("dpkg-deb", "--field", package, "Depends")
        for library in "sofia-sip-ua", "yaml-cpp", "prometheus-cpp", "pugixml", "fmt", "ssl":
            self.assertIn("lib" + library, depends)
        run("dpkg-deb", "--extract", package, self.folder / "root")
        self.assert_runs_every_case(self.folder / "root/usr/bin/fakeims")
        self.assertIn("LGPL", (self.folder / "root/usr/share/doc/fakeims/copyright").read_text())
        self.assert_pytest_finds_the_fixture(self.folder / "root")

    def assert_pytest_finds_the_fixture(self, root):
        folder = "/usr/lib/python3/dist-packages"
        self.assertIn(folder, run("/usr/bin/python3", "-c", "import sys; print(*sys.path)").split())
        if not succeeds("/usr/bin/python3", "-c", "import pytest"):
            self.skipTest("python3-pytest is not installed")
        # With no FAKEIMS: the package has to find the program that came with it.
        environment = {"PYTHONPATH": f"{root}{folder}", "PATH": "/usr/bin:/bin"}
        output = run("/usr/bin/python3", "-m", "pytest", root / "usr/share/doc/fakeims/examples/pytest",
                     env=environment, cwd=self.folder)
        self.assertIn("3 passed", output)


if __name__ == "__main__":
    unittest.main()
