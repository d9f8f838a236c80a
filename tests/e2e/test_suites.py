"""--jobs, --repeat and --shard."""

import os
import re
import unittest

from harness import EXAMPLES, Case

REFERENCE = ("--ue", "reference")
# It calls anonymously, and with a name in every second run.
MOODY = """
import os, pathlib, socket
mood = pathlib.Path("mood")
name = "Alice" if mood.exists() else "Anonymous"
mood.unlink() if mood.exists() else mood.touch()
host, _, port = os.environ["FAKEIMS_PCSCF"].rpartition(":")
socket.socket(type=socket.SOCK_DGRAM).sendto(
    f"OPTIONS sip:a SIP/2.0\\r\\nVia: SIP/2.0/UDP {host};rport;branch=z9hG4bK1\\r\\nFrom: {name} <sip:a@b>;tag=1"
    "\\r\\nTo: <sip:a>\\r\\nCall-ID: 1\\r\\nCSeq: 1 OPTIONS\\r\\n\\r\\n".encode(), (host, int(port)))
input()
"""


class Suites(Case):
    def ids(self):
        return [result["scenario"] for result in self.results()]

    def clause_19(self):
        return [each for each in self.listed("scenarios") if each.startswith("19.")]

    def test_shards_split_the_suite_with_nothing_twice_or_left_out(self):
        parts = []
        for index in 1, 2, 3:
            self.judge("19.*", *REFERENCE, "--shard", f"{index}/3")
            parts.append(self.ids())
        self.assertLessEqual(max(map(len, parts)) - min(map(len, parts)), 1)
        self.assertCountEqual(sum(parts, []), self.clause_19())
        self.assertIn("no scenario", self.judge("21.3", *REFERENCE, "--shard", "2/2").out)

    def test_bad_counts_are_bad_usage(self):
        for option in "--shard=0/2", "--shard=3/2", "--shard=1", "--shard=a/b", "--jobs=0", "--repeat=0":
            self.fakeims("run", *REFERENCE, option, status=2)
        self.assertIn("one device", self.fakeims("run", "--jobs", "2", status=2).err)

    def test_jobs_give_the_same_report_and_captures_as_one_after_the_other(self):
        captures = []
        for jobs in "1", "8":
            self.fakeims("run", "19.*", *REFERENCE, "--seed", "5", "--jobs", jobs, "--report-dir", "report")
            self.assertEqual(self.ids(), self.clause_19())
            captures.append([path.read_bytes() for path in sorted(self.folder.glob("report/*.pcapng"))])
        self.assertEqual(len(captures[0]), len(self.ids()))
        self.assertTrue(captures[0] == captures[1])

    def test_jobs_run_outside_ues_on_free_ports(self):
        self.fakeims("run", "19.4.5", "19.4.6", "19.4.7", "--jobs", "3", "--report-dir", "report", "--ue-exec", "echo $FAKEIMS_PCSCF", status=3)
        ports = {path.read_text() for path in self.folder.glob("report/*.ue.log")}
        self.assertEqual(len(ports - {"127.0.0.1:5060\n"}), 3)
        self.judge("21.3", "--jobs", "2", "--repeat", "2", "--config", self.write("short.yaml", "parameters: {emerg-request: 2s}"),
                   "--ue-exec", f"/usr/bin/python3 {EXAMPLES}/ecall/ue.py 2")

    def test_jobs_have_pdn_addresses_of_their_own(self):
        # The FIFO keeps each UE until the other has its address too, so that two jobs run them.
        os.mkfifo(self.folder / "both")
        ue = ('echo modem pdn ims; read -r a; echo modem pdn emergency; read -r b; echo "$a $b";'
              'if [ "$FAKEIMS_SCENARIO" = a ]; then : >both; else : <both; fi; echo modem detach; cat')
        scenarios = [self.write(f"{name}.yaml", "steps: [{expect: DETACH REQUEST}]") for name in "ab"]
        for config, expected in {
            "{}": "127.45.0.2 127.45.0.3 127.46.0.2 127.46.0.3",
            "epc: {ims-pool: 127.9.0.0/30, emergency-pool: 127.9.1.0/30}": "127.9.0.2 127.9.0.3 127.9.1.2 127.9.1.3",
            "epc: {pool-share: 2/3}": "127.45.0.3 127.45.0.6 127.46.0.3 127.46.0.6",
        }.items():
            self.judge(*scenarios, "--jobs", "2", "--ue-exec", ue, "--config", self.write("c.yaml", config))
            logs = "".join(path.read_text() for path in self.folder.glob("report/*.ue.log"))
            self.assertEqual(sorted(re.findall(r"address=(\S+)", logs)), expected.split())

    def test_repeats_take_consecutive_seeds_and_name_a_flaky_scenario(self):
        scenario = self.write("mood.yaml", "steps: [{expect: OPTIONS, checks: [{id: a, field: from.anonymous, is: true}]}]")
        ue = "/usr/bin/python3 " + self.write("moody.py", MOODY)
        process = self.judge(scenario, "--ue-exec", ue, "--repeat", "4", "--seed", "10", status=1)
        self.assertIn("FLAKY  mood  passed 2 of 4 runs; not with --seed 11, 13", process.out)
        self.assertEqual([result["seed"] for result in self.results()], [10, 11, 12, 13])
        kept = sorted(path.name for path in self.folder.glob("report/*.pcapng"))
        self.assertEqual(kept, ["mood-2.pcapng", "mood-4.pcapng", "mood.pcapng"])


if __name__ == "__main__":
    unittest.main()
