"""ESP against the outside UE, whose packets scapy makes and checks, in network namespaces."""

import contextlib
import dataclasses
import importlib.util
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import unittest
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Callable, Iterable

import namespaces
from harness import FAKEIMS, REPOSITORY, Case, Server, free_ports, join_address
from namespaces import AS_NOBODY, LINK, LOOPBACK, NO_CAPABILITIES, ONLY_NET_RAW, Namespace

sys.path.append(str(REPOSITORY / "tests" / "outside_ue"))

import runner  # noqa: E402
from runner import Result, Run  # noqa: E402

SIDE_BY_SIDE = 9
SHIPPED = ("19.5.7", "19.5.9", "19.3.3", "19.3.4", "19.4.5", "19.4.6", "19.4.7")
VERSIONS = (4, 6) if namespaces.has_ipv6() else (4,)
PAIRS = [
    *(
        f"{alg}/{ealg}"
        for alg in ("hmac-sha-1-96", "hmac-md5-96")
        for ealg in ("null", "aes-cbc", "des-ede3-cbc")
    ),
    "null/aes-gcm",
]
USUAL = "hmac-sha-1-96/aes-cbc"
REQUIRE_ESP = ("--require", "esp")

CALL = """\
preamble: [{{ue: power-on}}, {{run: C.2}}]
steps:
  - ue: dial-emergency
  - run: C.20
  - {{expect: INVITE, conforms: {{A.2.1: [A4, A7]}}, within: {invite}}}
  - expect: 200 INVITE
  - {{expect: ACK, within: {ack}}}
  - run: C.32
"""
LONG, SHORT = "20s", "2500ms"

# Responses echo the Via, so they too take several segments or fragments.
LONG_MESSAGES = shlex.join(["--edit", "sos-invite", ";branch=", f";x={'x' * 4000};branch="])

Check = Callable[[Result], None]

# The command that stands in for ue.py, once the module is set up.
UE: list[str] = []


def setUpModule() -> None:
    if not all(map(importlib.util.find_spec, ("scapy", "cryptography"))):
        raise unittest.SkipTest(f"{sys.executable} lacks python3-scapy or python3-cryptography")
    if not shutil.which("ip", path=namespaces.PATH):
        raise unittest.SkipTest("iproute2 is missing")
    if not namespaces.allows("true"):
        raise unittest.SkipTest("no network namespace can be made here")
    UE.extend(unittest.enterModuleContext(runner.launcher("esp")))


def need_tun() -> None:
    if not namespaces.allows("ip", "tuntap", "add", "mode", "tun"):
        raise unittest.SkipTest("TCP inside ESP needs /dev/net/tun")


def call(options: str = "", invite: str = LONG, ack: str = LONG) -> Run:
    """Two registrations and an emergency call. A step that has to time out is given SHORT."""
    steps = CALL.format(invite=invite, ack=ack)
    return Run("call", options, arguments=REQUIRE_ESP, timeout=LONG, steps=steps)


def shipped(scenario: str, options: str) -> Run:
    return Run(scenario, options, arguments=REQUIRE_ESP, timeout=LONG)


def optional(run: Run) -> Run:
    return dataclasses.replace(run, arguments=())


def preferring(pair: str, run: Run) -> Run:
    """The UE offers every pair, and the configuration picks this one."""
    alg, ealg = pair.split("/")
    settings = f"ealg: '{ealg}'" + ("" if alg == "null" else f", alg: {alg}")
    offers = "".join(f" --offer {each}" for each in PAIRS)
    return dataclasses.replace(run, options=run.options + offers, config=f"pcscf: {{{settings}}}")


def at(host: str, run: Run) -> Run:
    return dataclasses.replace(run, host=f"[{host}]" if ":" in host else host)


def inside(namespace: Namespace, run: Run, through: Iterable[str] = ()) -> Result:
    return runner.judge(run, (*namespace.enter, *through, str(FAKEIMS)), UE)


def on_loopback(run: Run, version: int = 4, through: Iterable[str] = ()) -> Result:
    """The network and the UE share one address. `through` takes privileges from the network."""
    with namespaces.isolated() as namespace:
        return inside(namespace, at(LOOPBACK[version], run), through)


