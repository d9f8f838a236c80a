"""`fakeims check` on what dumpcap took of outside programs, each in a namespace of its own."""

import contextlib
import importlib.util
import shlex
import shutil
import sys
import time
import unittest
from typing import Iterator

import namespaces
from captures import CheckCase, findings
from harness import EXAMPLES, FAKEIMS, PATIENCE, REPOSITORY, Result, checks_with
from samples import K

SIPP = shlex.quote(str(EXAMPLES / "sipp" / "ue.sh"))
OUTSIDE_UE = shlex.join([sys.executable, "-B", str(REPOSITORY / "tests" / "outside_ue" / "ue.py")])
STATUS = {"PASS": 0, "FAIL": 1, "INCONC": 3}

KAMAILIO = """\
#!KAMAILIO
log_stderror=yes
children=1
disable_tcp=yes
auto_aliases=no
dns=no
rev_dns=no
listen=udp:127.0.0.1:5070
loadmodule "tm.so"
loadmodule "sl.so"
loadmodule "pv.so"
loadmodule "usrloc.so"
loadmodule "registrar.so"
loadmodule "auth.so"
request_route {
  if (!pv_www_authenticate("$td", "softphone", "0")) {
    www_challenge("$td", "1");
    exit;
  }
  save("location");
}
"""

BARESIP = """\
sip_listen 127.0.0.1:0
net_interface 127.0.0.1
dns_server 127.0.0.1:53
module_path /usr/lib/baresip/modules
module g711.so
module_app account.so
"""


def need(*tools: str) -> None:
    for tool in tools:
        if not shutil.which(tool, path=namespaces.PATH):
            raise unittest.SkipTest(f"{tool} is missing")


def setUpModule() -> None:
    need("dumpcap", "ip")
    if not namespaces.allows("dumpcap", "-i", "lo", "-L"):
        raise unittest.SkipTest("dumpcap cannot capture in a network namespace here")


