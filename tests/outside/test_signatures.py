"""Signed Digital Calibration Certificates: PTB's own, and others that signxml signs here under synthetic keys."""

import base64
import datetime
import json
import os
import pathlib
import re
import subprocess
from typing import Any

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from lxml import etree
from signxml import XMLSigner

from bench.server import EXTREMA, serving

FOLDER = pathlib.Path(os.environ["EXTREMA_SHARED_DATA"]) / "certificates"
SIGNED = (FOLDER / "signed.xml").read_text()
CHAIN = [FOLDER / "root.crt", FOLDER / "intermediate.crt"]
SIGNATURE = re.search(r"<ds:Signature .*</ds:Signature>", SIGNED, re.S)[0]
BARE = SIGNED.replace(SIGNATURE, "").split("?>", 1)[1]
END = "</dcc:digitalCalibrationCertificate>"
FORGED = BARE.replace("306.32 ", "307.32 ")


def run(text: str, folder: pathlib.Path, *trusted: pathlib.Path) -> subprocess.CompletedProcess[str]:
    (folder / "certificate.xml").write_text(text)
    command = [EXTREMA, "calibration", "certificate", folder / "certificate.xml", "--json"]
    return subprocess.run([*command, *(f"--trust={path}" for path in trusted)], capture_output=True, text=True)


def read(text: str, folder: pathlib.Path, *trusted: pathlib.Path) -> dict[str, Any]:
    done = run(text, folder, *trusted)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_it_is_intact_and_trusted_with_its_whole_chain_as_of_its_signing(tmp_path: pathlib.Path) -> None:
    statuses = [
        read(SIGNED, tmp_path, *trusted)["signature"]["status"] for trusted in ([], CHAIN[:1], CHAIN[1:], CHAIN)
    ]
    assert statuses == ["intact", "intact", "intact", "trusted"]
    signature = read(SIGNED, tmp_path, *CHAIN)["signature"]
    assert signature["signer"] == "Calibration Lab A1, Calibration A GmbH"
    assert (signature["signed_at"], signature["revocation_checked"]) == ("2023-03-27T15:14:30Z", False)
    assert read(BARE, tmp_path, *CHAIN)["signature"]["status"] == "none"
    assert read("\ufeff" + SIGNED.replace("\n", "\r\n"), tmp_path)["signature"]["status"] == "intact"


TAMPERED = {
    "altered": (FOLDER / "signed-then-altered.xml").read_text(),
    "backdated": SIGNED.replace("2023-03-27T15", "2022-03-27T15"),
    "wrapped": FORGED.replace(END, BARE.replace(END, SIGNATURE + END) + END),
    "turned inside out": FORGED.replace(END, SIGNATURE.replace("<ds:Object>", f"<ds:Object>{BARE}") + END),
    "values in the signature": SIGNED.replace("<ds:Object>", "<ds:Object><dcc:list/>"),
    "signed twice": SIGNED.replace(SIGNATURE, SIGNATURE * 2),
    "a reference to a file": SIGNED.replace('URI=""', 'URI="certificate.xml"'),
}


@pytest.mark.parametrize("name", TAMPERED)
def test_a_file_that_is_not_as_it_was_signed_is_refused(name: str, tmp_path: pathlib.Path) -> None:
    assert FORGED != BARE
    done = run(TAMPERED[name], tmp_path, *CHAIN)
    assert (done.returncode, "the signature is broken" in done.stderr) == (2, True), done.stderr


def test_a_comment_which_no_signature_covers_changes_no_value(tmp_path: pathlib.Path) -> None:
    commented = re.sub(r"(<si:uncertaintyXMLList>0\.06)(1)", r"\1<!-- -->\2", SIGNED)
    assert commented != SIGNED and read(commented, tmp_path) == read(SIGNED, tmp_path)


def test_another_signer_is_trusted_only_under_its_own_root_and_for_the_whole(tmp_path: pathlib.Path) -> None:
    key = rsa.generate_private_key(65537, 2048)
    name = x509.Name.from_rfc4514_string("CN=Synthetic laboratory")
    now = datetime.datetime.now(datetime.UTC)
    day = datetime.timedelta(1)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    own = builder.sign(key, hashes.SHA256())
    (tmp_path / "own.der").write_bytes(own.public_bytes(serialization.Encoding.DER))

    def signed(text: str, reference: str | None = None) -> str:
        tree = XMLSigner().sign(etree.fromstring(text), key=key, cert=[own], reference_uri=reference)
        return etree.tostring(tree, encoding="unicode")

    statuses = [
        read(signed(BARE), tmp_path, *roots)["signature"]["status"] for roots in (CHAIN, [tmp_path / "own.der"])
    ]
    assert statuses == ["intact", "trusted"]
    part = signed(BARE.replace("<dcc:administrativeData>", '<dcc:administrativeData Id="part">'), "#part")
    assert "does not cover the whole certificate" in run(part, tmp_path).stderr


def file(path: pathlib.Path) -> dict[str, str]:
    return {"name": path.name, "content": base64.b64encode(path.read_bytes()).decode()}


def test_the_server_trusts_what_the_admin_installs_and_shows_it_on_the_case_and_in_the_report() -> None:
    with serving() as server:
        tokens = {role: server.token(role) for role in ("admin", "laboratory", "submitter", "rapporteur")}

        def post(role: str, path: str, **body: object) -> dict[str, Any]:
            return server.json(path, tokens[role], json.dumps(body).encode())

        def register(name: str = "signed.xml", **more: str) -> dict[str, Any]:
            registered = post("laboratory", "certificates", file=file(FOLDER / name), **more)
            return server.json(f"certificates/{registered['id']}", tokens["laboratory"])

        with pytest.raises(RuntimeError, match="the signature is broken"):
            register("signed-then-altered.xml")
        with pytest.raises(RuntimeError, match="the signed certificate states"):
            register(serial="another")
        before = register()["certificate"]
        assert (before["signature"]["status"], before["signature"]["doubt"]) == ("intact", "no root is trusted")
        for path in CHAIN:
            post("admin", "authorities", file=file(path))
        traced = register(replaces=before["id"], primary_realisation="Fixed points")
        assert traced["certificate"]["signature"]["status"] == traced["chain"][0]["signature"]["status"] == "trusted"
        assert (
            "does not cover what the laboratory added: primary_realisation"
            in traced["certificate"]["statement"]["notes"][-1]
        )

        station = {"name": "Synthetic", "latitude": 0, "longitude": 0}
        claim = {"element": "temperature", "extreme": "highest", "value": 50, "unit": "C", "observed_at": "2023-07-01"}
        case = post("submitter", "cases", **claim, station=station)["id"]
        member = server.json("me", server.token("member"))["id"]
        post("rapporteur", "committees", case_ids=[case], members=[member])
        post("rapporteur", f"cases/{case}/requests", question="Calibrate it", laboratory="Synthetic")
        application = json.dumps({"certificate_id": traced["certificate"]["id"]}).encode()
        assert server.fetch(f"/api/v1/cases/{case}/calibration", tokens["laboratory"], application, "PUT")[0] == 200
        for path in (f"/cases/{case}", f"/cases/{case}/report"):
            page = server.fetch(path, tokens["rapporteur"])[1].decode()
            assert page.count("Signed by Calibration Lab A1") == page.count("Revocation was not checked") == 2
