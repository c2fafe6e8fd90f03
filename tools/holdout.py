"""Scores the neighbours' check on each region with the constants that suit the other two best.

Usage: python tools/holdout.py EXTREMA CLAIMS_FOLDER

The terms of the discord come from `extrema check --json`, so the method is the program's own and only its weights vary.
It is `climatology/4`, which has the discord and no regression.
"""

import csv
import itertools
import json
import pathlib
import subprocess
import sys
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

REGIONS = ["plains", "mountains", "southwest"]
TERMS = ["unshared", "residual", "scatters", "jump", "relief"]
WEIGHTS = [np.ones(1), np.arange(11) * 0.05, np.arange(13) * 0.1, np.arange(5) * 0.05, np.arange(7) * -0.002]
# The limit is set where this share of the other regions' unflagged claims is called suspect.
FALSE_ALARMS = 0.018


@dataclass(frozen=True)
class Claims:
    terms: NDArray[np.float64]
    # Added to the discord: +inf where another check finds the claim suspect, and -inf where it has no neighbours.
    settled: NDArray[np.float64]
    flagged: NDArray[np.bool_]

    def discord(self, weights: NDArray[np.float64]) -> NDArray[np.float64]:
        return self.terms @ weights + self.settled


def screen(extrema: str, folder: pathlib.Path) -> Claims:
    command = [extrema, "check", "--json", "--method=climatology/4", f"{folder}/claims.csv"]
    command.append(f"--stations={folder}/stations.csv")
    results = json.loads(subprocess.check_output([*command, f"--series={folder}/series"], stderr=subprocess.DEVNULL))
    with (folder / "claims.csv").open() as table:
        flagged = [row["label"] == "flagged" for row in csv.DictReader(table)]
    terms, settled = [], []
    for result in results:
        neighbours = next(finding for finding in result["findings"] if finding["check"] == "neighbours")
        numbers = {number["name"]: number["value"] for number in neighbours["numbers"]}
        # These two are suspect only if the neighbours do not support the claim.
        following = {"neighbours", "climate", "spike"} if numbers else set()
        suspect = {finding["check"] for finding in result["findings"] if finding["outcome"] == "suspect"}
        terms.append([numbers.get(term, 0.0) for term in TERMS])
        settled.append(np.inf if suspect - following else 0.0 if numbers else -np.inf)
    return Claims(np.array(terms), np.array(settled), np.array(flagged))


def fit(regions: list[Claims]) -> tuple[NDArray[np.float64], float]:
    """The weights that catch the most flagged claims at that share of false alarms, and their limit."""
    flagged = np.concatenate([region.flagged for region in regions])
    allowed = int(FALSE_ALARMS * (~flagged).sum())
    tried = []
    for chosen in itertools.product(*WEIGHTS):
        weights = np.array(chosen)
        discord = np.concatenate([region.discord(weights) for region in regions])
        limit = float(np.sort(discord[~flagged])[-allowed - 1])
        tried.append((int((discord[flagged] > limit).sum()), weights, limit))
    _, weights, limit = max(tried, key=lambda trial: trial[0])
    return weights, limit


def main(extrema: str, folder: str) -> None:
    regions = {name: screen(extrema, pathlib.Path(folder) / name) for name in REGIONS}
    for name, held_out in regions.items():
        weights, limit = fit([region for other, region in regions.items() if other != name])
        suspect = held_out.discord(weights) > limit
        caught, false = suspect[held_out.flagged].mean(), suspect[~held_out.flagged].mean()
        print(f"{name}: {caught:.1%} caught, {false:.1%} false alarms; weights {weights.round(3)}, limit {limit:.1f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