def across_link(run: Run, version: int = 4, wildcard: bool = False) -> Result:
    host, own = LINK[version]
    run = at(host, dataclasses.replace(run, options=f"{run.options} --address {own}"))
    environment = []
    if wildcard:
        environment = ["env", f"FAKEIMS_PCSCF={join_address((host, 5060))}"]
        run = at("::" if version == 6 else "0.0.0.0", dataclasses.replace(run, port=5060))
    with namespaces.linked() as (network, ue):
        return runner.judge(run, (*network.enter, str(FAKEIMS)), (*ue.cross, *environment, *UE))


class Esp(Case):
    def setUp(self) -> None:
        super().setUp()
        self.pool = ThreadPoolExecutor(SIDE_BY_SIDE)
        self.addCleanup(self.pool.shutdown)
        self.pending: list[tuple[object, Future[Result], Check]] = []

    def expect(self, name: object, check: Check, *job) -> None:
        """Starts a run in the background. `settle` checks its result."""
        self.pending.append((name, self.pool.submit(*job), check))

    def settle(self) -> None:
        for name, future, check in self.pending:
            with self.subTest(name):
                check(future.result())

    def assert_verdict(self, result: Result, verdict: str) -> None:
        self.assertEqual(result.logged("Traceback", "unmatched edit"), [], result.log[-2000:])
        status = {"PASS": 0, "FAIL": 1, "INCONC": 3}[verdict]
        shown = result.out + result.err
        self.assertEqual((result.verdict, result.status), (verdict, status), shown)

    def assert_traced(self, result: Result, text: str) -> None:
        self.assertIn(text, result.out)
        self.assertTrue(any(text in event["text"] for event in result.trace), result.out)

    def outcomes(self, result: Result, check: str = "security.esp") -> set[str]:
        return {each["outcome"] for each in result.checks if each["id"] == check}

    def passes(self, pair: str = USUAL, transport: str = "UDP", shared: bool = False) -> Check:
        def check(result: Result) -> None:
            self.assert_verdict(result, "PASS")
            self.assertEqual(result.logged("complaint"), [])
            self.assertEqual(result.err, "")
            self.assertEqual(self.outcomes(result), {"pass"})
            # On a shared address a network cannot tell whose packet it is, and says so.
            own = re.sub("ignores ESP .*", "", result.out) if shared else result.out
            self.assertNotRegex(own, "wrong |replay|discards|malformed")
            received = {tuple(line.split()[1:3]) for line in result.logged("esp:")}
            self.assertEqual(received, {(pair, transport)})
            if transport == "TCP":
                self.assertTrue(result.logged("tcp: accepted"), "no connection for the NOTIFY")

        return check

    def fails(self, diagnosis: str) -> Check:
        def check(result: Result) -> None:
            self.assert_verdict(result, "FAIL")
            self.assert_traced(result, diagnosis)

        return check


class Udp(Esp):
    def test_every_pair_of_algorithms(self) -> None:
        for version in VERSIONS:
            for pair in PAIRS:
                run = preferring(pair, call("--esp"))
                self.expect((pair, version), self.passes(pair), on_loopback, run, version)
        self.settle()

    def test_takes_the_only_pair_on_offer(self) -> None:
        for pair in ("hmac-sha-1-96/null", "hmac-sha-1-96/des-ede3-cbc"):
            self.expect(pair, self.passes(pair), on_loopback, call(f"--esp --offer {pair}"))
        self.settle()

    def test_shipped_scenarios(self) -> None:
        for scenario in SHIPPED:
            self.expect(scenario, self.passes(), on_loopback, shipped(scenario, "--esp --audio"))
        self.settle()

    def test_fragments_on_a_wildcard_address(self) -> None:
        run = call(f"--esp --big-spis {LONG_MESSAGES}")
        for version in VERSIONS:
            self.expect(version, self.passes(), across_link, run, version, True)
        self.settle()

    def test_allowed_oddities(self) -> None:
        for options in (
            "--damage sos-invite no-checksum",
            "--damage sos-invite jump --damage ack inside-window",
            "--resync --sos-resync --retransmit --keep-alives",
        ):
            self.expect(options, self.passes(), on_loopback, call(f"--esp {options}"))
        self.settle()

    def test_networks_side_by_side_with_one_seed(self) -> None:
        run = shipped("19.5.9", "--esp")
        run = dataclasses.replace(run, arguments=(*REQUIRE_ESP, "--seed", "7"))
        with namespaces.isolated() as namespace:
            for number in range(4):
                self.expect(number, self.passes(shared=True), inside, namespace, run)
            self.settle()


