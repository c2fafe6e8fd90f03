"""Schemathesis against the OpenAPI description, on a server that holds the example cases."""

import json
import pathlib
import subprocess
import sys

import pytest

from bench.server import Server, serving

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"


def everybody(server: Server) -> str:
    """A session with every role, in the organisation of the first example."""
    roles = [f"--role={role}" for role in ("submitter", "laboratory", "member", "rapporteur", "admin")]
    organisation = "--organisation=Kuwait's weather service (example)"
    invitation = json.loads(
        server.command("invite", "--json", "--name=All", "--email=all@example.org", organisation, *roles)
    )
    acceptance = json.dumps({"secret": invitation["secret"], "password": "a long password"}).encode()
    return server.json("invitations/acceptance", body=acceptance)["secret"]


@pytest.mark.parametrize("real_ids", [False, True])
def test_no_request_gets_a_server_error_or_breaks_the_description(tmp_path: pathlib.Path, real_ids: bool) -> None:
    with serving(demo=True) as server:
        session = everybody(server)
        record = server.json("records?holds=ra-2")["items"][0]["id"]
        server.json(f"cases/{record}/reopening", session, b'{"reason": "So that it takes commands."}')
        sha256 = server.json(f"cases/{record}", session)["evidence"][0]["sha256"]
        known = {"id": record, "sha256": sha256, "element": "temperature", "extreme": "highest", "region": "world"}
        lines = [f'"path.{name}" = "{value}"' for name, value in known.items() if real_ids]
        (tmp_path / "schemathesis.toml").write_text("\n".join(["[parameters]", *lines]))
        command = [str(pathlib.Path(sys.executable).with_name("schemathesis")), "run", f"{server.url}/openapi.json"]
        command += [f"--checks={CHECKS}", f"--header=Authorization: Bearer {session}", "--seed=8", "--max-examples=20"]
        command += [
            "--phases=coverage,fuzzing",
            "--generation-database=none",
            "--no-color",
            "--suppress-health-check=all",
        ]

        def fuzz(selection: str) -> None:
            result = subprocess.run([*command, selection], cwd=tmp_path, capture_output=True, text=True, timeout=1200)
            print(result.stdout[-6000:], result.stderr)
            assert result.returncode == 0

        # It finds its own session in the list and ends it, so that route comes last.
        fuzz("--exclude-operation-id=EndSession")
        assert server.json("me", session)["name"] == "All"
        fuzz("--include-operation-id=EndSession")
