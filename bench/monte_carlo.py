"""Monte Carlo on the Turbat budget, beside NumPy."""

import json
import statistics
import subprocess
import sys

from bench.measure import figure, peak_of, seconds_of, side_by_side, target
from bench.server import EXTREMA


def run() -> None:
    ours = [EXTREMA, "budget", "examples/budgets/turbat.toml", "--json", "--draws"]
    baseline = [sys.executable, "bench/turbat_numpy.py", str(10**7)]
    outputs = {subprocess.check_output([*ours, "1e7", f"--threads={threads}"]) for threads in (1, 2, 7)}
    if len(outputs) > 1:
        raise RuntimeError("the digits depend on the number of threads")
    interval = json.loads(outputs.pop())["monte_carlo"]["interval"]

    rounds = []
    for _ in range(15):
        _, _, *theirs, seconds = map(float, subprocess.check_output(baseline).split())
        if any(abs(a - b) > 0.001 for a, b in zip(interval, theirs, strict=True)):
            raise RuntimeError(f"the two do not compute the same interval: {interval} and {theirs}")
        rounds.append((seconds, seconds_of([*ours, "1e7"])))
    numpy, whole = (statistics.median(own) for own in zip(*rounds, strict=True))
    small, single, large = side_by_side([[*ours, "1e7"], [*ours, "1e7", "--threads=1"], [*ours, "1e8"]], 5)
    figure("NumPy, 10^7 draws, the computation alone", numpy, "s")
    figure("Extrema, 10^7 draws, the whole process", whole, "s")
    figure("Extrema, 10^7 draws on one thread", single, "s")
    target("NumPy / Extrema", numpy / whole, "times", at_least=12)
    target("10^8 draws / 10^7 draws", large / small, "times", at_most=12)
    target("Memory at 10^8 draws", peak_of([*ours, "1e8"]), "MiB", at_most=1024)
