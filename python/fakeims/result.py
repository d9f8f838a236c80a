"""A scenario's verdict."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Result:
    """It is true only for PASS, so `assert result` never takes INCONC or PENDING for a pass."""

    #: PASS, FAIL, INCONC, or PENDING while there is no verdict.
    verdict: str
    scenario: str | None
    reason: str
    #: Every check that was made, with the members that it has in report.json.
    checks: list[dict[str, Any]] = field(repr=False)
    #: The messages around the first failure, or else the last ones.
    ladder: str = field(repr=False)

    @property
    def passed(self) -> bool:
        return self.verdict == "PASS"

    def __bool__(self) -> bool:
        return self.passed

    @property
    def failed_checks(self) -> list[str]:
        """Their ids, sorted and each once."""
        return sorted({check["id"] for check in self.checks if check["outcome"] == "fail"})

    def explain(self) -> str:
        """The verdict, each failure with its clause, and the ladder."""
        lines = [f"{self.verdict}{' ' + self.scenario if self.scenario else ''}: {self.reason}"]
        for check in self.checks:
            if check["outcome"] != "fail":
                continue
            clause = f" ({check['clause']})" if check["clause"] else ""
            subject = f"{check['place']} step {check['step']} {check['message']}".strip()
            lines += [
                f"{subject}: {check['id']}{clause}",
                f"  expected: {check['expected']}",
                f"  actual:   {check['actual']}",
            ]
        return "\n".join([*lines, "", self.ladder.rstrip() or "No message has reached the network."])
