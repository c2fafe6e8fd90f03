"""Screening a region's claims beside gzip, and reading years of one-minute data."""

import datetime
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

from bench.measure import figure, peak_of, side_by_side, target
from bench.server import EXTREMA

DAYS = 3650


def write_minutes(path: pathlib.Path, days: int, year: int = 2010) -> None:
    """Synthetic."""
    day = [f"{minute // 60:02}:{minute % 60:02}:00,{20 + minute * 37 % 150 / 10:.1f}\n" for minute in range(1440)]
    with path.open("w") as table:
        table.write("station,time,temperature\n")
        for number in range(days):
            start = f"Synthetic,{datetime.date(year, 1, 1) + datetime.timedelta(number)} "
            table.write(start + start.join(day))


def beside_duckdb(table: pathlib.Path) -> tuple[float, float]:
    """The median seconds of each. They take turns, use every core, and write the same rows to a file."""
    ours, theirs = table.with_name("ours.csv"), table.with_name("theirs.csv")
    rounds = []
    for _ in range(7):
        ours.unlink(missing_ok=True)
        theirs.unlink(missing_ok=True)
        with ours.open("wb") as output:
            started = time.perf_counter()
            subprocess.run([EXTREMA, "read", table], stdout=output, stderr=subprocess.DEVNULL, check=True)
            seconds = time.perf_counter() - started
        baseline = subprocess.check_output([sys.executable, "bench/minutes_duckdb.py", table, theirs])
        rounds.append((seconds, float(baseline)))
    with ours.open() as mine, theirs.open() as other:
        if any(a != b.replace(".0\n", "\n") for a, b in zip(mine, other, strict=True)):
            raise RuntimeError("the two do not write the same rows")
    return statistics.median(pair[0] for pair in rounds), statistics.median(pair[1] for pair in rounds)


def screening() -> None:
    """The fourth method has no regression, and so shows what the reading and the other checks take."""
    for region, series in [("plains", "series"), ("planted", "series.csv.gz")]:
        folder = pathlib.Path(os.environ["SHARED_DATA"]) / "claims" / region
        check = [EXTREMA, "check", f"{folder}/claims.csv", f"--stations={folder}/stations.csv"]
        check.append(f"--series={folder}/{series}")
        files = list(folder.rglob("*.gz"))
        gzip, fourth, ours = side_by_side(
            [["gzip", "-dc", *map(str, files)], [*check, "--method=climatology/4"], check], 9
        )
        figure(f"gzip -dc on the series of {region}", gzip, "s")
        figure(f"extrema check on {region}, by climatology/4", fourth, "s")
        figure(f"extrema check on {region}", ours, "s")
        target(f"check / climatology/4 on {region}", ours / fourth, "times", at_most=3)
        if region == "plains":
            target("check / gzip", ours / gzip, "times", at_most=3)


def run() -> None:
    screening()
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        write_minutes(folder / "one.csv", DAYS // 10)
        write_minutes(folder / "ten.csv", DAYS)
        (folder / "claims").write_text("station,date,element,value\nSynthetic,2015-07-01,temperature_max,34.9\n")
        (folder / "stations").write_text("station,latitude,longitude\nSynthetic,0.5,0.5\n")
        screen = [EXTREMA, "check", f"{name}/claims", f"--stations={name}/stations", f"--series={name}/ten.csv"]
        reads = [[EXTREMA, "read", f"{name}/one.csv"], [EXTREMA, "read", f"{name}/ten.csv"]]
        one, ten = side_by_side(reads, 3)
        short_peak, long_peak, screening_peak = map(peak_of, [*reads, screen])
        written, duckdb = beside_duckdb(folder / "ten.csv")
    figure(f"extrema read, {DAYS * 1440} rows into a file", written, "s")
    figure("DuckDB, the same conversion", duckdb, "s")
    target("DuckDB / extrema read", duckdb / written, "times", at_least=1)
    target("Ten years / one year", ten / one, "times", at_most=12)
    target("Memory of read", long_peak, "MiB", at_most=500)
    target("Memory of read, ten years / one year", long_peak / short_peak, "times", at_most=1.5)
    target("Memory of check, which holds them all", screening_peak, "MiB", at_most=500)
