"""The baseline: examples/budgets/turbat.toml in vectorised NumPy, with its interval and its seconds."""

import sys
import time

import numpy as np

draws = int(sys.argv[1])
random = np.random.default_rng(1)
started = time.perf_counter()
t = random.uniform(53.75, 54.25, draws)
result = -9.181e-5 * t**2 + 1.006 * t - 0.333
for width in (0.02, 0.052, 0.5, 0.052):
    result += random.uniform(-width / 2, width / 2, draws)
for deviation in (0.017, 0.01, 0.03):
    result += random.normal(0, deviation, draws)
found = result.mean(), result.std(ddof=1), *np.quantile(result, [0.025, 0.975])
print(*found, time.perf_counter() - started)
