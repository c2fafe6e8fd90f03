"""Every value that Extrema reads from BUFR, against ECMWF's ecCodes: in real files, and in synthetic ones it writes."""

import collections
import json
import os
import pathlib
import random
import subprocess
from collections.abc import Iterator

import eccodes
import pytest

from bench.server import EXTREMA

Pairs = list[tuple[str, object]]
Value = tuple[str, str, str, float]

PROVIDERS = pathlib.Path(os.environ["EXTREMA_SHARED_DATA"]) / "providers"
ELEMENTS = {
    "airTemperature": "temperature",
    "airTemperatureAt2M": "temperature",
    "maximumTemperatureAtHeightAndOverPeriodSpecified": "temperature_max",
    "minimumTemperatureAtHeightAndOverPeriodSpecified": "temperature_min",
    "totalPrecipitationOrTotalWaterEquivalent": "precipitation",
    "totalPrecipitationPast6Hours": "precipitation",
    "totalPrecipitationPast24Hours": "precipitation",
    "totalAccumulatedPrecipitation": "precipitation",
    "maximumWindGustSpeed": "wind_gust",
    "pressureReducedToMeanSeaLevel": "sea_level_pressure",
    "significantWaveHeight": "wave_height",
    "heightOfWaves": "wave_height",
}
MISSING = (eccodes.CODES_MISSING_DOUBLE, eccodes.CODES_MISSING_LONG, "")


def ranked_keys(message: int) -> Iterator[str]:
    keys = eccodes.codes_bufr_keys_iterator_new(message)
    while eccodes.codes_bufr_keys_iterator_next(keys):
        key = eccodes.codes_bufr_keys_iterator_get_name(keys)
        if key == "subsetNumber" or (key.startswith("#") and "->" not in key):
            yield key


def subsets(path: pathlib.Path) -> Iterator[Pairs]:
    with path.open("rb") as file:
        while message := eccodes.codes_bufr_new_from_file(file):
            eccodes.codes_set(message, "unpack", 1)
            compressed = eccodes.codes_get(message, "compressedData")
            found: list[Pairs] = [[] for _ in range(eccodes.codes_get(message, "numberOfSubsets") * compressed)]
            for key in ranked_keys(message):
                if key == "subsetNumber":
                    found += [] if compressed else [[]]
                    continue
                values = list(eccodes.codes_get_array(message, key))
                for subset, value in zip(found if compressed else found[-1:], values * len(found), strict=False):
                    subset.append((key.split("#")[2], None if value in MISSING else value))
            yield from found


def station(first: dict[str, object]) -> str:
    wigos = ["Series", "IssuerOfIdentifier", "IssueNumber", "LocalIdentifierCharacter"]
    if first.get("wigosLocalIdentifierCharacter"):
        return "-".join(str(first[f"wigos{'Identifier' * (part == 'Series')}{part}"]).strip() for part in wigos)
    if first.get("blockNumber") is not None:
        return f"{first['blockNumber']:02}{first['stationNumber']:03}"
    return str(first.get("marineObservingPlatformIdentifier") or first["shipOrMobileLandStationIdentifier"]).strip()


def by_eccodes(path: pathlib.Path) -> Iterator[Value]:
    for subset in subsets(path):
        if all(value is None for name, value in subset if name in ELEMENTS):
            continue
        first = dict(reversed(subset))
        daily = "totalAccumulatedPrecipitation" in first
        time = f"{first['year']}-{first['month']:02}-{first['day']:02}"
        time += "" if daily else f"T{first['hour']:02}:{first['minute']:02}:00Z"
        statistic, has_waves = None, False
        for name, value in subset:
            statistic = value if name == "firstOrderStatistics" else statistic
            is_a_short_mean = statistic == 4 and not daily
            is_a_second_sensor = has_waves and ELEMENTS.get(name) == "wave_height"
            if name in ELEMENTS and value is not None and not (is_a_short_mean or is_a_second_sensor):
                has_waves |= ELEMENTS[name] == "wave_height"
                element = ELEMENTS[name] + {2: "_max", 3: "_min"}.get(statistic, "")
                if element.startswith("temperature"):
                    value -= 273.15
                if element == "sea_level_pressure":
                    value /= 100
                yield station(first), time, element, round(max(value, 0) if element == "precipitation" else value, 3)


