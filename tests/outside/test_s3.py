"""Evidence in S3, against moto's server on loopback."""

import hashlib
import pathlib
import subprocess
import sys

import boto3

from bench.server import EXTREMA, Server, free_port, running, serving, wait_for


def test_the_demo_keeps_its_evidence_in_a_bucket(tmp_path: pathlib.Path) -> None:
    store = Server("", free_port(), 0)
    variables = {
        "AWS_ENDPOINT": store.url,
        "AWS_ALLOW_HTTP": "true",
        "AWS_ACCESS_KEY_ID": "test",
        "AWS_SECRET_ACCESS_KEY": "test",
    }
    with running([sys.executable, "-m", "moto.server", "--host=127.0.0.1", f"--port={store.port}"]):
        wait_for("the store", lambda: store.fetch("/moto-api/")[0] == 200, patience=60)
        s3 = boto3.client(
            "s3", "us-east-1", endpoint_url=store.url, aws_access_key_id="test", aws_secret_access_key="test"
        )
        s3.create_bucket(Bucket="evidence")
        with serving("--files=s3://evidence/archive", demo=True, variables=variables) as server:
            record = server.json("records?holds=ra-2")["items"][0]["id"]
            (tmp_path / "dossier.zip").write_bytes(server.fetch(f"/api/v1/records/{record}/dossier.zip")[1])
            large, rapporteur = bytes(range(256)) * 50_000, server.token("rapporteur")
            sha256 = server.json(f"cases/{record}/evidence?name=large", rapporteur, large)["sha256"]
            assert server.fetch(f"/api/v1/cases/{record}/evidence/{sha256}", rapporteur)[1] == large
            assert not (pathlib.Path(server.data) / "evidence").exists()
        keys = [item["Key"] for item in s3.list_objects_v2(Bucket="evidence")["Contents"]]
    assert f"archive/sha256/{sha256[:2]}/{hashlib.sha256(large).hexdigest()}" in keys
    assert all(key.startswith("archive/sha256/") for key in keys)
    subprocess.run([EXTREMA, "verify", tmp_path / "dossier.zip"], check=True)
