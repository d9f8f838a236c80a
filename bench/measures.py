"""Each measurement, as rows of a table."""

import json
import os
import socket
import subprocess
import tempfile
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median
from typing import NamedTuple

import builds
import long_capture
from servers import BIN, HERE, HOST, free_port, request, serving, sipp

MIB = 1 << 20
DIGEST = ("--config", f"{HERE}/digest.yaml")
AKA = f"{HERE}/aka.yaml"
EIGHT_CASES = ("19.3.3", "19.3.4", "19.4.5", "19.4.6", "19.4.7", "19.5.7", "19.5.9", "21.3")


class Row(NamedTuple):
    work: str
    fakeims: str
    beside: str = ""
    ratio: str = ""


def output(*command: str) -> str:
    return subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE).stdout


def usage_of(*command: str) -> tuple[float, float]:
    """The CPU's seconds, and the peak memory in MiB."""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise RuntimeError(f"{command[0]} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def against_kamailio(work: str, unit: str, ours: float, theirs: float) -> Row:
    return Row(work, f"{ours:.1f} {unit}", f"Kamailio: {theirs:.1f} {unit}", f"{ours / theirs:.2f}")


def build() -> list[Row]:
    """Side by side, so that both meet the same machine."""
    with ThreadPoolExecutor() as pool:
        ours, first = pool.map(builds.cold_build, ("HEAD", builds.RELEASE))
    return [Row("A cold `scripts/build`, CPU", f"{ours:.0f} s",
                f"commit {builds.RELEASE}: {first:.0f} s", f"{ours / first:.2f}")]


def registrations() -> list[Row]:
    count, names = 30_000, ("fakeims", "kamailio", "echo")
    cpu: dict[str, list[float]] = {name: [] for name in names}
    memory: dict[str, list[float]] = {name: [] for name in names}
    lost = dict.fromkeys(names, 0)
    for name in names * 3:
        with serving(name, *DIGEST) as server:
            before = server.cpu()
            lost[name] += sipp("echo" if name == "echo" else "register", server.port, count, 4000)
            cpu[name].append((server.cpu() - before) / count * 1e6)
            memory[name].append(server.memory() / MIB)
    ours, theirs, floor = (median(cpu[name]) for name in names)
    return [
        against_kamailio("CPU for each of 30,000 digest registrations", "µs", ours, theirs),
        Row("The same, against the floor", f"{ours:.1f} µs", f"UDP echo: {floor:.1f} µs",
            f"{ours / floor:.2f}"),
        Row("Those lost or sent again, in three rounds", str(lost["fakeims"]),
            f"Kamailio: {lost['kamailio']}"),
        against_kamailio("Memory after them", "MiB", median(memory["fakeims"]),
                         median(memory["kamailio"]))]


def start() -> list[Row]:
    times: dict[str, list[float]] = {"fakeims": [], "kamailio": []}
    for name in list(times) * 21:
        with serving(name, *DIGEST) as server:
            times[name].append(server.start_up * 1e3)
    return [against_kamailio("From start to the first SIP answer", "ms", median(times["fakeims"]),
                             median(times["kamailio"]))]


def cases() -> list[Row]:
    times = []
    for _ in range(21):
        began = time.perf_counter()
        output(f"{BIN}/fakeims", "run", *EIGHT_CASES, "--ue", "reference", "--quiet")
        times.append(time.perf_counter() - began)
    taken = median(times)
    return [Row("The eight cases, whole process", f"{taken * 1e3:.0f} ms", "their timers: 25 s",
                f"{25 / taken:.0f} times faster")]


def speed() -> list[Row]:
    ue = f"/usr/bin/python3 -B {HERE.parent}/tests/outside_ue/ue.py"
    rows = []
    for scenario, factor in ("19.5.7", 10), ("8.2", 1000):
        with tempfile.TemporaryDirectory() as folder:
            began = time.perf_counter()
            output(f"{BIN}/fakeims", "run", scenario, "--ue-exec", ue, "--speed", str(factor),
                   "--free-ports", "--report-dir", folder)
            taken = time.perf_counter() - began
            timers = json.loads(Path(folder, "report.json").read_text())["results"][0]["duration"]
        rows.append(Row(f"{scenario} with an outside UE, `--speed {factor}`", f"{taken:.1f} s",
                        f"its timers: {timers:.0f} s", f"{timers / taken:.1f} times faster"))
    return rows


def parts() -> list[Row]:
    rows = []
    report = json.loads(output(f"{BIN}/fakeims_parts", "--benchmark_format=json"))
    for each in report["benchmarks"]:
        name, micros = each["name"].partition("/min_time")[0], each["cpu_time"] / 1e3
        if each.get("error_occurred"):
            raise RuntimeError(f"{name}: {each['error_message']}")
        if name.startswith("run_from_"):
            rows.append(Row(f"Judged runs in-process, `{name}`", f"{1e6 / micros:.0f} a second"))
        else:
            rows.append(Row(f"`{name}` {each.get('label', '')}".strip(), f"{micros:.1f} µs"))
    return rows


def crowd() -> list[Row]:
    cpu: dict[int, list[float]] = {10_000: [], 100_000: []}
    files = {}
    for count in list(cpu) * 3:
        with serving("fakeims", "--config", AKA) as server:
            before = server.cpu()
            output(f"{BIN}/fakeims_load", AKA, "register", str(count), f"{HOST}:{server.port}")
            cpu[count].append((server.cpu() - before) / count * 1e6)
            files[count] = server.open_files()
    few, many = median(cpu[10_000]), median(cpu[100_000])
    kept = int(output(f"{BIN}/fakeims_load", AKA, "keep", "100000"))
    return [Row("CPU for each of 100,000 UEs with AKA", f"{many:.0f} µs",
                f"of 10,000: {few:.0f} µs", f"{many / few:.2f}"),
            Row("Heap for each, once its transactions are over", f"{kept} bytes"),
            Row("Open files with them", str(files[100_000]), f"with 10,000: {files[10_000]}")]


def timing() -> list[Row]:
    http = f"{HOST}:{free_port()}"
    sent, delays = [], []
    with (serving("fakeims", f"{HERE}/delay.yaml", "--http", http) as server,
          socket.socket(type=socket.SOCK_DGRAM) as client):
        client.bind((HOST, 0))
        client.settimeout(5)
        for serial in range(1, 51):
            sent.append(time.perf_counter())
            client.sendto(request("OPTIONS", client, serial), (HOST, server.port))
            client.recv(65536)
            delays.append(time.perf_counter() - sent[-1])
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"http://{http}/api/v1/messages?limit=1000") as answer:
            traced = [each["time"] for each in json.load(answer)
                      if each.get("message") == "OPTIONS" and each["kind"] == "wire"]
    offsets = [theirs - ours for theirs, ours in zip(traced, sent, strict=True)]
    errors = {"A delay of 100 ms, worst error of 50": max(abs(each - 0.1) for each in delays),
              "The time between two of those messages, worst error": max(offsets) - min(offsets)}
    return [Row(work, f"{error * 1e3:.1f} ms") for work, error in errors.items()]


