"""Evidence in S3, against moto's server on loopback."""

import dataclasses
import hashlib
import json
import pathlib
import subprocess
import threading
from collections.abc import Iterable, Iterator
from typing import Any
from wsgiref.types import StartResponse, WSGIEnvironment

import boto3
import pytest
from moto.moto_server.werkzeug_app import DomainDispatcherApplication, create_backend_app
from werkzeug.serving import make_server

from bench.crowd import CLAIM
from bench.server import EXTREMA, serving

FILES = "--files=s3://evidence/archive"


@dataclasses.dataclass
class Store:
    s3: Any
    variables: dict[str, str]
    # In bytes, of each part that was uploaded.
    parts: list[int]

    def names(self) -> list[str]:
        return [item["Key"] for item in self.s3.list_objects_v2(Bucket="evidence")["Contents"]]


@pytest.fixture
def store() -> Iterator[Store]:
    moto = DomainDispatcherApplication(create_backend_app)
    parts: list[int] = []

    def noting_parts(environment: WSGIEnvironment, respond: StartResponse) -> Iterable[bytes]:
        if "partNumber" in environment["QUERY_STRING"]:
            parts.append(int(environment["CONTENT_LENGTH"]))
        return moto(environment, respond)

    server = make_server("127.0.0.1", 0, noting_parts, threaded=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    url = f"http://127.0.0.1:{server.port}"
    s3 = boto3.client("s3", "us-east-1", endpoint_url=url, aws_access_key_id="test", aws_secret_access_key="test")
    s3.create_bucket(Bucket="evidence")
    keys = {"AWS_ACCESS_KEY_ID": "test", "AWS_SECRET_ACCESS_KEY": "test"}
    yield Store(s3, {"AWS_ENDPOINT": url, "AWS_ALLOW_HTTP": "true", **keys}, parts)
    # moto keeps its buckets for as long as the process runs.
    for key in s3.list_objects_v2(Bucket="evidence").get("Contents", []):
        s3.delete_object(Bucket="evidence", Key=key["Key"])
    server.shutdown()


def test_the_demo_keeps_its_evidence_in_a_bucket(store: Store, tmp_path: pathlib.Path) -> None:
    with serving(FILES, demo=True, variables=store.variables) as server:
        record = server.json("records?holds=ra-2")["items"][0]["id"]
        (tmp_path / "dossier.zip").write_bytes(server.fetch(f"/api/v1/records/{record}/dossier.zip")[1])
        assert not (pathlib.Path(server.data) / "evidence").exists()
    assert all(key.startswith("archive/sha256/") for key in store.names())
    subprocess.run([EXTREMA, "verify", tmp_path / "dossier.zip"], check=True)


def test_a_large_file_goes_in_equal_parts_and_is_checked_when_it_is_read(store: Store) -> None:
    large = bytes(range(251)) * 70_000
    sha256 = hashlib.sha256(large).hexdigest()
    with serving(FILES, variables=store.variables) as server:
        token = server.token("submitter")
        evidence = f"cases/{server.json('cases', token, json.dumps(CLAIM).encode())['id']}/evidence"
        server.json(f"{evidence}?name=large", token, large)
        assert store.parts == [5 << 20] * 3 + [len(large) - (15 << 20)]
        assert server.fetch(f"/api/v1/{evidence}/{sha256}", token) == (200, large)

        assert server.fetch(f"/api/v1/{evidence}?name=other&replaces={'0' * 64}", token, b"Refused")[0] == 404
        assert store.names() == [f"archive/sha256/{sha256[:2]}/{sha256}"]

        store.s3.put_object(Bucket="evidence", Key=store.names()[0], Body=large[:-1] + b"!")
        status, answer = server.fetch(f"/api/v1/{evidence}/{sha256}", token)
        assert status == 500
        assert json.loads(answer)["code"] == "stored-file-damaged"
