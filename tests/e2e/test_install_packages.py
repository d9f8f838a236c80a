"""scripts/install-packages, with stand-ins for dpkg, apt and sudo that only take notes."""

import os
import shutil
import subprocess
import unittest

from harness import REPOSITORY, Case

PACKAGES = """\
[build]
g++
new-dev | old-dev

[test]
phone?
"""

# A name that apt knows without a version is a virtual package, or one that was removed.
TOOLS = {
    "dpkg-query": "printf 'installed %s\\n' dpkg $INSTALLED; echo config-files phone",
    "apt-cache": """shift; [ -e lists ] || exit 0
        for name; do
          case " $AVAILABLE " in *" $name "*) version=1:2.0 ;; *) version='(none)' ;; esac
          printf '%s:\\n  Installed: (none)\\n  Candidate: %s\\n' "$name" "$version"
        done""",
    "apt-get": """case $1 in
          indextargets) ls lists 2>/dev/null ;;
          update) : >lists; echo update >>notes ;;
          install) echo $(printf '%s\\n' "$@" | grep -v -e ^- -e =) >>notes ;;
        esac""",
    "sudo": 'exec "$@"',
}


class InstallPackages(Case):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(REPOSITORY / "scripts", self.folder / "scripts", symlinks=True)
        self.write("packages.txt", PACKAGES)
        self.write("notes", "")
        for name, text in TOOLS.items():
            self.tool(name, text)

    def tool(self, name: str, text: str) -> None:
        (self.folder / self.write(f"bin/{name}", f"#!/bin/sh\n{text}\n")).chmod(0o755)

    def notes_of(self, *command: str, first: str = "", status: int = 0, **variables: str) -> list[str]:
        environment = {**variables, "PATH": f"{first}{self.folder}/bin:{os.defpath}"}
        self.done = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, text=True)
        self.assertEqual(self.done.returncode, status, self.done)
        notes = (self.folder / "notes").read_text().splitlines()
        self.write("notes", "")
        return notes

    def install(self, available: str, installed: str = "", status: int = 0) -> list[str]:
        return self.notes_of("scripts/install-packages", "build", "test", status=status,
                             AVAILABLE=available, INSTALLED=installed)

    def test_takes_the_first_name_that_the_system_has(self) -> None:
        self.assertEqual(self.install("g++ old-dev new-dev phone"), ["update", "install g++ new-dev phone"])
        self.assertEqual(self.install("g++ old-dev phone"), ["update", "install g++ old-dev phone"])

    def test_any_name_that_is_installed_will_do(self) -> None:
        self.assertEqual(self.install("g++ old-dev new-dev phone", "g++ old-dev phone"), [])

    def test_a_test_package_that_the_system_lacks_is_named_and_asked_for_once(self) -> None:
        self.assertEqual(self.install("g++ new-dev"), ["update", "install g++ new-dev"])
        self.assertIn("lacks phone", self.done.stdout)
        self.assertEqual(self.install("g++ new-dev", "g++ new-dev"), [])

    def test_empty_lists_do_not_pass_for_a_lack(self) -> None:
        self.assertEqual(self.install("phone", "g++ new-dev"), ["update", "install phone"])

    def test_a_needed_package_that_the_system_lacks_stops_it(self) -> None:
        self.assertEqual(self.install("g++ phone", status=1), ["update"])
        self.assertIn("new-dev | old-dev", self.done.stderr)

    def test_only_a_new_package_is_kept_from_starting_and_enabling_its_service(self) -> None:
        calls = ["update-rc.d x defaults", "deb-systemd-helper enable x.service",
                 "invoke-rc.d x start", "deb-systemd-invoke restart x.service"]
        for call in calls:
            self.tool(call.split()[0], 'echo "${0##*/} $*" >>notes')

        def configure(package: str) -> list[str]:
            return self.notes_of("sh", "-ec", "\n".join(calls), first=f"{self.folder}/scripts/no-services:",
                                 DPKG_MAINTSCRIPT_PACKAGE=package, PACKAGES_BEFORE=self.write("before", "phone-old\n"))

        self.assertEqual(configure("phone-old"), calls)
        self.assertEqual(configure("phone"),
                         ["update-rc.d x defaults-disabled", "deb-systemd-helper update-state x.service"])


if __name__ == "__main__":
    unittest.main()
