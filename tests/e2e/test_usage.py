"""Help, and mistakes on the command line."""

import unittest

from harness import Case, free_ports
from samples import REFERENCE


class Usage(Case):
    def test_help_names_every_command(self) -> None:
        text = self.fakeims("--help").out
        for command in ["run", "serve", "list", "validate", "init"]:
            self.assertIn(command, text)
            self.assertIn(f"fakeims {command}", self.fakeims(command, "--help").out)

    def test_bad_usage_exits_2_and_says_what_is_wrong(self) -> None:
        for arguments, named in [
            (["run", "--colour"], "--colour"),
            (["run", "19.4.66", *REFERENCE], "'19.4.6'"),
            (["run", "--ue", "refrence"], "'reference'"),
            (["run", "--ue", "./my-ue"], "--ue-exec"),
            (["run", "--ue", "reference:named-form"], "'named-from'"),
            (["run", *REFERENCE, "--ue-exec", "true"], "--ue-exec"),
            (["run", *REFERENCE, "--waive", "invite.from-anonymus"], "'invite.from-anonymous'"),
            (["run", *REFERENCE, "--require", "tls"], "tls"),
            (["run", *REFERENCE, "--listen", "127.0.0.1:99999"], "ADDR:PORT"),
            (["run", *REFERENCE, "--config", "absent.yaml"], "absent.yaml"),
            (["serve", "19.4.*", *free_ports(), "--http", "127.0.0.1:0"], "one scenario"),
            (["list", "plugin"], "plugins"),
            (["validate"], "FILE"),
            (["validate", "absent.yaml"], "absent.yaml"),
        ]:
            with self.subTest(arguments):
                run = self.fakeims(*arguments, status=2)
                self.assertIn(named, run.err)
                self.assertEqual(run.out, "")

    def test_no_command_and_help_print_help_with_examples(self) -> None:
        text = self.fakeims("--help").out
        self.assertRegex(text, r"Examples:\n  fakeims run 19")
        self.assertEqual(self.fakeims(status=2).out, text)
        self.assertEqual(self.fakeims("help").out, text)
        self.assertEqual(self.fakeims("help", "check").out, self.fakeims("check", "--help").out)
        self.assertIn("Examples:\n  fakeims check", self.fakeims("help", "check").out)

    def test_a_command_is_required(self) -> None:
        self.assertIn("--help", self.fakeims(status=2).err)

    def test_an_unknown_command_is_named(self) -> None:
        self.assertIn("sevre", self.fakeims("sevre", status=2).err)

    def test_a_bad_seed_is_refused_in_a_readable_line(self) -> None:
        for seed in ["x", "-1", "1.5"]:
            with self.subTest(seed):
                error = self.fakeims("run", *REFERENCE, f"--seed={seed}", status=2).err
                self.assertIn("--seed", error)
                self.assertLess(len(error), 200, error)


if __name__ == "__main__":
    unittest.main()
