"""--ue-at against a fake modem, on a pseudo-terminal and on a TCP port."""

import os
import re
import select
import socket
import threading
import time
import tty
import unittest

from harness import PATIENCE, Case, Process, checks_with, free_ports, join_address

ACTIONS = ["power-on", "dial 5551234", "dial-emergency", "ecall manual", "ecall automatic",
           "answer", "hangup", "power-off"]
QUERY = "AT+CFUN?"
COMMANDS = [QUERY, "AT+CFUN=1", "ATD5551234;", "ATD112;", "AT+CECALL=2", "AT+CECALL=3", "ATA",
            "AT+CHUP", "AT+CFUN=0"]
UNSOLICITED = b'\r\n+CEREG: 1\r\n\r\nRING\r\n\r\n+CUSD: 0,"ERROR OK"\r\n'


def free_sip_port() -> int:
    """A modem is not told where the P-CSCF is, so the port must be known beforehand."""
    with socket.socket() as tcp, socket.socket(type=socket.SOCK_DGRAM) as udp:
        tcp.bind(("127.0.0.1", 0))
        udp.bind(tcp.getsockname())
        return int(tcp.getsockname()[1])


class Modem:
    """Echoes, chatters, and sends an OPTIONS for each command that it carries out. Like a real
    one, it does nothing on AT+CFUN=1 when it is on."""

    def __init__(self, replies: dict[str, str | None], on: bool = False, numeric: bool = False,
                 delays: dict[str, float] | None = None) -> None:
        self.on = on
        self._numeric = numeric
        self._delays = delays or {}
        self.pcscf = ("127.0.0.1", free_sip_port())
        self.commands: list[str] = []
        self._replies = replies
        self._stopped = threading.Event()

    def stop(self) -> None:
        self._stopped.set()

    def serve(self, line: int) -> None:
        pending = b""
        with socket.socket(type=socket.SOCK_DGRAM) as sip:
            sip.bind(("127.0.0.1", 0))
            try:
                while not self._stopped.is_set():
                    if not select.select([line], [], [], 0.05)[0]:
                        continue
                    if not (data := os.read(line, 1024)):
                        return
                    os.write(line, data)
                    *commands, pending = re.split(b"[\r\x1a]", pending + data)
                    for command in commands:
                        self._obey(command.decode(), line, sip)
            except ConnectionError:  # fakeims need not stay for the last answer
                return

    def _obey(self, command: str, line: int, sip: socket.socket) -> None:
        self.commands.append(command)
        if command.startswith("AT+CMGS=") and command not in self._replies:
            os.write(line, b"\r\n> ")
            return
        reply = self._replies.get(command, "0" if self._numeric else "OK")
        os.write(line, UNSOLICITED)
        if command == QUERY and command not in self._replies:
            os.write(line, f"\r\n+CFUN: {int(self.on)}\r\n".encode())
        time.sleep(self._delays.pop(command, 0))
        framed = f"{reply}\r" if self._numeric else f"\r\n{reply}\r\n"
        for byte in framed.encode() if reply else b"":
            os.write(line, bytes([byte]))
        idle = command in (QUERY, "AT+CFUN=0") or (command == "AT+CFUN=1" and self.on)
        self.on = {"AT+CFUN=0": False, "AT+CFUN=1": True}.get(command, self.on)
        # A short message that the network refuses has been sent all the same.
        if reply and ("ERROR" not in reply or "+CMS" in reply) and reply != "4" and not idle:
            count, pcscf = len(self.commands), join_address(self.pcscf)
            sip.sendto("\r\n".join([
                f"OPTIONS sip:{pcscf} SIP/2.0",
                f"Via: SIP/2.0/UDP {join_address(sip.getsockname())};branch=z9hG4bK{count}",
                "Max-Forwards: 70", "From: <sip:modem@example.org>;tag=1", f"To: <sip:{pcscf}>",
                f"Call-ID: {count}", "CSeq: 1 OPTIONS", "Content-Length: 0", "", ""]).encode(),
                self.pcscf)