def compare(path: pathlib.Path) -> None:
    read = subprocess.run([EXTREMA, "read", "--details", "--json", path], capture_output=True, text=True, check=True)
    ours = [(row["station"], row["time"], row["element"], round(row["value"], 3)) for row in json.loads(read.stdout)]
    assert ours and "skipped" not in read.stderr
    assert collections.Counter(ours) == collections.Counter(by_eccodes(path))


@pytest.mark.parametrize("name", ["buoy", "italy", "ships", "subsets", "wigos"])
def test_real_messages(name: str) -> None:
    compare(PROVIDERS / f"{name}.bufr")


@pytest.mark.parametrize("compressed", [0, 1])
@pytest.mark.parametrize(
    ("edition", "version", "sequence"),
    [
        (3, 13, 307005),
        (3, 13, 307080),
        (4, 13, 307080),
        (3, 13, 307091),
        (4, 14, 307091),
        (4, 15, 307091),
        (4, 16, 307091),
        (4, 30, 307091),
        (4, 30, 308015),
        (4, 30, 308016),
        (4, 30, 315008),
        (4, 30, 315009),
        (4, 30, 307082),
        (4, 30, 307083),
        (4, 38, 307075),
        (4, 46, 307095),
    ],
)
def test_synthetic_messages(edition: int, version: int, sequence: int, compressed: int, tmp_path: pathlib.Path) -> None:
    """Each optional part of a template is there, and each that repeats is there once."""
    count, draw = 7, random.Random(sequence)
    message = eccodes.codes_bufr_new_from_samples(f"BUFR{edition}")
    for key in ("inputShortDelayedDescriptorReplicationFactor", "inputDelayedDescriptorReplicationFactor"):
        eccodes.codes_set_array(message, key, [1] * 200)
    header = {
        "dataCategory": 0 if sequence < 308000 else 31,
        "masterTablesVersionNumber": version,
        "numberOfSubsets": count,
    }
    for key, value in (header | {"compressedData": compressed, "unexpandedDescriptors": sequence}).items():
        eccodes.codes_set(message, key, value)
    fixed = {"blockNumber": 99, "year": 2021, "month": 3, "day": 5, "hour": 12, "minute": 0}
    ranges = {"temperature": (230, 320), "precipitation": (0, 300), "wind_gust": (0, 60), "sea_level": (95000, 105000)}
    ranges["wave_height"] = (0, 20)
    statistics = [2, 3, 4, eccodes.CODES_MISSING_LONG]
    ranks: collections.Counter[str] = collections.Counter()
    width = count if compressed else 1
    for key in [key for key in ranked_keys(message) if key != "subsetNumber"]:
        name = key.split("#")[2]
        rank = ranks[name]
        ranks[name] += 1
        if name in fixed:
            values = [fixed[name]] * width
        elif name in ("stationNumber", "marineObservingPlatformIdentifier"):
            values = [1 + rank + at for at in range(width)]
        elif name == "firstOrderStatistics":
            values = [statistics[rank % 4]] * width
        elif name in ELEMENTS:
            low, high = next(limits for start, limits in ranges.items() if ELEMENTS[name].startswith(start))
            values = [draw.uniform(low, high) if draw.random() < 0.8 else MISSING[0] for _ in range(width)]
        else:
            continue
        eccodes.codes_set_array(message, key, values)
    eccodes.codes_set(message, "pack", 1)
    path = tmp_path / "synthetic.bufr"
    path.write_bytes(eccodes.codes_get_message(message))
    compare(path)
