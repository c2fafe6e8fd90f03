"""The public's pages from an archive of 100,000 synthetic records, and a committee that votes during a flood."""

import concurrent.futures
import contextlib
import http.client
import json
import pathlib
import re
import statistics
import subprocess
import time

from bench.archive import load, rate
from bench.measure import figure, target
from bench.server import Server, serving, wait_for

GZIP = "--header=Accept-Encoding: gzip"
FLOOD_SECONDS = 15
# No address comes twice. A third each are front pages, records' pages and searches.
FLOOD = """
local count = 0
request = function()
  count = count + 1
  local paths = {"/?n=", "/records/%s?n=", "/records?q=Synthetic+"}
  return wrk.format("GET", paths[count %% 3 + 1] .. count)
end
"""
CLAIM = {
    "element": "temperature",
    "extreme": "highest",
    "value": 50,
    "unit": "°C",
    "observed_at": "2016-07-21T12:00:00Z",
    "synthetic": True,
    "station": {"name": "Synthetic", "country": "KW", "latitude": 29.8, "longitude": 47.4},
}


def open_ballot(server: Server, motion: str = "reject", evidence: bytes = b"") -> tuple[str, str]:
    """The path for a vote, and the token of a member who has cast one."""
    rapporteur = server.token("rapporteur")
    members = [server.command("token", "--role=member", "--organisation=Synthetic", f"--name={n}") for n in "ABC"]
    case = server.json("cases", server.token("submitter"), json.dumps(CLAIM).encode())["id"]
    if evidence:
        server.json(f"cases/{case}/evidence?name=synthetic.bin", rapporteur, evidence)
    wait_for("the checks", lambda: not server.json(f"cases/{case}/checks", rapporteur)["pending"])
    committee = {"case_ids": [case], "members": [server.json("me", member)["id"] for member in members]}
    server.json("committees", rapporteur, json.dumps(committee).encode())
    time.sleep(1)
    ballot = server.json(f"cases/{case}/ballots", rapporteur, json.dumps({"motion": motion}).encode())["id"]
    path = f"cases/{case}/ballots/{ballot}/vote"
    server.json(path, members[0], b'{"choice": "for"}')
    return f"/api/v1/{path}", members[0]


def vote(server: Server, path: str, token: str) -> tuple[float, int]:
    """A member changes a vote 100 times, ten times a second. Gives the median milliseconds, and the failures."""
    times, failures = [], 0
    for choice in ["against", "for"] * 50:
        started = time.perf_counter()
        status, _ = server.fetch(path, token, json.dumps({"choice": choice}).encode(), method="PUT")
        times.append(1000 * (time.perf_counter() - started))
        failures += status != 200
        time.sleep(0.1)
    return statistics.median(times), failures


def flood(server: Server, record: str) -> tuple[int, int]:
    """The answers, and how many of them were refusals."""
    script = pathlib.Path(server.data) / "flood.lua"
    script.write_text(FLOOD % record)
    flags = ["--threads=1", "--connections=512", f"--duration={FLOOD_SECONDS}s", "--timeout=20s", f"--script={script}"]
    report = subprocess.check_output(["wrk", *flags, GZIP, server.url], text=True)
    refused = re.findall(r"Non-2xx or 3xx responses: (\d+)", report)
    return int(re.findall(r"(\d+) requests in", report)[0]), int(refused[0]) if refused else 0


def check_the_refusal(server: Server) -> None:
    """During the flood, a search is soon told when to come back."""
    for number in range(4):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", server.port)) as connection:
            connection.request("GET", f"/records?q=another+{number}")
            response = connection.getresponse()
            if response.status == 503 and response.getheader("Retry-After"):
                return
    raise RuntimeError("no search was refused with Retry-After")


def run() -> None:
    with serving() as server, concurrent.futures.ThreadPoolExecutor() as pool:
        load(server, 100_000)
        record = server.json("records?holds=world")["items"][0]["id"]
        pages = {"The front page": "/", "A record's page": f"/records/{record}"}
        for name, path in pages.items():
            url = server.url + path
            rounds = [(rate(f"{server.url}/healthz"), rate(url, GZIP), rate(url)) for _ in range(3)]
            health, packed, plain = (statistics.median(own) for own in zip(*rounds, strict=True))
            figure("/healthz", health, "a second")
            figure(name, packed, "a second")
            target(f"{name} / healthz", packed / health, "times", at_least=0.5)
            target(f"{name}, uncompressed / healthz", plain / health, "times", at_least=0.5)

        ballot = open_ballot(server)
        quiet, quiet_failures = vote(server, *ballot)
        flooding = pool.submit(flood, server, record)
        time.sleep(1)
        refusal = pool.submit(check_the_refusal, server)
        busy, failures = vote(server, *ballot)
        if flooding.done():
            raise RuntimeError("the flood ended before the votes")
        answers, refused = flooding.result()
        refusal.result()
    figure("Pages made during the flood", (answers - refused) / FLOOD_SECONDS, "a second")
    target("Requests shed", refused / FLOOD_SECONDS, "a second", at_least=1)
    figure("A vote on the quiet server", quiet, "ms")
    figure("A vote during the flood", busy, "ms")
    target("A vote, during the flood / quiet", busy / quiet, "times", at_most=5)
    target("Votes that failed", quiet_failures + failures, "", at_most=0)
