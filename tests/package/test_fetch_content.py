"""A project that fetches fakeims from a git URL. It is built under ThreadSanitizer, so that one
build of everything also shows that eight networks on eight threads share nothing."""

import os
import shutil
import unittest

from projects import REPOSITORY, SHIPPED, InFolder, build, run, succeeds, tests_in

# The sanitizer of g++ 12 cannot start under the address randomisation of recent kernels.
FIXED_ADDRESSES = ("setarch", "-R")
# It is slow under the sanitizer, so one scenario of each clause stands for the rest.
SOME = ("8.3", "9.2", "10.1", "11.2", "12.13", "18.2a", "19.1.3", "19.5.9", "21.5")


@unittest.skipUnless(succeeds("git", "-C", REPOSITORY, "rev-parse"), "this is no git checkout")
class FetchContent(InFolder):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        # The working tree as a repository, so that what is not committed yet is tested too.
        origin = cls.folder / "origin"
        for name in run("git", "-C", REPOSITORY, "ls-files", "-coz", "--exclude-standard").split("\0"):
            if (REPOSITORY / name).is_file():
                (origin / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(REPOSITORY / name, origin / name)
        git = ("git", "-C", origin, "-c", "user.name=test", "-c", "user.email=test@example.org")
        run(*git, "init", "--quiet", "--initial-branch=main")
        run(*git, "add", ".")
        run(*git, "commit", "--quiet", "--no-gpg-sign", "--message=Test")

        cls.build = cls.folder / "build"
        flags = ("-DCMAKE_CXX_FLAGS=-fsanitize=thread", "-DCMAKE_UNITY_BUILD=ON",
                 "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0")
        build(origin / "examples" / "gtest", cls.build, f"-DFAKEIMS_GIT=file://{origin}", *flags)
        cls.program = cls.build / "_deps/fakeims-build/bin/fakeims"

    def setUp(self):
        if not succeeds(*FIXED_ADDRESSES, "true"):
            self.skipTest("address randomisation cannot be switched off here")

    def test_builds_none_of_our_tests(self):
        self.assertEqual(list(self.build.glob("_deps/fakeims-build/**/*test*.o")), [])
        names = [name for name in tests_in(self.build) if not name.startswith("fakeims.")]
        self.assertEqual({name.split(".")[0] for name in names}, {"TinyUe", "WholeUe", "Testbeds"})

    def test_its_own_tests_and_the_scenarios_pass_with_no_race(self):
        chosen = "|".join(["^TinyUe", "^Testbeds", *(rf"[./]\"?{id}\"?$" for id in SOME)])
        output = run(*FIXED_ADDRESSES, "ctest", "--test-dir", self.build, "-j2", "--output-on-failure", "-R", chosen)
        self.assertRegex(output, r"Testbeds\.RunSideBySide.* Passed")
        self.assertEqual(output.count(": fakeims."), 2 * len(SOME))

    def test_a_stack_with_threads_has_no_race_with_the_network(self):
        source, tree = REPOSITORY / "examples" / "threads", self.program.parents[1]
        run("cc", "-fsanitize=thread", "-pthread", source / "threads_c.c", source / "socket_ue.c",
            "-I", REPOSITORY / "api" / "include", "-L", tree / "lib", "-lfakeims", f"-Wl,-rpath,{tree}/lib",
            "-o", self.folder / "threads_c")
        self.assertRegex(run(*FIXED_ADDRESSES, self.folder / "threads_c"), "^PASS")

    def test_jobs_have_no_race(self):
        environment = {**os.environ, "TSAN_OPTIONS": "halt_on_error=1"}
        jobs = ("run", *SOME, "--ue", "reference", "--jobs", "8", "--quiet")
        run(*FIXED_ADDRESSES, self.program, *jobs, env=environment)

    def test_has_every_scenario(self):
        names = [name[8:] for name in tests_in(self.build) if name.startswith("fakeims.")]
        self.assertEqual(sorted(names), SHIPPED)
        self.assert_runs_every_case(*FIXED_ADDRESSES, self.program, among=SOME)


if __name__ == "__main__":
    unittest.main()
