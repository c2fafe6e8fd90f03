"""Scores the checks on errors of record size, in years that had no part in choosing their constants.

Usage: python tools/planted.py EXTREMA SHARED_DATA

`claims/planted` is of Spain from 1980 on. This plants errors in the same network before 1980, when it was thinner. For
each station and calendar month the highest maximum and the lowest minimum are taken as true, and one of the next nine
is pushed 3 or 5 °C further.
"""

import collections
import csv
import gzip
import json
import pathlib
import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass

END = 1980
# In one calendar month: ten years.
FEWEST_DAYS = 280
ELEMENTS = [("temperature_max", "T.Max", 1), ("temperature_min", "T.Min", -1)]


@dataclass
class Value:
    station: str
    date: str
    element: str
    celsius: float
    label: str = ""


def read(path: pathlib.Path, element: str, column: str) -> list[Value]:
    values = []
    with gzip.open(path, "rt", encoding="latin-1") as table:
        for row in csv.DictReader(table, delimiter=";"):
            if row[column] and int(row["Año"]) < END:
                date = f"{row['Año']}-{int(row['Mes']):02}-{int(row['Dia']):02}"
                values.append(Value(row["Indicativo"], date, element, float(row[column].replace(",", "."))))
    return values


def plant(series: list[Value], sign: int, chance: random.Random) -> None:
    for month in range(1, 13):
        days = [value for value in series if int(value.date[5:7]) == month]
        if len(days) < FEWEST_DAYS:
            continue
        days.sort(key=lambda value: -sign * value.celsius)
        days[0].label = "true"
        near_record, error = chance.choice(days[1:10]), chance.choice([3, 5])
        near_record.celsius += sign * error
        near_record.label = f"planted {error}"


def write(path: pathlib.Path, values: list[Value]) -> None:
    rows = [f"{value.station},{value.date},{value.element},{value.celsius:.1f}\n" for value in values]
    path.write_text("station,date,element,value_C\n" + "".join(rows))


def main(extrema: str, shared: str) -> None:
    chance = random.Random(1)
    values = []
    for path in sorted((pathlib.Path(shared) / "spain/daily").iterdir()):
        for element, column, sign in ELEMENTS:
            series = read(path, element, column)
            plant(series, sign, chance)
            values += series
    claims = [value for value in values if value.label]

    with tempfile.TemporaryDirectory() as name:
        write(pathlib.Path(name) / "claims.csv", claims)
        write(pathlib.Path(name) / "series.csv", values)
        files = [
            f"{name}/claims.csv",
            f"--stations={shared}/claims/planted/stations.csv",
            f"--series={name}/series.csv",
        ]
        results = json.loads(subprocess.check_output([extrema, "check", "--json", *files], stderr=subprocess.DEVNULL))

    by_label = collections.defaultdict(list)
    for claim, result in zip(claims, results, strict=True):
        by_label[claim.label].append(result)
    for label, found in sorted(by_label.items()):
        suspect = sum(result["verdict"] == "suspect" for result in found) / len(found)
        firm = sum(result["strength"] == "firm" for result in found) / len(found)
        print(f"{label}: {len(found)} claims, {suspect:.1%} suspect, {firm:.1%} firm")


if __name__ == "__main__":
    main(*sys.argv[1:])
