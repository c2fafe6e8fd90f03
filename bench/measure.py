"""Timing whole processes, and holding figures against their targets."""

import os
import statistics
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass

MISSED: list[str] = []


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float


def once(command: Sequence[str]) -> Cost:
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(time.perf_counter() - started, usage.ru_maxrss / 1024)


def side_by_side(commands: Sequence[Sequence[str]], rounds: int) -> list[Cost]:
    """The median time and the peak memory of each command. They take turns, after a round to warm up."""
    costs = [[once(command) for command in commands] for _ in range(rounds + 1)][1:]
    return [
        Cost(statistics.median(cost.seconds for cost in own), max(cost.mebibytes for cost in own))
        for own in zip(*costs, strict=True)
    ]


def figure(name: str, value: float, unit: str) -> None:
    print(f"  {name:<62}{value:>10.3g} {unit}" if value < 100 else f"  {name:<62}{value:>10.0f} {unit}", flush=True)


def target(name: str, value: float, unit: str, at_least: float = 0, at_most: float = float("inf")) -> None:
    met = at_least <= value <= at_most
    bound = f"at least {at_least}" if at_least else f"at most {at_most}"
    figure(name, value, f"{unit} ({bound}: {'met' if met else 'MISSED'})")
    if not met:
        MISSED.append(name)
