"""An hour of the world's stations through a broker, beside `mosquitto_sub`, and the memory over ten such hours."""

import datetime
import json
import random
import statistics
import subprocess
import time

from bench import wis2
from bench.measure import figure, memory_of, target
from bench.network import stored_bytes
from bench.server import Server, serving, wait_for

STATIONS = 12_000
HOURS = 10
# Of the stations, one in so many sends a link alone, and one in so many has a slip that makes a record.
LINKED = 4
FAULTY = 1000


def stations() -> list[wis2.Station]:
    """Over Africa and Eurasia below 45° N, about 85 km apart."""
    chance = random.Random(1)
    return [wis2.Station(number, chance.uniform(-30, 45), chance.uniform(0, 100)) for number in range(STATIONS)]


def one_hour(cache: wis2.Cache, network: list[wis2.Station], hour: int) -> list[str]:
    """Each station's report, from each of two caches."""
    at = wis2.NOON + datetime.timedelta(hours=hour)
    chance = random.Random(hour)
    messages = []
    for station in network:
        data = wis2.synop(station, at, 60 if station.number % FAULTY == 0 else chance.uniform(24, 28))
        for _ in range(2):
            url = cache.offer(f"WIGOS_{station.id}_{at:%Y%m%dT%H%M%S}", data)
            messages.append(json.dumps(wis2.notification(url, data, at, inline=station.number % LINKED != 0)))
    chance.shuffle(messages)
    return messages


def seconds_of_mosquitto_sub(messages: list[str]) -> float:
    with wis2.brokering() as broker:
        subscribe = [*broker.client("mosquitto_sub"), "-i", "baseline", "-c", "-x", "600"]
        subprocess.run([*subscribe, "-E"], check=True)
        with subprocess.Popen([*subscribe, "-C", str(len(messages)), "-W", "300"], stdout=subprocess.DEVNULL) as sub:
            started = time.perf_counter()
            broker.publish(messages)
            if sub.wait():
                raise RuntimeError("mosquitto_sub did not get every message")
            return time.perf_counter() - started


def seconds_to_take_in(server: Server, token: str, broker: wis2.Broker, messages: list[str], hours: int) -> float:
    """Until every message has had its effect, and every candidate has been screened."""

    def is_done() -> bool:
        status = server.json("feed", token)
        taken = (status["used"], status["duplicates"]) == (hours * STATIONS, hours * STATIONS)
        return taken and b'jobs_pending{service="observations"} 0' in server.fetch("/metrics")[1]

    started = time.perf_counter()
    broker.publish(messages)
    wait_for("the hour", is_done, pause=0.1)
    return time.perf_counter() - started


def run() -> None:
    network = stations()
    seconds, baseline, memory = [], [], []
    with wis2.brokering() as broker, wis2.caching() as cache, serving(*wis2.following(broker, cache)) as server:
        token = server.token("rapporteur")
        wis2.import_records(server, token)
        wait_for("the subscription", lambda: server.json("feed", token)["connected"])
        empty = stored_bytes(server)
        for hour in range(HOURS):
            messages = one_hour(cache, network, hour)
            baseline.append(seconds_of_mosquitto_sub(messages))
            seconds.append(seconds_to_take_in(server, token, broker, messages, hour + 1))
            memory.append(memory_of(server.pid, "VmRSS"))
        states = [candidate["state"] for candidate in server.json("candidates", token)["items"]]
        if states != ["set_aside"] * (STATIONS // FAULTY):
            raise RuntimeError(f"the faulty stations are not each one candidate that is set aside: {states}")
        stored = stored_bytes(server) - empty

    target(f"The slowest of {HOURS} hours of {STATIONS} stations", max(seconds), "s", at_most=60)
    figure("Messages taken in, the median hour", 2 * STATIONS / statistics.median(seconds), "a second")
    figure("mosquitto_sub on the same messages", 2 * STATIONS / statistics.median(baseline), "a second")
    figure("extrema / mosquitto_sub", statistics.median(baseline) / statistics.median(seconds), "times")
    print("  Memory after each hour, MiB:", *(f"{after:.0f}" for after in memory))
    target("Memory, the last three hours / hours 2 to 4", sum(memory[-3:]) / sum(memory[1:4]), "times", at_most=1.15)
    figure("The store, for each report", stored / (HOURS * STATIONS), "bytes")
