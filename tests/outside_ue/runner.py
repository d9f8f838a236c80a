"""Runs the UE under fakeims, many times side by side, and reads the reports."""

import dataclasses
import json
import os
import pathlib
import shlex
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor

UE = pathlib.Path(__file__).resolve().with_name("ue.py")
BINARY = os.path.abspath(os.environ.get("FAKEIMS", UE.parents[2] / "build/bin/fakeims"))
SIDE_BY_SIDE = 12


@dataclasses.dataclass(frozen=True)
class Run:
    scenario: str
    options: str = ""
    host: str = "127.0.0.1"
    config: str = ""


@dataclasses.dataclass
class Result:
    status: int
    verdict: str
    reason: str
    checks: list
    log: str

    def having(self, outcome):
        return [check for check in self.checks if check["outcome"] == outcome]

    def logged(self, *prefixes):
        return [line for line in self.log.splitlines() if line.startswith(prefixes)]


def judge(run):
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        (folder / "config.yaml").write_text(f"timeout: 3s\n{run.config}\n")
        process = subprocess.run(
            [BINARY, "run", run.scenario, "--config", "config.yaml", "--report-dir", ".", "--quiet",
             "--listen", f"{run.host}:0", "--nas", "127.0.0.1:0",
             "--ue-exec", f"{shlex.join([sys.executable, '-BS', str(UE)])} {run.options}"],
            cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=90)
        if not (folder / "report.json").exists():
            return Result(process.returncode, "no report", process.stderr, [], "")
        result, = json.loads((folder / "report.json").read_text())["results"]
        return Result(process.returncode, result["verdict"], result.get("reason", ""),
                      result["checks"], (folder / f"{run.scenario}.ue.log").read_text())


def judge_all(runs):
    """The result of each run, by run."""
    with ThreadPoolExecutor(SIDE_BY_SIDE) as pool:
        futures = {}
        for run in dict.fromkeys(runs):
            futures[run] = pool.submit(judge, run)
            time.sleep(0.1)  # Interpreters that all start at once would eat into the time-out.
        return {run: future.result() for run, future in futures.items()}
