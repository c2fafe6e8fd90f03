"""Runs the named benchmarks, and exits 1 if one misses its target."""

import sys

from bench import (
    archive,
    crowd,
    downloads,
    fairness,
    feed,
    memory,
    monte_carlo,
    network,
    passwords,
    reading,
    submissions,
)
from bench.measure import MISSED

BENCHMARKS = {
    "monte_carlo": monte_carlo,
    "reading": reading,
    "archive": archive,
    "crowd": crowd,
    "downloads": downloads,
    "fairness": fairness,
    "network": network,
    "feed": feed,
    "submissions": submissions,
    "memory": memory,
    "passwords": passwords,
}

for name in sys.argv[1:]:
    print(f"\n{name}", flush=True)
    BENCHMARKS[name].run()
if MISSED:
    sys.exit("\nMissed: " + "; ".join(MISSED))