class Dumpcap(CheckCase):
    def setUp(self) -> None:
        super().setUp()
        self.namespace = self.enterContext(namespaces.isolated())

    def inside(self, *command: str):
        return self.spawn(*self.namespace.enter, "env", f"PATH={namespaces.PATH}", *command)

    def await_packets(self, text: str) -> None:
        """Sends the text to the discard port until it is in the file, with all that went before."""
        file, deadline = self.folder / "taken", time.monotonic() + PATIENCE
        while not (file.exists() and text.encode() in file.read_bytes()):
            self.assertLess(time.monotonic(), deadline, "dumpcap wrote nothing")
            self.namespace.run("bash", "-c", f"echo {text} >/dev/udp/127.0.0.1/9")
            time.sleep(0.1)

    @contextlib.contextmanager
    def capturing(self, *options: str) -> Iterator[None]:
        """Into the file `taken`."""
        (self.folder / "taken").unlink(missing_ok=True)
        dumpcap = self.inside("dumpcap", "-q", *(options or ("-i", "lo")), "-w", "taken")
        self.await_packets("capture-begins")
        yield
        self.await_packets("capture-ends")
        dumpcap.interrupt()
        self.assert_exits(dumpcap, 0)

    def live_and_offline(self, scenario: str, ue: str, verdict: str, *options: str) -> Result:
        with self.capturing(*options):
            run = self.inside(str(FAKEIMS), "run", scenario, "--ue-exec", ue, "--report-dir", "live")
            self.assert_exits(run, STATUS[verdict])
        (live,) = self.results("live")
        offline = self.check("taken", "--scenario", scenario, status=STATUS[verdict])
        self.assertEqual(offline["verdict"], verdict)
        self.assertEqual(findings(offline), findings(live))
        return offline

    def test_sipp_over_udp(self) -> None:
        need("sipp")
        for scenario, options in {
            "19.4.5": ("-i", "lo"),
            "19.4.6": ("-i", "any", "-y", "LINUX_SLL", "-P"),
            "19.4.7": ("-i", "any", "-y", "LINUX_SLL2"),
        }.items():
            with self.subTest(scenario):
                result = self.live_and_offline(scenario, SIPP, "PASS", *options)
                self.assertIn("register.auth-response", checks_with("pass", result))

    def test_two_interfaces_of_different_link_types(self) -> None:
        need("sipp")
        self.live_and_offline("19.4.6", SIPP, "PASS", "-i", "lo", "-i", "any")

    def test_sipp_over_tcp(self) -> None:
        need("sipp")
        for scenario in ("19.4.6", "19.4.7"):
            with self.subTest(scenario):
                self.live_and_offline(scenario, f"{SIPP} --tcp", "PASS")
                self.assertIn(b"Via: SIP/2.0/TCP", (self.folder / "taken").read_bytes())

    def test_sipp_with_a_named_from(self) -> None:
        need("sipp")
        for options in ("--named-from", "--named-from --tcp"):
            with self.subTest(options):
                result = self.live_and_offline("19.4.6", f"{SIPP} {options}", "FAIL")
                self.assertEqual(checks_with("fail", result), {"invite.from-anonymous"})

    def baresip_registers_with_kamailio(self) -> None:
        need("baresip", "kamailio")
        self.write("baresip/config", BARESIP)
        self.write(
            "baresip/accounts",
            "<sip:softphone@ims.mnc001.mcc001.3gppnetwork.org>;auth_pass=softphone;"
            'outbound="sip:127.0.0.1:5070"\n',
        )
        self.write("kamailio.cfg", KAMAILIO)
        with self.capturing():
            # If Kamailio is slow to start, baresip sends its REGISTER again.
            self.inside("kamailio", "-DD", "-E", "-f", "kamailio.cfg", "-Y", ".", "-w", ".")
            baresip = self.inside("stdbuf", "-oL", "baresip", "-4", "-f", "baresip", "-t", "25")
            baresip.await_output("200 OK")
            baresip.interrupt()
            baresip.wait()

    def test_baresip_and_kamailio_with_no_scenario(self) -> None:
        self.baresip_registers_with_kamailio()
        result = self.check("taken", status=1)
        # A softphone is no IMS UE: it asks for an hour, routes its REGISTER and does not offer Path.
        departures = {"register.expires", "register.no-route", "register.supported-path"}
        self.assertEqual(checks_with("fail", result), departures)
        self.assertIn("register.auth-response", checks_with("pass", result))
        names = [event.get("message") for event in result["trace"] if not event.get("repeat")]
        self.assertEqual(names[:4], ["REGISTER", "401 REGISTER", "REGISTER", "200 REGISTER"])

        waivers = [f"--waive={each}" for each in departures]
        self.assertEqual(self.check("taken", *waivers)["verdict"], "PASS")
        self.write("wrong.yaml", "subscribers: [{user: softphone, auth: digest, password: other}]")
        result = self.check("taken", *waivers, "--config", "wrong.yaml", status=1)
        self.assertEqual(checks_with("fail", result), {"register.auth-response"})

    def take_esp(self, options: str) -> None:
        if not all(map(importlib.util.find_spec, ("scapy", "cryptography"))):
            self.skipTest(f"{sys.executable} lacks python3-scapy or python3-cryptography")
        if "--tcp" in options and not namespaces.allows("ip", "tuntap", "add", "mode", "tun"):
            self.skipTest("TCP inside ESP needs /dev/net/tun")
        result = self.live_and_offline("19.3.3", f"{OUTSIDE_UE} --esp {options}", "PASS")
        self.assertIn("security.esp", checks_with("pass", result))
        self.write("stranger.yaml", f"subscribers: [{{imsi: '001019999999999', k: {K}, op: {K}}}]")
        self.write("other-key.yaml", f"subscribers: [{{imsi: '001010123456063', k: {K}, op: {K}}}]")

    def test_encrypted_esp_needs_the_key(self) -> None:
        self.take_esp("--offer hmac-sha-1-96/aes-cbc")
        self.assertNotIn(b"INVITE", (self.folder / "taken").read_bytes())
        for config in ("stranger.yaml", "other-key.yaml"):
            with self.subTest(config):
                result = self.check("taken", "--config", config, "--scenario", "19.3.3", status=3)
                self.assertEqual(checks_with("fail", result), set())
                self.assertIn("ESP cannot be read", result["reason"])
                result = self.check("taken", "--config", config, status=3)
                self.assertEqual(checks_with("fail", result), set())
                self.assertIn("message.malformed", checks_with("not-observed", result))

    def test_tcp_in_encrypted_esp(self) -> None:
        self.take_esp("--offer hmac-sha-1-96/aes-cbc --tcp")

    def test_null_encryption_needs_no_key(self) -> None:
        self.take_esp("--offer hmac-sha-1-96/null")
        for config in ("stranger.yaml", "other-key.yaml"):
            with self.subTest(config):
                result = self.check("taken", "--config", config, "--scenario", "19.3.3")
                self.assertIn("sequence.emergency-invite", checks_with("pass", result))
                self.assertIn("register.auth-response", checks_with("not-observed", result))
                self.assertNotIn("register.auth-response", checks_with("pass", result))
                self.assertIn("ESP packets whose integrity is not verified", result["reason"])


if __name__ == "__main__":
    unittest.main()
