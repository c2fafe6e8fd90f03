"""Servers on loopback that end with their `with` block. The tests in Python use them too."""

import contextlib
import http.client
import json
import os
import random
import socket
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

EXTREMA = os.path.abspath(os.environ.get("EXTREMA", "target/release/extrema"))
# Below those that the system gives to outgoing connections, one of which could take a port before its server does.
PORTS = iter(random.sample(range(20_000, 32_000), 2000))


def free_port() -> int:
    """One that nothing listens on, and that was not given before."""
    for port in PORTS:
        with contextlib.suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port
    raise RuntimeError("no port is free")


def wait_for(what: str, ready: Callable[[], object], pause: float = 0.05, patience: float = 300) -> None:
    until = time.monotonic() + patience
    while time.monotonic() < until:
        with contextlib.suppress(ConnectionError):
            if ready():
                return
        time.sleep(pause)
    raise TimeoutError(f"gave up waiting for {what}")


@contextlib.contextmanager
def running(command: Sequence[str], variables: Mapping[str, str] | None = None) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, env={**os.environ, **(variables or {})}) as process:
        try:
            yield process
        finally:
            process.kill()


class Server:
    def __init__(self, data: str, port: int, pid: int) -> None:
        self.data, self.port, self.pid = data, port, pid
        self.url = f"http://127.0.0.1:{port}"

    def command(self, *arguments: str) -> str:
        """Runs a command of the operator's on this server's data."""
        return subprocess.check_output([EXTREMA, *arguments, "--data", self.data], text=True).strip()

    def token(self, role: str) -> str:
        return self.command("token", "--role", role, "--organisation", "Synthetic", "--name", role)

    def fetch(self, path: str, token: str = "", body: bytes | None = None, method: str = "POST") -> tuple[int, bytes]:
        """The API takes the token as a header, and pages take it as a cookie."""
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=600)) as connection:
            headers = {"Authorization": f"Bearer {token}", "Cookie": f"extrema_session={token}"} if token else {}
            connection.request("GET" if body is None else method, path, body, headers)
            response = connection.getresponse()
            return response.status, response.read()

    def json(self, path: str, token: str = "", body: bytes | None = None) -> dict[str, Any]:
        status, content = self.fetch(f"/api/v1/{path}", token, body)
        if status >= 300:
            raise RuntimeError(f"{path}: {content.decode()}")
        return dict(json.loads(content))


@contextlib.contextmanager
def serving_from(
    data: str, *flags: str, demo: bool = False, variables: Mapping[str, str] | None = None
) -> Iterator[Server]:
    """An embedded server; with `demo`, one that holds the example cases."""
    port = free_port()
    common = ["--data", data, "--listen", f"127.0.0.1:{port}", *flags]
    if demo:
        environment = {**os.environ, **(variables or {})}
        subprocess.run([EXTREMA, "demo", "--exit", *common], check=True, capture_output=True, env=environment)
    with running([EXTREMA, "serve", *common], variables) as process:
        server = Server(data, port, process.pid)
        wait_for("the server", lambda: server.fetch("/readyz")[0] == 200, patience=60)
        yield server


@contextlib.contextmanager
def serving(*flags: str, demo: bool = False, variables: Mapping[str, str] | None = None) -> Iterator[Server]:
    """The same, on a new data folder."""
    with tempfile.TemporaryDirectory() as data, serving_from(data, *flags, demo=demo, variables=variables) as server:
        yield server
