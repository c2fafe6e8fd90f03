"""GDAL's OAPIF driver and OWSLib read a synthetic archive, and get what its list says they should."""

import csv
import dataclasses
import datetime
import io
import json
import pathlib
import random
import subprocess
import urllib.parse
from collections.abc import Iterator
from typing import Any

import pytest
from owslib.ogcapi.features import Features

from bench.server import Server, serving

# More than two of the longest pages.
COUNT = 1200
Box = tuple[float, float, float, float]
WIDE: Box = (-120.5, -60, 150, 75.25)
PACIFIC: Box = (100, -70, -100, 70)
EVER = ("0001-01-01", "9999-12-31")
# What `datetime` says, and the first and last day that it means.
PERIODS = {
    "1960-06-15T00:00:00Z/2010-02-03T23:59:59Z": ("1960-06-15", "2010-02-03"),
    "../1999-12-31": (EVER[0], "1999-12-31"),
    "1970-07-20T00:00:00Z/..": ("1970-07-20", EVER[1]),
    "1980-05-05T12:00:00Z": ("1980-05-05", "1980-05-05"),
}


@dataclasses.dataclass(frozen=True)
class Record:
    name: str
    value: float
    longitude: float
    latitude: float
    # A day, a month or a year.
    observed_on: str

    def lies_in(self, box: Box) -> bool:
        west, south, east, north = box
        between = west <= self.longitude <= east if west <= east else not east < self.longitude < west
        return between and south <= self.latitude <= north

    def falls_in(self, first: str, last: str) -> bool:
        return first[: len(self.observed_on)] <= self.observed_on <= last[: len(self.observed_on)]


def made_up(number: int) -> Record:
    chance = random.Random(number)
    day = datetime.date(1950, 1, 1) + datetime.timedelta(days=chance.randrange(25_000))
    longitude, latitude = round(chance.uniform(-180, 180), 2), round(chance.uniform(-85, 85), 2)
    observed_on = day.isoformat()[: chance.choice([4, 7, 10])]
    return Record(f"Synthétique {number}", round(chance.uniform(20, 55), 1), longitude, latitude, observed_on)


RECORDS = [made_up(number) for number in range(COUNT)]


def expected(box: Box, period: tuple[str, str] = EVER) -> list[Record]:
    found = [record for record in RECORDS if record.lies_in(box) and record.falls_in(*period)]
    assert found
    return in_order(found)


def in_order(records: list[Record]) -> list[Record]:
    return sorted(records, key=lambda record: record.name)


@pytest.fixture(scope="module")
def server() -> Iterator[Server]:
    with serving("--licence=CC0-1.0") as server:
        table = pathlib.Path(server.data) / "synthetic.csv"
        rows = [f"temperature,highest,°C,world,{','.join(map(str, dataclasses.astuple(one)))}" for one in RECORDS]
        header = "element,extreme,unit,recognised_for,station,value,longitude,latitude,observed_on"
        table.write_text("\n".join([header, *rows]))
        server.command("import", str(table))
        yield server


def read_by_gdal(address: str, *flags: str) -> list[Record]:
    command = ["ogr2ogr", "-f", "CSV", "/vsistdout/", "-lco", "GEOMETRY=AS_XY", "-oo", "PAGE_SIZE=200", *flags]
    done = subprocess.run([*command, f"OAPIF:{address}", "records"], capture_output=True, text=True, check=True)
    assert not done.stderr
    rows = csv.DictReader(io.StringIO(done.stdout))
    return in_order(
        [
            Record(row["station_name"], float(row["value"]), float(row["X"]), float(row["Y"]), row["observed_on"])
            for row in rows
        ]
    )


def test_gdal_finds_the_layer_and_its_count(server: Server) -> None:
    summary = subprocess.check_output(["ogrinfo", "-so", f"OAPIF:{server.url}/ogc", "records"], text=True)
    for line in (f"Feature Count: {COUNT}", "value: Real", "station_name: String", "observed_year: Integer"):
        assert line in summary


def test_gdal_reads_every_record(server: Server) -> None:
    assert read_by_gdal(f"{server.url}/ogc") == in_order(RECORDS)


def test_gdal_reads_a_box(server: Server) -> None:
    assert read_by_gdal(f"{server.url}/ogc", "-spat", *map(str, WIDE)) == expected(WIDE)


@pytest.mark.parametrize("period", PERIODS)
def test_gdal_reads_a_period_in_a_box(server: Server, period: str) -> None:
    address = f"{server.url}/ogc?datetime={period}"
    assert read_by_gdal(address, "-spat", *map(str, WIDE)) == expected(WIDE, PERIODS[period])


def read_by_owslib(server: Server, **query: object) -> list[Record]:
    client = Features(f"{server.url}/ogc")
    features: list[dict[str, Any]] = []
    page = client.collection_items("records", limit=200, **query)
    while True:
        assert page["numberReturned"] == len(page["features"]) <= 200
        features += page["features"]
        further = [link["href"] for link in page["links"] if link["rel"] == "next"]
        if not further:
            break
        cursor = urllib.parse.parse_qs(urllib.parse.urlsplit(further[0]).query)["cursor"][0]
        page = client.collection_items("records", limit=200, cursor=cursor, **query)
    assert page["numberMatched"] == len(features)
    return in_order([record_of(feature) for feature in features])


def record_of(feature: dict[str, Any]) -> Record:
    properties, (longitude, latitude) = feature["properties"], feature["geometry"]["coordinates"]
    return Record(properties["station_name"], properties["value"], longitude, latitude, properties["observed_on"])


def test_owslib_finds_its_way(server: Server) -> None:
    client = Features(f"{server.url}/ogc")
    assert client.feature_collections() == ["records"]
    assert "http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/core" in client.conformance()["conformsTo"]
    assert client.api()["servers"] == [{"url": f"{server.url}/ogc"}]
    first = client.collection_items("records", limit=1)["features"][0]
    assert record_of(client.collection_item("records", first["id"])) == record_of(first)
    assert len(client.collection_items("records", limit=10_000)["features"]) == 500


def test_owslib_reads_every_record(server: Server) -> None:
    assert read_by_owslib(server) == in_order(RECORDS)


@pytest.mark.parametrize("box", [WIDE, PACIFIC])
def test_owslib_reads_a_box(server: Server, box: Box) -> None:
    assert read_by_owslib(server, bbox=list(box)) == expected(box)


@pytest.mark.parametrize("period", PERIODS)
def test_owslib_reads_a_period_in_a_box(server: Server, period: str) -> None:
    assert read_by_owslib(server, bbox=list(WIDE), datetime_=period) == expected(WIDE, PERIODS[period])


def test_gdal_reads_the_whole_download(server: Server, tmp_path: pathlib.Path) -> None:
    _, content = server.fetch("/api/v1/records?format=geojson")
    assert in_order([record_of(feature) for feature in json.loads(content)["features"]]) == in_order(RECORDS)
    (tmp_path / "records.geojson").write_bytes(content)
    summary = subprocess.check_output(["ogrinfo", "-so", "-al", tmp_path / "records.geojson"], text=True)
    assert f"Feature Count: {COUNT}" in summary