class Tcp(Esp):
    def setUp(self) -> None:
        need_tun()
        super().setUp()

    def test_every_pair_of_algorithms_with_long_messages(self) -> None:
        for version in VERSIONS:
            for pair in PAIRS:
                run = preferring(pair, call(f"--esp --tcp {LONG_MESSAGES}"))
                self.expect((pair, version), self.passes(pair, "TCP"), across_link, run, version)
        self.settle()

    def test_rekeying_and_other_surroundings(self) -> None:
        passes, run = self.passes(transport="TCP"), call("--esp --tcp")
        self.expect("19.5.7", passes, across_link, shipped("19.5.7", run.options))
        self.expect("reconnect", passes, across_link, call(f"{run.options} --reconnect"))
        with namespaces.isolated() as shared:
            seeded = dataclasses.replace(run, arguments=(*REQUIRE_ESP, "--seed", "7"))
            for number in range(3):
                check = self.passes(transport="TCP", shared=True)
                self.expect(("side by side", number), check, inside, shared, seeded)
            for version in VERSIONS:
                self.expect(("wildcard", version), passes, across_link, run, version, True)
            self.settle()

    def test_leaves_nothing_behind(self) -> None:
        for version in VERSIONS:
            for ending in (signal.SIGTERM, signal.SIGKILL):
                with self.subTest((version, ending)), namespaces.linked() as (network, ue):
                    before = network.state()
                    self.serve_and_end(network, ue, version, ending)
                    self.assertEqual(network.state(), before)

    def serve_and_end(self, network: Namespace, ue: Namespace, version: int, ending: int) -> None:
        host, own = LINK[version]
        serve = [str(FAKEIMS), "serve", *free_ports(host), "--http", "127.0.0.1:0"]
        tell_pid = ["sh", "-c", 'echo $$ >pid; exec "$@"', "sh"]
        server = Server(self.spawn(*network.enter, *tell_pid, *serve))
        with subprocess.Popen(
            [*ue.enter, *UE, "--esp", "--tcp", "--address", own, "--ahead", "power-on"],
            env={**os.environ, "FAKEIMS_PCSCF": join_address(server.sip)},
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
        ) as phone, contextlib.ExitStack() as cleanup:
            cleanup.callback(phone.kill)
            server.process.await_output("---> pcscf +200 NOTIFY")
            self.assertRegex(network.ip("link"), r"fakeims\d+")
            os.kill(int((self.folder / "pid").read_text()), ending)
            server.process.wait()


class Privileges(Esp):
    def test_udp_needs_only_net_raw(self) -> None:
        self.passes()(on_loopback(call("--esp"), through=ONLY_NET_RAW))

    def test_an_ordinary_user_under_unshare(self) -> None:
        user = AS_NOBODY if os.geteuid() == 0 else ()
        unshare = [*user, "unshare", "-Urn", "sh", "-ec", 'ip link set lo up; exec "$@"', "sh"]
        environment = ["env", f"PATH={namespaces.PATH}"]
        readable = f"test -r {runner.UE} && {FAKEIMS} list"
        if self.spawn(*environment, *unshare, "sh", "-c", readable).wait() != 0:
            self.skipTest("an ordinary user may not unshare, or cannot read the checkout")
        self.folder.chmod(0o755)
        ue = shlex.join([sys.executable, "-B", str(runner.UE), "--esp"])
        run = [str(FAKEIMS), "run", "19.3.3", *REQUIRE_ESP, "--ue-exec", ue]
        self.assertEqual(self.assert_exits(self.spawn(*environment, *unshare, *run), 0).err, "")

    def test_tcp_without_a_tun_is_inconclusive(self) -> None:
        def check(result: Result) -> None:
            self.assert_verdict(result, "INCONC")
            self.assertRegex(result.reason, "TCP inside ESP.*/dev/net/tun.*CAP_NET_ADMIN")
            self.assertEqual(result.having("fail"), [])

        for options in ("--esp --tcp", "--esp --tcp-invite"):
            self.expect(options, check, on_loopback, call(options), 4, ONLY_NET_RAW)
        self.settle()

    def test_plain_ports_without_the_privilege(self) -> None:
        result = on_loopback(optional(call()), through=NO_CAPABILITIES)
        self.assert_verdict(result, "PASS")
        self.assertEqual(self.outcomes(result), {"not-observed"})
        self.assertRegex(result.err, "ESP is off.*CAP_NET_RAW.*unshare -Urn")


