"""ID tokens that are not what they should be, from a provider of the test's own that signs whatever it is told to."""

import contextlib
import http.server
import json
import pathlib
import ssl
import threading
import time
import urllib.parse
from collections.abc import Iterator
from typing import Any

import jwt
import pytest
from authority import Authority
from cryptography.hazmat.primitives.asymmetric import rsa

from bench.server import Server, serving

KEY, OTHER_KEY = (rsa.generate_private_key(65537, 2048) for _ in range(2))


class Provider(http.server.ThreadingHTTPServer):
    """It takes any code, any number of times."""

    def __init__(self, path: str = "", tls: ssl.SSLContext | None = None) -> None:
        super().__init__(("127.0.0.1", 0), Endpoints)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.issuer = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}{path}"
        self.id_token = ""
        self.more_metadata: dict[str, object] = {}
        self.last_form: dict[str, str] = {}


class Endpoints(http.server.BaseHTTPRequestHandler):
    server: Provider

    def answer(self, document: object) -> None:
        body = json.dumps(document).encode()
        self.send_response(200)
        self.send_header("content-length", str(len(body)))
        self.send_header("content-type", "application/json")
        self.end_headers()
        self.wfile.write(body)

    def do_GET(self) -> None:
        issuer = self.server.issuer
        if self.path.endswith("/keys"):
            key = jwt.algorithms.RSAAlgorithm.to_jwk(KEY.public_key(), as_dict=True)
            return self.answer({"keys": [key | {"kid": "first", "use": "sig"}]})
        places = {"authorization_endpoint": f"{issuer}/auth", "token_endpoint": f"{issuer}/token"}
        offers = {"response_types_supported": ["code"], "subject_types_supported": ["public"]}
        offers |= {"id_token_signing_alg_values_supported": ["RS256"]}
        self.answer({"issuer": issuer, "jwks_uri": f"{issuer}/keys", **places, **offers} | self.server.more_metadata)

    def do_POST(self) -> None:
        form = self.rfile.read(int(self.headers["content-length"])).decode()
        self.server.last_form = dict(urllib.parse.parse_qsl(form))
        self.answer({"access_token": "unused", "token_type": "Bearer", "id_token": self.server.id_token})

    def log_message(self, format: str, *arguments: object) -> None:
        """It is quiet."""


class Visitor:
    def __init__(self, server: Server, provider: Provider) -> None:
        self.server, self.provider = server, provider
        self.path = f"providers/{server.json('providers')['items'][0]['id']}"

    def answer(self, key: object = KEY, algorithm: str = "RS256", **claims: object) -> dict[str, str]:
        request = self.server.json(f"{self.path}/requests", body=b"{}")
        asked = dict(urllib.parse.parse_qsl(urllib.parse.urlsplit(request["url"]).query))
        now = int(time.time())
        usual = {"iss": self.provider.issuer, "aud": "archive", "sub": "one", "iat": now, "exp": now + 300}
        self.provider.id_token = jwt.encode(
            usual | {"nonce": asked["nonce"]} | claims, key, algorithm, {"kid": "first"}
        )
        return {"ticket": request["ticket"], "state": asked["state"], "code": "any"}

    def finish(self, answer: dict[str, str], **more: str) -> tuple[int, dict[str, Any]]:
        status, body = self.server.fetch(f"/api/v1/{self.path}/sessions", body=json.dumps(answer | more).encode())
        return status, json.loads(body)

    def refusal(self, answer: dict[str, str], **more: str) -> tuple[int, str | None]:
        status, problem = self.finish(answer, **more)
        return status, problem.get("code")

    def invite(self, address: str) -> str:
        flags = ["--name=Invited", f"--email={address}", "--organisation=Archive", "--role=member", "--json"]
        return json.loads(self.server.command("invite", *flags))["secret"]


@contextlib.contextmanager
def visiting(provider: Provider, *flags: str) -> Iterator[Visitor]:
    with provider, contextlib.ExitStack() as stack:
        threading.Thread(target=provider.serve_forever, daemon=True).start()
        stack.callback(provider.shutdown)
        flag = f"--oidc={provider.issuer.replace('://', '://archive:secret@')}"
        yield Visitor(stack.enter_context(serving(flag, "--log=error", *flags)), provider)


