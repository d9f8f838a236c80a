"""Runs the measurements, and prints them as a Markdown table."""

import argparse
import os
from pathlib import Path

import measures

PARTS = {each.__name__: each for each in (
    measures.registrations, measures.start, measures.cases, measures.speed, measures.parts,
    measures.crowd, measures.timing, measures.check, measures.capture, measures.soak, measures.build)}


def hardware() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    model = next((line.partition(": ")[2] for line in lines if line.startswith("model name")), "")
    return f"{os.cpu_count()} cores of {model or 'an unknown processor'}"


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help=f"{', '.join(PARTS)}; all by default. capture, soak and build take about ten minutes each")
    chosen = parser.parse_args().parts or list(PARTS)
    if unknown := [name for name in chosen if name not in PARTS]:
        parser.error(f"there is no part {unknown[0]}")
    print(f"On {hardware()}:\n\n| Work | fakeims | Beside it | Ratio |\n{'|---' * 4}|")
    for name in chosen:
        for row in PARTS[name]():
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