class At(Case):
    def on_terminal(self, modem: Modem) -> str:
        ours, theirs = os.openpty()
        tty.setraw(theirs)
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        self.run_modem(modem, threading.Thread(target=modem.serve, args=(ours,)))
        return os.ttyname(theirs)

    def on_tcp(self, modem: Modem) -> str:
        listener = self.enterContext(socket.create_server(("127.0.0.1", 0)))
        listener.settimeout(PATIENCE)

        def accept() -> None:
            with listener.accept()[0] as connection:
                modem.serve(connection.fileno())

        self.run_modem(modem, threading.Thread(target=accept))
        return join_address(listener.getsockname())

    def run_modem(self, modem: Modem, thread: threading.Thread) -> None:
        thread.start()
        self.addCleanup(thread.join)
        self.addCleanup(modem.stop)

    def begin(self, modem: Modem, device: str, actions: list[str], at: str = "",
              *more: str) -> Process:
        """The first action is the preamble, and each must bring an OPTIONS."""
        first, *rest = (f"  - ue: {action}\n  - expect: OPTIONS\n" for action in actions)
        scenario = f"id: at\ntitle: AT commands\npreamble:\n{first}steps:\n{''.join(rest)}"
        self.write("fakeims.yaml", f"timeout: 10s\npace: 0s\nat: {{{at}}}\n")
        return self.start("run", self.write("at.yaml", scenario), "--ue-at", device,
                          "--listen", join_address(modem.pcscf), "--nas", "127.0.0.1:0",
                          "--report-dir", "report", *more)

    def drive(self, modem: Modem, device: str, actions: list[str], status: int, at: str = "",
              *more: str) -> Process:
        return self.assert_exits(self.begin(modem, device, actions, at, *more), status)

    def exchange(self) -> list[str]:
        """The commands and the OKs, as the driver saw them."""
        lines = (self.folder / "report" / "at.ue.log").read_text().splitlines()
        return [line[2:] for line in lines if line.startswith("> ") or line == "< OK"]

    def test_default_commands(self) -> None:
        for attach in (self.on_terminal, self.on_tcp):
            with self.subTest(attach.__name__):
                modem = Modem({})
                self.drive(modem, attach(modem), ACTIONS[:-1], 0)
                self.assertEqual(modem.commands, COMMANDS)
                self.assertIn("+CEREG: 1", (self.folder / "report" / "at.ue.log").read_text())

    def test_commands_of_the_configuration(self) -> None:
        modem = Modem({})
        self.drive(modem, self.on_terminal(modem), ACTIONS[:2], 0,
                   """power-on: [ATE1, 'AT+CFUN=1,0'], dial: 'AT+CDU=1,"tel:{number}"', """
                   "power-off: AT+CFUN=4")
        self.assertEqual(modem.commands,
                         ["ATE1", "AT+CFUN=1,0", 'AT+CDU=1,"tel:5551234"', "AT+CFUN=4"])

    def test_the_commands_of_calls_and_of_the_registration(self) -> None:
        modem = Modem({})
        self.drive(modem, self.on_tcp(modem),
                   ["power-on", "reject", "hold", "resume", "deregister", "dial-video 123"], 0)
        self.assertEqual(modem.commands[2:-1], [
            "AT+CHLD=0", "AT+CHLD=2", "AT+CHLD=2", "AT+CGATT=0",
            r'AT+CDEFMP=1,"m=audio\0D\0Am=video"', 'AT+CDU=1,"tel:123",,1'])

    def test_a_card_is_refreshed_by_the_configured_command(self) -> None:
        modem = Modem({})
        self.drive(modem, self.on_tcp(modem), ["power-on", "refresh-card"], 0, "refresh-card: AT+REFRESH")
        self.assertEqual(modem.commands[2:-1], ["AT+REFRESH"])

    def test_a_short_message_follows_the_prompt(self) -> None:
        for at, commands in [
                ("", ["AT+CMGF=0", "AT+CMGS=11", "000100039121F3000002E834"]),
                ("""sms: [AT+CMGF=1, 'AT+CMGS="{number}"']""", ["AT+CMGF=1", 'AT+CMGS="+123"', "hi"])]:
            with self.subTest(at):
                modem = Modem({})
                self.drive(modem, self.on_terminal(modem), ["power-on", "sms +123 hi"], 0, at)
                self.assertEqual(modem.commands[2:-1], commands)

    def test_a_short_message_that_the_network_refuses_does_not_end_the_ue(self) -> None:
        modem = Modem({"hi": "+CMS ERROR: 38"})
        at = """sms: 'AT+CMGS="{number}"'"""
        self.drive(modem, self.on_terminal(modem), ["power-on", "sms +123 hi", "dial-emergency"], 0, at)
        self.assertIn("ATD112;", modem.commands)

    def test_a_refusal_in_the_preamble_is_inconclusive(self) -> None:
        for attach in (self.on_terminal, self.on_tcp):
            for reply in ("ERROR", "+CME ERROR: 10"):
                with self.subTest(attach.__name__, reply=reply):
                    modem = Modem({"AT+CFUN=1": reply})
                    self.drive(modem, attach(modem), ACTIONS[:2], 3)
                    self.assertIn("AT+CFUN=1", self.results()[0]["reason"])
                    self.assertIn(reply, self.results()[0]["reason"])

    def test_a_refusal_in_the_steps_fails(self) -> None:
        modem = Modem({"ATD5551234;": "+CME ERROR: 30"})
        self.drive(modem, self.on_tcp(modem), ACTIONS[:2], 1)
        result = self.results()[0]
        self.assertTrue(checks_with("fail", result))
        self.assertIn("+CME ERROR: 30", result["reason"])

    def test_an_order_that_cannot_be_given_is_inconclusive(self) -> None:
        for action, at, replies, reason in [
                ("refresh-card", "", {}, "set at.refresh-card"),
                ("refresh-card", "refresh-card: AT+REFRESH", {"AT+REFRESH": "ERROR"}, "ERROR to AT+REFRESH"),
                ("dial 123", "dial: ''", {}, "set at.dial"),
                ("dial-video 123", "dial-video: AT+VIDEO", {"AT+VIDEO": "+CME ERROR: 4"}, "set at.dial-video"),
                ("deregister", "", {"AT+CGATT=0": "ERROR"}, "set at.deregister"),
                ("sms +123 hi", "", {"AT+CMGF=0": "ERROR"}, "set at.sms")]:
            with self.subTest(action, at=at):
                modem = Modem(replies)
                self.drive(modem, self.on_tcp(modem), ["power-on", action], 3, at)
                result = self.results()[0]
                self.assertFalse(checks_with("fail", result))
                self.assertIn(reason, result["reason"])
                self.assertEqual(modem.commands[-1], "AT+CFUN=0")

    def test_no_answer(self) -> None:
        for attach in (self.on_terminal, self.on_tcp):
            with self.subTest(attach.__name__):
                modem = Modem({"AT+CFUN=1": None})
                self.drive(modem, attach(modem), ACTIONS[:2], 3, "timeout: 500ms")
                self.assertIn("AT+CFUN=1", self.results()[0]["reason"])

    def test_a_modem_that_is_on_or_does_not_say_is_restarted(self) -> None:
        for replies in ({}, {QUERY: "ERROR"}):
            with self.subTest(replies):
                modem = Modem({**replies}, on=True)
                self.drive(modem, self.on_tcp(modem), ACTIONS[:2], 0)
                self.assertEqual(modem.commands[:3], [QUERY, "AT+CFUN=0", "AT+CFUN=1"])

    def test_every_final_code_ends_a_call_command(self) -> None:
        for numeric, codes in [(False, ["CONNECT 9600", "NO DIALTONE", "BUSY", "NO ANSWER", "NO CARRIER"]),
                               (False, ["CONNECT"] * 5), (True, ["1", "6", "7", "8", "3"])]:
            with self.subTest(codes):
                modem = Modem(dict(zip(COMMANDS[2:], codes)), numeric=numeric)
                self.drive(modem, self.on_tcp(modem), ACTIONS[:-1], 0)
                self.assertEqual(modem.commands, COMMANDS)

    def test_a_numeric_error(self) -> None:
        modem = Modem({"AT+CFUN=1": "4"}, numeric=True)
        self.drive(modem, self.on_tcp(modem), ACTIONS[:2], 3)
        self.assertIn("ERROR (4) to AT+CFUN=1", self.results()[0]["reason"])

    def test_the_end_of_a_call_answers_no_other_command(self) -> None:
        modem = Modem({"AT+CFUN=1": "NO CARRIER\r\n\r\n+CME ERROR: 10"})
        self.drive(modem, self.on_tcp(modem), ACTIONS[:2], 3)
        self.assertIn("+CME ERROR: 10 to AT+CFUN=1", self.results()[0]["reason"])

    def test_switching_off_gets_the_whole_timeout(self) -> None:
        modem = Modem({}, delays={"AT+CFUN=0": 2.5})
        self.drive(modem, self.on_terminal(modem), ACTIONS[:2], 0)
        self.assertEqual(self.exchange()[-2:], ["AT+CFUN=0", "OK"])

    def test_a_late_ok_is_not_the_next_commands(self) -> None:
        modem = Modem({}, delays={"AT+CFUN=1": 1.5})
        self.drive(modem, self.on_terminal(modem), ACTIONS[:2], 3, "timeout: 1s")
        self.assertEqual(self.exchange()[-4:], ["AT+CFUN=1", "OK", "AT+CFUN=0", "OK"])

    def test_a_late_ok_is_not_the_next_scenarios(self) -> None:
        for delay in (1.5, 2.5):
            with self.subTest(delay):
                modem = Modem({"ATE1": "ERROR"}, delays={"AT+CFUN=0": delay})
                self.drive(modem, self.on_terminal(modem), ACTIONS[:2], 3,
                           "timeout: 1s, power-on: [ATE1, AT+CFUN=1]", "--repeat", "2")
                self.assertIn("ERROR to ATE1", self.results()[1]["reason"])
                self.assertNotIn("AT+CFUN=1", modem.commands)

    def test_ctrl_c_does_not_wait_for_the_modem(self) -> None:
        modem = Modem({"AT+CFUN=1": None, "AT+CFUN=0": None})
        run = self.begin(modem, self.on_tcp(modem), ACTIONS[:2], "timeout: 10min")
        run.await_output("waiting for")
        run.interrupt()
        self.assert_exits(run, 130)
        self.assertEqual(self.exchange()[-1], "AT+CFUN=0")

    def test_a_missing_device(self) -> None:
        device = str(self.folder / "no-such-tty")
        process = self.fakeims("run", "19.4.6", "--ue-at", device, *free_ports(), status=3)
        self.assertIn(device, process.out + process.err)

    def test_a_port_where_nothing_listens(self) -> None:
        with socket.socket() as bound:
            bound.bind(("127.0.0.1", 0))
            address = join_address(bound.getsockname())
            process = self.fakeims("run", "19.4.6", "--ue-at", address, *free_ports(), status=3)
        self.assertIn(address, process.out + process.err)


if __name__ == "__main__":
    unittest.main()