class Faults(Esp):
    def test_each_is_named(self) -> None:
        for damage, diagnosis in {
            "unknown-spi": "wrong SPI",
            "own-spi": "the UE's own",
            "spi-c": "wrong SPI",
            "icv": "wrong ICV",
            "integrity-key": "integrity key",
            "swapped-keys": "wrong key: CK and IK are swapped",
            "cipher-key": "wrong key",
            "other-alg": "wrong algorithm: it uses hmac-md5-96",
            "other-ealg": "wrong algorithm",
            "source-port": "wrong port",
            "destination-port": "wrong port",
            "checksum": "wrong checksum",
            "used-number": "replay",
        }.items():
            run = optional(call(f"--esp --damage sos-invite {damage}", invite=SHORT))
            self.expect(damage, self.fails(diagnosis), on_loopback, run)
        for damage, diagnosis in {"icv": "wrong ICV", "unknown-spi": "wrong SPI"}.items():
            run = preferring("null/aes-gcm", call(f"--esp --damage sos-invite {damage}", SHORT))
            self.expect(("aes-gcm", damage), self.fails(diagnosis), across_link, run)
        run = call("--esp --damage sos-invite jump --damage 'ack.*' behind-window", ack=SHORT)
        self.expect("behind-window", self.fails("replay"), on_loopback, run)
        if 6 in VERSIONS:
            run = call("--esp --damage sos-invite no-checksum", SHORT)
            self.expect("no-checksum", self.fails("wrong checksum"), on_loopback, run, 6)
        self.settle()

    def test_each_is_named_over_tcp(self) -> None:
        need_tun()
        for damage, diagnosis in {
            "spi-c": "wrong SPI",
            "icv": "wrong ICV",
            "cipher-key": "wrong key",
            "source-port": "wrong port",
            "plain": "it came plain",
        }.items():
            run = optional(call(f"--esp --tcp --damage sos-invite {damage}", SHORT))
            self.expect(damage, self.fails(diagnosis), across_link, run)
        run = call("--esp --tcp --path sos-invite sos.server sos.peer_client", SHORT)
        self.expect("opened to port-c", self.fails("wrong port"), across_link, run)
        self.settle()

    def test_a_port_s_that_takes_nothing_is_named(self) -> None:
        need_tun()
        # It offers an SPI for its port-s on which it does not receive.
        deaf = shlex.join(["--esp", "--offer", USUAL, "--edit", "normal-register.*",
                           r"(Security-Client:.*spi-s=)\d+", r"\g<1>999999"])
        steps = ("steps: [{ue: power-on}, {expect: 200 REGISTER, within: 20s},"
                 " {expect: 200 NOTIFY, within: 4s}]")
        for options, cause in {
            "": "repeats its REGISTER, although the 200 went to the UE's port-s",
            "--tcp": "could not open a TCP connection to the UE's port-s",
        }.items():
            def check(result: Result, text: str = cause) -> None:
                self.assertIn(text, result.reason, result.out)

            self.expect(cause, check, on_loopback, Run("deaf", f"{deaf} {options}", steps=steps))
        self.settle()

    def test_a_good_copy_does_not_make_up_for_a_wrong_spi(self) -> None:
        for damage in ("spi-c", "unknown-spi"):
            run = call(f"--esp --damaged-copy sos-invite {damage}")
            self.expect(damage, self.fails("wrong SPI"), on_loopback, run)
        self.settle()

    def test_a_replayed_packet_is_not_served(self) -> None:
        result = on_loopback(call("--esp --damage sos-invite twice"))
        self.assert_traced(result, "replay")
        self.assertEqual(len(re.findall("UE ---> pcscf +INVITE", result.out)), 1, result.out)

    def test_plain_packets(self) -> None:
        def check(result: Result) -> None:
            self.fails("it came plain")(result)
            self.assertIn("fail", self.outcomes(result))

        for name, run in {
            "after ESP": optional(call("--esp --damaged-copy sos-invite plain")),
            "required": call(),
            "required, over TCP": call("--tcp"),
            "required, in the emergency registration": call("--esp --plain-set sos-register"),
        }.items():
            self.expect(name, check, on_loopback, run)
        self.settle()

    def test_a_plain_registration_is_listed_as_not_observed(self) -> None:
        result = on_loopback(optional(call("--esp --plain-set sos-register")))
        self.assert_verdict(result, "PASS")
        self.assertRegex(result.reason, r"not-observed:.*security\.esp")


if __name__ == "__main__":
    unittest.main()