@pytest.fixture(scope="module")
def visitor() -> Iterator[Visitor]:
    with visiting(Provider()) as visitor:
        assert visitor.finish(visitor.answer(), invitation=visitor.invite("one@example.org"))[0] == 201
        yield visitor


def test_the_provider_says_who_it_is_and_nothing_more(visitor: Visitor) -> None:
    _, session = visitor.finish(visitor.answer(roles=["admin"], email="admin@example.org"))
    me = visitor.server.json("me", session["secret"])
    assert (me["email"], me["roles"]) == ("one@example.org", ["member"])
    with_the_same_address = visitor.answer(sub="two", email="one@example.org", email_verified=True)
    assert visitor.refusal(with_the_same_address) == (401, "identity-not-linked")
    second = visitor.invite("two@example.org")
    assert visitor.refusal(visitor.answer(), invitation=second) == (409, "identity-already-linked")
    assert visitor.finish(visitor.answer(sub="two"), invitation=second)[0] == 201


def test_a_code_that_comes_again_is_refused_even_if_the_provider_takes_it(visitor: Visitor) -> None:
    answer = visitor.answer()
    assert visitor.refusal(answer, state="another") == (401, "provider-answer-refused")
    assert [visitor.finish(answer)[0] for _ in range(2)] == [201, 401]


def test_a_further_audience_is_taken_if_this_client_asked_for_the_token(visitor: Visitor) -> None:
    assert visitor.finish(visitor.answer(aud=["another-client", "archive"], azp="archive"))[0] == 201


def test_a_provider_under_a_private_authority_is_trusted_once_that_is_named(tmp_path: pathlib.Path) -> None:
    authority = Authority(tmp_path)
    with visiting(Provider(tls=authority.server())) as visitor:
        assert visitor.server.fetch(f"/api/v1/{visitor.path}/requests", body=b"{}")[0] == 503
    with visiting(Provider(tls=authority.server()), f"--ca={authority.file}") as visitor:
        assert visitor.finish(visitor.answer(), invitation=visitor.invite("one@example.org"))[0] == 201


def test_a_provider_that_is_shaped_as_microsoft_documents_entra() -> None:
    tenant = "00000000-1111-2222-3333-444444444444"
    provider = Provider(f"/{tenant}/v2.0")
    provider.more_metadata = {
        "token_endpoint_auth_methods_supported": ["client_secret_post", "private_key_jwt"],
        "subject_types_supported": ["pairwise"],
    }
    # There is neither an address nor `email_verified`.
    claims = {"sub": "A" * 43, "tid": tenant, "ver": "2.0", "aio": "opaque", "rh": "opaque", "uti": "opaque"}
    earlier = int(time.time()) - 300
    with visiting(provider) as visitor:
        answer = visitor.answer(**claims, iat=earlier, nbf=earlier)
        assert visitor.finish(answer, invitation=visitor.invite("one@example.org"))[0] == 201
        assert (provider.last_form.get("client_id"), provider.last_form.get("client_secret")) == ("archive", "secret")


FAULTS: dict[str, dict[str, Any]] = {
    "another audience": {"aud": "another-client"},
    "a further audience": {"aud": ["archive", "another-client"]},
    "a further audience that asked for it": {"aud": ["archive", "another-client"], "azp": "another-client"},
    "asked for by another client": {"azp": "another-client"},
    "asked for by this client, for others": {"aud": ["one-client", "another-client"], "azp": "archive"},
    "another issuer": {"iss": "https://other.invalid"},
    "another nonce": {"nonce": "another"},
    "expired": {"exp": 1},
    "issued long ago": {"iat": 1},
    "another key": {"key": OTHER_KEY},
    "no signature": {"key": None, "algorithm": "none"},
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_token_that_is_not_for_this_sign_in_is_refused(visitor: Visitor, fault: str) -> None:
    assert visitor.refusal(visitor.answer(**FAULTS[fault])) == (401, "provider-answer-refused")
