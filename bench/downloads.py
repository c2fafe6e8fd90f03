"""Whole downloads from an archive of 100,000 synthetic records, against those from one a tenth of its size."""

import contextlib
import csv
import http.client
import io
import json
import tempfile
import time
from collections.abc import Callable

from bench.archive import load
from bench.measure import figure, memory_of, target
from bench.server import serving_from

RECORDS = 100_000


def ids_in_csv(response: http.client.HTTPResponse) -> list[str]:
    return [row["id"] for row in csv.DictReader(io.TextIOWrapper(response, encoding="utf-8-sig", newline=""))]


def ids_in_geojson(response: http.client.HTTPResponse) -> list[str]:
    # Only its id is kept of each feature, or this process would need a gigabyte.
    collection = json.load(response, object_hook=lambda it: it["id"] if it.get("type") == "Feature" else it)
    return list(collection["features"])


READERS: dict[str, Callable[[http.client.HTTPResponse], list[str]]] = {
    "CSV": ids_in_csv,
    "GeoJSON": ids_in_geojson,
}


def download(data: str, name: str) -> tuple[float, float, int]:
    """The peak MiB of a server that has done nothing else, the seconds, and how many rows are missing or repeated."""
    with serving_from(data) as server:
        total = server.json("records?limit=1")["total"]
        started = time.perf_counter()
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=600)) as connection:
            connection.request("GET", f"/api/v1/records?format={name.lower()}&excel=true")
            ids = READERS[name](connection.getresponse())
        wrong = abs(total - len(set(ids))) + len(ids) - len(set(ids))
        return memory_of(server.pid, "VmHWM"), time.perf_counter() - started, wrong


def run() -> None:
    with tempfile.TemporaryDirectory() as small, tempfile.TemporaryDirectory() as large:
        for data, count in ((small, RECORDS // 10), (large, RECORDS)):
            with serving_from(data) as server:
                load(server, count)
                # A few made-up rows have the year and the value of an earlier one, and the import skips them.
                if not 0.999 * count <= server.json("records?limit=1")["total"] <= count:
                    raise RuntimeError(f"the archive does not count about {count} records")
        for name in READERS:
            fewer, _, _ = download(small, name)
            more, seconds, wrong = download(large, name)
            figure(f"{name} of {RECORDS:,} records", seconds, "s")
            target(f"{name}, rows missing or repeated", wrong, "", at_most=0)
            figure(f"{name}, the server's peak memory", more, "MiB")
            target(f"{name}, peak memory, {RECORDS:,} / {RECORDS // 10:,}", more / fewer, "times", at_most=1.25)
