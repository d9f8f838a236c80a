"""Makes tests out of tables of runs: those that must pass, and those that must fail a check."""

import dataclasses
import shlex
import socket
import unittest

from runner import judge_all

EVERY_SPELLING = ("--extras --display-names --token-case --parameter-case --urn-case --host-case "
                  "--split-lists --fold --shuffle --compact --name-case")


def edit(labels, pattern, text=""):
    return shlex.join(["--edit", labels, pattern, text])


def without(labels, header):
    return edit(labels, rf"^{header}:.*\n")


def has_ipv6():
    try:
        with socket.socket(socket.AF_INET6) as probe:
            probe.bind(("::1", 0))
        return True
    except OSError:
        return False


def assert_verdict(case, run, verdict, status):
    result = case.results[run]
    case.assertEqual(result.logged("unmatched edit", "Traceback"), [], result.log[-2000:])
    case.assertEqual((result.verdict, result.status), (verdict, status),
                     f"{run}: {result.reason} {result.having('fail')}")
    return result


def passes(runs):
    def test(case):
        for run in runs:
            with case.subTest(run):
                case.assertEqual(assert_verdict(case, run, "PASS", 0).logged("complaint"), [])
    return test


def fails(run, check):
    def test(case):
        failed = [each["id"] for each in assert_verdict(case, run, "FAIL", 1).having("fail")]
        case.assertTrue(check in failed if check else failed, failed)
    return test


def test_case(correct, violations, slow):
    """Takes lists of runs by name, (run, check) by name, and the scenarios to start first."""
    # A correct UE waits out no time-out, so a long one costs nothing and suits a busy machine.
    correct = {name: [dataclasses.replace(run, timeout="20s") for run in runs]
               for name, runs in correct.items()}
    # A faulty one may, but it too needs the time to start there.
    violations = {name: (dataclasses.replace(run, timeout="12s"), check)
                  for name, (run, check) in violations.items()}

    class Verdicts(unittest.TestCase):
        @classmethod
        def setUpClass(cls):
            runs = [run for group in correct.values() for run in group]
            runs += [run for run, _ in violations.values()]
            cls.results = judge_all(sorted(runs, key=lambda run: not run.scenario.startswith(slow)))

    for name, group in correct.items():
        setattr(Verdicts, f"test_passes_{name}", passes(group))
    for name, violation in violations.items():
        setattr(Verdicts, f"test_fails_{name}", fails(*violation))
    return Verdicts
