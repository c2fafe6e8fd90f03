"""Serving records and proofs from an archive of 10,000 and of 100,000 synthetic records."""

import contextlib
import http.client
import pathlib
import random
import re
import statistics
import subprocess
import time
from collections.abc import Callable

from bench.measure import figure, target
from bench.server import Server, serving

REGIONS = ["ra-1", "ra-2", "ra-3", "ra-4", "ra-5", "ra-6"]
KINDS = [("highest", 1), ("lowest", -1)]


def load(server: Server, count: int) -> None:
    chance = random.Random(7)
    table = pathlib.Path(server.data) / "synthetic.csv"
    for start in range(0, count, 50_000):
        rows = ["element,extreme,value,expanded_uncertainty,unit,observed_on,station,latitude,longitude,recognised_for"]
        for number in range(start, min(count, start + 50_000)):
            (extreme, sign), year = chance.choice(KINDS), chance.randrange(1900, 2020)
            value = sign * chance.uniform(20, 58)
            rows.append(
                f"temperature,{extreme},{value:.4f},0.2,C,{year},Synthetic {number},0,0,world {chance.choice(REGIONS)}"
            )
        table.write_text("\n".join(rows))
        server.command("import", str(table))


def rate(url: str, *flags: str) -> float:
    command = ["wrk", "--threads=1", "--connections=16", "--duration=3s", *flags, url]
    report = subprocess.check_output(command, text=True)
    found = re.search(r"Requests/sec:\s+([\d.]+)", report)
    if not found or "Non-2xx" in report:
        raise RuntimeError(report)
    return float(found[1])


def milliseconds(servers: list[Server], path: Callable[[int], str]) -> list[float]:
    """The median for each server. They take turns, and no path is asked for twice."""
    times: list[list[float]] = [[] for _ in servers]
    with contextlib.ExitStack() as stack:
        opened = [
            stack.enter_context(contextlib.closing(http.client.HTTPConnection("127.0.0.1", s.port))) for s in servers
        ]
        for number in range(200):
            for connection, own in zip(opened, times, strict=True):
                started = time.perf_counter()
                connection.request("GET", f"/api/v1/{path(number)}&_={number}")
                response = connection.getresponse()
                if not response.read() or response.status != 200:
                    raise RuntimeError(f"{path(number)}: {response.status}")
                own.append(1000 * (time.perf_counter() - started))
    return [statistics.median(own) for own in times]


def run() -> None:
    with serving() as small, serving() as large:
        load(small, 10_000)
        started = time.perf_counter()
        load(large, 100_000)
        figure("Loading 100,000 records", time.perf_counter() - started, "s")
        rounds = [(rate(f"{large.url}/healthz"), rate(f"{large.url}/api/v1/records?holds=any")) for _ in range(3)]
        health, standing = (statistics.median(own) for own in zip(*rounds, strict=True))
        figure("/healthz", health, "a second")
        figure("A page of standing records", standing, "a second")
        target("Standing records / healthz", standing / health, "times", at_least=0.5)
        paths: dict[str, Callable[[int], str]] = {
            "An uncached filtered page": lambda n: f"records?extreme=highest&region={REGIONS[n % 6]}&as_of=2000-01-01",
            "An inclusion proof": lambda n: f"log/proofs/inclusion?index={n * 47}",
        }
        for name, path in paths.items():
            fewer, more = milliseconds([small, large], path)
            figure(f"{name}, 100,000 records", more, "ms")
            target(f"{name}, 100,000 / 10,000", more / fewer, "times", at_most=2)
