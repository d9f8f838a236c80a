#!/usr/bin/python3
"""Prints docs/coverage.md, from what the program lists and from the proofs that the tests run.

    scripts/coverage.py build/bin/fakeims > docs/coverage.md
"""

import dataclasses
import sys
from pathlib import Path
from typing import Any

from pages import Listed, declarations, listed, read_yaml, table

TESTS = Path(__file__).resolve().parents[1] / "tests/scenarios"

INTRODUCTION = """\
# Coverage

Made by `scripts/coverage.py build/bin/fakeims > docs/coverage.md`.

There are {scenarios} scenarios, {checks} checks and {faults} faults of the reference UE. The tests run
every proof on this page. To see one, run `fakeims run SCENARIO --ue reference:FAULT`. Those that
need an altered message or another set-up are in [the tests](../tests/scenarios/proofs/).

No scenario covers the radio, NAS security or an MSD sent in band. [The test cases](test-cases.md#not-covered)
has the whole list, [the list of cases](cases.md) has what each case leaves out, and [the sweep](#the-sweep) says which parts of a message no check reads.

## Scenarios

Each table has the requirements that the scenario is about. Its messages also meet the rows of
their default messages, which are under [Checks](#checks)."""

SWEEP = """\
A test takes each header, parameter, SDP line, XML element, MSD field and NAS element that the reference
UE sends in the numbered cases. It removes it, garbles it, doubles it and gives it a foreign value,
which is well formed but another's, in one run each. Every run has to give a failure or a warning, except
for the changes in this table. `*` stands for any text.

Only the bytes on the wire change. So a change to something that the UE has to find again in an answer,
such as its branch, counts as found when the run stops over it."""


@dataclasses.dataclass(frozen=True)
class Proof:
    means: str
    scenarios: list[str]
    fails: list[str]
    warns: list[str]


def flattened(value: Any) -> list[str]:
    if isinstance(value, list):
        return [text for each in value for text in flattened(each)]
    return [value]


def read_proof(entry: dict[str, Any]) -> Proof:
    means = [f"`{entry['fault']}`"] if "fault" in entry else []
    if "alter" in entry:
        means.append("an altered message")
    if entry.keys() & {"ue", "declares", "config", "killed-at"}:
        means.append("another set-up")
    lists = (flattened(entry.get(key, [])) for key in ("in", "fails", "warns"))
    return Proof(" with ".join(means), *lists)


def proven_by(check: str, proofs: list[Proof]) -> str:
    """What makes the check fail or, where nothing does, warn."""
    failing = [proof.means for proof in proofs if check in proof.fails]
    warning = [f"{proof.means} (warns)" for proof in proofs if check in proof.warns]
    if not failing and not warning:
        sys.exit(f"{TESTS}/proofs has no proof of {check}")
    return ", ".join(dict.fromkeys(failing or warning))


def scenario_section(scenario: Listed, proofs: list[Proof]) -> list[str]:
    own = [proof for proof in proofs if scenario["id"] in proof.scenarios]
    rows = [[text, f"`{check}`", proven_by(check, own)] for check, text in scenario["covers"].items()]
    parts = [
        f"### {scenario['id']}",
        f"{scenario['description']}. It rests on {scenario['reference']}, "
        f"and requires {declarations(scenario['requires']) or 'nothing'}.",
        table(["Requirement of the UE", "Check", "Proven by"], rows),
    ]
    # The list of cases has it for the numbered ones.
    if scenario["not_covered"] and not scenario["edition"]:
        parts += ["Not covered:", "\n".join(f"- {text}." for text in scenario["not_covered"])]
    return parts


def checks_section(checks: list[Listed], proofs: list[Proof], remarks: dict[str, str]) -> list[str]:
    ids = [check["id"] for check in checks if check["id"] not in remarks and not check["id"].startswith("preamble.")]
    return [
        "## Checks",
        "The [reference](reference.md) says what each one asks for.",
        table(["Check", "Proven by"], [[f"`{id}`", proven_by(id, proofs)] for id in ids]),
        "Each step of a preamble also has a check `preamble.NAME`, which is proven by leaving its message out.",
        "These only say what was not observed, and never pass or fail.",
        table(["Check", "Means"], [[f"`{id}`", text] for id, text in remarks.items()]),
    ]


def sweep_section(sweeps: dict[str, Any]) -> list[str]:
    def named(entry: dict[str, Any], key: str) -> str:
        return ", ".join(f"`{text}`" for text in flattened(entry.get(key, [])))

    rows = [
        [area, kind, named(entry, "items"), named(entry, "in") or "any", ", ".join(flattened(entry["ways"])), entry["why"]]
        for area, sweep in sweeps.items()
        for kind, entries in sweep.items()
        if kind not in ("cases", "kinds", "ue")
        for entry in entries
    ]
    return ["## The sweep", SWEEP, table(["Sweep", "Kind", "Item", "Message", "Change", "Why it is free"], rows)]


def folder(name: str) -> dict[str, Any]:
    return {path.stem: read_yaml(path) for path in sorted((TESTS / name).glob("*.yaml"))}


def page(program: str) -> str:
    written = folder("proofs")
    proofs = [read_proof(entry) for file in written.values() for entry in file["proofs"]]
    scenarios, checks, faults = (listed(program, topic) for topic in ("scenarios", "checks", "faults"))
    parts = [INTRODUCTION.format(scenarios=len(scenarios), checks=len(checks), faults=len(faults))]
    for scenario in scenarios:
        if "same_as" not in scenario:
            parts += scenario_section(scenario, proofs)
    parts += checks_section(checks, proofs, written["faults"]["remarks"])
    return "\n\n".join(parts + sweep_section(folder("sweeps")))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(page(sys.argv[1]))
