"""What the scripts that print pages of the manual share."""

import json
import subprocess
from pathlib import Path
from typing import Any

import yaml  # type: ignore[import]

Listed = dict[str, Any]


def listed(program: str, topic: str) -> list[Listed]:
    return list(json.loads(subprocess.check_output([program, "list", topic, "--json"])))


def read_yaml(path: Path) -> Any:
    # The base loader keeps an id such as 21.10 as it is written.
    return yaml.load(path.read_text(), yaml.BaseLoader)


def declarations(ue: dict[str, bool]) -> str:
    return ", ".join(f"`{name}: {json.dumps(value)}`" for name, value in ue.items())


def table(head: list[str], rows: list[list[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in [head, *rows]]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]])
