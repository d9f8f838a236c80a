"""What the tests of `fakeims check` share."""

import os
import shutil
from typing import Iterable

from capture_forms import Frame, frames_of_report, pcap
from harness import Case, Result, checks_with
from samples import K, OP

CASE = ("--scenario", "19.4.6")
OTHER_UE = (
    f"subscribers: [{{imsi: '001010000000002', msisdn: '+15550100777', k: {K}, op: {OP}}}]\n"
    "epc: {ims-pool: 127.55.0.0/16, emergency-pool: 127.56.0.0/16}\n"
)
EVERY_OUTCOME = ("pass", "fail", "warn", "not-observed")


def findings(result: Result, outcomes: Iterable[str] = ("pass", "fail", "warn")) -> list[tuple]:
    return sorted(
        (check["step"], check["id"], check["outcome"])
        for check in result["checks"]
        if check["outcome"] in outcomes
    )


class CheckCase(Case):
    def check_all(self, capture: str, *arguments: str, status: int = 0) -> list[Result]:
        self.fakeims("check", capture, *arguments, "--report-dir", "checked", status=status)
        results = self.results("checked")
        for result in results:
            self.assertEqual(result["capture"], os.path.basename(capture))
        return results

    def check(self, capture: str, *arguments: str, status: int = 0) -> Result:
        (result,) = self.check_all(capture, *arguments, status=status)
        return result


class FormsCase(CheckCase):
    """Has one passing run of its scenario, to be written in other forms."""

    SCENARIO = "19.4.6"

    def setUp(self) -> None:
        super().setUp()
        self.frames = self.run_of()
        self.plain = self.check(self.save(pcap(self.frames), "plain.pcap"), "--scenario", self.SCENARIO)
        self.assertLessEqual({"eps.emergency-bearer", "nas.elements"}, checks_with("pass", self.plain))

    def run_of(self, *options: str, ue: str = "reference", seed: str = "1", status: int = 0) -> list[Frame]:
        self.judge(self.SCENARIO, "--ue", ue, "--seed", seed, *options, status=status)
        return frames_of_report((self.folder / "report" / f"{self.SCENARIO}.pcapng").read_bytes())

    def save(self, data: bytes, name: str = "made") -> str:
        (self.folder / name).write_bytes(data)
        return name

    def tool(self, *command: str) -> str:
        if not shutil.which(command[0]):
            self.skipTest(f"{command[0]} is missing")
        return self.assert_exits(self.spawn(*command), 0).out

    def assert_same(self, *files: str) -> Result:
        self.fakeims("check", *files, "--scenario", self.SCENARIO, "--report-dir", "checked")
        (result,) = self.results("checked")
        self.assertEqual(findings(result, EVERY_OUTCOME), findings(self.plain, EVERY_OUTCOME))
        return result
