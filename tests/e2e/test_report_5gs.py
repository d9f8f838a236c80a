"""The captures of the 5GS scenarios, as tshark with no set-up and `fakeims check` read them."""

import re
import subprocess
import unittest

import namespaces
from api_client import need
from captures import CheckCase, findings
from harness import PATIENCE, REPOSITORY, Result

ON_NR = sorted(
    path.stem
    for path in (REPOSITORY / "scenarios").glob("*.yaml")
    if re.search(r"^applies:.*\bnr: true", path.read_text(), re.MULTILINE)
)
FIELDS = {
    "layers": "frame.protocols",
    "info": "_ws.col.Info",
    "malformed": "_ws.malformed",
    "severities": "_ws.expert.severity",
    "source": "_ws.col.Source",
    "registration": "nas_5gs.mm.5gs_reg_type",
    "identity": "nas_5gs.mm.type_id",
    "msin": "nas_5gs.mm.suci.msin",
    "imei": "nas_5gs.mm.imei",
    "for_emergency": "nas_5gs.mm.reg_res.emergency_reg",
    "voice": "nas_5gs.nw_feat_sup.vops_3gpp",
    "emc": "nas_5gs.nw_feat_sup.emc",
    "emf": "nas_5gs.nw_feat_sup.emf",
    "numbers": "gsm_a.dtap.emergency_bcd_num",
    "service": "nas_5gs.mm.serv_type",
    "request": "nas_5gs.mm.req_type",
    "dnn": "nas_5gs.cmn.dnn",
    "slice": "nas_5gs.mm.sst",
    "ssc_mode": "nas_5gs.sm.sel_sc_mode",
    "address": "nas_5gs.sm.pdu_addr_inf_ipv4",
    "pcscf": "gsm_a.gm.sm.pco.pcscf.ipv4",
    "five_qi": "nas_5gs.sm.5qi",
    "flow_operation": "nas_5gs.sm.hf_nas_5gs_sm_qos_des_flow_opt_code",
    "redirect": "nr-rrc.eutraFrequency",
    "method": "sip.Method",
}
PACKET_COMMENT = str(0x100000)
# A flag is a digit in tshark 4.0, and a word in later ones.
FLAGS = {"True": "1", "False": "0"}

Packet = dict[str, str]


class Captures(CheckCase):
    def dissect(self, results: list[Result]) -> dict[str, list[tuple[dict, Packet]]]:
        """Each message of each run, with its packet. tshark is slow to start, so it gets one file."""
        need("tshark")
        joined = self.folder / "joined.pcapng"
        joined.write_bytes(b"".join((self.folder / "report" / f"{each['name']}.pcapng").read_bytes() for each in results))
        done = subprocess.run(
            ["tshark", "-n", "-r", joined, "-Tfields", *(f"-e{each}" for each in FIELDS.values())],
            capture_output=True,
            timeout=4 * PATIENCE,
            check=True,
            env={"PATH": namespaces.PATH, "HOME": str(self.folder)},
        )
        lines = done.stdout.decode(errors="replace").split("\n")[:-1]
        packets = (dict(zip(FIELDS, (FLAGS.get(each, each) for each in line.split("\t")))) for line in lines)
        runs = {each["scenario"]: [(event, next(packets)) for event in each["trace"] if event["kind"] == "wire"] for each in results}
        self.assertEqual(list(packets), [])
        return runs

    def assert_fields(self, run: list[tuple[dict, Packet]], message: str, *meant: Packet) -> None:
        """The run's first messages of this name have these fields."""
        packets = [packet for event, packet in run if event["message"] == message]
        self.assertEqual([{key: packet[key] for key in fields} for packet, fields in zip(packets, meant)], list(meant))

    def test_tshark_decodes_every_message_as_it_is_meant(self) -> None:
        self.assertGreaterEqual(len(ON_NR), 20)
        self.judge(*ON_NR, "--ue", "reference", "--require", "nas", "--quiet")
        runs = self.dissect(self.results())
        for scenario, run in runs.items():
            with self.subTest(scenario):
                of_5gc = [(event["message"], packet) for event, packet in run if "5gc" in (event["from"], event["to"])]
                self.assertGreater(len(of_5gc), 3)
                for name, packet in of_5gc:
                    self.assertRegex(packet["layers"], "^exported_pdu:(nas-5gs|nr-rrc)")
                    self.assertIn(name.removeprefix("5GMM "), packet["info"].upper())
                    self.assertEqual(packet["malformed"], "", name)
                    self.assertIn(packet["severities"], ("", PACKET_COMMENT), name)

        call = runs["5gs-10.1"]
        self.assert_fields(call, "REGISTRATION REQUEST", {"registration": "1", "identity": "1", "msin": "0123456789"})
        self.assert_fields(call, "REGISTRATION ACCEPT", {"identity": "2", "for_emergency": "0", "voice": "1", "emc": "1", "emf": "0", "numbers": "112,911"})
        self.assert_fields(call, "5GMM SERVICE REQUEST", {"identity": "4", "service": "3"})
        self.assert_fields(call, "PDU SESSION ESTABLISHMENT REQUEST", {"request": "1", "dnn": "ims"}, {"request": "3", "dnn": "", "slice": ""})
        session = {"pcscf": "127.0.0.1", "five_qi": "5", "ssc_mode": "1"}
        self.assert_fields(call, "PDU SESSION ESTABLISHMENT ACCEPT", {**session, "address": "127.45.0.2"}, {**session, "address": "127.46.0.2"})
        self.assertEqual({packet["source"] for _, packet in call if packet["method"] == "INVITE"}, {"127.46.0.2"})
        self.assert_fields(call, "PDU SESSION MODIFICATION COMMAND", {"flow_operation": "1", "five_qi": "1"})
        self.assert_fields(runs["5gs-10.6"], "PDU SESSION MODIFICATION COMMAND", {"flow_operation": "1"}, {"flow_operation": "2"})

        fallback = runs["emergency-services-fallback"]
        self.assert_fields(fallback, "REGISTRATION ACCEPT", {"emc": "0", "emf": "1"})
        self.assert_fields(fallback, "5GMM SERVICE REQUEST", {"service": "4"})
        self.assert_fields(fallback, "RRC RELEASE", {"redirect": "300"})
        no_usim = runs["5gs-call-without-usim"]
        self.assert_fields(no_usim, "REGISTRATION REQUEST", {"registration": "4", "identity": "3", "msin": ""})
        self.assert_fields(no_usim, "REGISTRATION ACCEPT", {"for_emergency": "1"})

    def test_check_gives_the_findings_of_the_run(self) -> None:
        self.judge(*ON_NR, "--ue", "reference", "--quiet")
        for live in self.results():
            with self.subTest(live["scenario"]):
                offline = self.check(f"report/{live['name']}.pcapng", "--scenario", live["scenario"])
                # A capture begins with the UE's first message, and so lacks an eCall-only UE's silence.
                self.assertEqual(findings(offline), [each for each in findings(live) if each[1] != "ecall.inactive"])
                wires = [[(e["from"], e["to"], e["message"]) for e in each["trace"] if e["kind"] == "wire" and "5gc" in (e["from"], e["to"])] for each in (offline, live)]
                self.assertEqual(wires[0], wires[1][: len(wires[0])])
                self.assertGreater(len(wires[0]), 3)
                self.assertEqual(self.check(f"report/{live['name']}.pcapng")["verdict"], "PASS")


if __name__ == "__main__":
    unittest.main()
