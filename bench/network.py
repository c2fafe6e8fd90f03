"""Loading the reference network beside `extrema check`, its size on disk, and a case's wait for its checks."""

import contextlib
import datetime
import gzip
import json
import os
import pathlib
import random
import sqlite3
import statistics
import tempfile
import time

from bench.measure import figure, memory_of, seconds_of, target
from bench.server import EXTREMA, Server, serving, wait_for

YEARS = 10
STATIONS_IN_A_FILE = 100
CASES = 40


def load_command(server: Server, series: pathlib.Path, stations: pathlib.Path) -> list[str]:
    where = [f"--url={server.url}", f"--token={server.token('rapporteur')}"]
    return [EXTREMA, "network", "load", str(series), f"--stations={stations}", "--source=Benchmark", *where]


def stored_bytes(server: Server) -> int:
    """The database, with its write-ahead log written back, and every file beside it."""
    with contextlib.closing(sqlite3.connect(f"{server.data}/extrema.sqlite")) as database:
        # SQLite answers 1, and does not wait, while the server makes a checkpoint of its own.
        wait_for("a checkpoint", lambda: database.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0] == 0)
    return sum(path.stat().st_size for path in pathlib.Path(server.data).rglob("*") if path.is_file())


def loading() -> None:
    plains = pathlib.Path(os.environ["SHARED_DATA"]) / "claims/plains"
    check = [EXTREMA, "check", f"{plains}/claims.csv", f"--stations={plains}/stations.csv", f"--series={plains}/series"]
    checks, loads = [], []
    for _ in range(7):
        with serving() as server:
            empty = stored_bytes(server)
            checks.append(seconds_of(check))
            loads.append(seconds_of(load_command(server, plains / "series", plains / "stations.csv")))
            stored = stored_bytes(server) - empty
            values = int(server.json("network/loads", server.token("rapporteur"))["items"][0]["content"]["values"])
    figure(f"extrema network load, {values} values of plains", statistics.median(loads), "s")
    target("load / check", statistics.median(loads) / statistics.median(checks), "times", at_most=5)
    figure("The store, for each value", stored / values, "bytes")
    gzipped = sum(path.stat().st_size for path in (plains / "series").iterdir())
    target("The store / the gzipped files", stored / gzipped, "times", at_most=3)


def write_network(folder: pathlib.Path, count: int) -> list[tuple[float, float]]:
    """Synthetic daily maxima in GHCN-Daily's format. The area is the same for any count, so more is denser."""
    chance = random.Random(count)
    places = [(chance.uniform(30, 45), chance.uniform(-110, -90)) for _ in range(count)]
    rows = [f"ZZ{number:09},{north},{east},300" for number, (north, east) in enumerate(places)]
    (folder / "stations.csv").write_text("\n".join(["station,latitude,longitude,elevation_m", *rows]))
    months = [f"{2010 + month // 12}{month % 12 + 1:02}TMAX" for month in range(12 * YEARS)]
    days = ["".join(f"{chance.randrange(270, 330):5}   " for _ in range(31)) for _ in range(2000)]
    (folder / "series").mkdir()
    for first in range(0, count, STATIONS_IN_A_FILE):
        numbers = range(first, first + STATIONS_IN_A_FILE)
        lines = (f"ZZ{number:09}{month}{chance.choice(days)}\n" for number in numbers for month in months)
        (folder / f"series/{first}.dly.gz").write_bytes(gzip.compress("".join(lines).encode(), 1))
    return places


def seconds_to_checks(server: Server, token: str, place: tuple[float, float], day: datetime.date) -> float:
    station = {"name": "Synthetic", "latitude": place[0], "longitude": place[1], "elevation_m": 300}
    claim = {"element": "temperature", "extreme": "highest", "value": 34, "unit": "C", "observed_at": str(day)}
    started = time.perf_counter()
    case = server.json("cases", token, json.dumps({**claim, "station": station, "synthetic": True}).encode())
    checks = f"cases/{case['id']}/checks"
    wait_for("the checks", lambda: not server.json(checks, token)["pending"], pause=0.003)
    seconds = time.perf_counter() - started
    used = server.json(checks, token)["slice"]
    if not used["station"] or used["neighbours"] < 12:
        raise RuntimeError(f"the case was not screened against the network: {used}")
    return seconds


def waiting() -> None:
    with contextlib.ExitStack() as stack:
        networks = []
        for count in (1000, 10_000):
            folder = pathlib.Path(stack.enter_context(tempfile.TemporaryDirectory()))
            places = write_network(folder, count)
            server = stack.enter_context(serving())
            loaded = seconds_of(load_command(server, folder / "series", folder / "stations.csv"))
            figure(f"Loading {count} synthetic stations of {YEARS} years", loaded, "s")
            networks.append((server, server.token("submitter"), places))
        days = [datetime.date(2015, 1, 1) + datetime.timedelta(9 * case) for case in range(CASES)]
        waits = [
            [seconds_to_checks(server, token, places[case], day) for server, token, places in networks]
            for case, day in enumerate(days)
        ]
        peak = memory_of(networks[1][0].pid, "VmHWM")
    few, many = (statistics.median(own) for own in zip(*waits, strict=True))
    figure("One submission to its checks, 10,000 stations", 1000 * many, "ms")
    target("That wait, 10,000 stations / 1,000", many / few, "times", at_most=1.5)
    target("The server's peak memory, loading included", peak, "MiB", at_most=500)


def run() -> None:
    loading()
    waiting()
