"""Accepted submissions a second, and the time to finished checks, in both deployments."""

import itertools
import json
import re
import socket
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager
from dataclasses import dataclass

from bench import distributed
from bench.measure import figure, memory_of, target
from bench.server import Server, serving, wait_for

# Enough to run ahead of the checks, which gives the peak rate. A few share the processor with them all the way.
CLIENTS = 32
FEW_CLIENTS = 4
BURST = 1000
ROUNDS = 5


def claim(number: int) -> bytes:
    """Synthetic, and each at a place of its own."""
    station = {"name": f"Synthetic {number}", "latitude": number % 400 / 5, "longitude": number // 400}
    fields = {"element": "temperature", "extreme": "highest", "value": 50, "unit": "C", "observed_at": "2016-07-21"}
    return json.dumps({**fields, "station": station, "synthetic": True}).encode()


@dataclass(frozen=True)
class Sample:
    """Cases a second by the number of clients, and the seconds that one case waits on a quiet server."""

    accepted: dict[int, float]
    checked: dict[int, float]
    wait: float


class Submitter:
    def __init__(self, server: Server, cases: int) -> None:
        """Fills a new server with the example records, and with that many cases."""
        self.server, self.token, self.claims = server, server.token("submitter"), map(claim, itertools.count())
        server.command("import", "examples/records.csv", "--url", server.url, "--token", server.token("rapporteur"))
        for _ in range(cases // BURST):
            self.burst(CLIENTS)

    def sample(self) -> Sample:
        wait = statistics.median(self.time_to_checks() for _ in range(15))
        accepted, checked = {}, {}
        for clients in (CLIENTS, FEW_CLIENTS):
            accepted[clients], checked[clients] = self.burst(clients)
        return Sample(accepted, checked, wait)

    def burst(self, clients: int) -> tuple[float, float]:
        """The rates at which a thousand cases are accepted, and checked too."""
        claims = list(itertools.islice(self.claims, BURST))
        started = time.perf_counter()
        with ThreadPoolExecutor(clients) as pool:
            list(pool.map(self.file_in_turn, (claims[client::clients] for client in range(clients))))
        accepted = time.perf_counter() - started
        self.time_to_checks()
        checked = time.perf_counter() - started
        wait_for("the backlog", self.log_is_still, pause=0)
        return BURST / accepted, BURST / checked

    def file_in_turn(self, claims: list[bytes]) -> None:
        """On a bare socket, so that the client takes little of the processor from the server."""
        head = f"POST /api/v1/cases HTTP/1.1\r\nhost: x\r\nauthorization: Bearer {self.token}\r\n".encode()
        with socket.create_connection(("127.0.0.1", self.server.port), timeout=60) as connection:
            for body in claims:
                connection.sendall(head + b"content-length: %d\r\n\r\n" % len(body) + body)
                reply = b""
                while not reply.endswith(b"}"):
                    reply += connection.recv(4096) or b"the connection closed}"
                if not reply.startswith(b"HTTP/1.1 201"):
                    raise RuntimeError(reply.decode())

    def time_to_checks(self) -> float:
        started = time.perf_counter()
        checks = f"cases/{self.server.json('cases', self.token, next(self.claims))['id']}/checks"
        wait_for("the checks", lambda: not self.server.json(checks, self.token)["pending"], pause=0.003)
        return time.perf_counter() - started

    def log_is_still(self) -> bool:
        """Once it is, every service has dealt with every case."""
        before = self.server.fetch("/api/v1/log/checkpoint")
        time.sleep(0.5)
        return before == self.server.fetch("/api/v1/log/checkpoint")


def rounds(start: Callable[[], AbstractContextManager[Server]], large: Server) -> Iterator[tuple[Sample, Sample]]:
    """Samples of a new server with 1,000 cases, and of one with 10,000 or more.

    The speed of a shared machine drifts by more than the targets allow, so the two are measured within seconds of each
    other, and take turns to go first.
    """
    at_large = Submitter(large, 10_000)
    for number in range(ROUNDS):
        with start() as small:
            pair = [Submitter(small, 1000), at_large]
            samples = {submitter: submitter.sample() for submitter in (pair[::-1] if number % 2 else pair)}
        yield samples[pair[0]], samples[at_large]


def report(name: str, pairs: list[tuple[Sample, Sample]]) -> None:
    for size, samples in zip(("1,000", "10,000"), zip(*pairs, strict=True), strict=True):
        at = f"{name}, {size} cases"
        for clients in (CLIENTS, FEW_CLIENTS):
            accepted = statistics.median(sample.accepted[clients] for sample in samples)
            figure(f"{at}, {clients} clients: accepted", accepted, "a second")
        checked = statistics.median(sample.checked[CLIENTS] for sample in samples)
        figure(f"{at}, {CLIENTS} clients: accepted and checked", checked, "a second")
        figure(f"{at}: one submission to its checks", 1000 * statistics.median(s.wait for s in samples), "ms")
    for clients in (CLIENTS, FEW_CLIENTS):
        ratios = [large.accepted[clients] / small.accepted[clients] for small, large in pairs]
        hold(f"{name}, {clients} clients: at 10,000 / at 1,000", ratios, at_least=0.8)


def hold(name: str, ratios: list[float], at_least: float) -> None:
    target(name, statistics.median(ratios), spread(ratios), at_least)


def spread(ratios: list[float]) -> str:
    return f"times, from {min(ratios):.3g} to {max(ratios):.3g}"


def pgbench(clients: int) -> float:
    with distributed.database() as url, tempfile.NamedTemporaryFile("w") as script:
        distributed.sql(url, "CREATE TABLE rows (id BIGSERIAL PRIMARY KEY, body TEXT)")
        script.write("INSERT INTO rows (body) VALUES ('synthetic');")
        script.flush()
        report = subprocess.check_output(["pgbench", "-n", "-T3", f"-c{clients}", "-f", script.name, url], text=True)
    return float(re.findall(r"tps = ([\d.]+)", report)[0])


def run() -> None:
    with serving() as server:
        report("Embedded", list(rounds(serving, server)))
        time.sleep(3)
        target("Embedded, idle after all those cases", memory_of(server.pid, "VmRSS"), "MiB", at_most=100)
    pairs, inserts = [], []
    with distributed.serving() as server:
        for pair in rounds(distributed.serving, server):
            pairs.append(pair)
            inserts.append({clients: pgbench(clients) for clients in (CLIENTS, FEW_CLIENTS)})
    report("Distributed", pairs)
    for clients in (CLIENTS, FEW_CLIENTS):
        rates = [rate[clients] for rate in inserts]
        figure(f"pgbench, {clients} clients: single-row inserts", statistics.median(rates), "a second")
        ratios = [large.accepted[clients] / rate for (_, large), rate in zip(pairs, rates, strict=True)]
        name = f"Distributed at 10,000 / pgbench, {clients} clients each"
        if clients == CLIENTS:
            hold(name, ratios, at_least=0.1)
        else:
            figure(name, statistics.median(ratios), spread(ratios))