def flat(work: str, early: float, late: float, since: str, unit: str = " MiB") -> Row:
    return Row(work, f"{late:.4g}{unit}", f"{since}: {early:.4g}{unit}", f"{late / early:.2f}")


def captured_run() -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        output(f"{BIN}/fakeims", "run", "19.4.6", "--ue", "reference", "--report-dir", folder)
        return Path(folder, "19.4.6.pcapng").read_bytes()


def check() -> list[Row]:
    with tempfile.NamedTemporaryFile() as file:
        file.writelines(long_capture.repeated(captured_run(), 40 * 10**6))
        file.flush()
        ours = usage_of(f"{BIN}/fakeims", "check", file.name)
        theirs = usage_of("tshark", "-r", file.name, "-Y", "sip")
    return [Row(f"`check` of 40 MB, {what}", f"{own:.1f} {unit}", f"tshark: {other:.1f} {unit}",
                f"{own / other:.2f}")
            for what, unit, own, other in zip(("CPU", "peak memory"), ("s", "MiB"), ours, theirs)]


def capture() -> list[Row]:
    run = captured_run()
    small, _ = check_repeated(run, 10**8, "cat")
    peak, seconds = check_repeated(run, 10**9, "cat")
    packed, _ = check_repeated(run, 10**9, "zstd")
    return [Row("`check` of 1 GB of SIP and NAS, CPU", f"{seconds:.0f} s"),
            Row("Its peak memory", f"{peak:.0f} MiB", f"of 100 MB: {small:.0f} MiB",
                f"{peak / small:.2f}"),
            Row("The same, compressed with zstd", f"{packed:.0f} MiB", f"plain: {peak:.0f} MiB",
                f"{packed / peak:.2f}")]


def check_repeated(run: bytes, size: int, packer: str) -> tuple[float, float]:
    """The peak memory in MiB, and the CPU's seconds."""
    with subprocess.Popen([packer], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as feed, \
            subprocess.Popen([f"{BIN}/fakeims", "check", "-"], stdin=feed.stdout,
                             stdout=subprocess.DEVNULL) as process:
        assert feed.stdin and feed.stdout
        feed.stdout.close()
        feed.stdin.writelines(long_capture.repeated(run, size))
        feed.stdin.close()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise RuntimeError("the capture did not pass")
    return usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime


def soak() -> list[Row]:
    """The two soaks run side by side, since neither measures time."""
    with serving("fakeims") as server, ThreadPoolExecutor() as pool:
        virtual = pool.submit(output, f"{BIN}/fakeims_load", AKA, "soak", "1000000", "10000")
        idle_files = server.open_files()
        calling = pool.submit(sipp, "call", server.port, 60_000, 100)
        # By then the tables that remember a transaction for five minutes are full.
        time.sleep(360)
        early = server.memory("Rss") / MIB
        lost = calling.result()
        late, files = server.memory("Rss") / MIB, server.open_files()
        tenths = [[int(word) / MIB for word in line.split()]
                  for line in virtual.result().splitlines()]
    return [flat("Heap after a million registrations, calls and releases", tenths[0][1],
                 tenths[-1][1], "after 100,000"),
            flat("Resident memory after them", tenths[0][2], tenths[-1][2], "after 100,000"),
            flat("Resident memory after ten minutes of SIPp calls", early, late, "after six"),
            flat("Open files after them", idle_files, files, "before", ""),
            Row("Of those 60,000 calls, lost or sent again", str(lost))]
