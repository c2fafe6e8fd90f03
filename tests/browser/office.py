"""The people of an archive, and a made-up case."""

import json
from typing import Any

from playwright.sync_api import Browser, Page
from steps import press, reopen, window

from bench.server import Server

CLAIM = {
    "element": "temperature",
    "extreme": "highest",
    "value": 54.0,
    "unit": "°C",
    "observed_at": "2016-07-21",
    "synthetic": True,
    "station": {"name": "Synthetic Wells", "country": "KW", "latitude": 29.817, "longitude": 47.35},
}


class Office:
    """People with a browser and a token each, so that what a test is not about goes through the API."""

    def __init__(self, browser: Browser, server: Server) -> None:
        self.browser, self.server, self.url = browser, server, server.url
        self.tokens: dict[str, str] = {}

    def token(self, name: str) -> str:
        if name not in self.tokens:
            details = [f"--role={name.split()[0].lower()}", "--organisation=Test", f"--name={name}"]
            self.tokens[name] = self.server.command("token", *details)
        return self.tokens[name]

    def call(self, name: str, path: str, body: object = None) -> dict[str, Any]:
        return self.server.json(path, self.token(name), None if body is None else json.dumps(body).encode())

    def page(self, name: str, path: str) -> Page:
        page = window(self.browser, self.call(name, "sign-in-links", {})["link"])
        press(page, "Sign in")
        return reopen(page, f"{self.url}/{path}")

    def convened(self, claim: dict[str, Any] = CLAIM) -> str:
        """The path of a new case with a committee of two."""
        case = self.call("Submitter", "cases", claim)["id"]
        members = [self.call(name, "me")["id"] for name in ("Member 1", "Member 2")]
        self.call("Rapporteur", "committees", {"case_ids": [case], "members": members})
        return f"cases/{case}"

    def ask_the_laboratory(self, case: str) -> None:
        self.call("Laboratory", "me")
        self.call("Rapporteur", f"{case}/requests", {"question": "Please calibrate.", "laboratory": "Test"})
