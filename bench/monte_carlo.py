"""Monte Carlo on the Turbat budget, beside NumPy."""

import json
import subprocess
import sys

from bench.measure import figure, side_by_side, target
from bench.server import EXTREMA


def run() -> None:
    ours = [EXTREMA, "budget", "examples/budgets/turbat.toml", "--json", "--draws"]
    baseline = [sys.executable, "bench/turbat_numpy.py", str(10**7)]
    interval = json.loads(subprocess.check_output([*ours, "1e7"]))["monte_carlo"]["interval"]
    theirs = [float(word) for word in subprocess.check_output(baseline).split()[2:]]
    if any(abs(a - b) > 0.001 for a, b in zip(interval, theirs, strict=True)):
        raise RuntimeError(f"the two do not compute the same interval: {interval} and {theirs}")

    numpy, small, single, large = side_by_side(
        [baseline, [*ours, "1e7"], [*ours, "1e7", "--threads=1"], [*ours, "1e8"]], 9
    )
    figure("NumPy, 10^7 draws", numpy.seconds, "s")
    figure("Extrema, 10^7 draws", small.seconds, "s")
    figure("Extrema, 10^7 draws on one thread", single.seconds, "s")
    target("NumPy / Extrema", numpy.seconds / small.seconds, "times", at_least=8)
    target("10^8 draws / 10^7 draws", large.seconds / small.seconds, "times", at_most=12)
    target("Memory at 10^8 draws", large.mebibytes, "MiB", at_most=1024)
