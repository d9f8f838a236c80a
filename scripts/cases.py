#!/usr/bin/python3
"""Prints docs/cases.md, from the scenarios that the program lists.

    scripts/cases.py build/bin/fakeims > docs/cases.md
"""

import sys
from pathlib import Path

from pages import Listed, declarations, listed, read_yaml, table

INTRODUCTION = """\
# The list of cases

Made by `scripts/cases.py build/bin/fakeims > docs/cases.md`.

{count} scenarios follow a case of 3GPP TS 34.229-1, unless the first column names another standard.
Under a glob, one runs only for a UE that
[declares](test-cases.md#which-cases-run) what it applies to. The last column adds to
[what no case covers](test-cases.md#not-covered). The last rows have the cases without a scenario."""


def case_row(scenario: Listed, scenarios: list[Listed]) -> list[str]:
    others = [f"`{each['id']}`" for each in scenarios if each.get("same_as") == scenario["id"]]
    standard = "" if "TS 34.229-1" in scenario["reference"] else f" ({scenario['reference']})"
    return [
        f"`{scenario['id']}`{standard}" + (f", also {', '.join(others)}" if others else ""),
        scenario["description"],
        scenario["edition"],
        declarations(scenario["applies"]) or "Any UE",
        " ".join(f"{text}." for text in scenario["not_covered"]),
    ]


def page(program: str) -> str:
    scenarios = listed(program, "scenarios")
    rows = [case_row(each, scenarios) for each in scenarios if each["edition"] and "same_as" not in each]
    introduction = INTRODUCTION.format(count=len(rows))
    for group in read_yaml(Path(__file__).with_name("cases-without-scenario.yaml")):
        cases = ", ".join(group["cases"].split())
        rows.append([f"{group['of']}: {cases}", group["subject"], "", "", "All of it: there is no scenario."])
    return introduction + "\n\n" + table(["Case", "Title", "Edition", "Applies to", "Not covered"], rows)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(page(sys.argv[1]))
