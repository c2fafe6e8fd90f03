"""Accepted submissions a second, and the time to finished checks, in both deployments."""

import json
import pathlib
import re
import socket
import statistics
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor

from bench import distributed
from bench.measure import figure, target
from bench.server import Server, serving, wait_for

# Enough to keep the server busy, which gives its capacity. With few, the rate is that of their waiting.
CLIENTS = 32
FEW_CLIENTS = 4
BATCH = 1000


def claim(number: int) -> bytes:
    """Synthetic, and each at a place of its own."""
    station = {"name": f"Synthetic {number}", "latitude": number % 400 / 5, "longitude": number // 400}
    fields = {"element": "temperature", "extreme": "highest", "value": 50, "unit": "C", "observed_at": "2016-07-21"}
    return json.dumps({**fields, "station": station, "synthetic": True}).encode()


def file_in_turn(server: Server, token: str, numbers: range) -> None:
    """On a bare socket, so that the client takes little of the processor from the server."""
    head = f"POST /api/v1/cases HTTP/1.1\r\nhost: x\r\nauthorization: Bearer {token}\r\ncontent-length: %d\r\n\r\n"
    with socket.create_connection(("127.0.0.1", server.port), timeout=60) as connection:
        for body in map(claim, numbers):
            connection.sendall(head.encode() % len(body) + body)
            reply = b""
            while not reply.endswith(b"}"):
                reply += connection.recv(4096) or b"the connection closed}"
            if not reply.startswith(b"HTTP/1.1 201"):
                raise RuntimeError(reply.decode())


def time_to_checks(server: Server, token: str, number: int) -> float:
    started = time.perf_counter()
    case = server.json("cases", token, claim(number))["id"]
    wait_for("the checks", lambda: not server.json(f"cases/{case}/checks", token)["pending"], pause=0.003)
    return time.perf_counter() - started


def settle(server: Server) -> None:
    """Until the log has stopped growing, and so every service has dealt with every case."""

    def still() -> bool:
        before = server.fetch("/api/v1/log/checkpoint")
        time.sleep(0.5)
        return before == server.fetch("/api/v1/log/checkpoint")

    wait_for("the backlog", still, pause=0)


def burst(server: Server, token: str, first: int, clients: int) -> float:
    """Files a thousand cases, and gives the rate."""
    started = time.perf_counter()
    with ThreadPoolExecutor(clients) as pool:
        shares = [range(first + client, first + BATCH, clients) for client in range(clients)]
        list(pool.map(lambda numbers: file_in_turn(server, token, numbers), shares))
    return BATCH / (time.perf_counter() - started)


def measure(name: str, server: Server) -> tuple[float, float]:
    """Gives the rate at 10,000 cases, with many clients and with few.

    A burst lasts about a second, so each size has the median of three: the one that reaches it and the next two.
    """
    token, accepted, screened, rates = server.token("submitter"), [], [], []
    server.command("import", "examples/records.csv", "--url", server.url, "--token", server.token("rapporteur"))
    for size in range(BATCH, 13 * BATCH, BATCH):
        started = time.perf_counter()
        accepted.append(burst(server, token, size - BATCH, CLIENTS))
        time_to_checks(server, token, 20_000 + size)
        screened.append(BATCH / (time.perf_counter() - started))
        settle(server)
        if size in (BATCH, 10 * BATCH):
            wait = statistics.median(time_to_checks(server, token, 20_001 + size + n) for n in range(15))
            figure(f"{name}, at {size} cases: one submission to its checks", 1000 * wait, "ms")
        if (reached := size - 2 * BATCH) in (BATCH, 10 * BATCH):
            rates.append(statistics.median(accepted[-3:]))
            figure(f"{name}, at {reached} cases: accepted", rates[-1], "a second")
            figure(f"{name}, at {reached} cases: accepted and checked", statistics.median(screened[-3:]), "a second")
    target(f"{name}: rate at 10,000 / rate at 1,000", rates[1] / rates[0], "times", at_least=0.8)
    few = burst(server, token, 12 * BATCH, FEW_CLIENTS)
    figure(f"{name}, at 10000 cases: accepted from {FEW_CLIENTS} clients", few, "a second")
    settle(server)
    return rates[1], few


def pgbench(clients: int) -> float:
    with distributed.database() as url, tempfile.NamedTemporaryFile("w") as script:
        distributed.sql(url, "CREATE TABLE rows (id BIGSERIAL PRIMARY KEY, body TEXT)")
        script.write("INSERT INTO rows (body) VALUES ('synthetic');")
        script.flush()
        report = subprocess.check_output(["pgbench", "-n", "-T5", f"-c{clients}", "-f", script.name, url], text=True)
    return float(re.findall(r"tps = ([\d.]+)", report)[0])


def resident_mebibytes(pid: int) -> float:
    return int(re.findall(r"VmRSS:\s+(\d+)", pathlib.Path(f"/proc/{pid}/status").read_text())[0]) / 1024


def run() -> None:
    with serving() as server:
        measure("Embedded", server)
        time.sleep(3)
        target("Embedded, idle after 10,000 cases", resident_mebibytes(server.pid), "MiB", at_most=100)
    with distributed.serving() as server:
        accepted, from_few = measure("Distributed", server)
    inserts = {clients: pgbench(clients) for clients in (CLIENTS, FEW_CLIENTS)}
    for clients, rate in inserts.items():
        figure(f"pgbench, single-row inserts from {clients} clients", rate, "a second")
    target(f"Distributed / pgbench, {CLIENTS} clients each", accepted / inserts[CLIENTS], "times", at_least=0.1)
    figure(f"Distributed / pgbench, {FEW_CLIENTS} clients each", from_few / inserts[FEW_CLIENTS], "times")
